using System.Globalization;
using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Statics;

/// <summary>Statics in doubles, and again in wider arithmetic if the error estimate shows lost digits.</summary>
internal sealed class FloatingSolver(
    Mesh mesh,
    ElementFamily family,
    List<LoadSet> sets,
    CancellationToken cancellation
)
{
    private const double Promised = 1e-9,
        Useless = 1e-3;

    // Multiply-adds of a factorisation. Above the first, refine on a factor in doubles; above the others, do not try.
    private const double RefineAbove = 2e7,
        MostDoubleDouble = 2e10,
        MostBigFloat = 3e7;

    // In elements; and a share of their mean length.
    private const int LargeFrame = 5000;
    private const double Sliver = 1e-4;

    private const string Cause =
        "its stiffnesses or lengths differ by too many orders of magnitude; "
        + "make a very stiff spring a support, or a very stiff member rigid";

    // Combinations that come with their load cases are added up from those.
    private readonly LoadPlan[] _plans =
    [
        .. sets.TakeWhile(set => sets.Count == 1 || set.Loads is not CombinedLoads)
            .Select(set => new LoadPlan(mesh, set)),
    ];

    /// <summary>Whether to solve at second order, which takes just one load.</summary>
    public bool IsSecondOrder { get; init; }

    /// <summary>First-order systems of this mesh by their arithmetic, for solvers that share them.</summary>
    public Dictionary<(Type Scalar, bool Refines), object>? Kept { get; init; }

    /// <exception cref="CriticalLoadException">At second order, the load has no stable equilibrium.</exception>
    public Solution Solve()
    {
        var best = IsLargeWithSliver()
            ? new Attempt { Stability = Stability.Of(mesh, family, cancellation), Work = double.PositiveInfinity }
            : Try<Real>(refine: false, default);
        if (!best.Suffices && best.Work > RefineAbove)
        {
            best = Try<DoubleDouble>(refine: true, best);
        }

        if (!best.Suffices && best.Work < MostDoubleDouble)
        {
            best = Try<DoubleDouble>(refine: false, best);
        }

        if (!best.Suffices && best.Work + 1000.0 * mesh.Elements.Count < MostBigFloat)
        {
            best = Try<BigFloat>(refine: false, best);
        }

        if (best.IsCritical)
        {
            throw new CriticalLoadException();
        }

        if (best.Solution is not { Error: < Useless } solution)
        {
            throw new ProblemException($"the structure cannot be solved to three digits: {Cause}");
        }

        if (solution.Error > Promised)
        {
            var error = solution.Error.ToString("0e0", CultureInfo.InvariantCulture);
            solution.Warn(new($"the results are good only to about {error} of the largest of each kind: {Cause}"));
        }

        if (best.Stability?.Warning is { } warning)
        {
            solution.Warn(warning);
        }

        return solution;
    }

    /// <summary>Doubles will not do for such a frame, and it would cost a factorisation to find that out.</summary>
    private bool IsLargeWithSliver()
    {
        if (mesh.IsBeam || mesh.Elements.Count < LargeFrame)
        {
            return false;
        }

        var flexible = mesh.Elements.Where(element => !element.IsRigid && !element.IsTruss);
        var lengths = flexible.Select(element => (element.To - element.From).ToDouble()).ToList();
        return lengths.Count > 0 && lengths.Min() < Sliver * lengths.Average();
    }

    /// <summary>Gives the better of a solution in this arithmetic and the earlier. A mechanism is refused.</summary>
    private Attempt Try<T>(bool refine, Attempt earlier)
        where T : struct, IScalar<T>
    {
        var kept = (FactoredSystem<T>?)Kept?.GetValueOrDefault((typeof(T), refine));
        var assembly = kept?.Assembly ?? new(mesh, family, cancellation);
        var loadings = Array.ConvertAll(_plans, plan => new Loading<T>(assembly, plan, cancellation));
        var system = kept ?? Factored(assembly, refine);
        var isDoubtful = !refine && !(system.Elimination.Condition < Stability.Doubtful);
        var stability = earlier.Stability ?? (isDoubtful ? Stability.Of(mesh, family, cancellation) : null);
        if (stability?.Refusal is { } refusal)
        {
            throw new ProblemException(refusal);
        }

        var failure = earlier with { Stability = stability, Work = system.Elimination.Operations };
        if (!system.Elimination.IsDefinite || !system.ResolvesRigidMembers)
        {
            return failure;
        }

        // A large model is not solved again for the sake of digits beyond those promised.
        var wanted = assembly.Map.Count < 2000 ? Promised / 1000 : Promised / 2;
        var (responses, unconverged) = (system.Respond(loadings), 0.0);
        if (IsSecondOrder && mesh.MovesAxially)
        {
            if (new SecondOrder<T>(responses[0], wanted / 10).Solve() is not var (deflected, change))
            {
                // Rounding alone can give a badly conditioned matrix a negative pivot.
                return failure with { Solution = null, IsCritical = true, Suffices = !isDoubtful };
            }

            (responses, unconverged, failure) = ([deflected], change, failure with { IsCritical = false });
        }

        var solution = new Solution<T>(responses[0].Assembly, sets, responses, cancellation);
        var error = solution.Judge(wanted, unconverged);
        if (IsSecondOrder)
        {
            // Each load has a factor of its own, which nothing asks again.
            responses[0].System = null;
        }

        var isBetter = error < (earlier.Solution?.Error ?? Useless);
        return isBetter ? failure with { Solution = solution, Suffices = error <= wanted } : failure;
    }

    private FactoredSystem<T> Factored<T>(Assembly<T> assembly, bool refine)
        where T : struct, IScalar<T>
    {
        var system = refine
            ? FactoredSystem<T>.Refining(assembly, cancellation)
            : FactoredSystem<T>.Of(assembly, cancellation);
        Kept?.Add((typeof(T), refine), system);
        return system;
    }

    /// <summary>What is known so far.</summary>
    /// <param name="Solution">The most accurate, if any is of use.</param>
    /// <param name="Suffices">Whether it is as accurate as is wanted.</param>
    /// <param name="Stability">The test for mechanisms, once there was cause for it.</param>
    /// <param name="Work">The multiply-adds of the last factorisation.</param>
    /// <param name="IsCritical">Whether the widest arithmetic found no stable second-order equilibrium.</param>
    private readonly record struct Attempt(
        Solution? Solution,
        bool Suffices,
        Stability? Stability,
        double Work,
        bool IsCritical
    );
}
