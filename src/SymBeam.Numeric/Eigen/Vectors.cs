using System.Numerics;
using System.Runtime.CompilerServices;

namespace SymBeam.Numeric.Eigen;

/// <summary>Arithmetic on long vectors of doubles.</summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(double[] x, double[] y)
    {
        var (even, odd, width, i) = (Vector<double>.Zero, Vector<double>.Zero, Vector<double>.Count, 0);
        for (; i + (2 * width) <= x.Length; i += 2 * width)
        {
            even += new Vector<double>(x, i) * new Vector<double>(y, i);
            odd += new Vector<double>(x, i + width) * new Vector<double>(y, i + width);
        }

        var sum = Vector.Sum(even + odd);
        for (; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    /// <summary>x += factor × y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(double[] x, double factor, double[] y)
    {
        var i = 0;
        for (; i + Vector<double>.Count <= x.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(x, i) + (factor * new Vector<double>(y, i))).CopyTo(x, i);
        }

        for (; i < x.Length; i++)
        {
            x[i] += factor * y[i];
        }
    }

    /// <summary>Takes from x its parts along an orthonormal basis.</summary>
    public static void Project(double[] x, List<double[]> basis)
    {
        foreach (var direction in basis)
        {
            AddMultiple(x, -Dot(x, direction), direction);
        }
    }

    /// <summary>
    /// Makes x a unit vector at right angles to the basis, and gives the length that it had once projected.
    /// </summary>
    public static double Orthonormalise(double[] x, List<double[]> basis)
    {
        // A projection that cancels much of x leaves rounding error along the basis, and is repeated.
        var (length, before) = (Length(x), double.PositiveInfinity);
        for (var pass = 0; pass < 4 && length < 0.7 * before; pass++)
        {
            Project(x, basis);
            (before, length) = (length, Length(x));
        }

        for (var i = 0; i < x.Length && length > 0; i++)
        {
            x[i] /= length;
        }

        return length;
    }

    private static double Length(double[] x) => Math.Sqrt(Dot(x, x));
}
