using SymBeam.Cases.Checking;
using SymBeam.Cases.Models;
using SymBeam.Cases.Sheets;
using SymBeam.Numeric.Eigen;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Symbolic;

namespace SymBeam.Cases.Surveys;

/// <summary>Gathers the findings of a case.</summary>
internal sealed class Survey
{
    private const int UsualModes = 3;

    // Modes that nobody asked for are found only where that is quick.
    private const int MostForUnaskedModes = 200;

    private readonly CaseAnalysis _analysis;
    private readonly List<Problem> _errors = [];
    private readonly List<string> _notes = [];
    private string? _vibrationState;

    private Survey(CaseAnalysis analysis) => _analysis = analysis;

    private Case Case => _analysis.Case;

    private bool AreModesQuick =>
        Case.Structure.Members.Length + Case.Structure.Supports.Length <= MostForUnaskedModes && !_analysis.IsExact;

    public static Findings Of(CaseEntry entry, SurveySettings settings, CancellationToken cancellation)
    {
        if (entry.Case is not { } model)
        {
            return new(analysis: null, Checker.Unread(entry, entry.Fault!));
        }

        var analysis = new CaseAnalysis(model, settings.Exact, cancellation) { Modes = model.Modes ?? UsualModes };
        var survey = new Survey(analysis);
        var hasStatics = !analysis.IsOnlyModal || analysis.IsExact;
        var loads = (hasStatics ? survey.Required(() => survey.Loads(settings.Stations)) : null) ?? [];
        var ranges = model.Moves && loads.Count > 0 ? survey.Ranges(settings.Stations) : [];

        // Where every load moves, the one empty case that stands in for them has nothing to show.
        var hasMoving = model is { Moves: true, IsSymbolic: false } && loads.Count > 0;
        loads = hasMoving && analysis.Statics.Sets[0].Loads.Count == 0 ? [] : loads;
        var groups = LoadGroup
            .All(entry.Tables, [.. loads, .. ranges])
            .ToLookup(group => group.Sets[^1] >= loads.Count);
        var findings = new Findings(analysis, Checker.Run(entry, analysis))
        {
            Loads = loads,
            EnvelopeWhenAsked = survey.EnvelopeOf([.. loads, .. ranges]),
            Ranges = ranges,
            Groups = [.. groups[false]],
            MovingGroups = [.. groups[true]],
            Display = survey.Display(entry, settings),
            Settings = settings,
            Working = settings.Steps && loads.Count > 0 ? survey.Steps(loads, settings.StepsLoad, cancellation) : null,
            Vibration = survey.Vibration(loads),
            VibrationState = survey._vibrationState,
            Matrices = settings.Matrices ? survey.Required(() => analysis.Statics.Matrices()) : null,
            Notes = survey._notes,
        };
        var alone = loads.Select(load => load.Refusal).OfType<Problem>().Except(analysis.Refusals);
        survey._notes.AddRange(alone.Select(refusal => $"as a load by itself only, {refusal.Message}"));
        var play = findings
            .Groups.SelectMany(group => group.Sets)
            .Select(set => loads[set].Idle.Play)
            .OfType<Problem>();
        return findings.With([.. survey._errors, .. analysis.Refusals], [.. analysis.Warnings, .. play]);
    }

    private List<LoadFindings> Loads(int stations) =>
        [
            .. Enumerable
                .Range(0, _analysis.Statics.Sets.Count)
                .Select(set =>
                    new LoadSurvey(_analysis, set, _errors).Gather(stations) with
                    {
                        Buckling = Buckling(set),
                    }
                ),
        ];

    /// <summary>With symbols there are none, and a note says so.</summary>
    private List<LoadFindings> Ranges(int stations)
    {
        List<LoadFindings> Gather() =>
            [
                .. LoadSets
                    .Of(Case.Structure)
                    .Where(set => set.Moves)
                    .Select(set => new RangeSurvey(_analysis, set).Gather(stations)),
            ];
        return (Case.IsSymbolic ? Optional(Gather) : Required(Gather)) ?? [];
    }

    /// <summary>Only closed forms can fail to have one, and that must be noted now.</summary>
    private Lazy<List<Reading>> EnvelopeOf(List<LoadFindings> loads)
    {
        List<Reading> Find() => Envelope.OfAll(loads, _analysis);
        return _analysis.IsExact ? new(Optional(Find) ?? []) : new(Find);
    }

