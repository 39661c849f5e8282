using System.Text.RegularExpressions;
using SymBeam.Cases;
using SymBeam.Reports.Documents;
using SymBeam.Reports.Formats;
using SymBeam.Symbolic;
using SymBeam.Symbolic.Emit;

namespace SymBeam.Reports;

/// <summary>The forms of a case's results.</summary>
public enum ResultFormat
{
    /// <summary>Tables and equations for a terminal.</summary>
    Text,

    /// <summary>One value in each row.</summary>
    Csv,

    /// <summary>One object, with a list of cases.</summary>
    Json,

    /// <summary>A whole document, with a section for each case.</summary>
    Latex,

    /// <summary>Tables, with mathematics between dollar signs.</summary>
    Markdown,
}

/// <summary>Writes findings and convergence studies.</summary>
public static partial class ResultWriter
{
    /// <summary>Writes each case as it comes.</summary>
    public static void Write(TextWriter output, ResultFormat format, IEnumerable<Findings> cases)
    {
        switch (format)
        {
            case ResultFormat.Csv:
                output.WriteLine(FindingsCsv.Header);
                foreach (var findings in cases)
                {
                    FindingsCsv.Write(output, findings);
                }

                break;
            case ResultFormat.Json:
                output.Write("{\"cases\": [");
                foreach (var (index, findings) in cases.Index())
                {
                    output.Write(index == 0 ? "\n" : ",\n");
                    JsonText.Write(output, json => FindingsJson.Write(json, findings), indented: true);
                }

                output.WriteLine("\n]}");
                break;
            default:
                var solved = cases.Where(findings => findings.HasResults);
                WriteDocuments(output, format, solved.Select(findings => new FindingsDocument(findings).Whole()));
                break;
        }
    }

    /// <summary>Writes a table for each quantity of each study.</summary>
    public static void Write(TextWriter output, ResultFormat format, IReadOnlyList<ConvergenceStudy> studies)
    {
        switch (format)
        {
            case ResultFormat.Csv:
                ConvergenceWriter.WriteCsv(output, studies);
                break;
            case ResultFormat.Json:
                output.WriteLine(ConvergenceWriter.Json(studies));
                break;
            default:
                WriteDocuments(
                    output,
                    format,
                    studies.Where(study => study.HasResults).Select(ConvergenceWriter.Document)
                );
                break;
        }
    }

    /// <summary>Writes the ordinates, peaks, areas and formulas of each influence line.</summary>
    public static void Write(TextWriter output, ResultFormat format, IReadOnlyList<InfluenceStudy> studies)
    {
        var found = studies.Where(study => study.HasResults);
        switch (format)
        {
            case ResultFormat.Csv:
                InfluenceWriter.WriteCsv(output, found);
                break;
            case ResultFormat.Json:
                output.WriteLine(InfluenceWriter.Json(studies));
                break;
            default:
                WriteDocuments(output, format, found.Select(InfluenceTables.Of));
                break;
        }
    }

    /// <summary>Whether a file holds results of SymBeam's own, even after a spreadsheet has saved it again.</summary>
    /// <param name="open">Opens the file.</param>
    public static bool AreResults(Func<Stream> open)
    {
        var head = Result.Of(() =>
        {
            using var reader = TextFile.Open(open);
            var start = new char[512];
            return new string(start, 0, reader.ReadBlock(start));
        });
        if (!head.Succeeded)
        {
            return false;
        }

        var asCsv = head.Value.Replace("\"", "").Replace(';', ',').Replace('\t', ',');
        string[] headers =
        [
            CsvSuite.Header,
            FindingsCsv.Header,
            ConvergenceWriter.CsvHeader,
            InfluenceWriter.CsvHeader,
        ];
        return Array.Exists(headers, header => asCsv.StartsWith(header, StringComparison.Ordinal))
            || (MayBeOtherResults(head.Value) && OtherResults().IsMatch(head.Value));
    }

    /// <summary>Spares most case files the pattern, which is slow to load.</summary>
    private static bool MayBeOtherResults(string head) =>
        head is ['{' or '<' or (>= '0' and <= '9'), ..] || head.Split('\n', 2)[0].Contains(':');

    private static void WriteDocuments(TextWriter output, ResultFormat format, IEnumerable<Document> documents)
    {
        if (format == ResultFormat.Text)
        {
            foreach (var (index, document) in documents.Index())
            {
                var underlined = document with
                {
                    Title = $"{document.Title}\n{new string('=', document.Title.Length)}",
                };
                output.Write((index == 0 ? "" : "\n\n") + new TextDocumentWriter().Write(underlined));
            }
        }
        else if (format == ResultFormat.Markdown)
        {
            foreach (var (index, document) in documents.Index())
            {
                output.Write((index == 0 ? "" : "\n") + new MarkdownDocumentWriter().Write(document));
            }
        }
        else if (documents.ToList() is [var first, .. var rest])
        {
            var sections = rest.SelectMany(next => next.Blocks.Prepend(new Block.Heading(next.Title, IsTitle: true)));
            output.Write(new LatexDocumentWriter().Write(first with { Blocks = [.. first.Blocks, .. sections] }));
        }
    }

    /// <summary>The openings of JSON, of JUnit, and of the text of <c>run</c> and <c>verify</c>.</summary>
    [GeneratedRegex(
        """
            \A(?: \{\s*"cases":
                | <\?xml.*\s*<testsuites\ name="symbeam"
                | \d+\ passed,\ \d+\ failed\s*\z
                | (?:pass|FAIL|ERROR)\ .+:\d+:\ .
                | .+:\ (?:match|equivalent|mismatch|unknown):\ . )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex OtherResults();
}
