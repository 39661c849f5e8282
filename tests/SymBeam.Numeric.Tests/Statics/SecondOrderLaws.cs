using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Numeric.Tests.Samples;
using static SymBeam.Numeric.Tests.Samples.Asking;

namespace SymBeam.Numeric.Tests.Statics;

public class SecondOrderLaws
{
    private const double Length = 8,
        Rigidity = 6400,
        Euler = Math.PI * Math.PI * Rigidity / (Length * Length);

    private static readonly Section Plain = new() { EA = 1_000_000, EI = Rigidity };

    [SeededProperty(MaxTest = 16)]
    public void Equilibrium_holds_in_the_deflected_shape(int seed, bool space)
    {
        var frame = RandomFrame.Draw(new(seed), space).Weighed(0.3).AtSecondOrder();
        var solution = frame.Solved();
        var (slopes, wanted) = (new List<double>(), new List<double>());
        foreach (var (index, member) in frame.Members.Index().Where(member => !member.Item.IsTruss))
        {
            // With the solution's own N: Mz' = Vy + N·v', and -My' = Vz + N·w'.
            var (axes, place) = (Vec.AxesOf(frame, member), Place.OnMember(index, 0.83));
            var (forces, leaning) = (solution.Vector(Quantity.N, place), Slope(solution, Quantity.Ux, index, 0.83));
            var moments = Slope(solution, Quantity.T, index, 0.83);
            slopes.AddRange([moments.Z, -moments.Y]);
            wanted.AddRange([forces.Y + forces.X * leaning.Dot(axes[1]), forces.Z + forces.X * leaning.Dot(axes[2])]);
        }

        Agree(wanted, slopes);
        var size = solution.Scale(0, QuantityKind.Force);
        Assert.All(solution.Equilibrium(0).Residual, residual => Assert.Equal(0, residual.ToDouble(), 1e-9 * size));
    }

    /// <summary>Its forces are only rounding, which no iteration can settle to a share of themselves.</summary>
    [SeededProperty(MaxTest = 20)]
    public void A_girder_on_two_supports_follows_a_settlement_without_force(int seed, bool isTruss)
    {
        var dice = new Dice(seed);
        var (bays, depth, drop) = (dice.Between(2, 9), dice.Tenths(15, 30), dice.Tenths(1, 99) / 1000);
        var lower = Enumerable.Range(0, bays + 1).Select(i => 2 * i).ToList();
        (int From, int To)[] ends =
        [
            .. lower.Select(node => (node, node + 1)),
            .. lower[..^1].SelectMany(node => new[] { (node, node + 2), (node + 1, node + 3), (node, node + 3) }),
        ];
        var girder = new Structure(
            StructureKind.Plane,
            [.. Enumerable.Range(0, 2 * bays + 2).Select(i => new Node($"n{i}", 4 * (i / 2), depth * (i % 2)))],
            [.. ends.Select((end, i) => new Member($"m{i}", end.From, end.To, Plain) { IsTruss = isTruss })]
        )
        {
            Supports =
            [
                new(Place.AtNode(0), Directions.Ux | Directions.Uy),
                new(Place.AtNode(lower[^1]), Directions.Uy),
            ],
            Loads = [new Load.Settlement(Place.AtNode(0), Direction.Uy, -drop)],
        };
        var solution = girder.AtSecondOrder().Solved();
        Agree([-drop.ToDouble() * (bays - 1) / bays], [solution.Get(Quantity.Uy, Place.AtNode(3))]);
        Assert.Equal(0, solution.Get(Quantity.RFy, Place.AtNode(0)), 1e-12);
        Assert.Empty(solution.Warnings);
    }

