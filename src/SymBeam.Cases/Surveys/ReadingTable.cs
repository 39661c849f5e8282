namespace SymBeam.Cases.Surveys;

/// <summary>Some readings, and the results that are missing from them.</summary>
internal sealed record FoundReadings(IReadOnlyList<Reading> Readings, Shortfall? Shortfall = null);

/// <summary>The names of some results whose extremes could not be found, and the first reason.</summary>
internal sealed record Shortfall(IReadOnlyList<string> Results, string Why)
{
    public string Note => $"some extremes of {string.Join(", ", Results)} are left out: {Why}";

    public static Shortfall? Join(Shortfall? first, Shortfall? second) =>
        first is null || second is null ? first ?? second : new([.. first.Results.Union(second.Results)], first.Why);
}

/// <summary>One table of a load's results. It is read off the solution when it is wanted, which may be never.</summary>
/// <param name="parts">How many nodes or members it has readings of.</param>
/// <param name="read">Gives those of a range of them, on any thread.</param>
internal sealed class ReadingTable(int parts, Func<Range, FoundReadings> read)
{
    // So few are done with before the collector comes, and it never has to copy them.
    private const int PartsInBatch = 50;

    private FoundReadings? _whole;

    public ReadingTable(FoundReadings whole)
        : this(parts: 1, _ => whole) { }

    public static ReadingTable Empty { get; } = new(new([]));

    /// <summary>It is kept from then on.</summary>
    public FoundReadings Whole => LazyInitializer.EnsureInitialized(ref _whole, () => read(..parts));

    /// <summary>The same, a little at a time, and with nothing kept.</summary>
    public IEnumerable<Func<FoundReadings>> Batches()
    {
        for (var first = 0; first < parts; first += PartsInBatch)
        {
            var range = first..Math.Min(first + PartsInBatch, parts);
            yield return () => read(range);
        }
    }
}
