using SymBeam.Cases.Doubts;
using SymBeam.Cases.Models;
using SymBeam.Cases.Sheets;
using SymBeam.Cases.Values;
using SymBeam.Numeric.Blueprints;
using SymBeam.Numeric.Model;
using SymBeam.Symbolic;
using Formulation = SymBeam.Symbolic.Elements.Formulation;

namespace SymBeam.Cases.Files;

/// <summary>Turns the rows of a case into structures and expectations.</summary>
internal static class CaseReader
{
    /// <summary>
    /// One entry, or one for each row of parameters. The tables are read now, and each entry when asked.
    /// </summary>
    /// <param name="raw">The rows.</param>
    /// <param name="overrides">Win over the case's options.</param>
    /// <param name="wanted">Which names to read at all.</param>
    public static IEnumerable<CaseEntry> Read(RawCase raw, CaseOptions overrides, Func<string, bool>? wanted = null) =>
        Entries(raw, ReadTables(raw, overrides), overrides, wanted);

    private static IEnumerable<CaseEntry> Entries(
        RawCase raw,
        CaseTables written,
        CaseOptions overrides,
        Func<string, bool>? wanted
    )
    {
        var (tables, named, inTables) = written;
        var (runs, tooManyRuns) = Parameters.CountRuns(tables);
        if ((raw.Fault ?? inTables ?? tooManyRuns) is { } fault)
        {
            // A file that cannot be read is reported whatever the filter, since its cases might have matched.
            if (raw.Fault is not null || wanted is null || wanted(raw.Name) || wanted($"{raw.Name} [1]"))
            {
                yield return new(raw, raw.Name, tables) { Fault = fault };
            }

            yield break;
        }

        for (var run = 0; run < runs; run++)
        {
            var name = raw.Name + Parameters.Suffix(tables, run, runs);
            if (wanted is null || wanted(name))
            {
                var index = run;
                var read = Result.Of(() => Build(raw, tables, index, overrides, named));
                yield return new(raw, name, tables)
                {
                    Run = run,
                    Case = read.Succeeded ? read.Value : null,
                    Fault = read.Problem,
                };
            }
        }
    }

    /// <summary>The options say which formulation there is, and that says which further columns there may be.</summary>
    private static CaseTables ReadTables(RawCase raw, CaseOptions overrides)
    {
        var plain = ReadTables(raw, own: null);
        try
        {
            var named = ElementNames.In(raw, plain.Tables);
            if ((overrides.ChoosesElement ? (object?)overrides.Formulation : named) is null)
            {
                return plain with { Named = named };
            }

            Formulation[] used = overrides.Formulation is { } chosen ? [chosen] : [.. named!.Values];
            return ReadTables(raw, (table, header) => OwnColumns.Recognise(table, header, used)) with { Named = named };
        }
        catch (ProblemException failure)
        {
            return plain with { Fault = failure.Problem };
        }
    }

    private static CaseTables ReadTables(RawCase raw, OwnColumn? own)
    {
        var tables = new List<Table>(8);
        var inShared = raw.Shared is null ? null : Table.ReadShared(raw.Shared, tables, own);
        var inOwn = raw.Rows is null ? null : Table.ReadAll(raw.Rows, isShared: false, tables, own);
        return new(tables, Named: null, inShared ?? inOwn);
    }

    /// <summary>One run of a case, from its tables.</summary>
    public static Case Build(
        RawCase raw,
        List<Table> tables,
        int run,
        CaseOptions overrides,
        Dictionary<string, Formulation>? named
    )
    {
        var names = Parameters.Of(tables, run);
        var isSymbolic = names?.ContainsValue(null) ?? false;
        var sharedUnits = UnitsReader.Read(tables, isShared: true);
        var scope = new Scope(UnitsReader.Read(tables, isShared: false) ?? sharedUnits, sharedUnits, names);
        scope.Warnings.AddRange(raw.Warnings);
        scope.Ordering = isSymbolic ? new(Parameters.Sample(tables, scope), []) : Ordering.OfNumbers;

        var options = overrides.Over(CaseOptions.Read(tables, scope, named));
        var analysis = options.ToAnalysis();
        scope.Formulation = analysis.Formulation;
        var sections = new SectionReader(tables, scope);
        var geometry = new GeometryReader(tables, scope, sections, raw.Line);
        var up = analysis.ZIsUp && geometry.Structure.Kind == StructureKind.Space ? Direction.Uz : Direction.Uy;
        var supportReader = new SupportReader(scope, geometry, up);
        var (supports, masses) = (supportReader.Supports(tables), supportReader.Masses(tables));
        var loads = new VehicleReader(scope, geometry, up).After(new LoadReader(scope, geometry).Loads(tables), tables);
        var moves = loads.Any(static load => load.Moves);
        var combinations = new CombinationReader(tables, scope, loads.Select(load => load.Case));
        var expectations = new ExpectationReader(scope, geometry, combinations, up) { Moves = moves }.Read(tables);
        scope.Mixing.Check(scope.HasUnitsRow);
        var structure = geometry.Structure with
        {
            Supports = supports,
            Masses = masses,
            Loads = loads,
            Combinations = combinations.Terms,
            Options = analysis,
            Sample = scope.Ordering.Sample,
            Conditions = scope.Ordering.Conditions,
            DeclaresSymbols = isSymbolic,
        };
        if (scope.Roundings is { } roundings)
        {
            var merger = new PlaceMerger(geometry, roundings);
            structure = merger.Merge(structure);
            expectations = expectations.ConvertAll(merger.Merge);
        }

        structure = BlueprintStructure.Fitted(structure);
        new LikelySlips(tables, run, scope, structure).Warn(sections.All, expectations);
        if (sections.DensityWithoutArea is { } massless && structure.Loads.Any(load => load is Load.Gravity))
        {
            throw new ProblemException(massless);
        }

        return new(structure, scope.ResultUnits)
        {
            Expectations = expectations,
            Moves = moves,
            WrittenCombinations = combinations.Written,
            Modes = options.Modes,
            Warnings = scope.Warnings,
            Notes = sections.Notes,
            DensityWithoutArea = sections.DensityWithoutArea,
        };
    }

    /// <summary>A case's tables, the formulations that they name, and their first fault.</summary>
    private readonly record struct CaseTables(
        List<Table> Tables,
        Dictionary<string, Formulation>? Named,
        Problem? Fault
    );
}
