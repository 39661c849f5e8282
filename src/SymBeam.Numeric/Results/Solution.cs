using System.Collections.Concurrent;
using SymBeam.Numeric.Blueprints;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Results;

/// <summary>The static response of a structure to each of its load cases and combinations.</summary>
/// <remarks>Any number of threads may ask it at once.</remarks>
public abstract class Solution
{
    private readonly CancellationToken _cancellation;
    private readonly bool _mayBeAskedOfRange;
    private List<Problem>? _warnings;
    private LoadIndex? _allLoads;
    private ConcurrentDictionary<(int Set, QuantityKind Kind), double>? _scales;

    private protected Solution(Mesh mesh, List<LoadSet> sets, CancellationToken cancellation)
    {
        (Mesh, Sets, _cancellation) = (mesh, sets, cancellation);
        _mayBeAskedOfRange = sets is not [{ IsArrangement: true }] && LoadSets.AnyMoves(mesh.Structure);
    }

    /// <summary>The load cases, then the combinations.</summary>
    public IReadOnlyList<string> Loads => Sets.ConvertAll(set => set.Name);

    /// <summary>Doubts about the model or the accuracy, which a user should see.</summary>
    public IReadOnlyList<Problem> Warnings => _warnings ?? (IReadOnlyList<Problem>)[];

    internal Mesh Mesh { get; }

    internal List<LoadSet> Sets { get; }

    internal LoadIndex Index => field ??= new(Sets);

    /// <summary>The estimated rounding error, relative to the largest result of each kind.</summary>
    internal double Error { get; private protected set; }

    /// <summary>The joints that have a support or spring.</summary>
    internal abstract IEnumerable<int> SupportedJoints { get; }

    /// <summary>The DOFs that are held and are no direction.</summary>
    private protected HashSet<NamedHold> NamedHolds =>
        field ??= [
            .. from support in Mesh.Structure.Supports
            from name in support.HoldsNamed
            select new NamedHold(Mesh.Locate(support.At, Mesh.Ordering, default).Joint, name),
        ];

    /// <summary>A quantity of the structure's formulation, to ask this solution for.</summary>
    /// <param name="name">A field, a derivative, a result, or the reaction on a DOF: <c>reaction phi'</c>.</param>
    public Result<Quantity> Named(string name) =>
        Result.Of(() =>
            (Blueprint.Of(Mesh.Structure.Options) is { } blueprint ? NamedQuantities.Find(blueprint, name) : null)
            ?? throw new ProblemException($"no formulation of this structure gives '{name}'; name a field or a result")
        );

    /// <summary>A result at a place.</summary>
    /// <param name="quantity">Which.</param>
    /// <param name="place">Where. An internal force needs a place on a member.</param>
    /// <param name="load">The load case or combination; not needed where there is just one.</param>
    /// <param name="side">Which side, where the result jumps.</param>
    public Result<Answer> At(Quantity quantity, Place place, string? load = null, Side side = Side.Default) =>
        Result.Of(() => Ask(SetNamed(load), quantity, place, side));

    /// <summary>The true extreme of a result, and its place.</summary>
    /// <param name="quantity">Which.</param>
    /// <param name="extreme">The largest, the smallest or the largest magnitude.</param>
    /// <param name="member">The index of one member; by default the whole structure.</param>
    /// <param name="load">The load case or combination; not needed where there is just one.</param>
    public Result<Peak> Peak(Quantity quantity, Extreme extreme, int? member = null, string? load = null) =>
        Result.Of(() => AskPeak(SetNamed(load), quantity, extreme, member));

    /// <summary>A displacement or internal force along a member, as polynomials.</summary>
    /// <param name="quantity">Which.</param>
    /// <param name="member">The index of the member; 0 for a beam.</param>
    /// <param name="load">The load case or combination; not needed where there is just one.</param>
    public Result<Diagram> Diagram(Quantity quantity, int member = 0, string? load = null) =>
        Result.Of(() =>
        {
            if (quantity.IsReaction() || quantity == Quantity.Stress)
            {
                throw new ProblemException(
                    $"{quantity.Name(Mesh.Structure)} has no diagram; ask for its value at a place, or for its peak"
                );
            }

            CheckPlane(quantity);
            var (pieces, conditions) = Diagram(SetNamed(load), quantity, member);
            return new Diagram(pieces, conditions);
        });

    /// <summary>The one-sided parts that carry nothing under a load.</summary>
    /// <param name="load">The load case or combination; not needed where there is just one.</param>
    public Result<IdleParts> Idle(string? load = null) => Result.Of(() => IdleIn(SetNamed(load)));

