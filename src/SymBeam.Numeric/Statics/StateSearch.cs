using SymBeam.Numeric.Members;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Statics;

/// <summary>Finds which one-sided members and supports are idle under a load.</summary>
internal abstract class StateSearch
{
    /// <summary>A scaled condition number up to which doubles can tell a limp part from a soft one.</summary>
    public const double WellConditioned = 1e7;

    // Elements times parts, up to which the search is made in double-double whether or not it is needed.
    private const double Affordable = 1e5;

    /// <summary>A structure that is a mechanism even with every part acting is refused.</summary>
    /// <param name="mesh">The structure.</param>
    /// <param name="loads">How many it is likely to be asked about.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static StateSearch Of(Mesh mesh, int loads, CancellationToken cancellation)
    {
        var (parts, family) = (OneSidedPart.Of(mesh), MemberFamily.Of(mesh.Structure.Options));
        FactoredSystem<T> SystemIn<T>()
            where T : struct, IScalar<T> => FactoredSystem<T>.Of(new(mesh, family, cancellation), cancellation);
        if (mesh.IsExact)
        {
            return new StateSearch<Number>(SystemIn<Number>(), parts, loads, cancellation);
        }

        var isLarge = (double)mesh.Elements.Count * parts.Count > Affordable;
        if (
            isLarge
            && SystemIn<Real>() is { Elimination.Condition: < WellConditioned, ResolvesRigidMembers: true } plain
        )
        {
            return new StateSearch<Real>(plain, parts, loads, cancellation);
        }

        var wide = SystemIn<DoubleDouble>();
        if (
            !(wide.Elimination.Condition < Stability.Doubtful)
            && Stability.Of(mesh, family, cancellation).Refusal is { } refusal
        )
        {
            throw new ProblemException(refusal);
        }

        return wide.Elimination.Condition < 1e22
            ? new StateSearch<DoubleDouble>(wide, parts, loads, cancellation)
            : throw new ProblemException(
                "the one-sided parts cannot be solved, since the stiffnesses differ by too many orders of magnitude; "
                    + "make a very stiff spring a support"
            );
    }

    /// <exception cref="RefusedLoadException">No state is stable.</exception>
    public abstract LinearState Find(LoadSet set, bool secondOrder);
}

/// <summary>The search in one number type, for any number of loads.</summary>
internal sealed class StateSearch<T>(
    FactoredSystem<T> unstressed,
    List<OneSidedPart> parts,
    int loads,
    CancellationToken cancellation
) : StateSearch
    where T : struct, IScalar<T>
{
    private readonly PartForces<T> _forces = new(unstressed.Assembly, parts);
    private readonly OpeningEffect<T>?[] _firstOrderEffects = new OpeningEffect<T>?[parts.Count];

    private Mesh Mesh => unstressed.Assembly.Mesh;

    public override LinearState Find(LoadSet set, bool secondOrder)
    {
        var problem = new OneSidedProblem<T>(unstressed, set, _forces);
        var found = Search(problem, start: null);
        if (found.Runaway is { } runaway)
        {
            throw new RefusedLoadException(
                $"{Letting(runaway)}, and then nothing holds the structure; "
                    + "combine it with the load that holds it down, or add a support or member that acts the other way"
            );
        }

        var loose = found.Loose;
        if (secondOrder && Mesh.MovesAxially)
        {
            found = UnderAxialForces(set, problem.Opened(found.Openings), found);
        }

        var stances = parts.Select((part, i) => (part, !found.Openings[i].IsZero, found.IsAcross(i)));
        var state = LinearState.Of(Mesh.Structure, set, stances);
        return state with
        {
            Structure = state.Structure with { Conditions = ConditionsOf(found) },
            Warning = loose.Count > 0 && set.Loads.Count > 0 ? LooseWarning(set, loose) : null,
        };
    }

    private FoundState<T> UnderAxialForces(LoadSet set, Response<T> linear, FoundState<T> found)
    {
        var iteration = new SecondOrder<T>(linear, tolerance: 1e-11)
        {
            Respond = system =>
            {
                var problem = new OneSidedProblem<T>(system, set, _forces);
                var next = Search(problem, found);
                return next.Runaway is null ? problem.Opened((found = next).Openings) : null;
            },
        };
        return iteration.Solve() is null ? throw new CriticalLoadException() : found;
    }

    /// <summary>All parts at once where many open, and else, or if that proves nothing, one by one.</summary>
    private FoundState<T> Search(OneSidedProblem<T> problem, FoundState<T>? start)
    {
        var isFirstOrder = problem.System == unstressed;
        if (
            !Scalar.IsExact<T>()
            && BlockSearch<T>.Pays(problem, start, isFirstOrder ? loads : 1)
            && new BlockSearch<T>(problem, cancellation).Solve(start) is { } found
        )
        {
            return found;
        }

        var effects = isFirstOrder ? _firstOrderEffects : new OpeningEffect<T>?[parts.Count];
        return new Complementarity<T>(problem, part => effects[part] ??= problem.EffectOf(part)).Solve(start);
    }

    /// <summary>The order of the symbols in which this is the state, whatever way the search came to it.</summary>
    private IReadOnlyList<Condition> ConditionsOf(FoundState<T> found)
    {
        if (!Mesh.Ordering.HasSymbols)
        {
            return Mesh.Structure.Conditions;
        }

        var ordering = Mesh.Ordering.Fork();
        foreach (var (i, part) in parts.Index())
        {
            var opening = found.Openings[i].ToNumber();
            ordering.Sign(opening);
            ordering.Sign(found.Forces[i].ToNumber());
            if (part is OneSidedPart.Stop { Facing: var (_, facing) } stop)
            {
                ordering.Compare(opening, stop.Support.Gap + facing.Gap);
            }
        }

        return ordering.Conditions;
    }

    private string Letting(List<int> indices) => LinearState.Letting(Mesh, indices.Select(index => parts[index]));

    private Problem LooseWarning(LoadSet set, List<int> loose) =>
        parts[loose[0]]
            .Source.Note(
                $"under {set.Title} the structure has play: it can move with no force, while {Letting(loose)}, so its "
                    + "displacements are one possibility among many; to settle them, add a small load across the play"
            );
}
