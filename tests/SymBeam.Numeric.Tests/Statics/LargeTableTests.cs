using SymBeam.Numeric.Members;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;
using SymBeam.Numeric.Tests.Samples;

namespace SymBeam.Numeric.Tests.Statics;

/// <summary>The methods that only large models reach, against statics, fractions and closed forms.</summary>
public class LargeTableTests
{
    [SeededProperty(MaxTest = 10)]
    public void Many_overlapping_ramps_give_the_moments_of_statics(int seed, bool exact)
    {
        var dice = new Dice(seed);
        var ramps = Enumerable
            .Range(0, 150)
            .Select(_ => (From: dice.Tenths(0, 400), To: dice.Tenths(401, 900), A: dice.Signed(9), B: dice.Signed(9)))
            .ToList();
        var cantilever = Structure.Beam([new(100, new() { EI = 1000 })]) with
        {
            Supports = [new(Place.OnBeam(100), Directions.Fixed)],
            Loads = [.. ramps.Select(ramp => new Load.Line(new(0, ramp.From, ramp.To), Direction.Uy, ramp.A, ramp.B))],
        };

        // Simpson's rule is exact for a ramp times its lever arm.
        double Moment(double x) =>
            ramps.Sum(ramp =>
            {
                var (from, to, a, b) = (ramp.From.ToDouble(), ramp.To.ToDouble(), ramp.A.ToDouble(), ramp.B.ToDouble());
                var end = Math.Clamp(x, from, to);
                double Term(double s) => (a + (b - a) * (s - from) / (to - from)) * (x - s);
                return (end - from) * (Term(from) + 4 * Term((from + end) / 2) + Term(end)) / 6;
            });
        var solution = cantilever.Solved(exact);
        var places = Enumerable.Range(0, 100).Select(i => i + 0.35).ToList();
        Asking.Agree(places.Select(Moment), places.Select(x => solution.Get(Quantity.Mz, x)), share: 1e-12);
    }

    [SeededProperty(MaxTest = 20)]
    public void Refining_on_doubles_keeps_the_digits_of_a_frame_with_slivers(int seed, bool space)
    {
        var dice = new Dice(seed);
        var frame = RandomFrame.Draw(dice, space, regular: true);
        var (nodes, members) = (frame.Nodes.ToList(), frame.Members.ToList());
        var columns = members.FindAll(member => nodes[member.From].X == nodes[member.To].X && !member.IsTruss);
        foreach (var column in dice.Shuffled(columns.FindAll(bar => nodes[bar.From].Y != nodes[bar.To].Y)).Take(2))
        {
            var (start, end) = (nodes[column.From], nodes[column.To]);
            nodes.Add(new($"S{nodes.Count}", start.X, start.Y + (end.Y - start.Y) / 1_000_000, start.Z));
            members[members.IndexOf(column)] = column with { From = nodes.Count - 1 };
            members.Add(column with { Name = $"S{members.Count}", To = nodes.Count - 1 });
        }

        frame = frame with { Nodes = [.. nodes], Members = [.. members] };
        var mesh = new Mesh(frame, exact: false, MeshPlan.ForStatics(frame.Options));
        var assembly = new Assembly<DoubleDouble>(mesh, MemberFamily.Of(frame.Options), default);
        var sets = LoadSets.Of(frame);
        var response = FactoredSystem<DoubleDouble>.Refining(assembly, default).Respond(new LoadPlan(mesh, sets[0]));
        var (exact, refined) = (
            frame.Solved(exact: true),
            new Solution<DoubleDouble>(assembly, sets, [response], default)
        );
        var middles = members.Select((bar, i) => Place.OnMember(i, bar.Name[0] == 'S' ? 1e-6 : 1.3)).ToList();
        foreach (var first in new[] { Quantity.Ux, Quantity.N, Quantity.T })
        {
            Asking.Agree(
                middles.Select(place => exact.Vector(first, place)),
                middles.Select(place => refined.Vector(first, place)),
                floor: 1e-10
            );
        }
    }

    [Fact]
    public void A_large_frame_with_a_sliver_keeps_its_digits_and_is_still_refused_as_a_mechanism()
    {
        // Far from its ends, each of many equal spans under w = 1 has a moment of wL²/12 over its supports.
        const int Spans = 5000;
        Node[] nodes =
        [
            .. Enumerable.Range(0, Spans + 1).Select(i => new Node($"N{i}", 6 * i, 0)),
            new("S", 600.00001, 0),
        ];
        var section = new Section { EA = 1e6, EI = 3e4 };
        var spans = Enumerable
            .Range(0, Spans)
            .Select(i => new Member($"M{i}", i == 100 ? Spans + 1 : i, i + 1, section));
        var rolling = new Structure(StructureKind.Plane, [.. nodes], [.. spans, new("sliver", 100, Spans + 1, section)])
        {
            Supports = [.. Enumerable.Range(0, Spans + 1).Select(i => new Support(Place.AtNode(i), Directions.Uy))],
            Loads = [.. Enumerable.Range(0, Spans + 1).Select(i => new Load.Line(new(i), Direction.Uy, -1))],
        };
        Assert.Contains("unstable", Solver.Solve(rolling).Problem.Message);

        var held = (rolling with { Supports = rolling.Supports.Add(new(Place.AtNode(0), Directions.Ux)) }).Solved();
        Assert.Equal(-3, held.Get(Quantity.Mz, Place.OnMember(Spans, 0)), 1e-11);
        Assert.Equal(3, held.Get(Quantity.Vy, Place.OnMember(Spans, 0)), 1e-11);
    }

    [Fact]
    public void The_crowded_modes_of_a_thousand_equal_spans_are_those_of_a_periodic_beam()
    {
        const int Spans = 1000;
        var viaduct = Structure.Beam([new(Spans, new() { EI = 1, RhoA = 1 })]) with
        {
            Supports = [.. Enumerable.Range(0, Spans + 1).Select(i => new Support(Place.OnBeam(i), Directions.Uy))],
        };

        // By the three-moment equation of a vibrating span, this is the cosine of the phase from span to span.
        static double Phase(double k) =>
            (Math.Cos(k) * Math.Sinh(k) - Math.Sin(k) * Math.Cosh(k)) / (Math.Sinh(k) - Math.Sin(k));
        static double Omega(int mode)
        {
            var (low, high) = (3.0, 4.0);
            while (high - low > 1e-14)
            {
                var middle = (low + high) / 2;
                (low, high) = Phase(middle) < -Math.Cos(Math.PI * mode / Spans) ? (middle, high) : (low, middle);
            }

            return low * low;
        }

        var modes = Solver.Vibrate(viaduct, 10).Value;
        Assert.Empty(modes.Warnings);
        Asking.Agree(Enumerable.Range(0, 10).Select(Omega), modes.Values, share: 1e-9);
    }
}
