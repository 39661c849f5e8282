using SymBeam.Cases.Checking;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Symbolic;

namespace SymBeam.Cases.Surveys;

/// <summary>The extremes of each reaction, and of each result of each member, over several loads.</summary>
internal sealed class Envelope(LoadGroup group, CaseAnalysis analysis)
{
    private readonly OrderedDictionary<Subject, List<Rival>> _contests = [];
    private readonly HashSet<Subject> _bounded = [];
    private string? _moving;

    /// <summary>Over all combinations, or else all load cases. One load case alone has none.</summary>
    public static List<Reading> OfAll(IReadOnlyList<LoadFindings> loads, CaseAnalysis analysis) =>
        loads.Count < 2 ? [] : Of(LoadGroup.Whole(loads), loads, analysis);

    public static List<Reading> Of(LoadGroup group, IReadOnlyList<LoadFindings> loads, CaseAnalysis analysis) =>
        Of(group, loads, analysis, load => Reactions(load).Concat(load.Extremes));

    /// <summary>Of some of each load's readings.</summary>
    public static List<Reading> Of(
        LoadGroup group,
        IReadOnlyList<LoadFindings> loads,
        CaseAnalysis analysis,
        Func<LoadFindings, IEnumerable<Reading>> candidates
    )
    {
        var envelope = new Envelope(group, analysis);
        foreach (var load in group.Sets.Select(set => loads[set]))
        {
            envelope.Add(load, candidates(load));
        }

        return envelope.Readings();
    }

    /// <summary>Each as a candidate for the largest, and for the least.</summary>
    public static IEnumerable<Reading> Reactions(LoadFindings load)
    {
        static Reading[] AsBoth(Reading reaction) =>
            reaction.Extreme is null
                ? [reaction with { Extreme = Extreme.Max }, reaction with { Extreme = Extreme.Min }]
                : [reaction];
        return load.Reactions.SelectMany(AsBoth);
    }

    /// <summary>
    /// Takes readings in the order of the group's loads. Of rounded ones, only the best so far is kept.
    /// </summary>
    public void Add(LoadFindings load, IEnumerable<Reading> readings)
    {
        _moving ??= load.Range is null ? null : load.Name;
        foreach (var reading in readings)
        {
            var (subject, rival) = (Subject.Of(reading), new Rival(reading, load.Name));
            if (load.Name == _moving)
            {
                _bounded.Add(subject);
            }

            if (!_contests.TryGetValue(subject, out var rivals))
            {
                _contests.Add(subject, [rival]);
            }
            else if (analysis.IsExact)
            {
                rivals.Add(rival);
            }
            else if (Beats(reading, rivals[0].Reading, Ordering.OfNumbers))
            {
                rivals[0] = rival;
            }
        }
    }

    /// <summary>Those that govern, once all the group's loads are in.</summary>
    public List<Reading> Readings()
    {
        // A closed form that one combination lacks leaves no envelope of it, nor does a result that has no bound under
        // moving loads.
        bool IsComplete(Subject subject, List<Rival> rivals) =>
            _moving is null ? !analysis.IsExact || rivals.Count == group.Sets.Count : _bounded.Contains(subject);
        try
        {
            var governing = _contests
                .Where(contest => IsComplete(contest.Key, contest.Value))
                .Select(contest => Governing(contest.Value, analysis.Statics.Mesh.Ordering.Fork()));
            return [.. group.Shortfall is null ? governing : governing.Select(Qualified)];
        }
        catch (UnorderedException failure)
        {
            throw new ProblemException($"the envelope is left out: {failure.Message}");
        }
    }

    private static Reading Qualified(Reading reading) =>
        reading with
        {
            Note = (reading.Note is null ? "" : $"{reading.Note}; ") + "of the stable loads only",
        };

    private static bool Beats(Reading reading, Reading known, Ordering ordering) =>
        (known.Extreme == Extreme.Min ? -1 : 1) * ordering.Compare(reading.Value, known.Value) > 0;

    private static Reading Governing(List<Rival> rivals, Ordering ordering)
    {
        var before = ordering.Conditions;
        var winner = rivals.Aggregate((known, next) => Beats(next.Reading, known.Reading, ordering) ? next : known);
        var best = winner.Reading with { Load = winner.Load };
        var further = ordering.HasSymbols ? ordering.Conditions.Except(before).ToList() : [];
        if (further.Count == 0)
        {
            return best;
        }

        var governs = $"governs for {string.Join(", ", further)}";
        return best with { Note = best.Note is null ? governs : $"{best.Note}; {governs}" };
    }

    private readonly record struct Rival(Reading Reading, string Load);

    /// <summary>One extreme of a support's reaction, or of a member as a whole.</summary>
    private readonly record struct Subject(Quantity Quantity, Extreme? Extreme, Place At)
    {
        public static Subject Of(Reading reading)
        {
            var place = reading.Quantity.IsReaction() ? reading.At : Place.OnMember(reading.At.Member, default);
            return new(reading.Quantity, reading.Extreme, place);
        }
    }
}
