using System.Text.RegularExpressions;
using SymBeam.Symbolic.Verify.Reading;

namespace SymBeam.Symbolic.Verify.Matching;

/// <summary>What the names printed beside a matrix say about its order. A matrix must follow its own labels.</summary>
/// <param name="Orders">
/// For each place, 1 for a rotation and 0 for a translation; null if the names do not tell.
/// </param>
/// <param name="Order">The reference's row at each place, where the names leave no doubt.</param>
internal sealed partial record DofLabels(IReadOnlyList<int>? Orders, int[]? Order)
{
    public static DofLabels Of(IReadOnlyList<string> labels, Reference reference)
    {
        var names = labels.Select(label => PlainText.Of(label).Replace(" ", "")).ToList();
        var orders = names.ConvertAll(name => Rotation().IsMatch(name) ? 1 : 0);
        if (
            names.Count != reference.Dofs.Count
            || orders.Sum() == 0
            || orders.Sum() != reference.Dofs.Count(dof => dof.Order > 0)
        )
        {
            return new(null, null);
        }

        var nodes = names.ConvertAll(name => Node().Match(name) is { Success: true } node ? node.Value[0] - '1' : -1);
        var rows = orders
            .Zip(nodes, (order, node) =>
                Enumerable
                    .Range(0, names.Count)
                    .Where(row => reference.Dofs[row].Order == order && reference.Dofs[row].Node == node)
                    .ToList()
            )
            .ToList();
        var certain =
            reference.Dofs.All(dof => dof.Node < 2)
            && rows.TrueForAll(row => row.Count == 1)
            && rows.DistinctBy(row => row[0]).Count() == rows.Count;
        return new(orders, certain ? [.. rows.Select(row => row[0])] : null);
    }

    [GeneratedRegex(@"(?i:theta|phi|psi)|^\(?(?:[Mm]|th|rot|r_?[xyz]|T_?\d)|'")]
    private static partial Regex Rotation();

    [GeneratedRegex("(?<![0-9^(])[1-9](?![0-9])")]
    private static partial Regex Node();
}
