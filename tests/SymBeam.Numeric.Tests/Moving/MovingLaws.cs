using SymBeam.Numeric.Model;
using SymBeam.Numeric.Moving;
using SymBeam.Numeric.Results;
using SymBeam.Numeric.Tests.Samples;
using static SymBeam.Numeric.Tests.Samples.Asking;

namespace SymBeam.Numeric.Tests.Moving;

/// <summary>Influence lines and bounds, held against static solves with the loads put in place.</summary>
public class MovingLaws
{
    private const int Trials = 30;

    [SeededProperty(MaxTest = 2 * Trials)]
    public void An_ordinate_equals_a_static_solve_with_the_load_there(int seed)
    {
        var dice = new Dice(seed);
        var crossing = dice.OneIn(8) ? Crossing.Beam(dice, contrast: 8) : Crossing.Any(dice);
        var moving = Solver.SolveMoving(crossing.Structure).Value;
        double[] positions = [.. Enumerable.Range(0, 13).Select(i => crossing.Length * (i + 0.4321) / 13)];
        var statics = Array.ConvertAll(positions, at => crossing.Solved(crossing.Force(at, Direction.Uy, -1)));
        var ((place, side), support) = (crossing.Section(dice), dice.Pick([.. crossing.Structure.Supports]).At);
        var asked = crossing
            .Fields.Select(quantity => (quantity, place, side))
            .Concat(new[] { Quantity.RFy, Quantity.RMz, Quantity.Uy }.Select(of => (of, support, Side.Default)));
        foreach (var (quantity, at, onSide) in asked)
        {
            var line = moving.Influence(quantity, at, onSide, crossing.Path).Value;
            var largest = statics.Max(solution => solution.Scale(0, quantity.Kind()));
            Agree(
                statics.Select(solution => solution.At(quantity, at, side: onSide).Value.Value.ToDouble()),
                positions.Select(position => line.At(position).Value.Value.ToDouble()),
                floor: 1e-9 * largest + 1e-18
            );
        }
    }

    [SeededProperty(MaxTest = Trials)]
    public void An_exact_ordinate_is_identical_to_a_static_solve_even_on_the_section(int seed)
    {
        var dice = new Dice(seed);
        var beam = RandomBeam.Draw(dice);
        var (place, side) = new Crossing(beam.Structure, [(0, false)]).Section(dice);
        var quantity = dice.Pick(BeamFields);
        var line = Solver.SolveMoving(beam.Structure, exact: true).Value.Influence(quantity, place, side).Value;
        foreach (var position in new[] { 0, beam.Length, place.Distance, beam.Length * 3 / 7 })
        {
            var loaded = beam.Structure with { Loads = [new Load.Point(Place.OnBeam(position), Direction.Uy, -1)] };
            Assert.Equal(
                loaded.Solved(exact: true).At(quantity, place, side: side).Value.Value,
                line.At(position).Value.Value
            );
        }
    }

    [SeededProperty(MaxTest = Trials)]
    public void No_position_of_a_vehicle_exceeds_the_bounds(int seed)
    {
        var dice = new Dice(seed);
        var crossing = Crossing.Any(dice);
        var (vehicle, standing) = (crossing.Vehicle(dice), dice.OneIn(2) ? crossing.Structure.Loads : []);
        var moving = Solver.SolveMoving(crossing.Structure with { Loads = [.. standing, vehicle] }).Value;
        var reach = vehicle.Axles.Max(axle => ((axle.To ?? axle.Offset) + axle.Slack).ToDouble());
        var slack = vehicle.Axles.Max(axle => axle.Slack.ToDouble());
        var parked = Enumerable
            .Range(0, 80)
            .Select(i =>
            {
                var (isReversed, travelled) = (
                    !vehicle.IsOneWay && i % 2 == 1,
                    (crossing.Length + reach) * (i + 0.37) / 80
                );
                var front = isReversed ? crossing.Length - travelled : travelled;
                return crossing.Parked(vehicle, front, isReversed, slack * dice.Between(0, 4) / 4);
            });
        HoldAgainst([.. parked.Select(loads => crossing.Solved([.. standing, .. loads]))], moving, crossing, dice);
    }