    private DisplayUnits Display(CaseEntry entry, SurveySettings settings)
    {
        var isChosen = settings.Display.Count > 0 || entry.Tables.Exists(table => table.Kind == TableKind.Display);
        if (isChosen && (Case.Units.Length is null || Case.IsSymbolic))
        {
            _notes.Add("the units chosen for display are not used, since this case has symbols or names no units");
        }

        var usual = DisplayUnits.Usual(Case);
        var ofCase = Required(() => usual.With(entry.Tables)) ?? usual;
        return settings.Display.Aggregate(ofCase, (display, unit) => display.With(unit));
    }

    private Result<WorkedSolution>? Steps(List<LoadFindings> loads, string? name, CancellationToken cancellation)
    {
        var set = Result.Of(() => name is null ? UsualSet(loads) : _analysis.Statics.Index.Find(name));
        if (!set.Succeeded)
        {
            _errors.Add(set.Problem);
            return null;
        }

        return Result.Of(() => WorkingSurvey.Of(_analysis, set.Value, cancellation));
    }

    /// <summary>The first combination that was solved, or else the first such load case.</summary>
    private static int UsualSet(List<LoadFindings> loads) =>
        LoadGroup.Whole(loads).Sets is [var first, ..] ? first : loads.FindIndex(load => load.Refusal is null);

    private Modes? Vibration(List<LoadFindings> loads)
    {
        var isAsked =
            _analysis.IsAsked(Question.Frequency) || _analysis.IsAsked(Question.Omega) || _analysis.IsOnlyModal;
        if (!ModalAnalysis.HasMass(Case.Structure) || !(isAsked || (AreModesQuick && _errors.Count == 0)))
        {
            return null;
        }

        Modes Find() => _analysis.HasOneSidedParts ? VibrationInState(loads) : _analysis.Vibration;
        return isAsked && !_analysis.IsExact ? Required(Find) : Optional(Find);
    }

    /// <summary>Under the load that a row of <c>expect</c> names for a frequency, or else the usual one.</summary>
    private Modes VibrationInState(List<LoadFindings> loads)
    {
        var asked = Case.Expectations.FirstOrDefault(row => row.Question is Question.Frequency or Question.Omega);
        var named = loads.FindIndex(load => load.Name == asked?.Load);
        var set = named >= 0 ? named : Math.Max(UsualSet(loads), 0);
        var modes = _analysis.VibrationUnder(set);
        _notes.Add(_vibrationState = $"in the natural modes, {LoadNotes.State(_analysis, set)}");
        return modes;
    }

    private BucklingFindings? Buckling(int set)
    {
        var isAsked = _analysis.IsAsked(Question.Buckling);
        var isWorthFinding = AreModesQuick && _analysis.Statics.RefusalOf(set) is null;
        if (!isAsked && !(isWorthFinding && ModalAnalysis.HasCompression(_analysis.Statics, set)))
        {
            return null;
        }

        var modes = Result.Of(() => _analysis.Buckling(set));
        if (!modes.Succeeded)
        {
            return new(Modes: null, isAsked, [modes.Problem.Message]);
        }

        const string Nothing =
            "nothing buckles in this model: truss members stay straight, and a member of one cubic element between "
            + "fixed ends cannot bend";
        var notes = LoadNotes.OfBuckling(_analysis, set);
        return modes.Value.Values.Count > 0
            ? new(modes.Value, isAsked, notes) { Caution = LoadNotes.Caution(_analysis, set) }
            : new(null, isAsked, [Nothing, .. notes]);
    }

    /// <summary>If it fails, so does the case.</summary>
    private T? Required<T>(Func<T> work)
        where T : class => Attempt(work, _errors.Add);

    /// <summary>If it fails, a note says why.</summary>
    private T? Optional<T>(Func<T> work)
        where T : class => Attempt(work, problem => _notes.Add(problem.Message));

    private static T? Attempt<T>(Func<T> work, Action<Problem> failed)
        where T : class
    {
        var result = Result.Of(work);
        if (result.Succeeded)
        {
            return result.Value;
        }

        failed(result.Problem);
        return null;
    }
}
