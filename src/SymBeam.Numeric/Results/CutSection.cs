using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Results;

/// <summary>An element's results at one place.</summary>
/// <param name="terms">Fields along the element, which add up to its own.</param>
/// <param name="axes">Its member's.</param>
/// <param name="at">The distance along the member.</param>
/// <param name="isLeft">Whether it is the left side that counts, where a result jumps.</param>
/// <param name="ordering">Orders the places.</param>
internal readonly ref struct CutSection<T>(
    ReadOnlySpan<Piece<T>[]> terms,
    MemberAxes<T> axes,
    Number at,
    bool isLeft,
    Ordering ordering
)
    where T : struct, IScalar<T>
{
    private readonly ReadOnlySpan<Piece<T>[]> _terms = terms;

    public T Read(Quantity quantity)
    {
        T sum = default;
        foreach (var pieces in _terms)
        {
            var (piece, distance) = Locate(pieces);
            sum += Series.CleanedAt(Fields.Curve(piece, axes, quantity), distance);
        }

        return sum;
    }

    private (Piece<T> Piece, T Distance) Locate(Piece<T>[] pieces)
    {
        var index = Partition<T>.Floor(pieces, at, ordering, out var isOnCut);
        var endsPiece = index == pieces.Length || (isOnCut && isLeft && index > 0);
        if (endsPiece)
        {
            return (pieces[index - 1], pieces[index - 1].Length);
        }

        return (pieces[index], isOnCut ? default : axes.Distance(pieces[index].From, at));
    }
}
