using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Sparse;

namespace SymBeam.Numeric.Eigen;

/// <summary>Solutions of K x = λ B x.</summary>
/// <param name="Values">Ascending. There are fewer than were asked for if no more are finite.</param>
/// <param name="Vectors">One for each value, B-orthonormal.</param>
/// <param name="Confirmed">
/// Whether a Sturm count shows that none was missed, and the factor was exact enough for each. If not, a wider scalar
/// may succeed.
/// </param>
internal sealed record Eigenpairs(double[] Values, double[][] Vectors, bool Confirmed);

/// <summary>
/// The symmetric eigenproblem K x = λ B x, where B is a semi-definite mass or an indefinite geometric stiffness.
/// </summary>
internal static class Pencil
{
    /// <summary>
    /// The lowest eigenvalues above -shift. The factor is of K + shift × B, which must be positive definite.
    /// </summary>
    public static Eigenpairs Lowest<T>(
        SymmetricMatrix<T> k,
        Factor<T> factor,
        SymmetricMatrix<T> b,
        double shift,
        int count,
        Func<Layout>? layout,
        CancellationToken cancellation,
        Predicate<double>? givesUpAbove = null
    )
        where T : struct, IScalar<T>
    {
        if (count <= 0 || b.EntrySpan.IsEmpty)
        {
            return new([], [], Confirmed: true);
        }

        Layout? known = null;
        var form = new StandardForm<T>(
            k,
            factor,
            b,
            shift,
            layout is null ? null : () => known ??= layout(),
            cancellation
        );
        return new SpectrumSearch<T>(form, Math.Min(count, k.Size), cancellation) { GivesUpAbove = givesUpAbove }.Run();
    }
}
