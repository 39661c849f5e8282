using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Numeric.Tests.Samples;
using SymBeam.Symbolic.Algebra;

namespace SymBeam.Numeric.Tests.Statics;

public class ExactOracle
{
    [SeededProperty(MaxTest = 200)]
    public void Floating_point_beams_match_fractions_at_any_contrast(int seed)
    {
        var beam = RandomBeam.Draw(new(seed), contrast: 12);
        Match(beam.Structure, [.. beam.Points.Select(Place.OnBeam)]);
    }

    [SeededProperty(MaxTest = 60)]
    public void Floating_point_frames_match_fractions_at_any_contrast(int seed, bool space)
    {
        var frame = RandomFrame.Draw(new(seed), space, regular: true, contrast: 12);
        Match(frame, [.. frame.Members.SelectMany((_, i) => new[] { Place.OnMember(i, 0), Place.OnMember(i, 1.77) })]);
    }

    [Theory]
    [InlineData(1012)]
    [InlineData(1747)]
    public void The_slight_rotation_of_a_truss_member_keeps_its_digits(int seed) =>
        Floating_point_frames_match_fractions_at_any_contrast(seed, space: false);

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-9)]
    [InlineData(1e-15)]
    [InlineData(1e-25)]
    public void A_sliver_of_beam_or_a_load_beside_a_clamp_loses_no_digits(double gap)
    {
        var section = new Section { EI = 20000 };
        var beam = Structure.Beam([new(5, section), new(gap, section with { EI = 30000 }), new(5, section)]);
        Support[] clamps =
        [
            new(Place.OnBeam(0), Directions.Fixed),
            new(Place.OnBeam(10 + (Number)gap), Directions.Fixed),
        ];
        Place[] places = [Place.OnBeam(2), Place.OnBeam(5 + (Number)gap / 2), Place.OnBeam(9)];
        Match(beam with { Supports = [.. clamps], Loads = [new Load.Line(default, Direction.Uy, -10)] }, places);
        Match(
            Structure.Beam([new(10 + (Number)gap, section)]) with
            {
                Supports = [.. clamps],
                Loads = [new Load.Point(Place.OnBeam(Math.Max(gap, 1e-9)), Direction.Uy, -10)],
            },
            places
        );
    }

    [SeededProperty(MaxTest = 25)]
    public void Putting_numbers_into_a_closed_form_equals_solving_with_them(int seed, bool isFrame)
    {
        var dice = new Dice(seed);
        var numbers = isFrame ? Portal(dice, Sampled) : Spans(dice, Sampled);
        var sample = new Dictionary<string, Rational>();
        Number Symbol(string name, Number value)
        {
            sample[name] = value.Approximate();
            return Number.Symbol(name);
        }

        var symbols = isFrame ? Portal(new(seed), Symbol) : Spans(new(seed), Symbol);
        var (exact, closed) = (
            numbers.Structure.Solved(exact: true),
            (symbols.Structure with { Sample = sample }).Solved()
        );
        var values = sample.ToDictionary(pair => pair.Key, pair => RationalFunction.From(pair.Value));
        foreach (
            var (quantity, (number, symbol)) in new[] { Quantity.Ux, Quantity.N }
                .Concat(Asking.BeamFields)
                .SelectMany(quantity => numbers.Places.Zip(symbols.Places).Select(pair => (quantity, pair)))
        )
        {
            Assert.Equal(
                exact.Exactly(quantity, number).Form,
                closed.Exactly(quantity, symbol).Form.Substitute(values)
            );
        }

        static Number Sampled(string name, Number value) => value;
    }

    private static (Structure Structure, Place[] Places) Spans(Dice dice, Func<string, Number, Number> value)
    {
        var (a, b, c) = (
            value("a", dice.Tenths(30, 60)),
            value("b", dice.Tenths(10, 50)),
            value("c", dice.Tenths(1, 29) + (Number)1 / 77)
        );
        var section = new Section
        {
            EI = value("EI", dice.Between(1, 99)),
            GAs = dice.OneIn(2) ? new Profile(value("GAs", dice.Between(1, 99))) : null,
            Alpha = 1e-3,
            Depth = 0.5,
        };
        var beam = Structure.Beam(
            [new(a, section), new(b, section with { EI = section.EI * 2 })],
            dice.OneIn(2) ? [new(a + b / 2)] : []
        ) with
        {
            Supports =
            [
                new(Place.OnBeam(0), dice.Pick(Directions.Fixed, Directions.Uy)),
                new(Place.OnBeam(a), Directions.Uy),
                new(Place.OnBeam(a + b), default) { Springs = [new(Direction.Uy, value("k", dice.Between(1, 99)))] },
            ],
            Loads =
            [
                new Load.Point(Place.OnBeam(c), dice.Pick(Direction.Uy, Direction.Rz), -value("P", dice.Between(1, 9))),
                dice.Pick<Load>(
                    new Load.Line(new(0, c), Direction.Uy, 0, -value("w", 3)),
                    new Load.Gradient(default, value("w", 3)),
                    new Load.Settlement(Place.OnBeam(a), Direction.Uy, -value("w", 3))
                ),
            ],
        };
        return (beam, [Place.OnBeam(a / 3), Place.OnBeam(a + b / 4)]);
    }

    private static (Structure Structure, Place[] Places) Portal(Dice dice, Func<string, Number, Number> value)
    {
        var (span, height, rise) = (value("L", dice.Between(4, 9)), value("h", dice.Between(2, 5)), dice.Between(0, 1));
        var section = new Section { EI = value("EI", dice.Between(1, 99)), AxiallyRigid = true };
        Node[] nodes = [new("A", 0, 0), new("B", 0, height), new("C", span, height + rise * span), new("D", span, 0)];
        var frame = new Structure(
            StructureKind.Plane,
            [.. nodes],
            [
                new("AB", 0, 1, section),
                new("BC", 1, 2, section) { EndRelease = dice.Pick(Directions.None, Directions.Rz) },
                new("DC", 3, 2, section),
            ]
        )
        {
            Supports =
            [
                new(Place.AtNode(0), Directions.Fixed),
                new(Place.AtNode(3), dice.Pick(Directions.Fixed, Directions.Pinned)),
            ],
            Loads =
            [
                new Load.Point(Place.AtNode(1), Direction.Ux, value("H", 7)),
                new Load.Line(new(1), Direction.Uy, -value("w", 2), null, dice.Pick(Enum.GetValues<LoadAxes>())),
            ],
        };
        return (frame, [Place.OnMember(0, height / 3), Place.OnMember(1, span / 2)]);
    }

    /// <summary>
    /// Within 1e-9 of the largest exact result of each kind. None of these may need a warning instead.
    /// </summary>
    internal static void Match(Structure structure, Place[] inside, string load = null)
    {
        var (exact, floating) = (structure.Solved(exact: true), structure.Solved());
        Assert.Empty(floating.Warnings);
        var directions = floating.Mesh.Active;
        var asked = directions.SelectMany(direction =>
            inside
                .SelectMany(place =>
                    new[]
                    {
                        (Quantity: direction.Displacement(), Place: place),
                        (Quantity: direction.InternalForce(), Place: place),
                    }
                )
                .Concat(structure.Supports.Select(support => (Quantity: direction.Reaction(), Place: support.At)))
        );
        foreach (var kind in asked.GroupBy(item => item.Quantity.Kind()))
        {
            var values = kind.Select(item => exact.Get(item.Quantity, item.Place, load)).ToList();
            var scale = Math.Max(values.Max(Math.Abs), floating.Scale(floating.SetNamed(load), kind.Key));
            Assert.All(kind.Zip(values), pair =>
                Assert.Equal(pair.Second, floating.Get(pair.First.Quantity, pair.First.Place, load), 1e-9 * scale)
            );
        }
    }
}
