using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SymBeam.Cases.Sheets;

/// <summary>
/// The trimmed cells of some rows, packed into three arrays so that a million cases are cheap to read.
/// </summary>
internal sealed class Sheet
{
    private readonly char[] _text;
    private readonly int[] _cellStarts;

    // One more than there are rows, to end the last.
    private readonly RowStart[] _rows;

    private Sheet(char[] text, int[] cellStarts, RowStart[] rows, char separator) =>
        (_text, _cellStarts, _rows, Separator) = (text, cellStarts, rows, separator);

    public char Separator { get; }

    /// <summary>Whether a comma in a number is its decimal point.</summary>
    public bool DecimalComma => Separator == ';';

    public int RowCount => _rows.Length - 1;

    public int Line(int row) => _rows[row].Line;

    /// <summary>Trailing empty cells are not counted.</summary>
    public int Width(int row) => _rows[row + 1].FirstCell - _rows[row].FirstCell;

    /// <summary>Trailing empty cells are counted.</summary>
    public int WrittenWidth(int row) => _rows[row].WrittenWidth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Cell(int row, int place)
    {
        var cell = _rows[row].FirstCell + place;
        return place >= 0 && cell < _rows[row + 1].FirstCell
            ? _text.AsSpan(_cellStarts[cell], _cellStarts[cell + 1] - _cellStarts[cell])
            : [];
    }

    public string[] Cells(int row) => [.. Enumerable.Range(0, Width(row)).Select(place => Cell(row, place).ToString())];

    private record struct RowStart(int FirstCell, int Line, int WrittenWidth = 0);

    /// <summary>Collects rows, and is used again for the next sheet.</summary>
    public sealed class Builder(char separator)
    {
        private const string Invisible = "\0\x1A\u00AD\u200B\u200E\u200F\u202A\u202B\u202C\u202D\u202E\u2060\uFEFF";

        private readonly List<int> _cellStarts = [0];
        private readonly List<RowStart> _rows = [];
        private char[] _text = new char[1024];

        /// <summary>The line of the last row.</summary>
        public int Line => _rows[^1].Line;

        public int RowCount => _rows.Count;

        /// <summary>The places in the last row of cells that open a quotation and do not close it.</summary>
        public List<int> Unclosed { get; } = [];

        private int Width => _cellStarts.Count - 1 - _rows[^1].FirstCell;

        public void StartRow(int line)
        {
            _rows.Add(new(_cellStarts.Count - 1, line));
            Unclosed.Clear();
        }

        /// <summary>Adds the cells of a line that has no quotation marks.</summary>
        public void AddCells(ReadOnlySpan<char> line)
        {
            if (line.ContainsAnyExceptInRange('(', '~'))
            {
                foreach (var cell in line.Split(separator))
                {
                    AddCell(line[cell]);
                }

                return;
            }

            // Most lines have no spaces, ditto marks or invisible marks, and are copied in one pass.
            var end = MakeRoom(line.Length);
            foreach (var character in line)
            {
                if (character == separator)
                {
                    _cellStarts.Add(end);
                }
                else
                {
                    _text[end++] = character;
                }
            }

            _cellStarts.Add(end);
        }

        /// <summary>A ditto mark stands for the cell above it.</summary>
        public void AddCell(ReadOnlySpan<char> cell, bool isUnclosed = false)
        {
            cell = cell.ContainsAnyExceptInRange(' ', '~') ? Clean(cell) : cell.Trim(' ');
            if (CellText.IsDitto(cell))
            {
                cell = IsUnderData() ? Cell(_rows.Count - 2, Width) : cell;
            }
            else if (isUnclosed)
            {
                Unclosed.Add(Width);
            }

            var start = MakeRoom(cell.Length);
            cell.CopyTo(_text.AsSpan(start));
            _cellStarts.Add(start + cell.Length);
        }

        /// <summary>Drops trailing empty cells, and gives how many are left.</summary>
        public int EndRow()
        {
            CollectionsMarshal.AsSpan(_rows)[^1].WrittenWidth = Width;
            while (Width > 0 && _cellStarts[^1] == _cellStarts[^2])
            {
                _cellStarts.RemoveAt(_cellStarts.Count - 1);
            }

            return Width;
        }

        /// <summary>A cell of the last row.</summary>
        public ReadOnlySpan<char> Cell(int place) => Cell(_rows.Count - 1, place);

        public ReadOnlySpan<char> Cell(int row, int place)
        {
            var cell = _rows[row].FirstCell + place;
            var end = row + 1 < _rows.Count ? _rows[row + 1].FirstCell : _cellStarts.Count - 1;
            return cell < end ? _text.AsSpan(_cellStarts[cell].._cellStarts[cell + 1]) : [];
        }

        public void DropRow()
        {
            _cellStarts.RemoveRange(_rows[^1].FirstCell + 1, Width);
            _rows.RemoveAt(_rows.Count - 1);
        }

        public Sheet Take()
        {
            StartRow(0);
            var sheet = new Sheet(_text[.._cellStarts[^1]], [.. _cellStarts], [.. _rows], separator);
            _cellStarts.RemoveRange(1, _cellStarts.Count - 1);
            _rows.Clear();
            return sheet;
        }

        /// <summary>
        /// Every space becomes a plain one, and invisible marks go, so names that look alike are alike.
        /// </summary>
        private static string Clean(ReadOnlySpan<char> cell)
        {
            var visible = cell.ToString().Replace("\r\n", "\n").Where(c => !Invisible.Contains(c));
            return string.Concat(visible.Select(c => char.IsWhiteSpace(c) || char.IsControl(c) ? ' ' : c)).Trim();
        }

        /// <summary>Gives the place of the next cell.</summary>
        private int MakeRoom(int length)
        {
            var start = _cellStarts[^1];
            if (start + length > _text.Length)
            {
                Array.Resize(ref _text, 2 * (start + length));
            }

            return start;
        }

        /// <summary>Whether the cell being added has a filled one above it, in a data row.</summary>
        private bool IsUnderData() =>
            _rows.Count > 1 && Cell(_rows.Count - 2, 0).IsEmpty && !Cell(_rows.Count - 2, Width).IsEmpty;
    }
}
