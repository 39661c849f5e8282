using SymBeam.Cases;
using SymBeam.Cases.Checking;
using SymBeam.Cases.Models;
using SymBeam.Cases.Surveys;
using SymBeam.Numeric.Results;
using SymBeam.Reports.Plots;
using SymBeam.Reports.Plots.Drawing;
using SymBeam.Symbolic.Emit;

namespace SymBeam.Reports.Documents;

/// <summary>
/// The findings of <c>solve</c> as chapters for people. Another kind of result is one more in <see cref="Results"/>.
/// </summary>
/// <param name="findings">A case that could be read.</param>
/// <param name="digits">To which numbers are rounded.</param>
internal sealed class FindingsDocument(Findings findings, int digits = 6)
{
    // Members and supports, times loads: past this, nobody reads every load's tables or figures unless they ask to.
    private const int MostInFull = 500;

    // Members, times load cases: past this, the loads are too crowded to tell one figure from the next.
    private const int MostDrawn = 1500;

    public Notation Notation { get; } = new(findings, digits);

    private ReadingTables Tables => new(Notation);

    private bool IsLarge =>
        !findings.Settings.Detail
        && (findings.Case.Structure.Members.Length + findings.Case.Structure.Supports.Length)
            * (long)findings.Loads.Count
            > MostInFull;

    private bool ShowsEachLoad
    {
        get
        {
            var isAskedFor = findings.Settings is { Detail: true } or { Stations: > 0 } || findings.IsExact;
            return isAskedFor
                || findings.Groups.Count == 0
                || (findings.Ranges.Count > 0 && !IsLarge)
                || !(IsLarge || findings.Loads.Any(load => load.IsCombination));
        }
    }

    public Document Whole()
    {
        var opening = new Block.Paragraph($"{Description.Subject(findings)} {Description.Signs(findings)}");
        IEnumerable<Chapter> chapters = [new("Summary", Summary()), new("Expectations", Expectations())];
        if (findings.Working is not null)
        {
            var steps = StepsDocument.Of(findings).Concat(chapters).SelectMany(chapter => chapter.Flat());
            return new(findings.Checked.Entry.Name, [opening, .. steps]);
        }

        chapters = chapters.Concat(Results());
        return new(
            findings.Checked.Entry.Name,
            [opening, .. chapters.SelectMany(chapter => chapter.Flat()), .. Notes()]
        );
    }

    public IEnumerable<Block> Summary() =>
        findings
            .Groups.SelectMany(group => SummaryTable.Of(Notation, group))
            .Concat(findings.MovingGroups.SelectMany(new RangeTables(Notation).Summary));

    public IEnumerable<Block> Expectations() => Checks.Expectations(findings.Checked, findings.Display);

    /// <summary>All that follows the summary and the checks.</summary>
    /// <param name="withUnaskedModes">Whether natural modes are shown just because there is mass.</param>
    public IEnumerable<Chapter> Results(bool withUnaskedModes = true)
    {
        var sets = Enumerable.Range(0, findings.Loads.Count).ToList();
        var envelopes = findings.Groups.Where(group => group.Sets.Count > 1 || !ShowsEachLoad).Select(Envelope);
        var buckling = sets.Where(set => findings.Loads[set].Buckling is { IsAsked: true }).Select(Buckling);
        var analysis = findings.Analysis!;
        var areModesAsked =
            analysis.IsAsked(Question.Frequency) || analysis.IsAsked(Question.Omega) || analysis.IsOnlyModal;
        Chapter[] modes = withUnaskedModes || areModesAsked ? [Vibration()] : [];
        var matrices = (findings.Matrices?.All ?? []).Select(system => new Chapter(
            system.Title,
            Tables.Matrices(system)
        ));
        return
        [
            .. ShowsEachLoad ? sets.Select(Load) : [LoadsAndReactions()],
            .. findings.Ranges.Select(new RangeTables(Notation).Of),
            .. envelopes,
            .. findings.MovingGroups.Where(group => group.Sets.Count > 1).Select(new RangeTables(Notation).Envelope),
            .. buckling,
            .. modes,
            .. matrices,
        ];
    }

    public IEnumerable<Block> Notes()
    {
        var missing = ShowsEachLoad ? [] : findings.Groups.SelectMany(group => findings.OverviewOf(group)!.Notes);
        var notes = findings.Notes.Concat(missing).Distinct().ToList();
        notes.RemoveAll(note => note == findings.VibrationState);
        if (findings.Loads.Count > 0 && !ShowsEachLoad)
        {
            notes.Add("ask for detail to have every table of each load case and combination");
        }

        return notes.Select(Notation.Note);
    }

