using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Statics;

/// <summary>A load has no stable answer. Other loads on the same structure may have one.</summary>
internal class RefusedLoadException(string message) : ProblemException(message);

/// <summary>A load has no stable equilibrium in the deflected shape.</summary>
internal sealed class CriticalLoadException() : RefusedLoadException("it has no stable second-order equilibrium");

/// <summary>
/// Iterates the axial forces until they are the solution's own. Every state on the way must be stable: its matrix is
/// positive definite, and no element buckles between its ends. Steps are relaxed as Aitken does, but always forwards,
/// so an equilibrium that lies beyond a limit point repels them.
/// </summary>
/// <param name="linear">The first-order response, with its system.</param>
/// <param name="tolerance">On the axial forces, as a share of the largest force.</param>
internal sealed class SecondOrder<T>(Response<T> linear, double tolerance)
    where T : struct, IScalar<T>
{
    private const int MostRounds = 200,
        MostSetbacks = 30,
        Patience = 4;
    private const double LongestStep = 1e3;

    // A change below this that no longer falls is rounding.
    private const double Stalled = 1e-7;

    // A load this near to the critical one is at it.
    private const double Margin = 1e-9;

    // Multiply-adds from which a factor is reused while the change is small, and falls by this much in each round.
    private const double Costly = 2e7,
        Brisk = 0.03;

    private readonly FactoredSystem<T> _unstressed = linear.System!;
    private readonly AxialState<T> _state = new(linear);

    /// <summary>Replaces the plain response of a stable system to the load; null if it finds no stable one.</summary>
    public Func<FactoredSystem<T>, Response<T>?>? Respond { get; init; }

    private bool IsCostly => _unstressed.Elimination.Operations > Costly;

    /// <summary>The response, and the error left in its axial forces. Null if there is no stable equilibrium.</summary>
    public (Response<T> Response, double Error)? Solve()
    {
        var tensions = _state.TensionsOf(linear);
        if (Solved(tensions) is not { } response)
        {
            return null;
        }

        var (factored, pace, earlier) = (response.System!, new Pace(), 1.0);
        var (least, idleRounds) = (double.PositiveInfinity, 0);
        for (var round = 0; round < MostRounds; round++)
        {
            double[] excess = [.. _state.TensionsOf(response).Zip(tensions, (found, assumed) => found - assumed)];
            var change = _state.SizeOf(excess, response);
            (least, idleRounds) = change < least / 2 ? (change, 0) : (least, idleRounds + 1);
            change = idleRounds >= Patience && AxialState<T>.IsFreeOfForce(response) ? 0 : change;
            var isSettled = change <= tolerance || (change < Stalled && idleRounds >= Patience);
            if (isSettled && response.System is not null)
            {
                return HasMargin(tensions, response) ? (response, change <= tolerance ? 0 : change) : null;
            }

            // The last round needs a factor of its own, to prove stability.
            var fall = change / earlier;
            earlier = change;
            if (IsCostly && Respond is null && fall < Brisk && change * fall > tolerance)
            {
                (tensions, pace) = (Stepped(tensions, excess, 1), new Pace { Setbacks = pace.Setbacks });
                response = factored.Improve(response, _state.Under(tensions));
                continue;
            }

            pace.Follow(excess);
            while ((response = Solved(Stepped(tensions, excess, pace.Step))) is null)
            {
                pace.Step /= 2;
                if (++pace.Setbacks > MostSetbacks)
                {
                    return null;
                }
            }

            (tensions, factored) = (Stepped(tensions, excess, pace.Step), response.System!);
        }

        return null;
    }

    private static double[] Stepped(double[] tensions, double[] excess, double step) =>
        [.. tensions.Zip(excess, (tension, more) => tension + step * more)];

    private Response<T>? Solved(double[] tensions)
    {
        if (Stable(_state.Under(tensions)) is not { } system)
        {
            return null;
        }

        return Respond is null ? system.Respond(linear.Loading!.Plan) : Respond(system);
    }

    private FactoredSystem<T>? Stable(Assembly<T> assembly)
    {
        if (Array.Exists(assembly.Parts, part => part.Element.BucklesWithin))
        {
            return null;
        }

        var system = _unstressed.Rebuilt(assembly);
        return system.Elimination.IsDefinite ? system : null;
    }

    /// <summary>A large system whose conditioning has hardly suffered is far from critical.</summary>
    private bool HasMargin(double[] tensions, Response<T> response) =>
        (IsCostly && response.System!.Elimination.Condition < 1e3 * _unstressed.Elimination.Condition)
        || Stable(_state.Under(tensions, 1 + Margin)) is not null;

    /// <summary>The share of the excess to add, from the secant through the last two.</summary>
    private sealed class Pace
    {
        private double[]? _excess;

        public double Step { get; set; } = 1;

        public int Setbacks { get; set; }

        public void Follow(double[] excess)
        {
            var (along, squared) = (0.0, 0.0);
            for (var i = 0; i < _excess?.Length; i++)
            {
                var difference = excess[i] - _excess[i];
                along += _excess[i] * difference;
                squared += difference * difference;
            }

            var secant = -Step * along / squared;
            (Step, _excess) = (secant > 0 ? Math.Min(secant, LongestStep) : 1, excess);
        }
    }
}
