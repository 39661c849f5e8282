using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Sparse.Supernodal;

/// <summary>
/// The dense operations on panels of doubles, in vectors. A tile that overhangs the foot of a panel reads whatever
/// follows it, and writes those rows to a spare one. The upper triangle of a diagonal block holds nothing of meaning.
/// </summary>
internal sealed unsafe class VectorArithmetic<TVector, TLanes> : PanelArithmetic<Real>
    where TVector : unmanaged
    where TLanes : struct, ILanes<TVector>
{
    /// <summary>The doubles in a cache line, and the columns that are eliminated together.</summary>
    private const int Block = 8;

    /// <summary>The rows that are taken through all of a panel's columns while they are in the nearest cache.</summary>
    private const int Band = 32;

    public override int Alignment => Block;

    /// <summary>Pinned, aligned to a cache line, and followed by room for a tile to overhang.</summary>
    public override Memory<Real> Allocate(int length)
    {
        var array = GC.AllocateUninitializedArray<Real>(length + Block + (Block * Panel.Widest), pinned: true);
        return array.AsMemory((int)(-(nint)Address(array) & 63) / sizeof(double), length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Update(Panel target, Overlap overlap, Workspace<Real> work)
    {
        var (source, from, to) = overlap;
        var (rows, rowStart, depth, lanes) = (source.Rows, work.RowStart, source.Width, TLanes.Count);
        double* values = Address(work.Values.Span),
            packed = Address(work.Packed.Span),
            spare = stackalloc double[Panel.Widest];
        var columns = stackalloc int[Panel.Widest / 2];
        var updated = stackalloc double*[Block];

        // D Lᵀ is packed in the target's own columns, leaving out the vectors that it misses, so that no result has to
        // be scattered.
        var strips = 0;
        for (var j = from; j < to; j++)
        {
            var column = rows[j] - target.First;
            if (strips == 0 || columns[strips - 1] != (column & -lanes))
            {
                new Span<double>(packed + (strips * depth * lanes), depth * lanes).Clear();
                columns[strips++] = column & -lanes;
            }

            Pack(
                values + source.RowOffset(j),
                work.Pivots,
                source.First,
                depth,
                packed + ((strips - 1) * depth * lanes) + (column & (lanes - 1))
            );
        }

        for (int i = from, height = Tile<TVector, TLanes>.Rows; i < rows.Length; i += height)
        {
            for (var r = 0; r < height; r++)
            {
                updated[r] = i + r < rows.Length ? values + target.Offset + rowStart[rows[i + r]] : spare;
            }

            var tile = values + source.RowOffset(i);
            var diagonal = rows[Math.Min(i + height, rows.Length) - 1] - target.First;
            var strip = 0;
            for (; strip + 3 <= strips && columns[strip + 2] <= diagonal; strip += 3)
            {
                Tile<TVector, TLanes>.Wide(
                    tile,
                    source.Stride,
                    depth,
                    packed + (strip * depth * lanes),
                    updated,
                    columns + strip
                );
            }

            for (; strip < strips && columns[strip] <= diagonal; strip++)
            {
                Tile<TVector, TLanes>.Narrow(
                    tile,
                    source.Stride,
                    depth,
                    packed + (strip * depth * lanes),
                    updated,
                    columns[strip]
                );
            }
        }
    }

    public override void Eliminate(Panel panel, Workspace<Real> work)
    {
        var (width, stride) = (panel.Width, panel.Stride);
        double* values = Address(work.Values.Span) + panel.Offset,
            packed = Address(work.Packed.Span);
        var triangles = stackalloc double[Block * stride];
        for (var corner = 0; corner < width; corner += Block)
        {
            var size = Math.Min(Block, width - corner);
            double* strips = packed + (corner * stride),
                triangle = triangles + (corner * Block);
            new Span<double>(strips, corner * Block).Clear();
            for (var j = 0; j < size; j++)
            {
                Pack(
                    values + ((corner + j) * stride),
                    work.Pivots,
                    panel.First,
                    corner,
                    strips + ((j & -TLanes.Count) * corner) + (j & (TLanes.Count - 1))
                );
            }

            UpdateBlockColumn(values + (corner * stride), width - corner, stride, corner, strips);
            EliminateBlock(panel, corner, size, size, work);
            for (var j = 0; j < size; j++)
            {
                var pivot = work.Pivots[panel.First + corner + j].ToDouble();
                new Span<double>(values + ((corner + j) * stride) + corner, j).CopyTo(new(triangle + (j * Block), j));
                triangle[(j * Block) + j] = pivot == 0 ? 0 : 1 / pivot;
            }

            Substitute(values + ((corner + size) * stride) + corner, width - corner - size, stride, triangle);
        }

        for (var row = width; row < panel.Height; row += Band)
        {
            var count = Math.Min(Band, panel.Height - row);
            for (var corner = 0; corner < width; corner += Block)
            {
                UpdateBlockColumn(values + (row * stride), count, stride, corner, packed + (corner * stride));
                Substitute(values + (row * stride) + corner, count, stride, triangles + (corner * Block));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Spread(Panel panel, int from, int to, ReadOnlySpan<Real> values, Span<Real> x)
    {
        var (rows, vectors) = (panel.Rows, panel.Stride / TLanes.Count);
        var row = (TVector*)(Address(values) + panel.RowOffset(from));
        fixed (Real* own = &x[panel.First])
        {
            for (var i = from; i < to; i++, row += vectors)
            {
                var sum = default(TVector);
                for (var k = 0; k < vectors; k++)
                {
                    sum = TLanes.MultiplyAdd(row[k], ((TVector*)own)[k], sum);
                }

                x[rows[i]] -= new Real(TLanes.Sum(sum));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Gather(Panel panel, int from, int to, ReadOnlySpan<Real> values, Span<Real> x)
    {
        var (rows, vectors) = (panel.Rows, panel.Stride / TLanes.Count);
        var row = (TVector*)(Address(values) + panel.RowOffset(from));
        var sums = stackalloc TVector[vectors];
        for (var i = from; i < to; i++, row += vectors)
        {
            var known = TLanes.Broadcast(x[rows[i]].ToDouble());
            for (var k = 0; k < vectors; k++)
            {
                sums[k] = TLanes.MultiplyAdd(known, row[k], sums[k]);
            }
        }

        fixed (Real* own = &x[panel.First])
        {
            for (var k = 0; k < vectors; k++)
            {
                TLanes.SubtractFrom((double*)own + (k * TLanes.Count), sums[k]);
            }
        }
    }

    /// <summary>Only for memory from <see cref="Allocate"/>, which never moves.</summary>
    private static double* Address(ReadOnlySpan<Real> pinned) =>
        (double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(pinned));

    /// <summary>Writes a row of L, times the pivots, down one lane of a strip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pack(double* row, Real[] pivots, int firstPivot, int depth, double* lane)
    {
        var own = pivots.AsSpan(firstPivot, depth);
        for (var k = 0; k < own.Length; k++, lane += TLanes.Count)
        {
            *lane = row[k] * own[k].ToDouble();
        }
    }

    /// <summary>In each row, updates the block of columns at the corner by the finished columns to its left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void UpdateBlockColumn(double* rows, int count, int stride, int corner, double* strips)
    {
        var spare = stackalloc double[Block];
        var updated = stackalloc double*[Block];
        for (int i = 0, height = Tile<TVector, TLanes>.Rows; i < count && corner > 0; i += height)
        {
            for (var r = 0; r < height; r++)
            {
                updated[r] = i + r < count ? rows + ((i + r) * stride) + corner : spare;
            }

            for (var column = 0; column < Block; column += TLanes.Count)
            {
                Tile<TVector, TLanes>.Narrow(
                    rows + (i * stride),
                    stride,
                    corner,
                    strips + (column * corner),
                    updated,
                    column
                );
            }
        }
    }

    /// <summary>
    /// Multiplies eight entries of each row by L⁻ᵀ D⁻¹. The 8 × 8 block l holds L below its diagonal, and D⁻¹ on it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Substitute(double* row, int count, int stride, double* l)
    {
        for (var i = 0; i < count; i++, row += stride)
        {
            var y0 = row[0];
            var y1 = row[1] - (y0 * l[8]);
            var y2 = row[2] - (y0 * l[16]) - (y1 * l[17]);
            var y3 = row[3] - (y0 * l[24]) - (y1 * l[25]) - (y2 * l[26]);
            var y4 = row[4] - (y0 * l[32]) - (y1 * l[33]) - (y2 * l[34]) - (y3 * l[35]);
            var y5 = row[5] - (y0 * l[40]) - (y1 * l[41]) - (y2 * l[42]) - (y3 * l[43]) - (y4 * l[44]);
            var y6 = row[6] - (y0 * l[48]) - (y1 * l[49]) - (y2 * l[50]) - (y3 * l[51]) - (y4 * l[52]) - (y5 * l[53]);
            var y7 =
                row[7]
                - (y0 * l[56])
                - (y1 * l[57])
                - (y2 * l[58])
                - (y3 * l[59])
                - (y4 * l[60])
                - (y5 * l[61])
                - (y6 * l[62]);
            (row[0], row[1], row[2], row[3]) = (y0 * l[0], y1 * l[9], y2 * l[18], y3 * l[27]);
            (row[4], row[5], row[6], row[7]) = (y4 * l[36], y5 * l[45], y6 * l[54], y7 * l[63]);
        }
    }
}
