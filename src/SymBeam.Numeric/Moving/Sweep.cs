using System.Runtime.InteropServices;
using SymBeam.Numeric.Influence;
using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Moving;

/// <summary>A force on an influence line. A distributed load is two opposite ones, on the line's integral.</summary>
/// <param name="Line">What it is multiplied by.</param>
/// <param name="Ahead">Its position less that of the vehicle's front.</param>
/// <param name="Force">Its value.</param>
internal readonly record struct Wheel(Curve Line, double Ahead, double Force);

/// <summary>A position of a vehicle, and the result there.</summary>
/// <param name="Front">Along the path.</param>
/// <param name="Value">The result.</param>
/// <param name="Lean">-1 or 1: which side of a jump an axle is on, that stands at one.</param>
/// <param name="IsOnBrink">Whether axles at a line's <see cref="Curve.Brinks"/> are exactly there instead.</param>
internal readonly record struct Stand(double Front, double Value, int Lean, bool IsOnBrink = false);

/// <summary>
/// Rolls wheels along their lines. Between the positions at which one of them passes a knot, the result is one
/// polynomial, so it is greatest at one of those or at a root of its slope.
/// </summary>
internal readonly struct Sweep
{
    // From the last to the first.
    private readonly List<Wheel> _wheels;
    private readonly double _tolerance;

    // The positions between which the lines lie.
    private readonly double _start = double.PositiveInfinity,
        _end = double.NegativeInfinity;

    // For each wheel, what it and all ahead of it give once they are past the end.
    private readonly double[] _beyond;

    /// <param name="wheels">Fixed to each other. It takes the list over.</param>
    /// <param name="tolerance">Positions this close are one.</param>
    public Sweep(List<Wheel> wheels, double tolerance)
    {
        (_wheels, _tolerance, _beyond) = (wheels, tolerance, new double[wheels.Count + 1]);
        wheels.Sort(static (one, other) => one.Ahead.CompareTo(other.Ahead));
        for (var i = wheels.Count - 1; i >= 0; i--)
        {
            var (line, _, force) = wheels[i];
            _beyond[i] = _beyond[i + 1] + force * line.Beyond;
            if (line.Count > 0)
            {
                _start = Math.Min(_start, line.Knots[0] - 2 * tolerance);
                _end = Math.Max(_end, line.Knots[^1] + 2 * tolerance);
            }
        }
    }

    public double ValueAt(double front, int lean)
    {
        var (first, end) = OnTheLines(front);
        var sum = _beyond[end];
        for (var i = first; i < end; i++)
        {
            var (line, ahead, force) = _wheels[i];
            sum += force * line.At(front + ahead, lean * _tolerance);
        }

        return sum;
    }

    /// <summary>Every position in a range at which the result may have a maximum above a floor, in order.</summary>
    public List<Stand> Summits(double from, double to, double floor)
    {
        var (stops, terms) = (Stops(from, to), 2);
        foreach (var wheel in _wheels)
        {
            terms = Math.Max(terms, wheel.Line.Terms);
        }

        List<Stand> stands = [];
        Span<double> sum = stackalloc double[terms],
            slope = stackalloc double[terms - 1],
            turns = stackalloc double[terms];
        for (var i = 0; i + 1 < stops.Count; i++)
        {
            var (start, length) = (stops[i], stops[i + 1] - stops[i]);
            if (length <= _tolerance)
            {
                continue;
            }

            Add(start, length, sum, scratch: turns);
            if (Polynomials.Hull(sum).High < floor)
            {
                continue;
            }

            for (var power = 1; power < terms; power++)
            {
                slope[power - 1] = power * sum[power];
            }

            stands.Add(new(start, sum[0], Lean: 1));
            foreach (var t in turns[..Roots.Inside(slope, turns)])
            {
                stands.Add(new(start + t * length, Roots.At(sum, t), Lean: t < 0.5 ? 1 : -1));
            }

            stands.Add(new(stops[i + 1], Roots.At(sum, 1), Lean: -1));
        }

        AddBrinks(from, to, stands);
        return stands;
    }

    /// <summary>
    /// The run of wheels that may be on their lines. Most of a long train is before them or past them.
    /// </summary>
    private (int First, int End) OnTheLines(double front) => (CountBehind(_start - front), CountBehind(_end - front));

    private int CountBehind(double ahead)
    {
        var (low, high) = (0, _wheels.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _wheels[middle].Ahead < ahead ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private List<double> Stops(double from, double to)
    {
        List<double> stops = [from, to];
        foreach (var (line, ahead, _) in _wheels)
        {
            var knots = line.Knots;
            for (var i = line.PieceAt(from + ahead) + 1; i < knots.Length && knots[i] - ahead < to; i++)
            {
                stops.Add(knots[i] - ahead);
            }
        }

        CollectionsMarshal.AsSpan(stops).Sort();
        return stops;
    }

    /// <summary>Writes the result between two stops, as a polynomial on 0…1.</summary>
    private void Add(double start, double length, Span<double> sum, Span<double> scratch)
    {
        var (first, end) = OnTheLines(start + length / 2);
        sum.Clear();
        sum[0] = _beyond[end];
        for (var i = first; i < end; i++)
        {
            var (line, ahead, force) = _wheels[i];
            var piece = line.PieceAt(start + length / 2 + ahead);
            if (piece < 0 || piece == line.Count)
            {
                sum[0] += piece < 0 ? 0 : force * line.Beyond;
                continue;
            }

            var shifted = scratch[..line.Terms];
            line[piece].CopyTo(shifted);
            Polynomials.Shift(shifted, start + ahead - line.Knots[piece]);
            for (var power = 0; power < shifted.Length; power++)
            {
                sum[power] += force * shifted[power];
            }
        }

        Polynomials.Stretch(sum, length);
    }

    /// <summary>An axle on a free tip may act with another that any move, either way, would take off.</summary>
    private void AddBrinks(double from, double to, List<Stand> stands)
    {
        var brinks = new List<(double Position, double Value)>[_wheels.Count];
        for (var i = 0; i < brinks.Length; i++)
        {
            brinks[i] = i > 0 && _wheels[i].Line == _wheels[i - 1].Line ? brinks[i - 1] : _wheels[i].Line.Brinks();
        }

        for (var i = 0; i < brinks.Length; i++)
        {
            foreach (var (position, _) in brinks[i])
            {
                var front = position - _wheels[i].Ahead;
                for (var lean = -1; lean <= 1 && front >= from - _tolerance && front <= to + _tolerance; lean += 2)
                {
                    stands.Add(new(front, ValueOnBrinks(front, lean, brinks), lean, IsOnBrink: true));
                }
            }
        }
    }

    private double ValueOnBrinks(double front, int lean, List<(double Position, double Value)>[] brinks)
    {
        var (first, end) = OnTheLines(front);
        var sum = _beyond[end];
        for (var i = first; i < end; i++)
        {
            var (line, ahead, force) = _wheels[i];
            var ordinate = line.At(front + ahead, lean * _tolerance);
            foreach (var (position, value) in brinks[i])
            {
                ordinate = Math.Abs(front + ahead - position) <= _tolerance ? value : ordinate;
            }

            sum += force * ordinate;
        }

        return sum;
    }
}
