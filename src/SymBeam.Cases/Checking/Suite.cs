using SymBeam.Cases.Checking;
using SymBeam.Cases.Files;
using SymBeam.Cases.Sheets;

namespace SymBeam.Cases;

/// <summary>Which cases of a suite to run, and how.</summary>
public sealed record SuiteSettings
{
    /// <summary>Options that win over those of each case.</summary>
    public CaseOptions Overrides { get; init; } = CaseOptions.None;

    /// <summary>Only the cases whose names contain this, in any letter case.</summary>
    public string? Filter { get; init; }

    /// <summary>Whether to solve in fractions.</summary>
    public bool Exact { get; init; }

    /// <summary>How many cases are solved at once.</summary>
    public int Jobs { get; init; } = Environment.ProcessorCount;
}

/// <summary>Solves cases, and checks them against their <c>expect</c> rows.</summary>
public static class Suite
{
    private const int MostCasesInBatch = 24,
        MostRowsInBatch = 10_000,
        MostResultsHeld = 100;

    /// <summary>Checks one case. Whatever goes wrong with it is in the result.</summary>
    /// <param name="entry">The case.</param>
    /// <param name="exact">Whether to solve in fractions.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static CaseResult Check(
        this CaseEntry entry,
        bool exact = false,
        CancellationToken cancellation = default
    ) => new PendingCheck(entry, exact, cancellation).Finish();

    /// <summary>
    /// Checks any number of cases on several threads, in memory that does not grow with their number.
    /// </summary>
    /// <param name="files">The suite.</param>
    /// <param name="settings">Which cases, and how.</param>
    /// <param name="prepare">
    /// Called on any thread with the results of a few neighbouring cases. The action that it gives is run later, in the
    /// order of the files and never beside another.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    public static Tally Run(
        IEnumerable<CaseFile> files,
        SuiteSettings settings,
        Func<IReadOnlyList<CaseResult>, Action> prepare,
        CancellationToken cancellation = default
    )
    {
        var total = default(Tally);
        Func<string, bool>? wanted = settings.Filter is { } filter
            ? name => name.Contains(filter, StringComparison.OrdinalIgnoreCase)
            : null;

        Action Solve(List<RawCase> batch)
        {
            var results = batch
                .ConvertAll(raw => CaseReader.Read(raw, settings.Overrides, wanted))
                .SelectMany(runs => runs)
                .Together(entry => entry.Case?.Size ?? 0)
                .Select(entry => new PendingCheck(entry, settings.Exact, cancellation))
                .Together(check => check.Size)
                .Select(check => check.Finish());
            var (deliveries, tally) = (new List<Action>(), default(Tally));
            foreach (var some in results.Chunk(MostResultsHeld))
            {
                deliveries.Add(prepare(some));
                tally = some.Aggregate(tally, (sum, result) => sum.Plus(Tally.Of(result.Status)));
            }

            return () =>
            {
                deliveries.ForEach(deliver => deliver());
                total = total.Plus(tally);
            };
        }

        using var jobs = Batches(files).Select(batch => new Func<Action>(() => Solve(batch))).GetEnumerator();
        new InOrder(jobs, settings.Jobs).Run();
        return total;
    }

    /// <summary>Batches start as single cases, which may each be long, and grow with the suite.</summary>
    private static IEnumerable<List<RawCase>> Batches(IEnumerable<CaseFile> files)
    {
        var nursery = new Nursery();
        var (batch, rows, batches) = (new List<RawCase>(), 0, 0);
        foreach (var raw in files.SelectMany(file => file.Split()))
        {
            batch.Add(raw);
            rows += raw.Rows?.RowCount ?? 0;
            if (batch.Count > Math.Min(batches / 16, MostCasesInBatch) || rows >= MostRowsInBatch)
            {
                nursery.KeepLarge();
                yield return batch;
                (batch, rows, batches) = (new(batch.Count + 1), 0, batches + 1);
            }
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }
}
