using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Numeric.Tests.Samples;

namespace SymBeam.Numeric.Tests.Statics;

/// <summary>
/// Combinations are added up from their load cases. They are held against loads that are solved whole.
/// </summary>
public class CombinationLaws
{
    private static readonly string[] Cases = ["dead", "live", "wind"];

    [SeededProperty(MaxTest = 60)]
    public void A_beams_combination_matches_fractions_at_any_contrast(int seed)
    {
        var dice = new Dice(seed);
        var beam = RandomBeam.Draw(dice, contrast: 12);
        ExactOracle.Match(Combined(beam.Structure, dice), [.. beam.Points.Select(Place.OnBeam)], "design");
    }

    [SeededProperty(MaxTest = 20)]
    public void A_frames_combination_matches_fractions_and_is_in_equilibrium(int seed, bool space)
    {
        var dice = new Dice(seed);
        var frame = Combined(RandomFrame.Draw(dice, space, regular: true, contrast: 6), dice);
        ExactOracle.Match(frame, [.. frame.Members.Select((_, i) => Place.OnMember(i, 1.77))], "design");
        var (exact, floating) = (frame.Solved(exact: true), frame.Solved());
        var set = exact.SetNamed("design");
        static IEnumerable<double> Sums(Balance balance) =>
            balance.Loads.Concat(balance.Reactions).Select(sum => sum.ToDouble());
        Asking.Agree(Sums(exact.Equilibrium(set)), Sums(floating.Equilibrium(set)), floor: 1e-7);
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(1e-9)]
    [InlineData(1e-14)]
    public void Load_cases_that_nearly_cancel_leave_all_the_digits_of_the_rest(double rest)
    {
        // A propped cantilever under w has a prop force of 3wL/8.
        var beam = Structure.Beam([new(8, new() { EI = 20000 })]) with
        {
            Supports = [new(Place.OnBeam(0), Directions.Fixed), new(Place.OnBeam(8), Directions.Uy)],
            Loads =
            [
                new Load.Line(default, Direction.Uy, -1) { Case = "line" },
                new Load.Line(default, Direction.Uy, -1) { Case = "same" },
            ],
            Combinations = [new("rest", "line", 1 + (Number)rest), new("rest", "same", -1)],
        };
        Assert.Equal(3 * rest, beam.Solved().Get(Quantity.RFy, Place.OnBeam(8), "rest"), 1e-9 * rest);
    }

    [SeededProperty(MaxTest = 12)]
    public void Bounding_the_spans_finds_the_same_peak_at_the_same_place(int seed, bool isSymmetric)
    {
        const int Spans = 40;
        var dice = new Dice(seed);
        var intensities = Cases.ToDictionary(name => name, _ => Dealt(() => dice.Signed(9)));
        Number[] Dealt(Func<Number> draw)
        {
            Number[] half = [.. Enumerable.Range(0, Spans / 2).Select(_ => draw())];
            return [.. half, .. isSymmetric ? half.Reverse() : half.Select(_ => draw())];
        }

        var beam = Structure.Beam([new(5 * Spans, new() { EI = 20000, Modulus = 0.002 })]) with
        {
            Supports = [.. Enumerable.Range(0, Spans + 1).Select(i => new Support(Place.OnBeam(5 * i), Directions.Uy))],
            Loads =
            [
                .. from name in Cases
                from span in Enumerable.Range(0, Spans)
                select new Load.Line(new(0, 5 * span, 5 * span + 5), Direction.Uy, intensities[name][span])
                {
                    Case = name,
                },
            ],
            Combinations =
            [
                .. from combination in Enumerable.Range(0, 5)
                from name in Cases
                select new CombinationTerm($"c{combination}", name, dice.Tenths(-15, 15)),
            ],
        };
        var together = beam.Solved();
        foreach (var terms in beam.Combinations.GroupBy(term => term.Name))
        {
            var loads = terms.SelectMany(term =>
                (beam with { Loads = beam.Loads.RemoveAll(load => load.Case != term.Load) }).Times(term.Factor).Loads
            );
            var alone = beam with { Loads = [.. loads.Select(load => load with { Case = "all" })], Combinations = [] };
            SamePeaks(alone.Solved(), together, terms.Key);
        }
    }

    private static void SamePeaks(Solution alone, Solution together, string combination)
    {
        foreach (var quantity in Asking.BeamFields.Append(Quantity.Stress))
        {
            foreach (var extreme in quantity == Quantity.Stress ? [Extreme.Max] : Enum.GetValues<Extreme>())
            {
                var expected = alone.Peak(quantity, extreme).Value;
                var actual = together.Peak(quantity, extreme, load: combination).Value;
                Assert.Equal(expected.Value.ToDouble(), actual.Value.ToDouble(), 1e-9 * alone.Scale(0, quantity));
                Assert.Equal(expected.At.Distance.ToDouble(), actual.At.Distance.ToDouble(), 1e-6);
            }
        }
    }

    private static Structure Combined(Structure structure, Dice dice)
    {
        var loads = structure.Loads.Select(load => load with { Case = dice.Pick(Cases) }).ToList();
        var names = loads.Select(load => load.Case).Distinct();
        return structure with
        {
            Loads = [.. loads],
            Combinations = [.. names.Select(name => new CombinationTerm("design", name, dice.Signed(16) / 10))],
        };
    }
}
