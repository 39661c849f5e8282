using SymBeam.Cases;
using SymBeam.Cases.Checking;
using SymBeam.Cases.Surveys;
using SymBeam.Symbolic.Emit;

namespace SymBeam.Reports.Documents;

/// <summary>
/// What second order and one-sided parts add to the results, and the caution that first order may need.
/// </summary>
internal static class NonlinearTables
{
    private const int MostListed = 20;

    public static IEnumerable<Block> Summary(Notation notation, LoadGroup group)
    {
        var buckling = group.Sets.Select(set => notation.Findings.Loads[set].Buckling);
        var lowest = buckling.Where(found => found?.Caution is not null).MinBy(found => found!.Modes!.Values[0]);
        return
        [
            .. Idle(notation, group.Sets),
            .. Amplifications(notation, group.Sets),
            .. lowest is null ? [] : new[] { Notation.Note(lowest.Caution!) },
        ];
    }

    public static IEnumerable<Block> Shortfall(LoadGroup group) =>
        group.Shortfall is { } shortfall ? [new Block.Paragraph(shortfall)] : [];

    /// <summary>For a table of load cases, from which a reader might make combinations.</summary>
    public static IEnumerable<Block> DoNotAdd(Findings findings) =>
        findings.Case.Structure.Options.SecondOrder || findings.Analysis!.HasOneSidedParts
            ? [new Block.Paragraph("Each load case acts alone here. These results do not add up to a combination's.")]
            : [];

    public static IEnumerable<Block> Idle(Notation notation, IReadOnlyList<int> sets)
    {
        var findings = notation.Findings;
        if (!findings.Analysis!.HasOneSidedParts)
        {
            yield break;
        }

        var solved = sets.Where(set => findings.Loads[set].Refusal is null).ToList();
        foreach (var set in solved.Take(MostListed))
        {
            var under = findings.Loads.Count > 1 ? $" under {findings.Loads[set].Name}" : "";
            var state = IdleText.Of(findings.Analysis.Statics, set) ?? "all act";
            yield return new Block.Paragraph($"One-sided parts{under}: {state}.");
        }

        if (solved.Count > MostListed)
        {
            yield return new Block.Paragraph($"The detail has those of {solved.Count - MostListed} more loads.");
        }
    }

    /// <summary>Each result under the load that makes it largest, and the member whose moment grows most.</summary>
    public static IEnumerable<Block> Amplifications(Notation notation, IReadOnlyList<int> sets)
    {
        var findings = notation.Findings;
        if (!findings.Case.Structure.Options.SecondOrder)
        {
            return [];
        }

        var all = sets.SelectMany(set => findings.Loads[set].Amplifications, (set, found) => (Set: set, Found: found))
            .ToList();
        var largest = all.Where(item => !item.Found.IsOfOneMember)
            .GroupBy(item => item.Found.SecondOrder.Quantity)
            .OrderBy(rivals => rivals.Key)
            .Select(rivals => rivals.MaxBy(item => item.Found.SecondOrder.Size));
        var ofMember = all.Where(item => item.Found.IsOfOneMember).OrderByDescending(item => item.Found.Factor).Take(1);
        string[] header = ["largest", "first order", "second order", "", "amplification", "where", "load"];
        var columns = sets.Count > 1 ? header.Length : header.Length - 1;
        var rows = largest
            .Concat(ofMember)
            .Select(item => Row(notation, item.Found, findings.Loads[item.Set])[..columns]);
        return all.Count == 0 ? [] : [new Block.Table(header[..columns], [.. rows])];
    }

    private static TableCell[] Row(Notation notation, Amplification found, LoadFindings load)
    {
        var (quantity, at) = (found.SecondOrder.Quantity, found.SecondOrder.At);
        var scope = found.IsOfOneMember ? $" in {notation.Findings.Case.MemberName(at.Member)}" : "";
        return
        [
            notation.Findings.NameOf(quantity) + scope,
            notation.Result(quantity, found.Factor is null ? 0 : found.FirstOrder),
            notation.Result(quantity, found.SecondOrder.Size),
            notation.UnitOf(quantity),
            found.Factor is { } factor ? notation.Figure(factor) : "",
            notation.Describe(at),
            load.Name,
        ];
    }
}
