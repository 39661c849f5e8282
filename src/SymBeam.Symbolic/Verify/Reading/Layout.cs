using System.Text.RegularExpressions;

namespace SymBeam.Symbolic.Verify.Reading;

/// <summary>One way of cutting a print into rows and columns.</summary>
/// <param name="Cells">Null where symmetry stands for the cell; blank text is a zero.</param>
/// <param name="Labels">The names printed beside the rows or above the columns, if any.</param>
internal sealed partial record Layout(Snippet?[][] Cells, IReadOnlyList<string> Labels)
{
    public const int MostRows = 200;

    public int Rows => Cells.Length;

    public int Columns => Cells[0].Length;

    public bool IsVector => Rows == 1 || Columns == 1;

    public IEnumerable<Snippet> Printed => Cells.SelectMany(row => row).OfType<Snippet>();

    /// <summary>
    /// Whether this only names things, as the vectors of forces and displacements beside a matrix do.
    /// </summary>
    public bool IsNames
    {
        get
        {
            var texts = Printed.Select(cell => cell.Text).Where(text => text != "0").ToList();
            var fewestDistinct = IsVector ? texts.Count : (texts.Count + 1) / 2;
            return texts.Count >= 2 && texts.TrueForAll(IsLabel) && texts.Distinct().Count() >= fewestDistinct;
        }
    }

    public static bool IsLabel(string text) =>
        text.Length < 80
        && Label().IsMatch(PlainText.Of(text).Replace(" ", "").Replace("(", "").Replace(")", "").Trim('*', ':'));

    public static bool IsSymmetryNote(string text) => SymmetryNote().IsMatch(text);

    /// <summary>Strips labels and padding, and fills in a triangle. A ragged row is a problem.</summary>
    public static Layout Of(Page page, IEnumerable<IEnumerable<Snippet>> printed)
    {
        List<List<Snippet>> rows =
        [
            .. printed
                .Select(row => row.Select(cell => cell.Trim()).ToList())
                .Where(row => row.Exists(cell => !cell.IsBlank))
                .Take(MostRows + 1),
        ];
        var symmetric = rows.Exists(row => row.Exists(cell => IsSymmetryNote(cell.Text)));
        rows =
        [
            .. rows.Select(row =>
                row.ConvertAll(cell =>
                    IsSymmetryNote(cell.Text) || Filler().IsMatch(cell.Text) ? cell with { Text = "" } : cell
                )
            ),
        ];
        rows.RemoveAll(row => row.TrueForAll(cell => cell.IsBlank));
        if (rows.Count == 0)
        {
            throw new ProblemException("the matrix is empty; print its cells");
        }

        if (rows.Count > MostRows || rows.Exists(row => row.FindLastIndex(cell => !cell.IsBlank) >= MostRows))
        {
            throw new ProblemException(
                page.ProblemAt(
                    rows[0][0].Offset,
                    $"the matrix has more than the limit of {MostRows} rows or columns; check it in parts"
                )
            );
        }

        var labels = StripLabels(rows);
        var margin = rows.Min(row => row.TakeWhile(cell => cell.IsBlank).Count());
        var width = rows.Max(row => row.FindLastIndex(cell => !cell.IsBlank) + 1);
        rows = rows.ConvertAll(row => row[margin..Math.Max(margin, Math.Min(width, row.Count))]);

        // A spreadsheet may have an empty column as a spacer.
        var spacers = Enumerable
            .Range(0, Math.Max(0, width - margin))
            .Where(j => rows.TrueForAll(row => j < row.Count && row[j].IsBlank))
            .ToHashSet();
        rows =
            width - margin - spacers.Count == rows.Count
                ? rows.ConvertAll(row => row.Where((_, j) => !spacers.Contains(j)).ToList())
                : rows;
        return new(Triangle(rows, symmetric) ?? Rectangle(page, rows), labels);
    }

    public static string Ragged(int row, int count, int expected) =>
        $"row {row + 1} has {count} {(count == 1 ? "cell" : "cells")} where {expected} are expected; "
        + "look in that row for a cell or a separator that is missing or extra";

    /// <summary>The same cells, taken in order, in rows of the given length.</summary>
    public Layout Folded(int columns) => new([.. Printed.Chunk(columns)], []);

    private static List<string> StripLabels(List<List<Snippet>> rows)
    {
        List<string> labels = [];
        Index[] edges = [Index.Start, ^1];
        foreach (var at in edges.Where(_ => rows.Count > 1))
        {
            var header = rows[at].Where(cell => !cell.IsBlank).Select(cell => cell.Text).ToList();
            var hasCorner = header.Count > 2 && !IsLabel(header[0]) && !char.IsDigit(header[0][^1]);
            var names = hasCorner ? header[1..] : header;
            var isAllLabels = rows.TrueForAll(row => row.Exists(cell => IsLabel(cell.Text)) && !row.Exists(IsValue));
            var isNumbered = AreNumbers(header) && header.Count == rows.Count - 1 && rows.Max(row => row.Count) > 2;
            if (isNumbered || (AreLabels(names) && !isAllLabels))
            {
                labels = names;
                rows.RemoveAt(at.GetOffset(rows.Count));
            }
        }

        foreach (
            var at in edges.Where(_ => rows.TrueForAll(row => row.Count > 1) && rows.Exists(row => row.Exists(IsValue)))
        )
        {
            var column = rows.ConvertAll(row => row[at].Text);
            var isOneTooWide = rows.Max(row => row.Count) == rows.Count + 1 && (rows.Count > 2 || labels.Count > 0);
            if (AreLabels(column) || (AreNumbers(column) && isOneTooWide))
            {
                labels = column.Count >= labels.Count ? column : labels;
                rows.ForEach(row => row.RemoveAt(at.GetOffset(row.Count)));
            }
        }

        return labels;

        static bool IsValue(Snippet cell) => !cell.IsBlank && !IsLabel(cell.Text);
    }