    /// <summary>
    /// A first-order solution that has this load, to set beside a second-order one; otherwise itself.
    /// </summary>
    /// <param name="load">The load case or combination; not needed where there is just one.</param>
    public Result<Solution> FirstOrder(string? load = null) => Result.Of(() => FirstOrderOf(SetNamed(load)) ?? this);

    /// <summary>Why a load has no stable answer, though others have; null if it has one.</summary>
    internal virtual Problem? RefusalOf(int set) => null;

    internal virtual IdleParts IdleIn(int set) => IdleParts.None;

    /// <summary>The solution of this one load at first order; null if that is this.</summary>
    internal virtual Solution? FirstOrderOf(int set) => null;

    /// <summary>The solution that holds a load's own system, and the load's index there.</summary>
    internal virtual (Solution Solution, int Set) Own(int set) => (this, set);

    /// <summary>The structure as it is under a load, with the parts that are idle marked.</summary>
    internal Structure StateUnder(int set) => Own(set).Solution.Mesh.Structure;

    /// <summary>
    /// A load's first-order solution likewise: its structure is linear, with the parts that are idle taken away.
    /// </summary>
    internal virtual (Solution Solution, int Set) Linear(int set) => (this, set);

    /// <summary>The index of a load. One that moves is refused.</summary>
    internal int SetNamed(string? load)
    {
        if (_mayBeAskedOfRange && (_allLoads ??= new(LoadSets.Of(Mesh.Structure))).Named(load) is { Moves: true } set)
        {
            throw new ProblemException(
                $"'{set.Name}' moves or is patterned, so it has a range and no one value; ask for its bounds"
            );
        }

        return Index.Find(load);
    }

    internal Answer Ask(int set, Quantity quantity, Place place, Side side = Side.Default)
    {
        CheckPlane(quantity);
        return Mesh.IsExact
            ? AskExactly(set, quantity, place, side)
            : new(Evaluate(set, quantity, place, side, Mesh.Ordering), []);
    }

    internal Peak AskPeak(int set, Quantity quantity, Extreme extreme, int? member, long budget = ModelLimits.QueryWork)
    {
        CheckPlane(quantity);
        return Mesh.IsExact
            ? AskPeakExactly(set, quantity, extreme, member, budget)
            : FindPeak(set, quantity, extreme, member, Mesh.Ordering);
    }

    /// <summary>
    /// A displacement or internal force along a member, piece by piece, with the order of the symbols that this needs.
    /// </summary>
    internal (List<DiagramPiece> Pieces, IReadOnlyList<Condition> Conditions) Diagram(
        int set,
        Quantity quantity,
        int member
    ) => Exactly(set, ordering => (DiagramOf(set, quantity, member, ordering), ordering.Conditions));

    /// <summary>
    /// The sums of loads, reactions and soil pressure: three forces, and three moments about the origin.
    /// </summary>
    internal Balance Equilibrium(int set) =>
        BlueprintStructure.StandsFree(Mesh.Structure)
            ? Exactly(set, ordering => BalanceOf(set, ordering))
            : throw new ProblemException("the element takes forces that are none of the six, or from the ground");

    /// <summary>The largest magnitude among the results of one kind.</summary>
    internal double Scale(int set, QuantityKind kind) =>
        LazyInitializer.EnsureInitialized(ref _scales, () => []).GetOrAdd((set, kind), _ => Largest(set, kind));

    /// <summary>That of its kind; or, for a named quantity, its own largest magnitude.</summary>
    internal double Scale(int set, Quantity quantity) =>
        quantity.IsNamed() ? Largest(set, [quantity]) : Scale(set, quantity.Kind());

    internal void Warn(Problem warning) => (_warnings ??= []).Add(warning);

    /// <summary>Whether a support or spring acts on a joint in a global direction.</summary>
    internal abstract bool Restrains(int joint, Direction direction);

    /// <summary>Whether a support or spring gives a joint this reaction.</summary>
    internal bool Restrains(int joint, Quantity reaction)
    {
        if (!reaction.IsNamed())
        {
            return Restrains(joint, reaction.Direction());
        }

        var dof = NamedQuantities.DofOf(Blueprint.Of(Mesh.Structure.Options)!, reaction);
        return dof.Direction is { } direction ? Restrains(joint, direction) : NamedHolds.Contains(new(joint, dof.Name));
    }