    [SeededProperty(MaxTest = 10)]
    public void Second_order_tends_to_first_in_proportion_to_the_load(int seed, bool space)
    {
        var critical = RandomFrame.Draw(new(seed), space).Weighed(1);
        double Excess(double share)
        {
            var frame = critical.Times(share);
            var first = frame.Solved().Along(frame, Quantity.Ux);
            var second = frame.AtSecondOrder().Solved().Along(frame, Quantity.Ux);
            return first.Zip(second, (a, b) => (a - b).Norm).Max() / first.Max(vector => vector.Norm);
        }

        Assert.InRange(Excess(1e-6), 1e-10, 1e-5);
        Assert.Equal(100, Excess(1e-4) / Excess(1e-6), 0.1);
    }

    [SeededProperty(MaxTest = 20)]
    public void Amplification_diverges_at_the_buckling_factor(int seed)
    {
        var column = RandomColumn(new(seed));
        var factor = column.BucklingFactor();
        double Residue(double margin) =>
            margin
            * column
                .Times(factor * (1 - margin))
                .AtSecondOrder()
                .Solved()
                .Peak(Quantity.Uy, Extreme.AbsMax)
                .Value.Value.ToDouble();

        Assert.Equal(1, Residue(1e-5) / Residue(1e-6), 0.02);
        foreach (var beyond in new[] { 1 + 1e-6, 1.7, 4.3, 20 })
        {
            var refused = Solver.Solve(column.Times(factor * beyond).AtSecondOrder());
            Assert.Contains("beyond the critical load", refused.Problem?.Message);
        }
    }

    [SeededProperty(MaxTest = 10)]
    public void A_frame_is_refused_beyond_its_buckling_factor(int seed, bool space) =>
        Assert.Contains(
            "buckling factor is 0.999",
            Solver.Solve(RandomFrame.Draw(new(seed), space).Weighed(1.0005).AtSecondOrder()).Problem?.Message
        );

    [SeededProperty(MaxTest = 16)]
    public void Splitting_a_member_changes_nothing(int seed, bool space, bool pulled)
    {
        var dice = new Dice(seed);
        var frame = RandomFrame.Draw(dice, space).Weighed(0.3).Times(pulled ? -0.5 : 1).AtSecondOrder();

        // A mass makes a joint, and has no weight.
        var bent = frame.Members.Index().Where(member => !member.Item.IsTruss);
        var split = frame with
        {
            Masses = [.. bent.Select(member => new PointMass(Place.OnMember(member.Index, dice.Tenths(1, 15)), 1))],
        };
        Assert.True(split.Solved().Mesh.Elements.Count > frame.Members.Length);
        Comparing.AgreeAlong(frame, frame.Solved(), split.Solved(), 1e-9);
    }

    [SeededProperty(MaxTest = 10)]
    public void Interpolated_elements_converge_to_the_exact_one(int seed, bool pulled)
    {
        var column = RandomColumn(new(seed));
        column = column.Times(column.BucklingFactor() * (pulled ? -3 : 0.8)).AtSecondOrder();
        var meshed = column with { Options = column.Options with { Element = ElementKind.Quintic, Divisions = 12 } };
        double[] Deflections(Solution solution) =>
            [.. Enumerable.Range(1, 7).Select(x => solution.Get(Quantity.Uy, x))];

        // The interpolated N is constant in each element, which leaves an error of the square of their length.
        Agree(Deflections(column.Solved()), Deflections(meshed.Solved()), 2e-3);
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(0.5)]
    [InlineData(0.99)]
    public void A_strut_under_a_uniform_load_is_a_beam_column(double share)
    {
        var solution = Strut(-share * Euler).Solved();
        var (k, half) = (Math.Sqrt(share * Euler / Rigidity), Math.Sqrt(share) * Math.PI / 2);
        var moment = (1 / Math.Cos(half) - 1) / (k * k);
        var peak = solution.Peak(Quantity.Mz, Extreme.Max).Value;
        Assert.Equal(moment, peak.Value.ToDouble(), 1e-10 * moment);
        Assert.Equal(Length / 2, peak.At.Distance.ToDouble(), 1e-7);
        Agree([(Length * Length / 8 - moment) / (share * Euler)], [solution.Get(Quantity.Uy, 4)]);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(30)]
    [InlineData(2000)]
    [InlineData(20000)]
    public void A_tie_with_fixed_ends_is_exact_however_taut(double kL)
    {
        var (k, tension) = (kL / Length, Rigidity * Math.Pow(kL / Length, 2));
        var tie = Strut(tension) with
        {
            Supports = [At(0, Directions.Fixed), At(Length, Directions.Uy | Directions.Rz)],
        };
        var solution = tie.Solved();
        var atEnds = (1 - kL / 2 / Math.Tanh(kL / 2)) / (k * k);
        var atMiddle = (1 - kL / 2 / Math.Sinh(kL / 2)) / (k * k);
        var sag = (Length * Length / 8 + atEnds - atMiddle) / tension;
        Assert.Equal(atEnds, solution.Get(Quantity.Mz, 0), -1e-9 * atEnds);
        Assert.Equal(atMiddle, solution.Get(Quantity.Mz, 4), 1e-8 * atMiddle);
        Assert.Equal(-sag, solution.Peak(Quantity.Uy, Extreme.Min).Value.Value.ToDouble(), 1e-9 * sag);
    }

