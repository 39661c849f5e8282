using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Sparse.Factoring;

/// <summary>Eliminates in the natural order, keeping each row of L from its first entry up to the diagonal.</summary>
internal sealed class SkylineFactor<T> : Factor<T>
    where T : struct, IScalar<T>
{
    private readonly int[] _start;
    private readonly T[] _lower;

    /// <summary>Factors the matrix, taking over the array that <see cref="Profile"/> gave for it.</summary>
    public SkylineFactor(
        SymmetricMatrix<T> matrix,
        int[] profile,
        double operations,
        double tolerance,
        CancellationToken cancellation
    )
        : base(matrix.Size, operations)
    {
        for (var i = 1; i < profile.Length; i++)
        {
            profile[i] += profile[i - 1];
        }

        _start = profile;
        _lower = new T[profile[^1]];
        Assemble(matrix);
        Eliminate(tolerance, cancellation);
    }

    /// <summary>
    /// The length of row i left of the diagonal, at index i + 1; and a bound on the multiply-adds of factoring.
    /// </summary>
    public static (int[] Lengths, double Operations) Profile(SymmetricMatrix<T> matrix)
    {
        var lengths = new int[matrix.Size + 1];
        foreach (ref readonly var entry in matrix.EntrySpan)
        {
            lengths[entry.Row + 1] = Math.Max(lengths[entry.Row + 1], entry.Row - entry.Column);
        }

        var operations = 0.0;
        foreach (var length in lengths)
        {
            operations += 0.5 * length * (length + 1.0);
        }

        return (lengths, operations);
    }

    protected override void Forward(Span<T> x)
    {
        var (start, lower) = (_start, _lower);
        for (var i = 0; i < start.Length - 1; i++)
        {
            var sum = x[i];
            for (int at = start[i], end = start[i + 1]; at < end; at++)
            {
                sum -= lower[at] * x[i - end + at];
            }

            x[i] = sum;
        }
    }

    protected override void Backward(Span<T> x)
    {
        var (start, lower) = (_start, _lower);
        for (var i = start.Length - 2; i > 0; i--)
        {
            var known = x[i];
            for (int at = start[i], end = start[i + 1]; at < end; at++)
            {
                x[i - end + at] -= lower[at] * known;
            }
        }
    }

    private void Assemble(SymmetricMatrix<T> matrix)
    {
        var (start, lower, diagonal) = (_start, _lower, Pivots);
        foreach (var (row, column, value) in matrix.EntrySpan)
        {
            ref var place = ref row == column ? ref diagonal[row] : ref lower[start[row + 1] - row + column];
            place += value;
        }
    }

    private void Eliminate(double tolerance, CancellationToken cancellation)
    {
        var (start, lower, pivots) = (_start, _lower, Pivots);
        for (var i = 0; i < pivots.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();

            // Entry (i, j) is at row + j. The row first becomes that of L D, and then that of L.
            var row = start[i + 1] - i;
            var first = start[i] - row;
            for (var j = first + 1; j < i; j++)
            {
                var other = start[j + 1] - j;
                var sum = lower[row + j];
                for (var k = Math.Max(first, start[j] - other); k < j; k++)
                {
                    sum -= lower[row + k] * lower[other + k];
                }

                lower[row + j] = sum;
            }

            var diagonal = pivots[i];
            var pivot = diagonal;
            for (var j = first; j < i; j++)
            {
                var scaled = lower[row + j];
                var multiplier = pivots[j].IsZero ? default : scaled / pivots[j];
                lower[row + j] = multiplier;
                pivot -= multiplier * scaled;
            }

            Record(i, Screened(pivot, diagonal, tolerance), diagonal);
        }
    }
}
