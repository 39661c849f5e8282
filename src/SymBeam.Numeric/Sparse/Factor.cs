using System.Runtime.CompilerServices;
using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Sparse;

/// <summary>
/// K = L D Lᵀ, where L is unit lower triangular in the order of elimination. Every vector is in the matrix's own
/// numbering. A singular unknown is held at zero: its pivot and its column of L are zero, and its row of L is kept.
/// </summary>
internal abstract class Factor<T>(int size, double operations)
    where T : struct, IScalar<T>
{
    private List<int>? _singular;
    private T[]? _inverseRoots;

    /// <summary>The unknowns whose pivots vanished, ascending.</summary>
    public IReadOnlyList<int> Singular => (IReadOnlyList<int>?)_singular ?? [];

    /// <summary>The number of negative eigenvalues, by Sylvester's law of inertia.</summary>
    public int NegativePivots { get; private set; }

    public bool IsDefinite => _singular is null && NegativePivots == 0;

    /// <summary>Null if the unknowns were taken in their own order.</summary>
    public EliminationOrder? Order { get; init; }

    /// <summary>
    /// The least pivot / |diagonal| among the unknowns that are not singular, and at most 1. It is 1 in exact
    /// arithmetic.
    /// </summary>
    public double SmallestPivotRatio { get; private set; } = 1;

    /// <summary>The multiply-adds of the factorisation.</summary>
    public double Operations { get; } = operations;

    /// <summary>D.</summary>
    protected T[] Pivots { get; } = new T[size];

    /// <summary>Overwrites x with K⁻¹x. Several threads may solve at once.</summary>
    public void Solve(Span<T> x)
    {
        Forward(x);
        var pivots = Pivots;
        for (var i = 0; i < pivots.Length; i++)
        {
            x[i] = pivots[i].IsZero ? default : x[i] / pivots[i];
        }

        Backward(x);
    }

    /// <summary>
    /// The motion without strain in which this singular unknown is 1 and the other singular ones are 0.
    /// </summary>
    public T[] NullVector(int singularUnknown)
    {
        var motion = new T[Pivots.Length];
        motion[singularUnknown] = T.From(1);
        Backward(motion);
        return motion;
    }

    /// <summary>Overwrites x with C⁻¹x, for a positive definite K = C Cᵀ.</summary>
    public void SolveLower(Span<T> x)
    {
        Forward(x);
        DivideByRoots(x);
    }

    /// <summary>Overwrites x with C⁻ᵀx, for a positive definite K = C Cᵀ.</summary>
    public void SolveUpper(Span<T> x)
    {
        DivideByRoots(x);
        Backward(x);
    }

    /// <summary>
    /// The pivot, or zero if it is singular. In floating point a zero diagonal or a NaN makes it so too.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Screened(T pivot, T diagonal, double tolerance) =>
        T.Epsilon == 0 || (!diagonal.IsZero && Math.Abs((pivot / diagonal).ToDouble()) > tolerance) ? pivot : default;

    /// <summary>Takes note of a screened pivot. Call it from one thread, for the unknowns in ascending order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Record(int unknown, T pivot, T diagonal)
    {
        Pivots[unknown] = pivot;
        if (pivot.IsZero)
        {
            (_singular ??= []).Add(unknown);
            return;
        }

        var value = pivot.ToDouble();
        var negative = double.IsNegative(value) && !double.IsNaN(value);
        NegativePivots += negative ? 1 : 0;
        if (T.Epsilon != 0)
        {
            var ratio = Math.Abs((pivot / diagonal).ToDouble());
            SmallestPivotRatio = Math.Min(SmallestPivotRatio, negative ? -ratio : ratio);
        }
    }

    /// <summary>Overwrites x with L⁻¹x.</summary>
    protected abstract void Forward(Span<T> x);

    /// <summary>Overwrites x with L⁻ᵀx.</summary>
    protected abstract void Backward(Span<T> x);

    private void DivideByRoots(Span<T> x)
    {
        var inverseRoots = _inverseRoots ??= Array.ConvertAll(Pivots, pivot =>
            pivot.IsZero ? default : T.From(1) / T.Sqrt(pivot)
        );
        for (var i = 0; i < inverseRoots.Length; i++)
        {
            x[i] *= inverseRoots[i];
        }
    }
}
