using SymBeam.Cases.Checking;
using SymBeam.Cases.Surveys;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Symbolic;

namespace SymBeam.Cases;

/// <summary>All that is found of one load case or combination.</summary>
public sealed record LoadFindings
{
    internal const string ReactionsTable = "reactions",
        ExtremesTable = "extremes";

    internal LoadFindings(string name, bool isCombination) => (Name, IsCombination) = (name, isCombination);

    /// <summary>That of the load case or combination.</summary>
    public string Name { get; }

    /// <summary>Whether it is a combination.</summary>
    public bool IsCombination { get; }

    /// <summary>Why it has no stable answer, and so no results; null if it was solved.</summary>
    public Problem? Refusal { get; internal init; }

    /// <summary>The one-sided parts that carry nothing under it.</summary>
    public IdleParts Idle { get; internal init; } = IdleParts.None;

    /// <summary>At second order, how much its largest results exceed those of first order.</summary>
    public IReadOnlyList<Amplification> Amplifications => AmplificationsWhenAsked.Value;

    /// <summary>In each direction that a support or spring holds.</summary>
    public IReadOnlyList<Reading> Reactions { get; internal init; } = [];

    /// <summary>At the nodes of a frame, or at a beam's ends, supports, hinges and changes of section.</summary>
    public IReadOnlyList<Reading> Displacements => DisplacementsWhenAsked.Whole.Readings;

    /// <summary>The internal forces just inside each end of a frame's members.</summary>
    public IReadOnlyList<Reading> EndForces => EndForcesWhenAsked.Whole.Readings;

    /// <summary>The largest and least value of each result of each member.</summary>
    public IReadOnlyList<Reading> Extremes => ExtremesWhenAsked.Whole.Readings;

    /// <summary>The results at evenly spaced points, if they were asked for.</summary>
    public IReadOnlyList<Reading> Stations => StationsWhenAsked.Whole.Readings;

    /// <summary>The order of the symbols that its closed forms hold for.</summary>
    public IReadOnlyList<Condition> Conditions { get; internal init; } = [];

    /// <summary>What could not be given, and why.</summary>
    public IReadOnlyList<string> Notes => ExtremesWhenAsked.Whole.Shortfall is { } shortfall ? [shortfall.Note] : [];

    internal ReadingTable ExtremesWhenAsked { get; init; } = ReadingTable.Empty;

    internal ReadingTable DisplacementsWhenAsked { get; init; } = ReadingTable.Empty;

    internal ReadingTable EndForcesWhenAsked { get; init; } = ReadingTable.Empty;

    internal ReadingTable StationsWhenAsked { get; init; } = ReadingTable.Empty;

    /// <summary>The extremes of one member, which are not kept: an envelope needs only those that govern.</summary>
    internal Func<int, FoundReadings> ExtremesOfMember { get; init; } = _ => new([]);

    internal Lazy<List<Amplification>> AmplificationsWhenAsked { get; init; } = new([]);

    internal IReadOnlyList<DiagramFormula> Formulas { get; init; } = [];

    internal Balance? Balance { get; init; }

    /// <summary>Null unless it has a moving or patterned load.</summary>
    internal RangeDetails? Range { get; init; }

    internal BucklingFindings? Buckling { get; init; }

    internal IEnumerable<(string Name, ReadingTable Table)> Tables =>
        [
            (ReactionsTable, new(new(Reactions))),
            ("displacements", DisplacementsWhenAsked),
            ("endForces", EndForcesWhenAsked),
            (ExtremesTable, ExtremesWhenAsked),
            ("stations", StationsWhenAsked),
        ];
}

/// <summary>One result with its place.</summary>
public sealed record Reading
{
    internal Reading(Quantity quantity, Place at, Number value) => (Quantity, At, Value) = (quantity, at, value);

    /// <summary>What it is.</summary>
    public Quantity Quantity { get; }

    /// <summary>Where.</summary>
    public Place At { get; }

    /// <summary>In the case's units.</summary>
    public Number Value { get; }

    /// <summary>Set where the result jumps and both sides are given.</summary>
    public Side Side { get; internal init; }

    /// <summary>Set if it is the largest or the least.</summary>
    public Extreme? Extreme { get; internal init; }

    /// <summary>In an envelope, the combination that governs.</summary>
    public string? Load { get; internal init; }

    /// <summary>What a closed form rests on, beyond the conditions of its load case.</summary>
    public string? Note { get; internal init; }

    /// <summary>Beside a value in fractions, the same in floating point.</summary>
    internal double? Floating { get; init; }

    internal double Size => Math.Abs(Value.ToDouble());

    internal double? FloatingError =>
        Floating is { } floating && Value.IsExact ? Checker.Distance(floating, Value) : null;
}

/// <summary>A diagram's closed form over part of a member, in x from the member's start.</summary>
internal sealed record DiagramFormula(int Member, Quantity Quantity, Number From, Number To, Number Expression);

/// <summary>The equilibrium check in one direction.</summary>
internal sealed record BalanceRow(string Name, Number Loads, Number Reactions, Number Residual);

/// <summary>The buckling of one load case or combination.</summary>
/// <param name="Modes">Null if there are none.</param>
/// <param name="IsAsked">
/// People are shown buckling only if they ask, since a factor looks like a margin of safety.
/// </param>
/// <param name="Notes">What the factors leave out, or why there are none.</param>
internal sealed record BucklingFindings(Modes? Modes, bool IsAsked, IReadOnlyList<string> Notes)
{
    /// <summary>
    /// That a first-order case is near enough to buckling to need second order. It is among the notes.
    /// </summary>
    public string? Caution { get; init; }
}
