using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Members;

/// <summary>A patch over the stretches from <paramref name="First"/> up to <paramref name="End"/>.</summary>
/// <param name="Role">What it stands for.</param>
/// <param name="First">Its first stretch.</param>
/// <param name="End">The one after its last.</param>
/// <param name="Values">A polynomial in the distance from the start of the first.</param>
internal readonly record struct Overlay<T>(Role Role, int First, int End, T[] Values)
    where T : struct, IScalar<T>;

/// <summary>
/// Adds patches to the stretches that they cover. Where many overlap, the stretches are halved again and again, and
/// the patches that cover a half go on as one. So the work is n log n, and nothing is added only to be taken away.
/// </summary>
internal readonly ref struct Overlaps<T>(MemberAxes<T> axes, Partition<T> partition, Span<Stretch<T>> stretches)
    where T : struct, IScalar<T>
{
    /// <summary>So many are quicker laid one by one.</summary>
    public const int Few = 16;

    private readonly Partition<T> _partition = partition;
    private readonly Span<Stretch<T>> _stretches = stretches;

    public void Lay(List<Overlay<T>> overlays) => Lay(overlays, 0, _stretches.Length);

    public void Lay(in Overlay<T> overlay) => Lay(overlay, overlay.First, overlay.End);

    private void Lay(List<Overlay<T>> overlays, int first, int end)
    {
        if (overlays.Count <= Few || end - first == 1)
        {
            foreach (var overlay in overlays)
            {
                Lay(overlay, Math.Max(first, overlay.First), Math.Min(end, overlay.End));
            }

            return;
        }

        var middle = (first + end) / 2;
        Lay(Within(overlays, first, middle), first, middle);
        Lay(Within(overlays, middle, end), middle, end);
    }

    private void Lay(in Overlay<T> overlay, int first, int end)
    {
        for (var i = first; i < end; i++)
        {
            _stretches[i].Add(overlay.Role, ValuesFrom(overlay, i));
        }
    }

    /// <summary>
    /// Those that reach into a run of stretches, with one for each role in place of all that cover it.
    /// </summary>
    private List<Overlay<T>> Within(List<Overlay<T>> overlays, int first, int end)
    {
        var within = new List<Overlay<T>>();
        var covering = new Dictionary<Role, T[]>();
        foreach (var overlay in overlays)
        {
            if (overlay.First <= first && overlay.End >= end)
            {
                var sum = covering.GetValueOrDefault(overlay.Role);
                covering[overlay.Role] = Series.Add(sum, ValuesFrom(overlay, first));
            }
            else if (overlay.First < end && overlay.End > first)
            {
                within.Add(overlay);
            }
        }

        foreach (var (role, values) in covering)
        {
            within.Add(new(role, first, end, values));
        }

        return within;
    }

    private T[] ValuesFrom(in Overlay<T> overlay, int stretch) =>
        stretch > overlay.First && overlay.Values.Length > 1
            ? Series.Shift(overlay.Values, axes.Distance(_partition.Cuts[overlay.First], _partition.Cuts[stretch]))
            : overlay.Values;
}
