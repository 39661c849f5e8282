using SymBeam.Cases.Models;
using SymBeam.Cases.Sheets;
using SymBeam.Numeric;
using SymBeam.Numeric.Eigen;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Moving;
using SymBeam.Numeric.Results;
using SymBeam.Numeric.Scalars;
using SymBeam.Symbolic;

namespace SymBeam.Cases.Checking;

/// <summary>The analyses of one case, each made when it is first needed and then kept.</summary>
internal sealed class CaseAnalysis(Case model, bool exact, CancellationToken cancellation)
{
    private Result<Solution>? _statics;
    private Result<MovingSolution>? _moving;
    private Ranges? _ranges;
    private Result<Modes>? _vibration;
    private Dictionary<int, Result<Modes>>? _buckling,
        _vibrationUnder;
    private CaseAnalysis? _floating;

    public Case Case => model;

    /// <summary>Whether results are fractions or closed forms.</summary>
    public bool IsExact => exact || model.IsSymbolic;

    /// <summary>The least number of modes to find, beyond those that are expected.</summary>
    public int Modes { get; init; }

    /// <summary>The same case in floating point, to set beside a solution in fractions.</summary>
    public CaseAnalysis? Floating => exact && !model.IsSymbolic ? _floating ??= new(model, false, cancellation) : null;

    /// <summary>A structure with mass and no loads is there to vibrate, and may be free to move.</summary>
    public bool IsOnlyModal => model.Structure.Loads.IsEmpty && ModalAnalysis.HasMass(model.Structure);

    /// <exception cref="ProblemException">The structure cannot be solved.</exception>
    public Solution Statics => Solved.OrThrow();

    /// <exception cref="ProblemException">The structure cannot be solved, or not by superposition.</exception>
    public MovingSolution Moving => (_moving ??= Solver.SolveMoving(model.Structure, exact, cancellation)).OrThrow();

    public Ranges Ranges => _ranges ??= new(this);

    public Modes Vibration => (_vibration ??= Result.Of(() => Vibrate(null))).OrThrow();

    /// <summary>Whether modes depend on the load, through the parts that it leaves idle.</summary>
    public bool HasOneSidedParts => OneSided.Any(model.Structure);

    /// <summary>Those of the input and of the analyses made so far, but for buckling that nobody is shown.</summary>
    public IReadOnlyList<Problem> Warnings
    {
        get
        {
            var ofStatics = _statics is { Succeeded: true } ? StaticWarnings(_statics.Value) : [];
            ofStatics = _moving is { Succeeded: true } ? [.. ofStatics.Union(_moving.Value.Warnings)] : ofStatics;
            if (_vibration is null && _buckling is null && _vibrationUnder is null && model.Warnings.Count == 0)
            {
                return ofStatics;
            }

            Result<Modes>?[] analyses =
            [
                .. IsAsked(Question.Buckling) ? _buckling?.Values.ToArray() ?? [] : [],
                .. _vibrationUnder?.Values.ToArray() ?? [],
                _vibration,
            ];
            var ofModes = analyses.SelectMany(modes => modes is { Succeeded: true } ? modes.Value.Warnings : []);
            return [.. model.Warnings.Union(ofStatics).Union(ofModes)];
        }
    }

    /// <summary>
    /// Why loads that have no answer have none. A load case that is a term of a combination is left out: it need not
    /// stand by itself, as wind does not without the weight.
    /// </summary>
    public IReadOnlyList<Problem> Refusals =>
        _statics is { Succeeded: true, Value: SeparateSolution statics }
            ?
            [
                .. statics
                    .Sets.Index()
                    .Where(set =>
                        set.Item.IsCombination || model.Structure.Combinations.All(term => term.Load != set.Item.Name)
                    )
                    .Select(set => statics.RefusalOf(set.Index))
                    .OfType<Problem>(),
            ]
            : [];

    private Result<Solution> Solved => _statics ??= Solver.Solve(model.Structure, exact, cancellation);

    /// <summary>
    /// Solves the statics if the first question needs them, and gives about how many parts are then held.
    /// </summary>
    public int SolveAhead()
    {
        var needsStatics = model.Expectations is [{ IsModal: false, LoadFault: null } first, ..] && !MayBeRanged(first);
        return needsStatics && Solved is { Succeeded: true, Value: var statics }
            ? model.Size + statics.Mesh.Elements.Count * statics.Sets.Count
            : model.Size;
    }

    /// <summary>Whether the case asks for modes of this kind, or for all kinds.</summary>
    public bool IsAsked(Question question) =>
        model.Modes is not null || model.Expectations.Any(row => row.Question == question);

    /// <summary>Whether this is why a whole analysis failed, and not just one question put to it.</summary>
    public bool IsFailureOfAnalysis(Problem problem) =>
        ReferenceEquals(problem, _statics?.Problem)
        || ReferenceEquals(problem, _moving?.Problem)
        || ReferenceEquals(problem, _vibration?.Problem);

    public Modes Buckling(int set)
    {
        var statics = IsExact ? throw Scalar.NoExactForm("a buckling factor") : Statics;
        if (!(_buckling ??= []).TryGetValue(set, out var modes))
        {
            var count = ModesFor(question => question == Question.Buckling);
            _buckling[set] = modes = Solver.Buckle(statics, count, statics.Sets[set].Name, cancellation);
        }

        return modes.OrThrow();
    }

    /// <summary>With one-sided parts in the state that they have under a load.</summary>
    public Modes VibrationUnder(int set)
    {
        if (!(_vibrationUnder ??= []).TryGetValue(set, out var modes))
        {
            _vibrationUnder[set] = modes = Result.Of(() => Vibrate(set));
        }

        return modes.OrThrow();
    }

