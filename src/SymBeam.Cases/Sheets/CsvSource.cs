using System.Text;
using SymBeam.Cases.Values;
using SymBeam.Symbolic;

namespace SymBeam.Cases.Sheets;

/// <summary>
/// Reads CSV that people type as well as save. A CSV library takes every quotation mark at the start of a cell to open
/// it, and so lets a ditto mark swallow the rows below. Here a cell never runs on into a line that is a row.
/// </summary>
internal sealed class CsvSource : IRowSource
{
    private const char Quote = '"';
    private const int MostLinesInCell = 1000;

    private readonly LineReader _lines;

    // Of the last row, if it has quotation marks: its text, and where its cells start in that.
    private readonly List<int> _starts = [];
    private string? _quotedRow;

    public CsvSource(TextReader text)
    {
        _lines = new(text);
        Separator = Separators.Of(_lines.Head(Separators.HeadLength));
    }

    public char Separator { get; }

    public bool Read(Sheet.Builder rows, List<Problem> warnings)
    {
        if (!_lines.Read(out var line))
        {
            return false;
        }

        rows.StartRow(_lines.Number);
        _quotedRow = null;
        if (line.Contains(Quote))
        {
            AddQuotedCells(line.ToString(), rows, warnings);
        }
        else
        {
            rows.AddCells(line);
        }

        return true;
    }

    /// <summary>
    /// Where a cell of the last row starts: so many lines below the row's first, after so many separators.
    /// </summary>
    public (int Lines, int Separators) StartOf(int place)
    {
        if (_quotedRow is null)
        {
            return (0, place);
        }

        var missing = Math.Max(0, place - (_starts.Count - 1));
        var before = missing > 0 ? _quotedRow : _quotedRow.AsSpan(0, _starts[place]);
        return (before.Count('\n'), before[(before.LastIndexOf('\n') + 1)..].Count(Separator) + missing);
    }

    public void Dispose() => _lines.Dispose();

    /// <summary>The first quotation mark that is not doubled, or -1.</summary>
    private static int ClosingQuote(string line, int from)
    {
        var at = line.IndexOf(Quote, from);
        while (at >= 0 && line.AsSpan(at + 1).StartsWith(Quote))
        {
            at = line.IndexOf(Quote, at + 2);
        }

        return at;
    }

    private static bool IsComment(string line) => line.AsSpan().TrimStart().StartsWith('#');

    private void AddQuotedCells(string line, Sheet.Builder rows, List<Problem> warnings)
    {
        _starts.Clear();
        for (int start = 0, place = 0; start <= line.Length; place++)
        {
            _starts.Add(start);
            var first = line.Length - line.AsSpan(start).TrimStart(Separator == '\t' ? " " : " \t").Length;
            var opens = line.AsSpan(first).StartsWith(Quote) && !IsDitto(line, first);
            if (opens && ClosingQuote(line, first + 1) < 0)
            {
                line = WithRestOfCell(line, place, warnings);
            }

            var close = opens ? ClosingQuote(line, first + 1) : -1;
            var end = EndOfCell(line, Math.Max(close, start));
            if (close >= 0)
            {
                rows.AddCell(line[(first + 1)..close].Replace("\"\"", "\"") + line[(close + 1)..end]);
            }
            else
            {
                rows.AddCell(line.AsSpan(start..end), isUnclosed: opens);
            }

            start = end + 1;
        }

        _quotedRow = line;
    }

    private int EndOfCell(string line, int from) =>
        line.IndexOf(Separator, from) is >= 0 and var end ? end : line.Length;

    /// <summary>A mark alone in its cell, unless it opens a remark such as <c>", and so on"</c>.</summary>
    private bool IsDitto(string line, int quote)
    {
        var after = line.AsSpan(quote + 1).TrimStart(' ');
        var close = ClosingQuote(line, quote + 1);
        var opensProse = close > 0 && IsProse(line.AsSpan((quote + 1)..close));
        return after.StartsWith(Separator) && !opensProse;
    }

    /// <summary>
    /// The line, joined to those below as far as its open cell goes; unchanged if it is no such cell.
    /// </summary>
    private string WithRestOfCell(string line, int place, List<Problem> warnings)
    {
        var count = LinesToClose(line, place);
        var (whole, opened) = (new StringBuilder(line), _lines.Number);
        for (var i = 0; i < count && _lines.Read(out var next); i++)
        {
            whole.Append('\n').Append(next);
            if (StartsAsRow(next))
            {
                var message =
                    "this line starts as a row does, "
                    + $"but is read as part of the quoted text that opens on line {opened}; "
                    + "if it is a row, remove the quotation marks";
                warnings.Add(new(message, _lines.Number, 1));
            }
        }

        return whole.ToString();
    }

    /// <summary>How many more lines the open cell takes; 0 if a row, or the end, comes before it closes.</summary>
    private int LinesToClose(string line, int place)
    {
        var length = line.Length;
        for (var index = 0; index < MostLinesInCell && _lines.Peek(index) is { } next; index++)
        {
            var close = ClosingQuote(next, 0);
            var inside = close < 0 ? next : next[..close];
            length += next.Length;
            if (IsRow(inside, place) || (IsComment(line) && IsComment(next)) || length > LineReader.LongestLine)
            {
                return 0;
            }

            if (close >= 0)
            {
                var closesCell = next.AsSpan((close + 1)..EndOfCell(next, close)).IsWhiteSpace();
                return closesCell ? index + 1 : 0;
            }
        }

        return 0;
    }

    /// <summary>Whether it could only be a row, given the place of the cell that is open.</summary>
    private bool IsRow(ReadOnlySpan<char> text, int place)
    {
        var reachesOpenCell = text.TrimStart(' ').StartsWith(Separator) && text.Count(Separator) >= Math.Max(place, 2);
        return StartsAsRow(text) && (reachesOpenCell || !IsProse(text));
    }

    /// <summary>Its first cell is empty, or names a table.</summary>
    private bool StartsAsRow(ReadOnlySpan<char> text)
    {
        var end = text.IndexOf(Separator);
        return end >= 0 && (text[..end].IsWhiteSpace() || Schema.TableNamed(text[..end].Trim(" #")) is not null);
    }

    /// <summary>Whether a word follows each separator, as after punctuation or an indent.</summary>
    private bool IsProse(ReadOnlySpan<char> text)
    {
        foreach (var part in text.Split(Separator))
        {
            var isSpaced = Separator == '\t' || text[part].StartsWith(' ');
            var isWord = text[part].TrimStart() is [var first, ..] && char.IsLetter(first);
            if (part.Start.Value > 0 && !(isSpaced && isWord))
            {
                return false;
            }
        }

        return true;
    }
}
