using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using SymBeam.Cases.Sheets;
using SymBeam.Symbolic;

namespace SymBeam.Cases.Workbooks;

/// <summary>Reads the stored values of an .xlsx workbook. Each sheet that has tables is a case file.</summary>
internal static class Workbook
{
    private static readonly Problem NoSheets = new(
        "the workbook has no cases: no sheet has a table such as 'beam' or 'nodes'; start one with the cells beam, "
            + "length and EI"
    );

    public static bool IsNameOfOne(string path) => Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xlsm";

    public static IEnumerable<RawCase> Split(string path, Func<Stream> open)
    {
        var sheets = Result.Of(() => Sheets(open));
        if (!sheets.Succeeded || sheets.Value.Count == 0)
        {
            return [RawCase.Unreadable(new(path), sheets.Problem ?? NoSheets)];
        }

        return sheets.Value.SelectMany(sheet =>
            CaseSplitter.Read(new(path, sheet.Name, sheet.FirstColumn), () => sheet)
        );
    }

    private static List<Worksheet> Sheets(Func<Stream> open)
    {
        // The library asks for Windows-1252 by its number, whatever it is to read.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var packed = Package.Load(open);
            var faults = Package.Faults(packed);
            packed.Position = 0;
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(packed);
            var sheets = new List<Worksheet>();
            do
            {
                if (Worksheet.Read(reader, faults[reader.Name ?? ""]) is { } sheet)
                {
                    sheets.Add(sheet);
                }
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new ProblemException(failure.Message);
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw new ProblemException(
                "this is not a workbook that can be read; remove any password and save it again as .xlsx, or save the "
                    + "sheet as CSV"
            );
        }
    }

    private static bool IsDamage(Exception failure) =>
        failure
            is ExcelReaderException
                or InvalidDataException
                or System.Xml.XmlException
                or FormatException
                or ArgumentException
                or OverflowException
                or InvalidOperationException
                or NullReferenceException
                or IndexOutOfRangeException;
}
