using System.Runtime.InteropServices;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Elements;

/// <summary>An element's length, cut into pieces wherever a patch starts or ends.</summary>
internal readonly ref struct Partition<T>
    where T : struct, IScalar<T>
{
    /// <summary>Makes pieces that have no fields yet.</summary>
    public Partition(
        FiniteElement<T> element,
        scoped ReadOnlySpan<Patch<T>> loads,
        scoped ReadOnlySpan<Patch<T>> properties,
        Ordering ordering
    )
    {
        Ordering = ordering;
        Cuts = CutsOf(element.Span, loads, properties, ordering);
        Pieces = new Piece<T>[Cuts.Length - 1];
        for (var i = 0; i < Pieces.Length; i++)
        {
            var length = Pieces.Length == 1 ? element.Length : element.Axes.Distance(Cuts[i], Cuts[i + 1]);
            Pieces[i] = new(Cuts[i], Cuts[i + 1], length);
        }
    }

    /// <summary>Takes pieces that were made before.</summary>
    public Partition(Piece<T>[] pieces, Ordering ordering)
    {
        (Pieces, Ordering) = (pieces, ordering);
        Number[] cuts = [.. Array.ConvertAll(pieces, piece => piece.From), pieces[^1].To];
        Cuts = cuts;
    }

    /// <summary>Ascending, from the element's start to its end.</summary>
    public ReadOnlySpan<Number> Cuts { get; }

    public Piece<T>[] Pieces { get; }

    public Ordering Ordering { get; }

    /// <summary>The index of the last cut between some pieces that is not beyond a place on them.</summary>
    public static int Floor(Piece<T>[] pieces, in Number place, Ordering ordering, out bool isOnCut)
    {
        // With symbols, the ordering must see all the cuts, to compare no more of them than it has to.
        if (ordering.HasSymbols)
        {
            return ordering.Floor(new Partition<T>(pieces, ordering).Cuts, place, out isOnCut);
        }

        var (first, last) = (0, pieces.Length - 1);
        while (first < last)
        {
            var middle = (first + last + 1) / 2;
            (first, last) = ordering.Compare(pieces[middle].From, place) <= 0 ? (middle, last) : (first, middle - 1);
        }

        return first + ordering.Floor([pieces[first].From, pieces[first].To], place, out isOnCut);
    }

    /// <summary>The index of the cut at which a patch starts or ends.</summary>
    public int IndexOf(in Number place)
    {
        if (place == Cuts[0])
        {
            return 0;
        }

        return place == Cuts[^1] ? Pieces.Length : Ordering.Floor(Cuts, place, out _);
    }

    private static ReadOnlySpan<Number> CutsOf(
        MeshElement span,
        scoped ReadOnlySpan<Patch<T>> loads,
        scoped ReadOnlySpan<Patch<T>> properties,
        Ordering ordering
    )
    {
        List<Number>? cuts = null;
        Collect(loads);
        Collect(properties);
        if (cuts is null)
        {
            return span.Line.Stations.AsSpan(span.Station, 2);
        }

        ordering.SortDistinct(cuts);
        if (cuts.Count > 1 && ordering.Proven(cuts[^1], span.To) == 0)
        {
            cuts.RemoveAt(cuts.Count - 1);
        }

        cuts.Add(span.To);
        return CollectionsMarshal.AsSpan(cuts);

        void Collect(ReadOnlySpan<Patch<T>> patches)
        {
            foreach (ref readonly var patch in patches)
            {
                if (patch.From != span.From && patch.From != span.To)
                {
                    (cuts ??= new(4) { span.From }).Add(patch.From);
                }

                if (!patch.IsPoint && patch.To != span.To)
                {
                    (cuts ??= new(4) { span.From }).Add(patch.To);
                }
            }
        }
    }
}