    /// <summary>What a row of <c>expect</c> asks for.</summary>
    public (Number Value, IReadOnlyList<Condition> Conditions, string? Note) Answer(Expectation asked)
    {
        var isVibration = asked.Question is Question.Frequency or Question.Omega;
        if (isVibration && !HasOneSidedParts)
        {
            return (FrequencyOf(Vibration, asked), [], null);
        }

        if (asked.LoadFault is null && IsRanged(asked))
        {
            return Ranges.Answer(asked);
        }

        var set = asked.LoadFault is { } fault ? throw new ProblemException(fault) : Statics.Index.Find(asked.Load);
        if (isVibration)
        {
            return (FrequencyOf(VibrationUnder(set), asked), [], LoadNotes.State(this, set));
        }

        if (asked.Question == Question.Buckling)
        {
            var factor = Number.Rounded(ModeOf(Buckling(set), asked));
            var notes = LoadNotes.OfBuckling(this, set);
            return (factor, [], notes.Count == 0 ? null : string.Join("; ", notes));
        }

        if (asked.Place is { } place)
        {
            var answer = Statics.Ask(set, asked.Quantity, place, asked.Side);
            return (answer.Value, answer.Conditions, null);
        }

        var peak = Statics.AskPeak(set, asked.Quantity, asked.Extreme, asked.Member);
        if (asked.Question == Question.Value)
        {
            RequireConstant(asked, set, peak.Value);
        }

        return (asked.Question == Question.PlaceOfExtreme ? peak.At.Distance : peak.Value, peak.Conditions, peak.Note);
    }

    /// <summary>
    /// What a static answer is small beside: the largest result of its kind in its load case, or for a place its
    /// member's length.
    /// </summary>
    public double ScaleOf(Expectation asked) => IsRanged(asked) ? Ranges.ScaleOf(asked) : StaticScaleOf(asked);

    private bool IsRanged(Expectation asked) => MayBeRanged(asked) && Ranges.Concerns(asked);

    private bool MayBeRanged(Expectation asked) =>
        asked.Question is Question.Influence or Question.PositionOfExtreme
        || Case.NamesEnvelope(asked.Load)
        || model.Moves;

    private double StaticScaleOf(Expectation asked) =>
        asked.Question == Question.PlaceOfExtreme
            ? Statics.Mesh.Lines[asked.Member!.Value].Length.ToDouble()
            : Statics.Scale(Statics.Index.Find(asked.Load), asked.Quantity);

    /// <summary>Play leaves the forces as they are, so it is told only to those who ask for a displacement.</summary>
    private IReadOnlyList<Problem> StaticWarnings(Solution statics)
    {
        if (statics.Warnings.Count == 0)
        {
            return [];
        }

        bool AsksMovement(string load) =>
            model.Expectations.Any(asked =>
                !asked.IsModal && asked.Quantity.IsDisplacement() && (asked.Load ?? load) == load
            );
        var unasked = statics
            .Sets.Index()
            .Where(set => statics.RefusalOf(set.Index) is null && !AsksMovement(set.Item.Name));
        return [.. statics.Warnings.Except(unasked.Select(set => statics.IdleIn(set.Index).Play).OfType<Problem>())];
    }

    private Number FrequencyOf(Modes modes, Expectation asked) =>
        Number.Rounded(ModeOf(modes, asked) / (asked.Question == Question.Frequency ? Math.Tau : 1));

    private Modes Vibrate(int? set)
    {
        if (IsExact)
        {
            throw Scalar.NoExactForm("a natural frequency");
        }

        if (model.DensityWithoutArea is { } massless)
        {
            throw new ProblemException(massless);
        }

        var count = ModesFor(question => question != Question.Buckling);
        var modes = set is { } under
            ? Solver.VibrateUnder(Statics, count, Statics.Sets[under].Name, cancellation)
            : Solver.Vibrate(model.Structure, count, cancellation);
        return modes.OrThrow();
    }

    /// <summary>A force that is asked for with no place must be the same all along its member.</summary>
    private void RequireConstant(Expectation asked, int set, Number largest)
    {
        var least = Statics.AskPeak(set, asked.Quantity, Extreme.Min, asked.Member).Value;
        var isNear = Math.Abs((largest - least).ToDouble()) <= Peak.Tie * Math.Abs(least.ToDouble());
        if (least != largest && !isNear)
        {
            var advice = $"{asked.Title} varies along this member, so give a distance, or ask for 'max {asked.Title}'";
            throw asked.Row.Missing(Column.At, advice);
        }
    }

    private double ModeOf(Modes modes, Expectation asked) =>
        asked.Mode <= modes.Values.Count
            ? modes.Values[asked.Mode - 1]
            : throw new ProblemException(
                $"there is no mode {asked.Mode}: this model has {modes.Values.Count}; {HowToGetMoreModes(asked)}"
            );

    private string HowToGetMoreModes(Expectation asked)
    {
        if (model.Structure.Options is { Element: not ElementKind.Exact } or { LumpedMass: true })
        {
            return "use element cubic with more divisions, or ask for a lower mode";
        }

        return asked.Question == Question.Buckling
            ? "truss members stay straight, so to let one buckle make its type 'frame' and release M at both ends"
            : "it has one for each direction in which a mass is free to move, so give the members mass or ask for "
                + "a lower mode";
    }

    private int ModesFor(Func<Question, bool> counts) =>
        model
            .Expectations.Where(asked => asked.IsModal && counts(asked.Question))
            .Select(asked => asked.Mode)
            .Append(Math.Max(Modes, 1))
            .Max();
}
