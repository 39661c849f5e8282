using System.Runtime.CompilerServices;
using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Sparse;

/// <summary>
/// A sparse symmetric matrix under assembly: a list of entries, in which those at the same place add up.
/// </summary>
internal sealed class SymmetricMatrix<T>(int size, int capacity = 0)
    where T : struct, IScalar<T>
{
    private (int Row, int Column, T Value)[] _entries = capacity == 0 ? [] : Allocate(capacity);
    private int _count;

    public int Size { get; } = size;

    /// <summary>
    /// The entries that are not zero, in the order given, each with Row ≥ Column. A place may come more than once.
    /// </summary>
    public ArraySegment<(int Row, int Column, T Value)> Entries => new(_entries, 0, _count);

    /// <summary><see cref="Entries"/>, for hot loops.</summary>
    public ReadOnlySpan<(int Row, int Column, T Value)> EntrySpan => new(_entries, 0, _count);

    /// <summary>Adds to an entry and to its mirror image: give an off-diagonal pair once, in either triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int column, T value)
    {
        if (value.IsZero)
        {
            return;
        }

        if (_count == _entries.Length)
        {
            Grow();
        }

        _entries[_count++] = (Math.Max(row, column), Math.Min(row, column), value);
    }

    /// <summary>Overwrites y with the product of this matrix and x.</summary>
    public void Multiply(ReadOnlySpan<T> x, Span<T> y)
    {
        y[..Size].Clear();
        foreach (var (row, column, value) in EntrySpan)
        {
            y[row] += value * x[column];
            if (row != column)
            {
                y[column] += value * x[row];
            }
        }
    }

    public T[] Diagonal()
    {
        var diagonal = new T[Size];
        foreach (var (row, column, value) in EntrySpan)
        {
            if (row == column)
            {
                diagonal[row] += value;
            }
        }

        return diagonal;
    }

    /// <summary>A new matrix: this + factor × other.</summary>
    public SymmetricMatrix<T> Plus(T factor, SymmetricMatrix<T> other)
    {
        var sum = new SymmetricMatrix<T>(Size, _count + other._count) { _count = _count };
        EntrySpan.CopyTo(sum._entries);
        foreach (var (row, column, value) in other.EntrySpan)
        {
            sum.Add(row, column, factor * value);
        }

        return sum;
    }

    /// <summary>The same matrix in another scalar, each entry passing through a double.</summary>
    public SymmetricMatrix<TOther> Convert<TOther>()
        where TOther : struct, IScalar<TOther>
    {
        var converted = new SymmetricMatrix<TOther>(Size, _count);
        foreach (var (row, column, value) in EntrySpan)
        {
            converted.Add(row, column, TOther.FromDouble(value.ToDouble()));
        }

        return converted;
    }

    public T[,] ToDense()
    {
        var dense = new T[Size, Size];
        foreach (var (row, column, value) in EntrySpan)
        {
            dense[row, column] += value;
            dense[column, row] = dense[row, column];
        }

        return dense;
    }

    private static (int, int, T)[] Allocate(int length) => GC.AllocateUninitializedArray<(int, int, T)>(length);

    private void Grow()
    {
        var larger = Allocate(Math.Max(16, 2 * _count));
        EntrySpan.CopyTo(larger);
        _entries = larger;
    }
}