    /// <summary>
    /// On a simple span the greatest moment is under an axle, where it is a parabola between crossings.
    /// </summary>
    [SeededProperty(MaxTest = 10)]
    public void A_train_far_longer_than_a_span_gives_the_moment_of_its_worst_group(int seed)
    {
        const int Span = 10;
        var dice = new Dice(seed);
        List<Axle> axles = [new(0, Direction.Uy, -100)];
        while (axles.Count < 60)
        {
            axles.Add(new(axles[^1].Offset + dice.Tenths(10, 40), Direction.Uy, -dice.Between(50, 150)));
        }

        var train = axles.ConvertAll(axle => (At: axle.Offset.ToDouble(), Weight: -axle.Value.ToDouble()));
        double MomentUnder(double axle, double x) =>
            train.Sum(other =>
            {
                var at = x + other.At - axle;
                return other.Weight * Math.Max(0, Math.Min(at * (Span - x), x * (Span - at))) / Span;
            });

        // Midspan halves the distance from that axle to the resultant of the group that is on the span.
        var candidates =
            from first in Enumerable.Range(0, train.Count)
            from count in Enumerable.Range(1, Math.Min(Span + 1, train.Count - first))
            let onSpan = train.GetRange(first, count)
            let resultant = onSpan.Sum(axle => axle.Weight * axle.At) / onSpan.Sum(axle => axle.Weight)
            from axle in onSpan
            select MomentUnder(axle.At, Math.Clamp((Span + axle.At - resultant) / 2, 0, Span));
        var beam = Structure.Beam([new(Span, new() { EI = 1e5 })]) with
        {
            Supports = [new(Place.OnBeam(0), Directions.Uy), new(Place.OnBeam(Span), Directions.Uy)],
            Loads = [new Load.Vehicle([.. axles])],
        };
        var found = Solver.SolveMoving(beam).Value.Peak(Quantity.Mz, Extreme.Max).Value.Value;
        Agree([candidates.Max()], [found.ToDouble()], 1e-11);
    }

    [SeededProperty(MaxTest = Trials)]
    public void No_pattern_exceeds_the_bounds(int seed)
    {
        var dice = new Dice(seed);
        var crossing = Crossing.Any(dice);
        var (value, standing) = (dice.Signed(9), crossing.Structure.Loads);
        var lane = crossing.Legs.Select(leg => new Load.Line(new(leg.Member), Direction.Uy, value)
        {
            Pattern = Pattern.Anywhere,
        });
        var moving = Solver.SolveMoving(crossing.Structure with { Loads = [.. standing, .. lane] }).Value;
        var patterns = Enumerable
            .Range(0, 30)
            .Select(_ =>
            {
                var ends = dice.Shuffled(Enumerable.Range(0, 13)).Take(2 * dice.Between(1, 2)).Order().Chunk(2);
                var step = crossing.Length / 12;
                return ends.SelectMany(pair => crossing.Spread(pair[0] * step, pair[1] * step, Direction.Uy, value));
            });
        HoldAgainst([.. patterns.Select(loads => crossing.Solved([.. standing, .. loads]))], moving, crossing, dice);
    }