    /// <summary>Everything under one load.</summary>
    public Chapter Load(int set)
    {
        var load = findings.Loads[set];
        if (load.Refusal is { } refusal)
        {
            return new(TitleOf(load) ?? "Results", [new Block.Paragraph($"Not solved: {refusal.Message}.")])
            {
                Subject = SubjectOf(load),
                Figures = [plot => plot.Loads(set)],
            };
        }

        var tables = new ReadingTables(Notation, load.Extremes);
        var isSummarised = findings.Groups.Any(group => group.Sets.SequenceEqual([set]));
        var spans =
            findings.OverviewOf(Alone(set)) is { } overview && !findings.IsExact
                ? new SpanTables(Notation, overview).All()
                : [];
        string[] order =
            load.Conditions.Count == 0 ? [] : [$"These closed forms hold for {string.Join(", ", load.Conditions)}."];
        return new(TitleOf(load) ?? "Results", [])
        {
            Subject = SubjectOf(load),
            Figures = [plot => plot.Statics(set)],
            Parts =
            [
                new("Order", order.Select(text => new Block.Paragraph(text))),
                new("Idle parts", isSummarised ? [] : NonlinearTables.Idle(Notation, [set])),
                new("Amplification", isSummarised ? [] : NonlinearTables.Amplifications(Notation, [set])),
                .. spans,
                new("Reactions", tables.ByPlace(load.Reactions)),
                new("Displacements", tables.ByPlace(load.Displacements)),
                new("Member end forces", tables.ByPlace(tables.WithoutBars(load.EndForces))),
                new("Diagrams", tables.Formulas(load.Formulas)),
                new("Extremes", tables.Extremes(tables.WithoutBars(load.Extremes))),
                new("Stations", tables.ByPlace(load.Stations)),
                new("Equilibrium", Checks.Equilibrium(Notation, load)),
                new("Floating point", FloatingPoint(load)),
                new("Notes", load.Notes.Select(Notation.Note)),
            ],
        };
    }

    /// <summary>A group of one load, which is the case's own where that is all that it has.</summary>
    public LoadGroup Alone(int set) =>
        findings.Groups.FirstOrDefault(group => group.Sets.SequenceEqual([set])) ?? new(null, [set]);

    public Chapter Envelope(LoadGroup group)
    {
        var isOfOne = group.Sets.Count == 1;
        var (first, name) = (findings.Loads[group.Sets[0]], group.Name);
        var title = isOfOne ? TitleOf(first) ?? "Results" : EnvelopeTitle(group);
        IEnumerable<Block> caveat = group.IsOfSingleCases ? [new Block.Paragraph(LoadGroup.SingleCasesCaveat)] : [];
        return new(
            isOfOne && name is not null ? $"{title} ({name})" : title,
            [.. NonlinearTables.Shortfall(group), .. caveat]
        )
        {
            Subject = isOfOne ? SubjectOf(first) : name ?? title.ToLowerInvariant(),
            Figures = [plot => isOfOne ? plot.Statics(group.Sets[0]) : plot.Envelope(group)],
            Parts = new EnvelopeTables(Notation).Of(group),
        };
    }

    public static string EnvelopeTitle(LoadGroup group)
    {
        if (group.IsOfSingleCases)
        {
            return "Envelope of single load cases";
        }

        return group.Name is null ? "Envelope" : $"Envelope: {group.Name}";
    }

    public Chapter Vibration() =>
        new("Natural modes", ModeTables.Vibration(Notation)) { Figures = [plot => plot.Vibration()] };

    public Chapter Buckling(int set)
    {
        var load = findings.Loads[set];
        var title = TitleOf(load) is null ? "Flexural buckling" : $"Flexural buckling: {load.Name}";
        return new(title, ModeTables.Buckling(Notation, load.Buckling!)) { Figures = [plot => plot.Buckling(set)] };
    }

    private string? SubjectOf(LoadFindings load) => TitleOf(load) is null ? null : load.Name;

    /// <summary>Null for the only load, if it has no name.</summary>
    private string? TitleOf(LoadFindings load)
    {
        if (findings.Loads.Count == 1 && load.Name == Numeric.Model.Load.DefaultCase)
        {
            return null;
        }

        return $"{(load.IsCombination ? "Combination" : "Load case")} {load.Name}";
    }

    /// <summary>
    /// Each load case as it was given, since what stands below the structure needs its reactions unfactored.
    /// </summary>
    private Chapter LoadsAndReactions()
    {
        var cases = findings
            .Loads.Index()
            .Where(load => load.Item is { IsCombination: false, Refusal: null } && findings.Loads.Count > 1)
            .ToList();

        var drawn = cases.Take(Math.Max(1, MostDrawn / findings.Case.Structure.Members.Length));
        return new("Load cases", cases.Count == 0 ? [] : NonlinearTables.DoNotAdd(findings))
        {
            Figures = [.. drawn.Select(load => (Func<CasePlot, Figure?>)(plot => plot.Loads(load.Index)))],
            Parts =
            [
                new(
                    "Reactions of each load case",
                    IsLarge ? [] : Tables.ReactionsByLoad(cases.ConvertAll(load => load.Item))
                ),
            ],
        };
    }

    private IEnumerable<Block> FloatingPoint(LoadFindings load)
    {
        string Describe(Reading reading) =>
            NumberText.Short(reading.FloatingError!.Value, 2).WithUnit(findings.UnitOf(reading.Quantity))
            + $" in {findings.NameOf(reading.Quantity)}";
        var compared = findings.IsExact ? load.Tables.SelectMany(named => named.Table.Whole.Readings) : [];
        var furthest = compared
            .Where(reading => reading.FloatingError is not null)
            .GroupBy(reading => reading.Quantity.Kind())
            .Select(kind => Describe(kind.MaxBy(reading => reading.FloatingError)!))
            .ToList();
        if (furthest.Count > 0)
        {
            yield return new Block.Paragraph(
                $"The floating-point answer is off by at most {string.Join(", ", furthest)}."
            );
        }
    }
}