    [Theory]
    [InlineData(3.99, true)]
    [InlineData(4, false)]
    [InlineData(4.01, false)]
    [InlineData(17, false)]
    [InlineData(1e14, false)]
    public void A_member_that_buckles_between_fixed_ends_is_refused(double eulers, bool stands)
    {
        var strut = Strut(-eulers * Euler) with
        {
            Supports = [At(0, Directions.Fixed), At(Length, Directions.Uy | Directions.Rz)],
        };
        Assert.Equal(stands, Solver.Solve(strut).Succeeded);
    }

    [Fact]
    public void The_critical_load_itself_is_refused() =>
        Assert.Contains("buckling factor is 1,", Solver.Solve(Strut(-Euler)).Problem?.Message);

    /// <summary>
    /// Two shallow bars: their force N solves N·(1 + N·cot²/EA) = -P/(2 sin), which has a limit point.
    /// </summary>
    [Theory]
    [InlineData(0.5)]
    [InlineData(0.999)]
    [InlineData(1.001)]
    [InlineData(3)]
    public void A_toggle_keeps_to_its_stable_branch(double shareOfLimit)
    {
        const double Stiffness = 1e4,
            Sine = 7.0 / 25,
            CotangentSquared = 576.0 / 49;
        var load = shareOfLimit * Stiffness * Sine / (2 * CotangentSquared);
        Member Bar(int from) => new($"bar{from}", from, 2, new() { EA = Stiffness }) { IsTruss = true };
        var toggle = new Structure(
            StructureKind.Plane,
            [new("A", 0, 0), new("B", 48, 0), new("C", 24, 7)],
            [Bar(0), Bar(1)]
        )
        {
            Supports = [new(Place.AtNode(0), Directions.Pinned), new(Place.AtNode(1), Directions.Pinned)],
            Loads = [new Load.Point(Place.AtNode(2), Direction.Uy, -load)],
        };
        var solved = Solver.Solve(toggle.AtSecondOrder());
        if (shareOfLimit > 1)
        {
            Assert.Contains("passes a critical load", solved.Problem?.Message);
            return;
        }

        var force = (Math.Sqrt(1 - shareOfLimit) - 1) * Stiffness / (2 * CotangentSquared);
        Agree([force], [solved.Value.Get(Quantity.N, Place.OnMember(0, 1))]);
    }

