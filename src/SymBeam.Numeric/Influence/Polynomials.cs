namespace SymBeam.Numeric.Influence;

/// <summary>Polynomials in doubles, changed in place, for loops that run once for each place of a load.</summary>
internal static class Polynomials
{
    /// <summary>Makes p(s) into p(s + by).</summary>
    public static void Shift(Span<double> p, double by)
    {
        // In this order no step waits for the one before it, which matters for the long series of a foundation.
        for (var first = p.Length - 2; first >= 0; first--)
        {
            for (var i = first; i < p.Length - 1; i++)
            {
                p[i] += by * p[i + 1];
            }
        }
    }

    /// <summary>Makes p(s) into p(t·length), the same curve on 0…1.</summary>
    public static void Stretch(Span<double> p, double length)
    {
        var power = 1.0;
        for (var i = 0; i < p.Length; i++, power *= length)
        {
            p[i] *= power;
        }
    }

    /// <summary>The sum of the magnitudes of the terms at a distance, which bounds the curve up to there.</summary>
    public static double Size(ReadOnlySpan<double> p, double length)
    {
        var sum = 0.0;
        for (var i = p.Length - 1; i >= 0; i--)
        {
            sum = sum * length + Math.Abs(p[i]);
        }

        return sum;
    }

    /// <summary>The integral from 0 to a distance.</summary>
    public static double Area(ReadOnlySpan<double> p, double to)
    {
        var sum = 0.0;
        for (var i = p.Length - 1; i >= 0; i--)
        {
            sum = sum * to + p[i] / (i + 1);
        }

        return sum * to;
    }

    /// <summary>The slope at a distance.</summary>
    public static double Slope(ReadOnlySpan<double> p, double at)
    {
        var sum = 0.0;
        for (var i = p.Length - 1; i >= 1; i--)
        {
            sum = sum * at + i * p[i];
        }

        return sum;
    }

    /// <summary>A bound on the magnitude of a derivative over 0…length.</summary>
    public static double Bound(ReadOnlySpan<double> p, int order, double length)
    {
        Span<double> derivative = stackalloc double[Math.Max(p.Length - order, 1)];
        for (var i = order; i < p.Length; i++)
        {
            derivative[i - order] = p[i];
            for (var power = i; power > i - order; power--)
            {
                derivative[i - order] *= power;
            }
        }

        Stretch(derivative, length);
        var (low, high) = Hull(derivative);
        return Math.Max(-low, high);
    }

    /// <summary>The range of the Bernstein coefficients, which holds the curve on 0…1.</summary>
    public static (double Low, double High) Hull(ReadOnlySpan<double> p)
    {
        Span<double> table = stackalloc double[p.Length];
        var (degree, share) = (p.Length - 1, 1.0);
        for (var i = 0; i <= degree; i++)
        {
            table[i] = p[i] * share;
            share *= i < degree ? (i + 1.0) / (degree - i) : 1;
        }

        var (low, high) = (p[0], p[0]);
        for (var done = 0; done < degree; done++)
        {
            for (var i = 0; i < degree - done; i++)
            {
                table[i] += table[i + 1];
            }

            low = table[0] < low ? table[0] : low;
            high = table[0] > high ? table[0] : high;
        }

        return (low, high);
    }
}
