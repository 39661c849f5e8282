using SymBeam.Cases;
using SymBeam.Cases.Surveys;
using SymBeam.Numeric.Results;
using SymBeam.Symbolic.Emit;

namespace SymBeam.Reports.Documents;

/// <summary>The results that govern, each with its place and its load.</summary>
internal static class SummaryTable
{
    private const int MostNamed = 8;

    public static IEnumerable<Block> Of(Notation notation, LoadGroup group) =>
        [
            .. NonlinearTables.Shortfall(group),
            .. Governing(notation, group),
            .. NonlinearTables.Summary(notation, group),
        ];

    private static IEnumerable<Block> Governing(Notation notation, LoadGroup group)
    {
        var findings = notation.Findings;
        if (findings.OverviewOf(group) is not { } overview)
        {
            yield break;
        }

        if (Scope(findings.Loads, group) is { } scope)
        {
            yield return new Block.Paragraph(scope);
        }

        if (overview.Summary.Count == 0)
        {
            yield return new Block.Paragraph("Every force, displacement and reaction is zero.");
            yield break;
        }

        string[] header = ["governing", "value", "", "where", group.IsOfSingleCases ? "load case" : "combination"];
        var columns = group.Sets.Count > 1 ? header.Length : header.Length - 1;
        yield return new Block.Table(
            header[..columns],
            [.. overview.Summary.Select(line => Row(notation, line)[..columns])]
        );
    }

    /// <summary>Which loads a summary is of; null where there is only one.</summary>
    public static string? Scope(IReadOnlyList<LoadFindings> all, LoadGroup group)
    {
        if (group.IsOfSingleCases)
        {
            return LoadGroup.SingleCasesCaveat;
        }

        if (group.Sets.Count == 1 && !all[group.Sets[0]].IsCombination)
        {
            return null;
        }

        var names = Notation.Listed([.. group.Sets.Select(set => all[set].Name)], MostNamed);
        var loads = group.Sets.Count == 1 ? $"the combination {names}" : $"the combinations {names}";
        return group.Name is null
            ? $"Under {loads}."
            : $"{char.ToUpperInvariant(group.Name[0])}{group.Name[1..]}: {loads}.";
    }

    private static TableCell[] Row(Notation notation, Governing line)
    {
        var reading = line.Reading;
        var place = notation.Describe(reading.At);
        if (line.Span is { } span)
        {
            return [line.Name, SpanTables.Ratio(span), "", place, reading.Load!];
        }

        if (reading.At.Member >= 0 && !notation.IsBeam && IsAllAlong(notation.Findings, reading))
        {
            place = $"member {notation.Findings.Case.MemberName(reading.At.Member)}";
        }

        var name =
            reading.Quantity == Quantity.Stress
                ? line.Name
                : $"{line.Name} {notation.Findings.NameOf(reading.Quantity)}";
        var value = notation.Result(reading.Quantity, reading.Value.ToDouble());
        return [name, value, notation.UnitOf(reading.Quantity), place, reading.Load!];
    }

    /// <summary>Whether a result is the same all along its member, and so has no one place.</summary>
    private static bool IsAllAlong(Findings findings, Reading reading)
    {
        if (reading.Quantity.IsReaction() || reading.Quantity.IsDisplacement())
        {
            return false;
        }

        var isBar = findings.Case.Structure.Members[reading.At.Member].IsTruss;
        var force = reading.Quantity == Quantity.Stress && isBar ? Quantity.N : reading.Quantity;
        var ofMember = findings
            .Loads.First(load => load.Name == reading.Load)
            .ExtremesOfMember(reading.At.Member)
            .Readings;
        var isBent = reading.Quantity == Quantity.Stress && ofMember.Any(other => other.Quantity == Quantity.Mz);
        return !isBent
            && ofMember.Where(other => other.Quantity == force).ToList() is [var most, var least]
            && Math.Abs((most.Value - least.Value).ToDouble()) <= Peak.Tie * most.Size;
    }
}
