using System.Collections.Immutable;
using SymBeam.Numeric.Influence;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Numeric.Scalars;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Moving;

/// <summary>A structure's influence lines, and its bounds under moving and patterned loads.</summary>
/// <remarks>Any number of threads may ask it at once.</remarks>
public sealed class MovingSolution
{
    private readonly List<LoadSet> _sets;
    private readonly LoadIndex _index;
    private readonly MovingSet[] _bounded;
    private readonly Influences _influences;
    private readonly CancellationToken _cancellation;

    private MovingSolution(Solution standing, List<LoadSet> sets, CancellationToken cancellation)
    {
        (Standing, _sets, _index, _cancellation) = (standing, sets, new(sets), cancellation);
        _influences = Influences.Of(standing, cancellation);
        var movers = new Dictionary<Load, Mover>(ReferenceEqualityComparer.Instance);
        _bounded = Mesh.IsExact
            ? []
            : [.. sets.Select((set, i) => new MovingSet(_influences, standing, i, set, movers, cancellation))];
    }

    /// <summary>The load cases, then the combinations, that have a moving or patterned load.</summary>
    public IReadOnlyList<string> Loads => _sets.ConvertAll(set => set.Name);

    /// <summary>Doubts about the model or the accuracy, which a user should see.</summary>
    public IReadOnlyList<Problem> Warnings => Standing.Warnings;

    /// <summary>The response to the fixed loads of each of <see cref="Loads"/>, and last to a trial load.</summary>
    internal Solution Standing { get; }

    internal Mesh Mesh => Standing.Mesh;

    /// <summary>The influence line of a result. It takes one solve on the kept factorisation.</summary>
    /// <param name="quantity">Which.</param>
    /// <param name="place">Where.</param>
    /// <param name="side">Which side, where the result jumps.</param>
    /// <param name="path">The indices of a frame's members that the load moves along, end to end.</param>
    public Result<InfluenceLine> Influence(
        Quantity quantity,
        Place place,
        Side side = Side.Default,
        ImmutableArray<int> path = default
    ) =>
        Result.Of(() =>
        {
            RequireLinear(quantity);
            Standing.Ask(Standing.Sets.Count - 1, quantity, place, side);
            return ExactBudget.Run(Mesh.Structure, ModelLimits.SolveWork, Line, _cancellation);

            InfluenceLine Line()
            {
                var ordering = Mesh.Ordering.Fork();
                var station = Station.Of(Mesh, quantity, place, side, ordering);
                return _influences.Line(quantity, station, Route.Of(Mesh.Structure, path), ordering);
            }
        });

    /// <summary>The bound on a result at a place.</summary>
    /// <param name="quantity">Which.</param>
    /// <param name="extreme">The largest, the smallest or the largest magnitude.</param>
    /// <param name="place">Where.</param>
    /// <param name="load">One of <see cref="Loads"/>; not needed where there is just one.</param>
    /// <param name="side">Which side, where the result jumps. An axle may stand on either.</param>
    public Result<Bound> At(
        Quantity quantity,
        Extreme extreme,
        Place place,
        string? load = null,
        Side side = Side.Default
    ) => Result.Of(() => SetFor(quantity, load).At(quantity, extreme, place, side));

    /// <summary>The bound on a result over a member or everything, and its place.</summary>
    /// <param name="quantity">Which.</param>
    /// <param name="extreme">The largest, the smallest or the largest magnitude.</param>
    /// <param name="member">The index of one member; by default the whole structure.</param>
    /// <param name="load">One of <see cref="Loads"/>; not needed where there is just one.</param>
    public Result<Bound> Peak(Quantity quantity, Extreme extreme, int? member = null, string? load = null) =>
        Result.Of(() =>
        {
            var set = SetFor(quantity, load);
            return quantity.IsReaction()
                ? set.ReactionPeak(quantity, extreme)
                : set.FieldPeak(quantity, extreme, member);
        });

    /// <summary>The bounds along a member, for drawing. A place where they may jump is given twice.</summary>
    /// <param name="quantity">A displacement or internal force.</param>
    /// <param name="member">The index of the member; 0 for a beam.</param>
    /// <param name="load">One of <see cref="Loads"/>; not needed where there is just one.</param>
    /// <param name="divisions">No two neighbouring places are further apart than the member's length over this.</param>
    public Result<ImmutableArray<EnvelopePoint>> Envelope(
        Quantity quantity,
        int member = 0,
        string? load = null,
        int divisions = 100
    ) =>
        Result.Of(() =>
        {
            var set = quantity.IsReaction()
                ? throw new ProblemException($"{quantity.Name()} has no diagram; ask for its bounds at a place")
                : SetFor(quantity, load);
            var points = ImmutableArray.CreateBuilder<EnvelopePoint>();
            foreach (var bay in set.BaysOf(quantity, member))
            {
                var share = (bay.To - bay.From) / Mesh.Lines[member].Length.ToDouble();
                var count = Math.Max((int)Math.Ceiling(share * divisions - 1e-9), 1);
                for (var i = 0; i <= count; i++)
                {
                    var x = i == count ? bay.To : bay.From + (bay.To - bay.From) * i / count;
                    points.Add(new(x, Min: 0 - bay.Worst(x, -1), Max: bay.Worst(x, 1)));
                }
            }

            return points.ToImmutable();
        });

    /// <summary>The static solution with the loads as they lie for one of its bounds: all that goes with it.</summary>
    public Result<Solution> Under(Bound bound) => Result.Of(() => _influences.Respond(bound.Loads));

    /// <param name="structure">What to solve.</param>
    /// <param name="solve">Gives its linear static solution for these loads.</param>
    /// <param name="cancellation">Stops the work.</param>
    internal static MovingSolution Of(
        Structure structure,
        Func<List<LoadSet>, Solution> solve,
        CancellationToken cancellation
    )
    {
        Superposition.Require(structure);
        var sets = LoadSets.Of(structure).FindAll(set => set.Moves);
        var standing = sets.Select(set => set with { Loads = [.. set.Loads.Where(term => !term.Load.Moves)] });
        return new(solve([.. standing, Trial(structure)]), sets, cancellation);
    }

    /// <summary>The bound within each span of a beam, or each member of a frame.</summary>
    internal List<Bound> PeaksBySpan(Quantity quantity, Extreme extreme, string load) =>
        SetFor(quantity, load).PeaksBySpan(quantity, extreme);

    /// <summary>
    /// Loads wherever a moving one may go, so that the arithmetic is chosen wide enough for those too.
    /// </summary>
    private static LoadSet Trial(Structure structure)
    {
        var up = structure is { Kind: StructureKind.Space, Options.ZIsUp: true } ? Direction.Uz : Direction.Uy;
        var members = Enumerable.Range(0, StructureSymbols.Any(structure) ? 0 : structure.Members.Length);
        return new(
            "",
            IsCombination: false,
            [.. members.Select(member => (new Load.Line(new(member), up, -1), (Number)1))]
        );
    }

    private static void RequireLinear(Quantity quantity)
    {
        if (quantity == Quantity.Stress)
        {
            throw new ProblemException(
                "stress is a magnitude, so it has no influence line and no bound from one; ask for M and N"
            );
        }
    }

    private MovingSet SetFor(Quantity quantity, string? load)
    {
        RequireLinear(quantity);
        Standing.CheckPlane(quantity);
        if (Mesh.IsExact)
        {
            throw Scalar.NoExactForm("a bound under moving or patterned loads");
        }

        return _sets.Count > 0
            ? _bounded[_index.Find(load)]
            : throw new ProblemException("no load moves or is patterned; add a vehicle, or give a load a pattern");
    }
}