    private static bool AreLabels(List<string> texts) =>
        texts.Count > 1 && texts.TrueForAll(IsLabel) && texts.Distinct().Count() == texts.Count;

    /// <summary>Code numbers: distinct small whole numbers, where no row of an element's matrix would be.</summary>
    private static bool AreNumbers(List<string> texts) =>
        texts.Count > 1 && texts.TrueForAll(CodeNumber().IsMatch) && texts.Distinct().Count() == texts.Count;

    private static Snippet?[][]? Triangle(List<List<Snippet>> rows, bool symmetric)
    {
        var n = rows.Count;
        var indices = Enumerable.Range(0, n).ToList();
        var starts = rows.ConvertAll(row => row.TakeWhile(cell => cell.IsBlank).Count());
        var ends = rows.ConvertAll(row => row.FindLastIndex(cell => !cell.IsBlank) + 1);
        if (n > 1 && indices.TrueForAll(i => ends[i] == i + 1))
        {
            return Build((i, j) => j <= i ? rows[i][j] : null);
        }

        if (n > 1 && indices.TrueForAll(i => starts[i] == i && rows[i].Count == n))
        {
            return Build((i, j) => j >= i ? rows[i][j] : null);
        }

        if (
            n > 1
            && indices.TrueForAll(i => ends[i] - starts[i] == n - i)
            && (n > 2 || symmetric || rows[1].Count == 1)
        )
        {
            return Build((i, j) => j >= i ? rows[i][starts[i] + j - i] : null);
        }

        // With the word "symmetric", a blank opposite a printed cell is that cell.
        return symmetric && rows.TrueForAll(row => row.Count == n)
            ? Build((i, j) => rows[i][j].IsBlank && !rows[j][i].IsBlank ? null : rows[i][j])
            : null;

        Snippet?[][] Build(Func<int, int, Snippet?> cell) =>
            [.. indices.Select(i => indices.Select(j => cell(i, j)).ToArray())];
    }

    private static Snippet?[][] Rectangle(Page page, List<List<Snippet>> rows)
    {
        var n = rows.Count;
        var usual = rows.CountBy(row => row.Count)
            .OrderByDescending(pair => pair.Value)
            .ThenByDescending(pair => pair.Key == n)
            .First()
            .Key;
        if (rows.TrueForAll(row => row.Count == usual))
        {
            return [.. rows.Select(row => row.ToArray())];
        }

        // The row to name is the one that departs from the shape that most rows have.
        Func<int, int>[] shapes = [_ => usual, i => i + 1, i => n - i];
        var shape = shapes.MaxBy(length => rows.Where((row, i) => row.Count == length(i)).Count())!;
        var ragged = Math.Max(0, Enumerable.Range(0, n).FirstOrDefault(i => rows[i].Count != shape(i), -1));
        var place = rows[ragged].FirstOrDefault() ?? rows.SelectMany(row => row).First();
        throw new ProblemException(page.ProblemAt(place.Offset, Ragged(ragged, rows[ragged].Count, shape(ragged))));
    }

    [GeneratedRegex(
        @"^(?:[Ll](?:_?e)?\*?)?(?:[uvwdqrpfmxyzUVWDQRPFMNSTHXYZ]|(?i:theta|phi|psi|delta)|beta|kappa|d\dv"
            + @"|th|rot|[a-z](?=_\d+$)|[kK](?=_?\d\d))[a-z]{0,2}\^?'*"
            + @"(?:_?[xyzv]?_?(?:\d{1,3}|[ijkab]|[A-D](?<=_.|[a-z].))_?[xyz]?|@\w+)\^?'*(?:\^\d)?"
            + @"(?:[*/]?[Ll](?:_?e)?)?$(?<!^(?:rho\w*|pi|xi))"
    )]
    private static partial Regex Label();

    [GeneratedRegex(@"^(?:\(|(?i:c|col|row|dof)[ _]?)?[0-9]{1,2}\)?$")]
    private static partial Regex CodeNumber();

    [GeneratedRegex(@"^(?:\W|\\[a-z]+)*sym(?:m|metric|metrical|metry|metrisch|étrique)?\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex SymmetryNote();

    [GeneratedRegex(@"^(?:[-.*…⋯⋮⋱~$\s]|\\(?:[cdlv]?dots?|q?quad|[,;: ])|\{\})+$")]
    private static partial Regex Filler();
}
