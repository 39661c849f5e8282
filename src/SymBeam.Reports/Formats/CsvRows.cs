using System.Text;
using CsvHelper;
using SymBeam.Cases;
using SymBeam.Cases.Checking;
using SymBeam.Cases.Sheets;
using SymBeam.Numeric.Model;

namespace SymBeam.Reports.Formats;

/// <summary>
/// Writes CSV in which nothing can become a spreadsheet formula, while negative numbers stay numbers.
/// </summary>
internal sealed class CsvRows(TextWriter output) : IDisposable
{
    private static readonly CsvWriterOptions Options = new() { NewLine = "\n", BufferSize = 1 << 13 };

    private readonly CsvWriter _csv = CsvWriter.Create(output, Options, leaveOpen: true);

    /// <summary>Lays out some rows now, on any thread, and gives the action that writes them.</summary>
    public static Action Prepare(TextWriter output, Action<CsvRows> layOut)
    {
        var text = new StringBuilder();
        using (var csv = new CsvRows(new StringWriter(text)))
        {
            layOut(csv);
        }

        return () => output.Write(text);
    }

    /// <summary>Text that a spreadsheet would run gets an apostrophe before it.</summary>
    public CsvRows Text(ReadOnlySpan<char> text)
    {
        _csv.WriteField(text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !IsNumber(text) ? $"'{text}" : text);
        return this;
    }

    /// <summary>An expression that starts with a sign is bracketed.</summary>
    public CsvRows Number(Number? value, bool exact)
    {
        if (value is not { } given)
        {
            _csv.WriteField("");
        }
        else if (NumberText.IsForm(given, exact))
        {
            var form = NumberText.Full(given, exact);
            _csv.WriteField(form.StartsWith('-') && !IsNumber(form) ? $"({form})" : form);
        }
        else
        {
            _csv.WriteField(NumberText.Full(given.ToDouble(), stackalloc char[NumberText.LongestDecimal]));
        }

        return this;
    }

    /// <summary>The distance that a row asks at, or else the cell as it was written.</summary>
    public CsvRows PlaceOf(RowResult row) =>
        row.Distance() is { } distance ? Number(distance, exact: false) : Text(row.Row[Column.At]);

    /// <summary>The expected value, or a limit as it would be written in a case.</summary>
    public CsvRows Expected(RowResult row, bool exact) =>
        row.Relation is null
            ? Number(row.Expected, exact)
            : Text($"{row.Relation} {NumberText.Full(row.Expected!.Value, exact)}");

    public void Row(params ReadOnlySpan<string> texts)
    {
        foreach (var text in texts)
        {
            Text(text);
        }

        _csv.EndRecord();
    }

    public void Dispose() => _csv.Dispose();

    private static bool IsNumber(ReadOnlySpan<char> text) =>
        Symbolic.Syntax.ExpressionParser.TryParseNumber(text, out _);
}
