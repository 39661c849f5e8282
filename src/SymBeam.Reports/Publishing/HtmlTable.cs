using System.Text;
using System.Text.RegularExpressions;
using SymBeam.Reports.Plots.Drawing;
using SymBeam.Symbolic.Emit;

namespace SymBeam.Reports.Publishing;

/// <summary>A table as HTML that fits the paper.</summary>
internal static partial class HtmlTable
{
    // In characters.
    private const double Line = 94;
    private const int LongestUnbroken = 16;

    private const double Small = 0.85;

    /// <summary>
    /// One that is too wide is set smaller, or else in parts that each repeat the columns that name its rows.
    /// </summary>
    public static string Of(Block.Table table)
    {
        var widths = table.Header.Select((_, column) => WidthOf(table, column)).ToList();
        if (widths.Sum() <= Line / Small)
        {
            return Write(table, widths.Sum() <= Line ? "" : " small");
        }

        var keys = table.Header[1].Split(' ')[0] is "quantity" or "at" ? 2 : 1;
        var parts = new List<List<int>>();
        for (var column = keys; column < widths.Count; column++)
        {
            var isAside = table.Header[column].Length == 0;
            if (parts.Count == 0 || (!isAside && parts[^1].Sum(i => widths[i]) + widths[column] > Line))
            {
                parts.Add([.. Enumerable.Range(0, keys)]);
            }

            parts[^1].Add(column);
        }

        return string.Join('\n', parts.Select(columns => Write(Only(table, columns), "")));
    }

    private static double WidthOf(Block.Table table, int column)
    {
        var heading = table.Header[column].Split(' ').Max(word => word.Length);
        return 2.5 + table.Rows.Select(row => Math.Min(row[column].Text.Length, LongestUnbroken)).Append(heading).Max();
    }

    private static Block.Table Only(Block.Table table, List<int> columns) =>
        new(
            columns.ConvertAll(i => table.Header[i]),
            [.. table.Rows.Select(row => columns.Select(i => row[i]).ToArray())]
        );

    private static string Write(Block.Table table, string size)
    {
        var flushRight = Tables.FlushRight(table);
        string Cell(string tag, int column, string content)
        {
            // A column with no heading qualifies the one before it, as a unit or the name of a load does.
            var aside = table.Header[column].Length == 0 ? " class=\"aside\"" : "";
            return $"<{tag}{(flushRight[column] ? " class=\"figure\"" : aside)}>{content}</{tag}>";
        }

        // A screen reader would announce an empty th as a heading.
        string Heading(string name, int column) =>
            Cell(name.Length == 0 ? "td" : "th", column, Html.Text(WithUnits(name)));

        var html = new StringBuilder($"<div class=\"scroll{size}\"><table>\n<thead><tr>");
        html.AppendJoin("", table.Header.Select(Heading));
        html.Append("</tr></thead>\n");
        foreach (var row in table.Rows)
        {
            var isBad = table.Header[^1] == "status" && row[^1].Text is "fail" or "error";
            html.Append(isBad ? "<tr class=\"bad\">" : "<tr>");
            html.AppendJoin("", row.Select((cell, i) => Cell("td", i, Content(cell, row.Length, table.Header[i]))));
            html.Append("</tr>\n");
        }

        return html.Append("</table></div>").ToString();
    }

    private static string Content(TableCell cell, int columns, string heading)
    {
        if (cell.Mathematics is { } value)
        {
            return MathLines.Of(value, 1.5 * MathLines.Room / columns);
        }

        return Html.Text(cell.IsFigure || heading.Length == 0 ? Phrase.Unit(cell.Text) : WithUnits(cell.Text));
    }

    private static string WithUnits(string text) =>
        text.EndsWith(']') ? BracketedUnit().Replace(text, unit => Phrase.Unit(unit.Value)) : text;

    [GeneratedRegex(@"\[[^\[\]]*\]$")]
    private static partial Regex BracketedUnit();
}
