using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Statics;

/// <summary>What a unit opening of one part adds to the force in each, and the size of the terms behind that.</summary>
internal readonly record struct OpeningEffect<T>(T[] Forces, double Size);

/// <summary>
/// Finds openings z ≥ 0 and forces w = q + M·z ≥ 0 such that each part has one or the other, as the least of the energy
/// z·M·z/2 + q·z. One part is opened at a time, with the open ones kept free of force, until its own force is gone or
/// another shuts. Each such move lowers the energy, so no state comes twice and the search ends. A move that nothing
/// stops proves that there is no stable state. M may be singular, and under axial forces indefinite.
/// </summary>
/// <param name="problem">Gives q.</param>
/// <param name="effectOf">A column of M.</param>
internal sealed class Complementarity<T>(OneSidedProblem<T> problem, Func<int, OpeningEffect<T>> effectOf)
    where T : struct, IScalar<T>
{
    // Of their terms, a stiffness and a movement that count as none.
    private static readonly double Limp = Math.Pow(T.Epsilon, 0.72),
        Still = Math.Max(Math.Pow(T.Epsilon, 0.55), 1e-14);

    private readonly T[] _forces = [.. problem.ShutForces];
    private readonly T[] _openings = new T[problem.Parts.Count];
    private readonly Stance[] _stances = new Stance[problem.Parts.Count];
    private readonly Ordering _ordering = problem.System.Assembly.Mesh.Ordering.Fork();
    private readonly List<int> _loose = [];
    private readonly OpenSet<T> _open = new();
    private List<int>? _runaway;
    private int _moves;

    /// <param name="start">An earlier solution to go on from, so that a structure stays on its path.</param>
    public FoundState<T> Solve(FoundState<T>? start)
    {
        MoveAll(start);
        return new(_openings, _forces, _stances) { Loose = _loose, Runaway = _runaway };
    }

    private void MoveAll(FoundState<T>? start)
    {
        var parts = Enumerable.Range(0, _forces.Length).ToList();
        foreach (var part in parts.Where(part => start?.Openings[part].IsZero == false))
        {
            Shift(part, start!.Openings[part]);
            _stances[part] = start.IsAcross(part) ? Stance.Across : Stance.Moving;
        }

        var stands = parts.FindAll(part => _stances[part] == Stance.Moving).TrueForAll(Move);

        // A part that just touches holds nothing in one direction, so each is tried once for whether it is needed.
        var untried = new Queue<int>(parts);
        while (stands && (WorstOffender() ?? NextTouching(untried)) is { } part)
        {
            stands = Move(part);
        }
    }

    private int Sign(T value, double nil)
    {
        if (Scalar.IsExact<T>())
        {
            return _ordering.Sign(value.ToNumber());
        }

        return value.Magnitude() <= nil ? 0 : Math.Sign(value.ToDouble());
    }

    private int? WorstOffender()
    {
        var (worst, largest) = (default(int?), 0.0);
        for (var part = 0; part < _forces.Length; part++)
        {
            var wrong = _stances[part] == Stance.Across ? 1 : -1;
            if (_stances[part] == Stance.Open || Sign(_forces[part], problem.Noise) != wrong)
            {
                continue;
            }

            var size = Math.Abs(_ordering.AtSample(_forces[part].ToNumber()));
            if (worst is null || size > largest * (1 + 1e-9))
            {
                (worst, largest) = (part, size);
            }
        }

        return worst;
    }

    private int? NextTouching(Queue<int> untried)
    {
        while (untried.TryDequeue(out var part))
        {
            if (_stances[part] != Stance.Open && Sign(_forces[part], problem.Noise) == 0)
            {
                return part;
            }
        }

        return null;
    }

    /// <summary>
    /// Moves a part down the energy until it is free of force or at a stop. False if nothing stops it.
    /// </summary>
    private bool Move(int part)
    {
        while (true)
        {
            if (++_moves > 1000 + 100 * _forces.Length)
            {
                throw new ProblemException(
                    "rounding keeps the one-sided parts from settling, since the stiffnesses differ too widely; "
                        + "make them more alike, or solve with --exact"
                );
            }

            var (shares, stiffness, resists) = Opening(part);
            var push = -Sign(_forces[part], problem.Noise);
            if (push == 0 && resists > 0)
            {
                Free(part, shares, stiffness);
                return true;
            }

            var isIndifferent = push == 0 && resists == 0;
            var way = T.From(push != 0 ? push : WayWithoutForce(part, isIndifferent));
            var rates = _open.Parts.Zip(shares, (other, share) => (other, way * share)).Append((part, way)).ToList();
            var (step, blocker) = Room(rates, resists > 0 ? -_forces[part] * way / stiffness : null);
            if (isIndifferent && _stances[part] != Stance.Moving && step is not { IsZero: true })
            {
                _loose.Add(part);
                return true;
            }

            if (step is not { } distance)
            {
                _runaway = [.. _open.Parts.Where((other, i) => !shares[i].IsZero).Append(part).Order()];
                return false;
            }

            rates.ForEach(rate => Shift(rate.Item1, rate.Item2 * distance));
            _stances[part] = distance.IsZero ? _stances[part] : Stance.Moving;
            if (blocker is not var (stopped, isAcross))
            {
                Free(part, shares, stiffness);
                return true;
            }

            Stop(stopped, isAcross);
            if (stopped == part)
            {
                return true;
            }
        }
    }

    private int WayWithoutForce(int part, bool isIndifferent) =>
        _stances[part] == Stance.Across || (_stances[part] == Stance.Moving && isIndifferent) ? -1 : 1;

    /// <summary>
    /// For a unit opening of a part: how the open ones follow, the stiffness against it, and its sign.
    /// </summary>
    private (T[] Shares, T Stiffness, int Resists) Opening(int part)
    {
        var (column, size) = effectOf(part);
        var (shares, stiffness) = (_open.Following(column), column[part]);
        var largest = Scalar.IsExact<T>() ? 0 : shares.Select(share => share.Magnitude()).Append(1).Max();
        foreach (var (i, other) in _open.Parts.Index())
        {
            stiffness += shares[i] * column[other];
            if (!Scalar.IsExact<T>())
            {
                size += Math.Pow(shares[i].ToDouble(), 2) * effectOf(other).Size;
                shares[i] = shares[i].Magnitude() <= Still * largest ? default : shares[i];
            }
        }

        // Exact solutions are first-order, where no stiffness is negative.
        var resists = Scalar.IsExact<T>() ? Convert.ToInt32(!stiffness.IsZero) : Sign(stiffness, Limp * size);
        return (shares, stiffness, resists);
    }

    /// <summary>How far a move can go, up to a wanted length, and the part that stops it sooner.</summary>
    private (T? Step, (int Part, bool IsAcross)? Blocker) Room(List<(int Part, T Rate)> rates, T? step)
    {
        (int, bool)? blocker = null;
        foreach (var (part, rate) in rates)
        {
            var sign = Sign(rate, 0);
            if (sign == 0 || (sign < 0 ? default(T) : problem.Travels[part]) is not { } stop)
            {
                continue;
            }

            var room = (stop - _openings[part]) / rate;
            room = !Scalar.IsExact<T>() && room.ToDouble() < 0 ? default : room;
            if (step is not { } shortest || Sign(room - shortest, 0) < 0)
            {
                (step, blocker) = (room, (part, sign > 0));
            }
        }

        return (step, blocker);
    }

    private void Shift(int part, T by)
    {
        var column = by.IsZero ? [] : effectOf(part).Forces;
        _openings[part] += by;
        for (var i = 0; i < column.Length; i++)
        {
            _forces[i] += by * column[i];
        }
    }

    private void Free(int part, T[] shares, T stiffness)
    {
        (_stances[part], _forces[part]) = (Stance.Open, default);
        _open.Add(part, shares, stiffness);
    }

    private void Stop(int part, bool isAcross)
    {
        if (_stances[part] == Stance.Open)
        {
            _open.Remove(part);
        }

        (_stances[part], _openings[part]) = isAcross
            ? (Stance.Across, problem.Travels[part]!.Value)
            : (Stance.Shut, default);
    }
}
