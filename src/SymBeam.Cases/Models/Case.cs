using SymBeam.Cases.Models;
using SymBeam.Cases.Sheets;
using SymBeam.Numeric.Model;
using SymBeam.Symbolic;

namespace SymBeam.Cases;

/// <summary>A case, read and checked.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1716", Justification = "A keyword only in Visual Basic.")]
public sealed record Case
{
    internal Case(Structure structure, UnitSystem units) => (Structure, Units) = (structure, units);

    /// <summary>Its model, in <see cref="Units"/>.</summary>
    public Structure Structure { get; internal init; }

    /// <summary>The units of all its numbers and results.</summary>
    public UnitSystem Units { get; }

    /// <summary>Doubts about the input. Show them to your user.</summary>
    public IReadOnlyList<Problem> Warnings { get; internal init; } = [];

    /// <summary>What its model leaves out, which is no fault of the input.</summary>
    public IReadOnlyList<Problem> Notes { get; internal init; } = [];

    /// <summary>The rows of <c>expect</c>.</summary>
    internal IReadOnlyList<Expectation> Expectations { get; init; } = [];

    /// <summary>How many modes to list, if that was given.</summary>
    internal int? Modes { get; init; }

    /// <summary>A fault only if the mass is needed.</summary>
    internal Problem? DensityWithoutArea { get; init; }

    internal bool IsSymbolic => Structure.DeclaresSymbols == true;

    /// <summary>About how many parts it has.</summary>
    internal int Size =>
        Structure.Members.Length + Structure.Supports.Length + Structure.Loads.Length + Expectations.Count;

    /// <summary>Whether it has a moving or patterned load.</summary>
    internal bool Moves { get; init; }

    /// <summary>The names in <c>combinations</c>, without the sums that rows of <c>expect</c> add.</summary>
    internal IReadOnlyList<string> WrittenCombinations { get; init; } = [];

    /// <summary>Whether a load's name is the word for the worst of all combinations.</summary>
    internal static bool NamesEnvelope(string? load) => "envelope".Equals(load, StringComparison.OrdinalIgnoreCase);

    /// <summary>A member's name; null for a beam, which has none.</summary>
    internal string? MemberName(int? member) =>
        member is >= 0 && Structure.Kind != StructureKind.Beam ? Structure.Members[member.Value].Name : null;
}

/// <summary>One run of a case: the case itself, or one of its rows of parameters.</summary>
public sealed record CaseEntry
{
    internal CaseEntry(RawCase raw, string name, List<Table> tables) =>
        (Origin, Name, Line, Tables) = (raw.Origin, name, raw.Line, tables);

    /// <summary>The name of its file; in a workbook, with that of its sheet after a colon.</summary>
    public string File => Origin.Name;

    /// <summary>For a row of parameters, with that row's name or number after it in square brackets.</summary>
    public string Name { get; }

    /// <summary>Where it starts; 0 for a file that cannot be read.</summary>
    public int Line { get; }

    /// <summary>Null if there is a <see cref="Fault"/>.</summary>
    public Case? Case { get; internal init; }

    /// <summary>The first thing wrong with it.</summary>
    public Problem? Fault { get; internal init; }

    internal Origin Origin { get; }

    /// <summary>Which of the runs of its case it is, from 0.</summary>
    internal int Run { get; init; }

    /// <summary>As written, shared ones first.</summary>
    internal List<Table> Tables { get; }

    /// <summary>A problem as a line of text. One that has no place is put at the start of the case.</summary>
    internal string Describe(Problem problem, string severity)
    {
        var placed = problem.Line > 0 || Line == 0 ? problem : problem with { Line = Line, Column = 1 };
        return Origin.Describe(placed, severity) + (Name == Origin.CaseName ? "" : $" (in case '{Name}')");
    }
}
