using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Statics;

/// <summary>
/// Changes the stance of all wrong parts at once, with a new factor in each round. That takes a few rounds however many
/// parts there are, but it need not end. So it answers only with a state whose forces the whole system confirms, and
/// that stands firm without every part that carries nothing. At first order there is then no other state.
/// </summary>
internal sealed class BlockSearch<T>(OneSidedProblem<T> problem, CancellationToken cancellation)
    where T : struct, IScalar<T>
{
    private const int UsualRounds = 8,
        MostRounds = 40;

    // Of their stiffness, what parts keep in a round that would otherwise leave a mechanism. It shows which are needed.
    private const double Trace = 1e-6;

    private readonly T[] _openings = new T[problem.Parts.Count];
    private readonly Stance[] _stances = new Stance[problem.Parts.Count];
    private readonly Release<T>?[] _releases =
    [
        .. problem.Parts.Select(part => Release<T>.Of(problem.System.Assembly, part)),
    ];

    /// <summary>Whether this is likely to be quicker than opening the parts one by one.</summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="start">An earlier solution to go on from.</param>
    /// <param name="loads">How many loads would share the solve for each part that opens.</param>
    public static bool Pays(OneSidedProblem<T> problem, FoundState<T>? start, int loads)
    {
        // Costs are in multiply-adds of plain code. A large factorisation does some ten in the time of one.
        double parts = start?.Openings.Count(opening => !opening.IsZero)
            ?? problem.ShutForces.Count(force => force.ToDouble() < -problem.Noise);
        var solve = 100.0 * problem.System.Assembly.LocalCount;
        var round = problem.System.Elimination.Operations / 10 + 5 * solve;
        return parts * (parts * parts + solve / loads) > UsualRounds * round;
    }

    /// <summary>Null if it cannot vouch for a state.</summary>
    /// <param name="start">At second order, the solution to go on from.</param>
    public FoundState<T>? Solve(FoundState<T>? start)
    {
        // Rigid parts that hold each other may leave one no room to open, which only opening it alone shows.
        if (_releases.Contains(null) || problem.System.Assembly.Map.Redundant.Count > 0)
        {
            return null;
        }

        foreach (var part in PartsThat(part => start?.Openings[part].IsZero == false))
        {
            _openings[part] = start!.Openings[part];
            _stances[part] = start.IsAcross(part) ? Stance.Across : Stance.Open;
        }

        ReleasedSystem<T>? system = null;
        for (var round = 0; round < MostRounds; round++)
        {
            var (forces, rounding) = problem.ForcesAt(_openings);
            var (opens, stops) = (OpenOffenders(forces), StopOverrunners());
            var open = PartsThat(part => _stances[part] == Stance.Open);
            var hasChanged = opens || stops;
            system = hasChanged || system is null ? Without(open, mayKeepTrace: start is null) : system;
            if (system is null || (system.KeepsTrace && !hasChanged))
            {
                return null;
            }

            if (!hasChanged && open.TrueForAll(part => forces[part].Magnitude() <= problem.Noise + rounding))
            {
                return Confirmed(forces);
            }

            Relieve(system, open, stops ? problem.ForcesAt(_openings).Forces : forces);
        }

        return null;
    }

    private List<int> PartsThat(Func<int, bool> holds) => [.. Enumerable.Range(0, _stances.Length).Where(holds)];

    /// <summary>Lets go the parts whose force has the wrong sign. False if there are none.</summary>
    private bool OpenOffenders(T[] forces)
    {
        double Wrong(int part) => (_stances[part] == Stance.Across ? 1 : -1) * forces[part].ToDouble();
        var offenders = PartsThat(part => _stances[part] != Stance.Open && Wrong(part) > problem.Noise);
        offenders.ForEach(part => _stances[part] = Stance.Open);
        return offenders.Count > 0;
    }

    /// <summary>Puts back at its stop each part that has passed one. False if none has.</summary>
    private bool StopOverrunners()
    {
        var behind = PartsThat(part => _openings[part].ToDouble() < 0);
        var beyond = PartsThat(part => (_openings[part] - problem.Travels[part])?.ToDouble() > 0);
        behind.ForEach(part => (_stances[part], _openings[part]) = (Stance.Shut, default));
        beyond.ForEach(part => (_stances[part], _openings[part]) = (Stance.Across, problem.Travels[part]!.Value));
        return behind.Count + beyond.Count > 0;
    }

    /// <summary>Null if the structure does not stand without them.</summary>
    private ReleasedSystem<T>? Without(List<int> parts, bool mayKeepTrace)
    {
        var releases = parts.ConvertAll(part => _releases[part]!);
        if (new ReleasedSystem<T>(problem.System, releases, trace: 0, cancellation) is { IsFirm: true } firm)
        {
            return firm;
        }

        return
            mayKeepTrace
            && new ReleasedSystem<T>(problem.System, releases, Trace, cancellation) is { IsDefinite: true } soft
            ? soft
            : null;
    }

    private void Relieve(ReleasedSystem<T> system, List<int> open, T[] forces)
    {
        foreach (var (part, further) in open.Zip(system.Relieving([.. open.Select(part => forces[part])])))
        {
            _openings[part] += further;
        }
    }

    /// <summary>Null if parts that just touch leave the structure any play, or hide that it would buckle.</summary>
    private FoundState<T>? Confirmed(T[] forces)
    {
        var idle = PartsThat(part => _stances[part] == Stance.Open || forces[part].Magnitude() <= problem.Noise);
        var isFirm =
            idle.TrueForAll(part => _stances[part] == Stance.Open) || Without(idle, mayKeepTrace: false) is not null;
        return isFirm ? new(_openings, forces, _stances) : null;
    }
}