    [Fact]
    public void One_cubic_element_gives_the_textbooks_sway()
    {
        var post = Structure.Beam([new(1, new() { EA = 1000, EI = 1 })]) with
        {
            Supports = [At(0, Directions.Fixed)],
            Loads =
            [
                new Load.Point(Place.OnBeam(1), Direction.Ux, -1),
                new Load.Point(Place.OnBeam(1), Direction.Uy, 1),
            ],
            Options = new() { Element = ElementKind.Cubic, SecondOrder = true },
        };
        var (across, coupling, turning) = (12 - 36 / 30.0, 6 - 3 / 30.0, 4 - 4 / 30.0);
        Agree([turning / (across * turning - coupling * coupling)], [post.Solved().Get(Quantity.Uy, 1)], 1e-12);
    }

    [Fact]
    public void A_load_that_is_refused_leaves_the_others()
    {
        var strut = Strut(-0.6 * Euler) with { Combinations = [new("twice", Load.DefaultCase, 2)] };
        var solution = strut.Solved();
        Assert.True(solution.At(Quantity.Mz, Place.OnBeam(4), Load.DefaultCase).Succeeded);
        Assert.Contains("0.833333", solution.At(Quantity.Mz, Place.OnBeam(4), "twice").Problem?.Message);
        Assert.Equal(1 / 1.2, Solver.Buckle(solution, 1, "twice").Value.Values[0], 1e-8);
        Assert.Equal(16, solution.FirstOrder("twice").Value.Get(Quantity.Mz, 4), 1e-12);
    }

    private static Support At(Number x, Directions holds) => new(Place.OnBeam(x), holds);

    private static Structure Strut(double tension) =>
        Structure.Beam([new(Length, Plain)]).AtSecondOrder() with
        {
            Supports = [At(0, Directions.Pinned), At(Length, Directions.Uy)],
            Loads =
            [
                new Load.Line(default, Direction.Uy, -1),
                new Load.Point(Place.OnBeam(Length), Direction.Ux, tension),
            ],
        };

    /// <summary>Its axial force is settled by statics, and varies along it.</summary>
    private static Structure RandomColumn(Dice dice)
    {
        Section Section() =>
            Plain with
            {
                EI = dice.Between(2, 9) * 1000 * (dice.OneIn(3) ? 1 + Profile.X / 10 : 1),
                GAs = dice.OneIn(3) ? 200_000 : (Profile?)null,
                Foundation = dice.OneIn(4) ? 300 : (Profile?)null,
            };
        Hinge[] hinges = dice.OneIn(2) ? [new(dice.Tenths(11, 29)) { Stiffness = 5000 }] : [];
        return Structure.Beam([new(3, Section()), new(5, Section())], [.. hinges]) with
        {
            Supports =
            [
                At(0, dice.Pick(Directions.Fixed, Directions.Pinned)),
                At(dice.Pick(6, 8), dice.Pick(Directions.Uy, Directions.Uy | Directions.Rz)),
            ],
            Loads =
            [
                new Load.Point(Place.OnBeam(Length), Direction.Ux, -10),
                new Load.Point(Place.OnBeam(dice.Tenths(31, 59)), Direction.Ux, dice.Signed(6)),
                new Load.Line(default, Direction.Ux, -dice.Between(0, 2)),
                new Load.Line(new(0, 1, 7), Direction.Uy, 1, 3),
                new Load.Line(new(0, 2, 4), Direction.Rz, dice.Signed(2)),
            ],
        };
    }

    /// <summary>The derivative along a member of three consecutive quantities.</summary>
    private static Vec Slope(Solution solution, Quantity first, int member, double x) =>
        Vec.Of(axis =>
        {
            var pieces = solution.Diagram(first + axis, member) is { Succeeded: true } diagram
                ? diagram.Value.Pieces
                : [];
            var piece = pieces.FirstOrDefault(piece => piece.To.ToDouble() > x);
            var terms = piece?.Coefficients.Select(
                (value, power) => power * value.ToDouble() * Math.Pow(x - piece.From.ToDouble(), power - 1)
            );
            return terms?.Skip(1).Sum() ?? 0;
        });
}