    /// <summary>False for the rotation of a node that is a hinge.</summary>
    internal abstract bool HasValue(Quantity displacement, Place node);

    internal abstract SystemMatrices Matrices();

    internal abstract Number Evaluate(int set, Quantity quantity, Place place, Side side, Ordering ordering);

    internal abstract Peak FieldPeak(int set, Quantity quantity, Extreme extreme, int? member, Ordering ordering);

    internal abstract List<DiagramPiece> DiagramOf(int set, Quantity quantity, int member, Ordering ordering);

    internal abstract Balance BalanceOf(int set, Ordering ordering);

    private double Largest(int set, QuantityKind kind) =>
        Largest(
            set,
            Enum.GetValues<Quantity>()
                .Where(quantity => quantity.Kind() == kind)
                .Where(quantity => kind == QuantityKind.Stress || Mesh.IndexOf(quantity.Direction()) >= 0)
        );

    private double Largest(int set, IEnumerable<Quantity> quantities) =>
        quantities
            .Select(quantity => Result.Of(() => AskPeak(set, quantity, Extreme.AbsMax, null)))
            .Select(peak => peak.Succeeded ? Mesh.Ordering.AtSample(peak.Value.Value) : 0)
            .DefaultIfEmpty()
            .Max();

    private Answer AskExactly(int set, Quantity quantity, Place place, Side side) =>
        Exactly(set, ordering => new Answer(Evaluate(set, quantity, place, side, ordering), ordering.Conditions));

    private Peak AskPeakExactly(int set, Quantity quantity, Extreme extreme, int? member, long budget) =>
        Exactly(set, ordering => FindPeak(set, quantity, extreme, member, ordering), budget);

    private Peak FindPeak(int set, Quantity quantity, Extreme extreme, int? member, Ordering ordering) =>
        quantity.IsReaction()
            ? ReactionPeak(set, quantity, extreme, ordering)
            : FieldPeak(set, quantity, extreme, member, ordering);

    private TResult Exactly<TResult>(int set, Func<Ordering, TResult> work, long budget = ModelLimits.QueryWork) =>
        Mesh.IsExact
            ? ExactBudget.Run(Mesh.Structure, budget, () => work(Own(set).Solution.Mesh.Ordering.Fork()), _cancellation)
            : work(Mesh.Ordering);

    internal void CheckPlane(Quantity quantity)
    {
        var blueprint = Blueprint.Of(Mesh.Structure.Options);
        if (blueprint is not null && NamedQuantities.Refusal(Mesh, blueprint, quantity) is { } refusal)
        {
            throw new ProblemException(refusal);
        }

        var isOutOfPlane = quantity.Direction() is Direction.Uz or Direction.Rx or Direction.Ry;
        if (isOutOfPlane && blueprint is null && Mesh.Structure.Kind != StructureKind.Space)
        {
            throw new ProblemException(
                $"{quantity.Name()} is out of the plane of this structure; "
                    + "ask for one in the plane, or model a space frame by giving 'nodes' a z column"
            );
        }
    }

    private Peak ReactionPeak(int set, Quantity quantity, Extreme extreme, Ordering ordering)
    {
        (Number Value, Place At)? best = null;
        var sign = extreme == Extreme.Min ? -1 : 1;
        bool Beats(Number value, Number known) =>
            Mesh.IsExact
                ? sign * ordering.Compare(value, known) > 0
                : sign * (value - known).ToDouble() > Results.Peak.Tie * Math.Abs(known.ToDouble());

        foreach (var joint in SupportedJoints.Where(joint => Restrains(joint, quantity)))
        {
            var place = Mesh.PlaceOf(joint);
            var value = Evaluate(set, quantity, place, Side.Default, ordering);
            value = extreme == Extreme.AbsMax ? Elementary.Abs(value, ordering) : value;
            if (best is null || Beats(value, best.Value.Value))
            {
                best = (value, place);
            }
        }

        return best is var (peak, at)
            ? new(peak, at, ordering.Conditions)
            : throw new ProblemException(
                $"no support gives {quantity.Name(Mesh.Structure)}; ask for a reaction that one gives"
            );
    }
}

/// <summary>The resultants that must cancel, each as Fx, Fy, Fz, Mx, My and Mz about the origin.</summary>
internal sealed record Balance(Number[] Loads, Number[] Reactions, Number[] Residual);

/// <summary>A held DOF of a formulation that is none of the six directions.</summary>
internal sealed record NamedHold(int Joint, string Name);
