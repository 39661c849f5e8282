namespace SymBeam.Cases.Checking;

/// <summary>
/// A small case runs through far more code than a processor keeps at hand. So neighbouring cases go through each stage
/// together, and all but the first find its code ready.
/// </summary>
internal static class Stages
{
    // In parts of a model. A few dozen textbook cases, whose data still fits in the cache.
    private const int MostHeld = 500;

    /// <summary>Gives the same items, but makes them a few at a time. A large one ends its group.</summary>
    public static IEnumerable<T> Together<T>(this IEnumerable<T> items, Func<T, int> sizeOf)
    {
        var (group, held) = (new Queue<T>(), 0);
        using var next = items.GetEnumerator();
        do
        {
            for (held = 0; held < MostHeld && next.MoveNext(); held += 1 + sizeOf(next.Current))
            {
                group.Enqueue(next.Current);
            }

            while (group.TryDequeue(out var item))
            {
                yield return item;
            }
        } while (held >= MostHeld);
    }
}
