using System.Collections.Concurrent;
using SymBeam.Cases.Checking;
using SymBeam.Cases.Sheets;
using SymBeam.Cases.Surveys;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Symbolic;

namespace SymBeam.Cases;

/// <summary>All that is found of one case, in no particular format. Values are in the case's units.</summary>
public sealed record Findings
{
    internal Findings(CaseAnalysis? analysis, CaseResult result) => (Analysis, Checked) = (analysis, result);

    /// <summary>Its expectations, with every error and warning.</summary>
    public CaseResult Checked { get; private init; }

    /// <summary>Each load case, and then each combination; none if it could not be solved.</summary>
    public IReadOnlyList<LoadFindings> Loads { get; internal init; } = [];

    /// <summary>
    /// Those that have a moving or patterned load. Their reactions, extremes and stations are the bounds of a range.
    /// </summary>
    public IReadOnlyList<LoadFindings> Ranges { get; internal init; } = [];

    /// <summary>The extremes over the combinations, or over the load cases, each alone, if there are none.</summary>
    public IReadOnlyList<Reading> Envelope => EnvelopeWhenAsked.Value;

    /// <summary>The natural modes, where there is mass and they were asked for or are quick to find.</summary>
    public Modes? Vibration { get; internal init; }

    /// <summary>What could not be given, and why.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Whether anything was solved.</summary>
    public bool HasResults => Loads.Count > 0 || Ranges.Count > 0 || Vibration is not null;

    /// <summary>With one-sided parts, the state that the natural modes are of. It is among the notes.</summary>
    internal string? VibrationState { get; init; }

    /// <summary>Null if the case could not be read.</summary>
    internal CaseAnalysis? Analysis { get; }

    internal SystemMatrices? Matrices { get; init; }

    /// <summary>Null unless the steps were asked for, and the case was solved.</summary>
    internal Result<WorkedSolution>? Working { get; init; }

    internal Case Case => Analysis!.Case;

    internal Lazy<List<Reading>> EnvelopeWhenAsked { get; init; } = new([]);

    /// <summary>The loads that are enveloped together.</summary>
    internal IReadOnlyList<LoadGroup> Groups { get; init; } = [];

    /// <summary>The groups that have a load which moves, by places in <see cref="AllLoads"/>.</summary>
    internal IReadOnlyList<LoadGroup> MovingGroups { get; init; } = [];

    internal List<LoadFindings> AllLoads => [.. Loads, .. Ranges];

    /// <summary>Null if the case could not be read.</summary>
    internal DisplayUnits Display { get; init; } = null!;

    internal SurveySettings Settings { get; init; } = new();

    /// <summary>Shared with copies, so that the text and the report of one case work each out once.</summary>
    private ConcurrentDictionary<LoadGroup, Overview> Overviews { get; } = [];

    internal bool IsExact => Analysis?.IsExact ?? false;

    /// <summary>
    /// Solves a case, and gathers its results. Whatever goes wrong with it is in <see cref="Checked"/>.
    /// </summary>
    public static Findings Of(
        CaseEntry entry,
        SurveySettings? settings = null,
        CancellationToken cancellation = default
    )
    {
        try
        {
            return Survey.Of(entry, settings ?? new(), cancellation);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return new(analysis: null, Checker.Unread(entry, Problem.From(failure)));
        }
    }

    /// <summary>Null for closed forms, of which none can be said to govern, and for a load with no answer.</summary>
    internal Overview? OverviewOf(LoadGroup group) =>
        Case.IsSymbolic || group.Sets.Any(set => Loads[set].Refusal is not null)
            ? null
            : Overviews.GetOrAdd(group, _ => new(this, group));

    internal string UnitOf(Quantity quantity) => Case.Units.NameOf(quantity);

    /// <summary>In the plane, Vy and Mz are the only shear and moment, and go by their short names.</summary>
    internal string NameOf(Quantity quantity) =>
        (Case.Structure.Kind, quantity) switch
        {
            (not StructureKind.Space, Quantity.Vy) => "V",
            (not StructureKind.Space, Quantity.Mz) => "M",
            _ => quantity.Name(Case.Structure),
        };

    /// <summary>As a row of <c>expect</c> would ask for it.</summary>
    internal string NameOf(Reading reading) =>
        reading.Extreme is { } extreme
            ? string.Concat(extreme.Name(), " ", NameOf(reading.Quantity))
            : NameOf(reading.Quantity);

    /// <summary>The equilibrium check in each direction that the structure moves in.</summary>
    internal BalanceRow[] BalanceRows(LoadFindings load) =>
        load.Balance is not { } sums
            ? []
            : Array.ConvertAll(Analysis!.Statics.Mesh.Active, direction => new BalanceRow(
                DirectionExtensions.LoadNames[(int)direction],
                sums.Loads[(int)direction],
                sums.Reactions[(int)direction],
                sums.Residual[(int)direction]
            ));

    internal string? NodeName(Place place) => place.IsNode ? Case.Structure.Nodes[place.Node].Name : null;

    internal Findings With(IEnumerable<Problem> errors, IEnumerable<Problem> warnings)
    {
        var all = Checked.Errors.Concat(errors).DistinctBy(error => error.Message).ToList();
        return this with
        {
            Checked = Checked with
            {
                Errors = all,
                Warnings = [.. Checked.Warnings.Union(warnings).Except(all)],
                Status = all.Count > 0 ? Status.Error : Checked.Status,
            },
        };
    }
}

/// <summary>What is to be found, beyond the usual results.</summary>
public sealed record SurveySettings
{
    /// <summary>Whether to solve in fractions.</summary>
    public bool Exact { get; init; }

    /// <summary>How many evenly spaced points of each member to list, ends included; 0 for none.</summary>
    public int Stations { get; init; }

    /// <summary>Whether to give the element, assembled and reduced matrices.</summary>
    public bool Matrices { get; init; }

    /// <summary>Whether people are shown every table of every load case and combination, however many.</summary>
    public bool Detail { get; init; }

    /// <summary>Whether people are shown the stiffness method step by step.</summary>
    public bool Steps { get; init; }

    /// <summary>
    /// The load that the steps are for; by default the first combination, or else the first load case.
    /// </summary>
    public string? StepsLoad { get; init; }

    /// <summary>The units that people are shown results in, where they are not the usual ones.</summary>
    internal IReadOnlyList<string> Display { get; private init; } = [];

    /// <summary>
    /// These settings, showing people results in units such as <c>in,ksi,kip*in</c>. Each stands for the results of its
    /// dimension, and <c>case</c> for the case's own units.
    /// </summary>
    public Result<SurveySettings> WithDisplay(string units) =>
        Result.Of(() => this with { Display = [.. Display, .. DisplayUnits.Listed(units)] });
}