    [SeededProperty(MaxTest = Trials)]
    public void Loading_by_span_gives_the_worst_of_all_patterns(int seed)
    {
        var dice = new Dice(seed);
        var crossing = Crossing.Beam(dice);
        var (beam, intensity) = (crossing.Structure, dice.Signed(9) + dice.Tenths(-5, 5) * Profile.X);
        Number[] ends =
        [
            .. beam.Supports.Select(support => support.At.Distance).Prepend(0).Append(beam.Nodes[1].X).Distinct(),
        ];
        Load[] spans = [.. ends.Zip(ends[1..], (from, to) => new Load.Line(new(0, from, to), Direction.Uy, intensity))];
        var all = Enumerable
            .Range(0, 1 << spans.Length)
            .Select(bits => crossing.Solved([.. beam.Loads, .. spans.Where((_, i) => (bits >> i & 1) == 1)]))
            .ToList();
        var floor = new Load.Line(default, Direction.Uy, intensity) { Pattern = Pattern.Spans };
        var moving = Solver.SolveMoving(beam with { Loads = [.. beam.Loads, floor] }).Value;
        foreach (var quantity in BeamFields.Append(Quantity.RFy))
        {
            double Worst(Solution solution, Extreme extreme) => solution.Peak(quantity, extreme).Value.Value.ToDouble();
            Agree(
                [all.Max(solution => Worst(solution, Extreme.Max)), all.Min(solution => Worst(solution, Extreme.Min))],
                new[] { Extreme.Max, Extreme.Min }.Select(extreme =>
                    moving.Peak(quantity, extreme).Value.Value.ToDouble()
                )
            );
        }
    }

    [SeededProperty(MaxTest = Trials)]
    public void The_reported_arrangement_attains_the_bound_and_no_section_exceeds_it(int seed)
    {
        var dice = new Dice(seed);
        var crossing = Crossing.Any(dice);
        var (vehicle, pattern) = (crossing.Vehicle(dice), dice.Pick(Pattern.Spans, Pattern.Anywhere));
        vehicle = vehicle with
        {
            Axles = [.. vehicle.Axles.Select(axle => axle with { IsOnlyAdverse = dice.OneIn(5) })],
        };
        var lanes = crossing.Legs.Select(leg => new Load.Line(new(leg.Member), Direction.Uy, -4, dice.Signed(9))
        {
            Pattern = pattern,
        });
        var structure = crossing.Structure with { Loads = [.. crossing.Structure.Loads, vehicle, .. lanes] };
        var moving = Solver.SolveMoving(structure).Value;
        var (quantity, member) = (dice.Pick(crossing.Fields), dice.Pick([.. crossing.Legs]).Member);
        var envelope = moving.Envelope(quantity, member, divisions: 400).Value;
        var tolerance = 1e-7 * moving.Peak(quantity, Extreme.AbsMax).Value.Value.ToDouble() + 1e-12;
        var (place, side) = crossing.Section(dice);
        foreach (var (extreme, sign) in new[] { (Extreme.Max, 1), (Extreme.Min, -1) })
        {
            var peak = moving.Peak(quantity, extreme, member).Value;
            var sampled = envelope.Max(point => sign > 0 ? point.Max : -point.Min);
            Assert.InRange(sampled, double.MinValue, sign * peak.Value.ToDouble() + tolerance / 100);
            foreach (var bound in new[] { peak, moving.At(quantity, extreme, place, side: side).Value })
            {
                var attained = moving.Under(bound).Value.At(quantity, bound.At, side: bound.Side).Value.Value;
                Assert.Equal(bound.Value.ToDouble(), attained.ToDouble(), tolerance);
            }
        }
    }

    [SeededProperty(MaxTest = Trials)]
    public void A_vehicle_put_where_it_is_reported_gives_the_peak_deflection(int seed)
    {
        var dice = new Dice(seed);
        var crossing = Crossing.Any(dice);
        var vehicle = crossing.Vehicle(dice);
        var bound = Solver
            .SolveMoving(crossing.Structure with { Loads = [vehicle] })
            .Value.Peak(Quantity.Uy, Extreme.Min)
            .Value;
        if (bound.Vehicles is not [var (_, front, isReversed, slack)])
        {
            Assert.Equal(0, bound.Value.ToDouble());
            return;
        }

        // An axle at an end of the path may be just on it, or just off.
        var nearby = new[] { -1e-9, 0, 1e-9 }.Select(by =>
            crossing.Solved(crossing.Parked(vehicle, front + by, isReversed, slack))
        );

        // The deflection jumps across a spring at a member's end, so the side matters.
        var deflections = nearby.Select(solution => solution.At(Quantity.Uy, bound.At, side: bound.Side).Value.Value);
        Agree([bound.Value.ToDouble()], [deflections.Min(value => value.ToDouble())], share: 1e-6);
    }

