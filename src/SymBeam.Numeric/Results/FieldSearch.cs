using System.Collections.Concurrent;
using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Results;

/// <summary>
/// Searches a run of elements for an extreme, in floating point. Under a combination, the ranges of its load cases
/// bound each element, and only those that could hold the extreme are searched.
/// </summary>
internal sealed class FieldSearch<T>(LoadEffects<T> effects, CancellationToken cancellation)
    where T : struct, IScalar<T>
{
    private const int FewestToBound = 32;

    private ConcurrentDictionary<(int Set, Quantity Quantity), (double Least, double Largest)[]>? _ranges;

    private Mesh Mesh => effects[0].Assembly.Mesh;

    public Peak Find(int set, Quantity quantity, Extreme extreme, int first, int count)
    {
        var peaks = new NumericPeaks<T>(extreme);
        var scratch = count > FewestToBound ? new List<Patch<T>>() : null;

        // The ranges cost a search of each load case, which a few combinations would not repay.
        var isWorthBounding = count >= FewestToBound && effects.Count > 2 * effects.Solved;
        if (!isWorthBounding || effects[set] is not CombinedEffect<T> combination)
        {
            for (var element = first; element < first + count; element++)
            {
                Offer(set, quantity, element, scratch, peaks);
            }

            return peaks.Best();
        }

        var reaches = Reaches(combination, quantity, extreme, first, count);
        var likeliest = new NumericPeaks<T>(extreme);
        Offer(set, quantity, first + Array.IndexOf(reaches, reaches.Max()), scratch, likeliest);
        var noise = 2 * effects.NoiseOf(set).Of(quantity.Kind());
        for (var i = 0; i < count; i++)
        {
            if (reaches[i] + noise < Math.Max(likeliest.LeastContender, peaks.LeastContender))
            {
                peaks.PassOver();
            }
            else
            {
                Offer(set, quantity, first + i, scratch, peaks);
            }
        }

        return peaks.Best();
    }

    private void Offer(int set, Quantity quantity, int element, List<Patch<T>>? scratch, NumericPeaks<T> peaks)
    {
        cancellation.ThrowIfCancellationRequested();
        var owner = Mesh.Elements[element];
        foreach (var piece in effects.PiecesOf(set, element, Mesh.Ordering, scratch))
        {
            if (quantity == Quantity.Stress)
            {
                Stress.AddCandidates(owner, piece, effects.NoiseOf(set), peaks);
            }
            else
            {
                var curve = Fields.Curve(piece, effects[set].Assembly.Axes[owner.Line.Index], quantity);
                peaks.Add(owner.Line, piece, curve, effects.NoiseOf(set).Of(quantity.Kind()));
            }
        }
    }

    /// <summary>For each element, a height that the combination cannot pass there.</summary>
    private double[] Reaches(CombinedEffect<T> combination, Quantity quantity, Extreme extreme, int first, int count)
    {
        var known = LazyInitializer.EnsureInitialized(ref _ranges, () => []);
        var (upward, downward) = (new double[count], new double[count]);
        foreach (var term in combination.Terms)
        {
            var ranges = known.GetOrAdd((term.Set, quantity), _ => Ranges(term.Set, quantity));
            var factor = term.Factor.ToDouble();
            for (var i = 0; i < count; i++)
            {
                var (least, largest) = ranges[first + i];
                upward[i] += factor * (factor > 0 ? largest : least);
                downward[i] -= factor * (factor > 0 ? least : largest);
            }
        }

        return extreme switch
        {
            Extreme.Max => upward,
            Extreme.Min => downward,
            _ => [.. upward.Zip(downward, Math.Max)],
        };
    }

    private (double Least, double Largest)[] Ranges(int set, Quantity quantity)
    {
        var scratch = new List<Patch<T>>();
        double Height(Extreme extreme, int element)
        {
            var peaks = new NumericPeaks<T>(extreme);
            Offer(set, quantity, element, scratch, peaks);
            return peaks.Highest;
        }

        (double, double) RangeIn(int element)
        {
            if (quantity != Quantity.Stress)
            {
                return (-Height(Extreme.Min, element), Height(Extreme.Max, element));
            }

            // Stresses are magnitudes, so a negative factor adds as much as a positive one. Where the section lacks
            // what they need, it is for the combination's own search to say so.
            var stress = Result.Of(() => Height(Extreme.Max, element));
            var largest = stress.Succeeded ? stress.Value : double.PositiveInfinity;
            return (-largest, largest);
        }

        return [.. Enumerable.Range(0, Mesh.Elements.Count).Select(RangeIn)];
    }
}
