using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Results;

/// <summary>
/// Finds an extreme among the ends and stationary points of pieces, which are given in order along the members.
/// </summary>
internal sealed class NumericPeaks<T>(Extreme extreme)
    where T : struct, IScalar<T>
{
    // Of the largest magnitude so far: a point further than this below the highest can never tie with it.
    private const double Contention = 1e-6;

    private readonly List<Candidate> _candidates = [];
    private double _highest = double.NegativeInfinity,
        _scale;
    private int _pieces;

    /// <summary>The greatest height so far: the value, its negative or its magnitude, as the extreme has it.</summary>
    public double Highest => _highest;

    /// <summary>The height below which a point is out of the running.</summary>
    public double LeastContender => _highest - Contention * _scale;

    /// <summary>Notes that some pieces are left out here, so that those on either side are no neighbours.</summary>
    public void PassOver() => _pieces++;

    public void Add(MemberLine line, Piece<T> piece, T[]? curve, double noise)
    {
        var count = Math.Max(curve?.Length ?? 0, 2);
        Span<double> p = stackalloc double[3 * count];
        var slope = p.Slice(count, count - 1);
        var turns = p[(2 * count)..];
        p = p[..count];
        var (power, size) = (T.From(1), 0.0);
        for (var i = 0; i < curve?.Length; i++, power *= piece.Length)
        {
            p[i] = (curve[i] * power).ToDouble();
            size += Math.Abs(p[i]);
        }

        for (var i = 1; i < count; i++)
        {
            slope[i - 1] = size <= noise ? 0 : i * p[i];
        }

        noise = Math.Max(noise, 8 * Real.Epsilon * size);
        double Cleared(double value) => Math.Abs(value) <= noise ? 0 : value;
        Offer(line, piece, 0, Cleared(p[0]), slope[0]);
        var isOutOfReach = p.Length is > 3 and < 100 && Bound(p, turns) < LeastContender;
        foreach (var t in turns[..(isOutOfReach ? 0 : Roots.Inside(slope, turns))])
        {
            // Where a curve flattens into the piece's end, as at a free tip, rounding can leave a false turn near it.
            var isFalse = t >= 0.99 && Math.Abs(RiseToEnd(p, t)) <= 4e-15 * (size - Math.Abs(p[0]));
            if (!isFalse)
            {
                Offer(line, piece, t, Cleared(Roots.At(p, t)), 0);
            }
        }

        Offer(line, piece, 1, Cleared(Roots.At(p, 1)), 0);
    }

    /// <summary>
    /// Offers the point t of a piece, from t = 0 up to t = 1. <paramref name="slope"/> is by t, just to the right.
    /// </summary>
    public void Offer(MemberLine line, Piece<T> piece, double t, double value, double slope)
    {
        _pieces += t == 0 ? 1 : 0;
        var height = HeightOf(value);
        _scale = Math.Abs(value) > _scale ? Math.Abs(value) : _scale;
        if (!(height < LeastContender))
        {
            _highest = Math.Max(_highest, height);
            var isFlipped = extreme == Extreme.Min || (extreme == Extreme.AbsMax && value < 0);
            _candidates.Add(new(line, piece, _pieces, t, height, isFlipped ? -slope : slope));
        }
    }

    /// <summary>
    /// A point that is within the tie of a peak only because it is on the way up to it is not that peak's place.
    /// </summary>
    public Peak Best()
    {
        var value = Number.Rounded(extreme == Extreme.Min ? -_highest : _highest);
        var lowest = _highest - Peak.Tie * Math.Abs(_highest) - 1e-11 * _scale;
        for (var i = 0; i < _candidates.Count; i++)
        {
            if (_candidates[i].Height >= lowest && !Continues(i, lowest) && !IsRising(_candidates[i]))
            {
                return new(value, _candidates[i].Place, []);
            }
        }

        return new(value, _candidates.MaxBy(static candidate => candidate.Height).Place, []);
    }

    private static double RiseToEnd(ReadOnlySpan<double> p, double t) => Roots.At(p[1..], 1) - t * Roots.At(p[1..], t);

    /// <summary>Whether a candidate ends a piece, and the next piece starts as high.</summary>
    private bool Continues(int index, double lowest)
    {
        var candidate = _candidates[index];
        if (candidate.At != 1 || index + 1 == _candidates.Count)
        {
            return false;
        }

        var next = _candidates[index + 1];
        return next.At == 0
            && next.Line == candidate.Line
            && next.Ordinal == candidate.Ordinal + 1
            && next.Height >= lowest;
    }

    private bool IsRising(in Candidate candidate) =>
        candidate.Rise * candidate.Line.Length.ToDouble() > Peak.Tie * _scale * candidate.Piece.Length.ToDouble();

    private double HeightOf(double value) =>
        extreme switch
        {
            Extreme.Max => value,
            Extreme.Min => -value,
            _ => Math.Abs(value),
        };

    /// <summary>A curve lies within its Bernstein coefficients, so most pieces need no roots.</summary>
    private double Bound(ReadOnlySpan<double> p, Span<double> scratch)
    {
        var (degree, above, below, bound) = (p.Length - 1, 1.0, 1.0, double.NegativeInfinity);
        for (var i = 0; i <= degree; above *= i + 1, below *= degree - i, i++)
        {
            scratch[i] = p[i] * (above / below);
        }

        for (var done = 0; done <= degree; done++)
        {
            var height = HeightOf(scratch[0]);
            bound = height > bound ? height : bound;
            for (var i = 0; i < degree - done; i++)
            {
                scratch[i] += scratch[i + 1];
            }
        }

        return bound;
    }

    private readonly record struct Candidate(
        MemberLine Line,
        Piece<T> Piece,
        int Ordinal,
        double At,
        double Height,
        double Rise
    )
    {
        public Place Place => Place.OnMember(Line.Index, Distance);

        private Number Distance =>
            At switch
            {
                0 => Piece.From,
                1 => Piece.To,
                _ => Piece.From + Number.Rounded(At * Piece.Length.ToDouble()),
            };
    }
}
