using SymBeam.Numeric.Eigen;
using SymBeam.Numeric.Members;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Numeric.Scalars;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Statics;

/// <summary>
/// Statics at second order or with one-sided parts, where results do not add. For each load it finds the state of the
/// parts, and then solves the linear structure that is left, so that the answer has all the checks of any other.
/// </summary>
internal sealed class NonlinearSolver(Structure structure, bool exact, CancellationToken cancellation)
{
    // What the loads share, where their states leave the structure as it is. Questions that come later may need them.
    private readonly Dictionary<(Type, bool), object> _systems = [];
    private readonly Lock _turn = new();
    private Mesh? _mesh;
    private StateSearch? _search;
    private int _loads;

    public Solution Solve(List<LoadSet> sets)
    {
        if (exact && structure.Options.SecondOrder)
        {
            throw Scalar.NoExactForm("a second-order analysis");
        }

        if (exact && OneSided.HasGround(structure))
        {
            throw Scalar.NoExactForm("a member on a foundation");
        }

        _loads = sets.Count;
        var mesh = Budgeted(() => MeshOf(structure));
        var outcomes = sets.ConvertAll(OutcomeOf);
        return outcomes.Exists(outcome => outcome.Refusal is null)
            ? new SeparateSolution(mesh, sets, outcomes, cancellation)
            : throw new ProblemException(AllRefused(outcomes));
    }

    private static Problem AllRefused(List<LoadOutcome> outcomes)
    {
        const int MostTold = 5;
        var more = outcomes.Count > MostTold ? $". So it is with {outcomes.Count - MostTold} more" : "";
        var reasons = outcomes.Take(MostTold).Select(outcome => outcome.Refusal!.Message);
        return outcomes[0].Refusal! with { Message = string.Join(". And ", reasons) + more };
    }

    private LoadOutcome OutcomeOf(LoadSet set)
    {
        var secondOrder = structure.Options.SecondOrder;
        var firstOrder = secondOrder ? Later(() => Settle(set, secondOrder: false).Solution) : null;
        try
        {
            var (state, solution) = Settle(set, secondOrder);
            var warnings = secondOrder ? ModalAnalysis.TrussBuckling(solution, 0, lowest: 1) : [];
            foreach (
                var warning in warnings.Select(warning =>
                    warning with
                    {
                        Message = $"under {set.Title}, {warning.Message}",
                    }
                )
            )
            {
                solution.Warn(warning);
            }

            if (state.Warning is { } play)
            {
                solution.Warn(play);
            }

            var linear =
                OneSided.Any(structure) && secondOrder ? Later(() => SolveIn(state, secondOrder: false)) : firstOrder;
            return new(solution, state.Idle, Refusal: null, firstOrder, linear);
        }
        catch (RefusedLoadException refused)
        {
            var reason = refused is CriticalLoadException ? WhyCritical(firstOrder!) : refused.Message;
            var refusal = SourceOf(set).Note($"the structure is unstable under {set.Title}: {reason}");
            return new(Solution: null, IdleParts.None, refusal, firstOrder, firstOrder);
        }
    }

    private Lazy<Solution> Later(Func<Solution> solve) =>
        new(() =>
        {
            lock (_turn)
            {
                return solve();
            }
        });

    private string WhyCritical(Lazy<Solution> firstOrder)
    {
        const string Remedy = "reduce the load, or stiffen or brace the structure";
        var linear = Result.Of(() => firstOrder.Value);
        if (!linear.Succeeded)
        {
            return linear.Problem.Message;
        }

        var modes = Result.Of(() => ModalAnalysis.Buckle(linear.Value, 0, 1, cancellation));
        if (!modes.Succeeded || modes.Value.Values is not [var factor, ..])
        {
            return $"it is at or beyond the critical load, and has no second-order answer; {Remedy}";
        }

        var told = $"the buckling factor is {Number.Rounded(factor).ToText(6)}";
        return factor <= 1 + 1e-7
            ? $"{told}, so it is at or beyond the critical load, and has no second-order answer; {Remedy}"
            : $"{told} at first order, but the forces shift as it deflects, and it passes a critical load before it "
                + $"finds equilibrium; {Remedy}";
    }

    private Source SourceOf(LoadSet set) =>
        structure.Combinations.FirstOrDefault(term => term.Name == set.Name)?.Source
        ?? set.Loads.Select(term => term.Load.Source).FirstOrDefault();

    private Settled Settle(LoadSet set, bool secondOrder)
    {
        Settled OnItsGround(Structure grounded)
        {
            if (!OneSided.HasMembersOrSupports(grounded))
            {
                return new(new(grounded, set), SolveIn(new(grounded, set), secondOrder));
            }

            var state = Budgeted(() => SearchOf(grounded).Find(set, secondOrder));
            try
            {
                return new(state, SolveIn(state, secondOrder));
            }
            catch (ProblemException failure) when (!exact && failure is not RefusedLoadException)
            {
                // The search has taken the same input, so the fault is with this state alone.
                throw new RefusedLoadException($"with its idle parts taken away, {failure.Message}");
            }
        }

        return OneSided.HasGround(structure)
            ? new GroundContact(MeshOf(structure), OnItsGround).Solve()
            : OnItsGround(structure);
    }

    private Solution SolveIn(LinearState state, bool secondOrder)
    {
        if (exact)
        {
            return ExactSolver.Solve(state.Structure, [state.Load], cancellation);
        }

        var solver = new FloatingSolver(
            MeshOf(state.Structure),
            MemberFamily.Of(structure.Options),
            [state.Load],
            cancellation
        )
        {
            IsSecondOrder = secondOrder,
            Kept = ReferenceEquals(state.Structure, structure) ? _systems : null,
        };
        return solver.Solve();
    }

    private Mesh MeshOf(Structure state)
    {
        Mesh New() => new(state, exact, MeshPlan.ForStatics(state.Options));
        return ReferenceEquals(state, structure) ? _mesh ??= New() : New();
    }

    private StateSearch SearchOf(Structure grounded)
    {
        StateSearch For(int loads) => StateSearch.Of(MeshOf(grounded), loads, cancellation);
        return ReferenceEquals(grounded, structure) ? _search ??= For(_loads) : For(1);
    }

    private TResult Budgeted<TResult>(Func<TResult> work) =>
        exact ? ExactBudget.Run(structure, ModelLimits.SolveWork, work, cancellation) : work();
}
