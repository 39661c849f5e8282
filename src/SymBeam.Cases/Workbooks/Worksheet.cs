using System.Globalization;
using ExcelDataReader;
using SymBeam.Cases.Sheets;
using SymBeam.Cases.Units;
using SymBeam.Symbolic;

namespace SymBeam.Cases.Workbooks;

/// <summary>One sheet of a workbook, as the text that its cells stand for.</summary>
internal sealed class Worksheet : IRowSource
{
    private const int MostColumns = 300;

    // Only the rows that hold something, by line.
    private readonly SortedList<int, string[]> _rows = [];
    private int _next;

    private Worksheet(string name) => Name = name;

    public string Name { get; }

    /// <summary>The column of the tables' names, from 0.</summary>
    public int FirstColumn { get; private set; }

    /// <summary>No comma splits a cell here, or is a decimal point.</summary>
    public char Separator => '\t';

    /// <summary>The reader's current sheet; null if it has no tables.</summary>
    /// <param name="reader">Before the sheet's first row.</param>
    /// <param name="faults">What stands in the cells, such as C7, that have no value to read.</param>
    public static Worksheet? Read(IExcelDataReader reader, IEnumerable<(string Cell, string Text)> faults)
    {
        var sheet = new Worksheet(reader.Name);
        var faultAt = faults.DistinctBy(fault => fault.Cell).ToDictionary();
        var width = Math.Min(reader.FieldCount, MostColumns);
        for (var line = 1; reader.Read(); line++)
        {
            var cells = new string[width];
            for (var column = 0; column < width; column++)
            {
                var fault =
                    faultAt.Count == 0 ? null : faultAt.GetValueOrDefault($"{Origin.Letters(column + 1)}{line}");
                cells[column] = fault ?? TextOf(reader, column);
            }

            if (Array.FindLastIndex(cells, cell => cell.Length > 0) is >= 0 and var last)
            {
                sheet._rows[line] = cells[..(last + 1)];
            }
        }

        var columns = sheet._rows.Values.Select(ColumnOfTable).OfType<int>().ToList();
        if (columns.Count == 0)
        {
            return null;
        }

        sheet.FirstColumn = columns.Min();
        Array.ForEach(reader.MergeCells ?? [], sheet.FillDown);
        return sheet;
    }

    public bool Read(Sheet.Builder rows, List<Problem> warnings)
    {
        if (_next == _rows.Count)
        {
            return false;
        }

        rows.StartRow(_rows.GetKeyAtIndex(_next));
        foreach (var cell in _rows.GetValueAtIndex(_next++).Skip(FirstColumn))
        {
            rows.AddCell(cell);
        }

        return true;
    }

    public void Dispose() { }

    /// <summary>Where a row opens one of the tables that every structure has; null if it does not.</summary>
    private static int? ColumnOfTable(string[] cells)
    {
        var first = Array.FindIndex(cells, cell => cell.Length > 0);
        var table = Schema.TableNamed(cells[first].Trim());
        var isStructure =
            table is TableKind.Beam or TableKind.Nodes or TableKind.Members or TableKind.Supports or TableKind.Loads;
        return
            isStructure
            && cells.Skip(first + 1).Any(cell => table!.Value.ColumnNamed(cell.Split('[', '(')[0].Trim()) is not null)
            ? first
            : null;
    }

    private static string TextOf(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            double number => NumberText(
                number,
                reader.GetNumberFormatString(column, CultureInfo.InvariantCulture) ?? ""
            ),
            IFormattable date and IConvertible kind when kind.GetTypeCode() == TypeCode.DateTime => date.ToString(
                "d-MMM-yyyy",
                CultureInfo.InvariantCulture
            ),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>
    /// To the fifteen digits that a spreadsheet keeps, with the percent sign or unit that its format shows.
    /// </summary>
    private static string NumberText(double number, string format)
    {
        var parts = format.Split(';')[0].Split('"');
        var isPercent = parts[0].Contains('%') && !parts[0].Contains("\\%", StringComparison.Ordinal);
        var text = (isPercent ? 100 * number : number).ToString("G15", CultureInfo.InvariantCulture);
        var suffix = parts.Length == 3 ? parts[1].Trim() : "";
        if (isPercent || suffix == "%")
        {
            return $"{text}%";
        }

        return suffix.Length > 0 && Result.Of(() => UnitText.Parse(suffix)).Succeeded ? $"{text} {suffix}" : text;
    }

    /// <summary>A cell that is merged down a column, such as a load case's name, stands in each of its rows.</summary>
    private void FillDown(CellRange range)
    {
        var column = range.FromColumn;
        if (column <= FirstColumn || !_rows.TryGetValue(range.FromRow + 1, out var top) || column >= top.Length)
        {
            return;
        }

        for (
            var index = _rows.IndexOfKey(range.FromRow + 1) + 1;
            index < _rows.Count && _rows.GetKeyAtIndex(index) <= range.ToRow + 1;
            index++
        )
        {
            var cells = _rows.GetValueAtIndex(index);
            string[] filled = [.. cells, .. Enumerable.Repeat("", Math.Max(0, column + 1 - cells.Length))];
            filled[column] = top[column];
            _rows.SetValueAtIndex(index, filled);
        }
    }
}
