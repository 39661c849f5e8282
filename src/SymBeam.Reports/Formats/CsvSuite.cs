using System.Globalization;
using SymBeam.Cases;
using SymBeam.Cases.Checking;
using SymBeam.Cases.Sheets;

namespace SymBeam.Reports.Formats;

/// <summary>A row for each row of <c>expect</c>, and one for a bad case that has none.</summary>
internal sealed class CsvSuite : SuiteWriter
{
    public const string Header = "file,case,quantity,load,member,at,side,mode,value,unit,expected,status";

    private readonly TextWriter _output;

    public CsvSuite(TextWriter output)
    {
        _output = output;
        output.Write(Header + "\n");
    }

    public override Action Prepare(IReadOnlyList<CaseResult> results) => CsvRows.Prepare(_output, csv =>
        {
            foreach (var result in results)
            {
                Write(csv, result);
            }
        });

    public override void Finish(Tally tally) { }

    private static void Write(CsvRows csv, CaseResult result)
    {
        foreach (var row in result.Rows)
        {
            var (written, asked) = (row.Row, row.Asked);
            csv.Text(result.Entry.File)
                .Text(result.Entry.Name)
                .Text(row.Quantity)
                .Text(written[Column.Load])
                .Text(written[Column.Member])
                .PlaceOf(row)
                .Text(asked is null ? written[Column.Side] : asked.Side.Name())
                .Text(
                    asked is { IsModal: true }
                        ? asked.Mode.ToString(CultureInfo.InvariantCulture)
                        : written[Column.Mode]
                )
                .Number(row.Value, result.IsExact)
                .Text(row.Unit)
                .Expected(row, result.IsExact)
                .Row(row.Status.Name());
        }

        if (result is { Status: Status.Error, Rows.Count: 0 })
        {
            csv.Row(result.Entry.File, result.Entry.Name, "", "", "", "", "", "", "", "", "", Status.Error.Name());
        }
    }
}
