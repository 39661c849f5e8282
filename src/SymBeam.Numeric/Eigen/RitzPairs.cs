using MathNet.Numerics.LinearAlgebra;

namespace SymBeam.Numeric.Eigen;

/// <summary>
/// What one search learns of the largest eigenvalues of a symmetric operator, away from the vectors that are known
/// already.
/// </summary>
/// <param name="Values">Descending. The first few have converged, and each of the rest is a lower bound.</param>
/// <param name="Converged">The unit vectors of those that have converged.</param>
/// <param name="Doubt">
/// If the search ran out of steps, the residual of the first value that has not converged; otherwise 0.
/// </param>
internal sealed record RitzPairs(double[] Values, List<double[]> Converged, double Doubt)
{
    private const double Tolerance = 1e-12;

    /// <summary>
    /// Rounding error is relative to the largest value, so those far below it are left for a search from which it is
    /// deflated.
    /// </summary>
    private const double Range = 1e-7;

    public double Norm => NormOf(Values);

    /// <summary>The first value that has not converged, if it is positive and stands clear of rounding error.</summary>
    public double? Next =>
        Converged.Count < Values.Length && Values[Converged.Count] > Range * Norm ? Values[Converged.Count] : null;

    /// <summary>Forms the whole operator, and gives up to the wanted number of pairs.</summary>
    public static RitzPairs Dense(Func<double[], double[]> apply, int size, List<double[]> known, int wanted)
    {
        var columns = new double[size][];
        for (var i = 0; i < size; i++)
        {
            var unit = new double[size];
            unit[i] = 1;
            Vectors.Project(unit, known);
            columns[i] = apply(unit);
            Vectors.Project(columns[i], known);
        }

        var matrix = Matrix<double>.Build.DenseOfColumnArrays(columns);
        var scale = matrix.InfinityNorm();
        if (scale == 0 || !double.IsFinite(scale))
        {
            return new([scale], [], 0);
        }

        var decomposition = ((matrix + matrix.Transpose()) / (2 * scale)).Evd(Symmetricity.Symmetric);
        var (values, converged) = (new double[size], new List<double[]>());
        for (var i = 0; i < size; i++)
        {
            values[i] = scale * decomposition.EigenValues[size - 1 - i].Real;
        }

        while (converged.Count < wanted && converged.Count < size && values[converged.Count] > Range * NormOf(values))
        {
            converged.Add(decomposition.EigenVectors.Column(size - 1 - converged.Count).ToArray());
        }

        return new(values, converged, 0);
    }

    /// <summary>
    /// Lanczos with full reorthogonalisation, until the wanted number have converged, or all that are above the floor.
    /// It gives up if none has converged after as many steps as its patience allows.
    /// </summary>
    public static RitzPairs Lanczos(
        Func<double[], double[]> apply,
        int size,
        List<double[]> known,
        int wanted,
        double floor,
        int patience,
        Random random
    )
    {
        var (basis, diagonal, coupling) = (new List<double[]>(known), new List<double>(), new List<double>());
        var next = new double[size];
        for (var i = 0; i < size; i++)
        {
            next[i] = random.NextDouble() - 0.5;
        }

        Vectors.Orthonormalise(next, basis);
        for (var (steps, scale) = (1, 0.0); ; steps++)
        {
            basis.Add(next);
            next = apply(next);
            if (steps > 1)
            {
                Vectors.AddMultiple(next, -coupling[^1], basis[^2]);
            }

            diagonal.Add(Vectors.Dot(next, basis[^1]));
            Vectors.AddMultiple(next, -diagonal[^1], basis[^1]);
            coupling.Add(Vectors.Orthonormalise(next, basis));
            scale = Math.Max(scale, Math.Abs(diagonal[^1]) + coupling[^1]);

            var invariant = basis.Count == size || !(coupling[^1] > 1e-15 * scale);
            var spent = steps >= 80 + (3 * wanted);
            if (!invariant && !spent && steps % (2 + (steps / 16)) != 0)
            {
                continue;
            }

            var (values, tails) = Tridiagonal.Solve(diagonal, coupling, 1);
            double Residual(int i) => invariant ? 0 : Math.Abs(coupling[^1] * tails[i][0]);
            var (count, least) = (0, Range * NormOf(values));
            while (count < steps && values[count] > least && Residual(count) <= Tolerance * values[count])
            {
                count++;
            }

            var restAreBelow = count > 0 && count < steps && values[count] + Residual(count) <= Math.Max(floor, least);
            var enough = invariant || count >= Math.Min(wanted, steps) || restAreBelow;
            if (enough || spent || (count == 0 && steps >= patience))
            {
                var weights = Tridiagonal.Solve(diagonal, coupling, count == 0 ? 0 : steps).Tails;
                return new(values, Combine(basis[known.Count..], weights[..count]), enough ? 0 : Residual(count));
            }
        }
    }

    private static double NormOf(double[] values) => Math.Max(Math.Abs(values[0]), Math.Abs(values[^1]));

    private static List<double[]> Combine(List<double[]> basis, double[][] weights)
    {
        var vectors = new List<double[]>();
        foreach (var weight in weights)
        {
            vectors.Add(new double[basis[0].Length]);
            for (var i = 0; i < weight.Length; i++)
            {
                Vectors.AddMultiple(vectors[^1], weight[i], basis[i]);
            }
        }

        return vectors;
    }
}