    [SeededProperty(MaxTest = Trials)]
    public void Mirroring_a_bridge_and_reversing_its_vehicle_changes_nothing(int seed)
    {
        var dice = new Dice(seed);
        var beam = RandomBeam.Draw(dice);
        var axles = new Crossing(beam.Structure, [(0, false)])
            .Vehicle(dice)
            .Axles.Select(axle => axle with { Slack = 0 })
            .ToList();
        var length = axles.Max(axle => (axle.To ?? axle.Offset).ToDouble());
        var turned = axles.Select(axle =>
            axle with
            {
                Offset = length - (axle.To ?? axle.Offset),
                To = axle.To is null ? default(Number?) : length - axle.Offset,
            }
        );
        var lane = new Load.Line(default, Direction.Uy, -5) { Pattern = dice.Pick(Pattern.Spans, Pattern.Anywhere) };
        var mirrored = new RandomBeam(
            [.. beam.Segments.Reverse()],
            [.. beam.Hinges.Select(hinge => new Hinge(beam.Length - hinge.At))],
            [.. beam.Supports.Select(support => support with { At = Place.OnBeam(beam.Length - support.At.Distance) })],
            [lane, new Load.Vehicle([.. turned]) { IsOneWay = true }]
        );
        var one = Solver
            .SolveMoving((beam with { Loads = [lane, new Load.Vehicle([.. axles]) { IsOneWay = true }] }).Structure)
            .Value;
        var other = Solver.SolveMoving(mirrored.Structure).Value;
        foreach (
            var (quantity, sign) in new[] { (Quantity.Mz, 1), (Quantity.Uy, 1), (Quantity.RFy, 1), (Quantity.Vy, -1) }
        )
        {
            double[] Range(MovingSolution moving) =>
                [
                    moving.Peak(quantity, Extreme.Min).Value.Value.ToDouble(),
                    moving.Peak(quantity, Extreme.Max).Value.Value.ToDouble(),
                ];
            Agree(Range(one), Range(other).Select(value => sign * value).Order());
        }
    }

    /// <summary>Over everything, and at one section.</summary>
    private static void HoldAgainst(List<Solution> statics, MovingSolution moving, Crossing crossing, Dice dice)
    {
        var (place, side) = crossing.Section(dice);
        foreach (var quantity in dice.Shuffled(crossing.Fields).Take(3))
        {
            var (least, most) = (
                moving.Peak(quantity, Extreme.Min).Value.Value,
                moving.Peak(quantity, Extreme.Max).Value.Value
            );
            var tolerance = 1e-9 * (Math.Abs(least.ToDouble()) + Math.Abs(most.ToDouble())) + 1e-12;
            double Bound(Extreme extreme) => moving.At(quantity, extreme, place, side: side).Value.Value.ToDouble();
            var (low, high) = (Bound(Extreme.Min) - tolerance, Bound(Extreme.Max) + tolerance);
            foreach (var solution in statics)
            {
                Assert.InRange(solution.At(quantity, place, side: side).Value.Value.ToDouble(), low, high);
                foreach (var extreme in new[] { Extreme.Min, Extreme.Max })
                {
                    var peak = solution.Peak(quantity, extreme).Value.Value.ToDouble();
                    Assert.InRange(peak, least.ToDouble() - tolerance, most.ToDouble() + tolerance);
                }
            }
        }
    }
}
