using SymBeam.Cases.Checking;

namespace SymBeam.Cases.Surveys;

/// <summary>Takes each load's results as they come. All but <see cref="Prepare"/> is called in order.</summary>
internal abstract class LoadWriter
{
    public virtual void StartLoad(LoadFindings load) { }

    public virtual void StartTable(string table) { }

    /// <summary>Called on any thread with some rows of a table. Gives the action that writes them.</summary>
    public abstract Action Prepare(LoadFindings load, string table, IReadOnlyList<Reading> readings);

    public virtual void EndTable() { }

    /// <param name="load">The load.</param>
    /// <param name="notes">Its <see cref="LoadFindings.Notes"/>, to ask for which would read its tables again.</param>
    public abstract void EndLoad(LoadFindings load, IReadOnlyList<string> notes);
}

/// <summary>Goes through all the results of a case, holding only a few at a time.</summary>
internal sealed class LoadStream
{
    private const int FewestElementsForThreads = 200;

    private readonly Findings _findings;
    private readonly HashSet<string> _enveloped = [];
    private readonly Envelope? _envelope;

    public LoadStream(Findings findings)
    {
        _findings = findings;
        if (findings.AllLoads is { Count: > 1 } loads && !findings.IsExact)
        {
            var group = LoadGroup.Whole(loads);
            _enveloped.UnionWith(group.Sets.Select(set => loads[set].Name));
            _envelope = new(group, findings.Analysis!);
        }
    }

    /// <summary>That of <see cref="Findings.Envelope"/>, once all the loads and ranges have been read.</summary>
    public IReadOnlyList<Reading> Envelope => _envelope?.Readings() ?? _findings.Envelope;

    public void Read(IReadOnlyList<LoadFindings> loads, LoadWriter writer)
    {
        var isLarge = loads.Count > 0 && _findings.Analysis!.Statics.Mesh.Elements.Count >= FewestElementsForThreads;
        using var jobs = loads.SelectMany(load => Jobs(load, writer)).GetEnumerator();
        new InOrder(jobs, isLarge ? Environment.ProcessorCount : 1).Run();
    }

    private IEnumerable<Func<Action>> Jobs(LoadFindings load, LoadWriter writer)
    {
        Shortfall? shortfall = null;
        Action Prepare(string table, FoundReadings found)
        {
            var write = writer.Prepare(load, table, found.Readings);
            return () =>
            {
                write();
                shortfall = Shortfall.Join(shortfall, found.Shortfall);
                AddToEnvelope(load, table, found.Readings);
            };
        }

        yield return () => () => writer.StartLoad(load);
        foreach (var (name, table) in load.Tables)
        {
            yield return () => () => writer.StartTable(name);
            foreach (var batch in table.Batches())
            {
                yield return () => Prepare(name, batch());
            }

            yield return () => writer.EndTable;
        }

        yield return () => () => writer.EndLoad(load, shortfall is null ? [] : [shortfall.Note]);
    }

    private void AddToEnvelope(LoadFindings load, string table, IReadOnlyList<Reading> readings)
    {
        if (_enveloped.Contains(load.Name) && table is LoadFindings.ReactionsTable or LoadFindings.ExtremesTable)
        {
            _envelope!.Add(load, table == LoadFindings.ReactionsTable ? Surveys.Envelope.Reactions(load) : readings);
        }
    }
}
