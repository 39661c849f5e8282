using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Eigen;

/// <summary>
/// Searches again and again, away from what has been found, until a Sturm count agrees. When a search stalls, on a
/// tight cluster or under dominant negative eigenvalues, the pole moves up to just below the lowest missing level.
/// Every level below the pole has been found.
/// </summary>
internal sealed class SpectrumSearch<T>(StandardForm<T> form, int count, CancellationToken cancellation)
    where T : struct, IScalar<T>
{
    private const int LargestDense = 90;
    private const int MostPerSearch = 60;
    private const int MostFruitlessSearches = 12;

    /// <summary>
    /// A long, narrow matrix is factored in the time of a few steps, so its pole is moved after only so many.
    /// </summary>
    private const int NarrowPatience = 12;

    /// <summary>Levels within this ratio of each other count as one repeated level.</summary>
    private const double Repeated = 1e-11;

    private const double WidestMargin = 1e-3;

    /// <summary>
    /// Deflation leaves a trace of the lowest modes, which spoils levels this many times higher until the pole has
    /// moved up.
    /// </summary>
    private const double Reach = 1e11;

    private readonly FoundPairs<T> _found = new(form);
    private readonly Random _random = new(1);

    /// <summary>The latest Sturm count above the last wanted level.</summary>
    private (double Level, int Count) _census = (double.PositiveInfinity, int.MaxValue);

    /// <summary>The magnitude of the level nearest to zero, of either sign.</summary>
    private double _nearest;

    private double _highestFinite;

    /// <summary>
    /// If the first search stalls, this is told a bound below all eigenvalues, and says whether to give up with none.
    /// </summary>
    public Predicate<double>? GivesUpAbove { get; init; }

    /// <summary>Levels above this one are taken to be infinite.</summary>
    private double Ceiling =>
        Math.Max(
            Math.Min(_highestFinite, _found.NoiseLevel / 100),
            _found.Count == 0 ? 0 : 1.01 * _found.Level(_found.Count - 1)
        );

    public Eigenpairs Run()
    {
        var fruitless = 0;
        while (fruitless < MostFruitlessSearches)
        {
            var ritz = Search();
            var before = _found.CountBelow(_census.Level);
            var last = _found.Count < count ? double.PositiveInfinity : _found.Level(count - 1);
            if (_nearest == 0)
            {
                if (!(ritz.Norm > 0 && double.IsFinite(ritz.Norm)))
                {
                    return _found.Lowest(count, confirmed: ritz.Norm == 0);
                }

                _nearest = 1 / ritz.Norm;
                _highestFinite = Math.Max(1e13 * _nearest, 1e4 * form.HighestLocalLevel());
            }

            Keep(ritz);
            fruitless = _found.CountBelow(_census.Level) == before ? fruitless + 1 : 0;
            var hasEnough = _found.Count >= count;
            var settled = hasEnough && _found.Level(count - 1) > last * (1 - Repeated);
            if (hasEnough && Verdict(ritz, settled) is { } verdict)
            {
                return _found.Lowest(count, verdict);
            }

            if ((fruitless > 0 || ritz.Doubt > 0) && !TryMovePole(ritz, out var complete))
            {
                return _found.Lowest(count, complete);
            }

            if (_found.Count == 0 && fruitless == 1 && GivesUpAbove?.Invoke(form.Pole - form.Shift) == true)
            {
                break;
            }
        }

        return _found.Lowest(count, confirmed: false);
    }

    private double LevelOf(double ritzValue) => form.Pole + (1 / ritzValue);

    private RitzPairs Search()
    {
        var wanted =
            _found.Count < count
                ? count - _found.Count
                : Math.Min(count, _census.Count - _found.CountBelow(_census.Level));
        return form.K.Size <= LargestDense
            ? RitzPairs.Dense(form.Apply, form.K.Size, _found.Directions, wanted)
            : RitzPairs.Lanczos(
                form.Apply,
                form.K.Size,
                _found.Directions,
                Math.Min(wanted, MostPerSearch),
                1 / (_census.Level - form.Pole),
                form.IsLongAndNarrow ? NarrowPatience : int.MaxValue,
                _random
            );
    }

    private void Keep(RitzPairs ritz)
    {
        var reach = Reach * Math.Max(_nearest, form.Pole);
        for (var i = 0; i < ritz.Converged.Count && LevelOf(ritz.Values[i]) < Math.Min(reach, Ceiling); i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!_found.TryAdd(ritz.Converged[i], LevelOf(ritz.Values[i]), _nearest))
            {
                return;
            }
        }
    }

    /// <summary>
    /// True if no wanted level is missing, false if the counts contradict what was found, and null if there is more to
    /// find.
    /// </summary>
    private bool? Verdict(RitzPairs ritz, bool settled)
    {
        if (_found.Count == form.K.Size || _found.CountBelow(_census.Level) == _census.Count)
        {
            return true;
        }

        // A level that is repeated far more often than is wanted need not be found in full, if nothing is missing just
        // below it.
        var justBelow = _found.Level(count - 1) * (1 - Repeated);
        if (settled && form.CountBelow(justBelow, delicate: true) == _found.CountBelow(justBelow))
        {
            return true;
        }

        var (last, margin) = GapAboveWanted(ritz);
        var level = _found.Level(last) * (1 + margin);
        if (level != _census.Level)
        {
            var delicate = margin < Math.Max(1e-6, 1e3 * _found.Uncertainty(last));
            _census = (level, form.CountBelow(level, delicate));
        }

        return _census.Count > last + 1 ? null : _census.Count == last + 1;
    }

    /// <summary>
    /// The end of the cluster that holds the last wanted level, and a relative margin above it that is short of the
    /// next known.
    /// </summary>
    private (int Last, double Margin) GapAboveWanted(RitzPairs ritz)
    {
        var last = count - 1;
        while (last + 1 < _found.Count && _found.Level(last + 1) < _found.Level(last) * (1 + Repeated))
        {
            last++;
        }

        var nextFound = last + 1 < _found.Count ? _found.Level(last + 1) : 0;
        var nextSeen = ritz.Next is { } value ? LevelOf(value) : 0;
        return (last, Math.Min(HalfwayTo(nextFound), HalfwayTo(nextSeen)));

        double HalfwayTo(double next)
        {
            var gap = (next / _found.Level(last)) - 1;
            return gap >= Repeated / 2 ? Math.Min(gap / 2, WidestMargin) : WidestMargin;
        }
    }

    /// <summary>
    /// False if the counts show no missing level to move towards; the search is then complete, unless they show too
    /// few.
    /// </summary>
    private bool TryMovePole(RitzPairs ritz, out bool complete)
    {
        complete = false;
        var (low, high) = (Math.Max(form.Pole, _nearest / 10), Math.Min(_census.Level, Ceiling));
        if (ritz.Doubt > 0 && ritz.Next is { } next && LevelOf(next) < high)
        {
            // The level is likely to be within the residual. A pole much closer to it than that would swamp its
            // neighbours.
            var guess = Math.Min(LevelOf((1.001 * next) + ritz.Doubt), LevelOf(next) * (1 - (10 * Repeated)));
            if (guess <= low || Missing(guess, delicate: false) == 0)
            {
                form.MovePole(Math.Max(guess, low));
                return true;
            }

            high = guess;
        }
        else if (Missing(high, delicate: true) is <= 0 and var missing)
        {
            complete = missing == 0;
            return false;
        }

        // The ratio is uneven so as not to land on a level of round value.
        for (var narrow = 0; narrow < 4; narrow += high < 2 * low ? 1 : 0)
        {
            var middle = low * Math.Pow(high / low, 0.4871);
            (low, high) = Missing(middle, delicate: false) <= 0 ? (middle, high) : (low, middle);
        }

        form.MovePole(low);
        return true;
    }

    private int Missing(double level, bool delicate) => form.CountBelow(level, delicate) - _found.CountBelow(level);
}
