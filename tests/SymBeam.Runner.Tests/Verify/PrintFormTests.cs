using System.Text.Json;

namespace SymBeam.Runner.Tests.Verify;

/// <summary>
/// The ways that books, programs and PDFs print matrices, in tests/data/prints. Each print follows a line
/// <c>=== name | arguments | verdict element matrix cells | words in the report</c>, where a <c>*</c> stands for any
/// cells.
/// </summary>
public class PrintFormTests
{
    public static IReadOnlyDictionary<string, (string[] Header, string Text)> Prints { get; } =
        Directory
            .GetFiles(Repository.PathOf("tests/data/prints"))
            .SelectMany(file => ("\n" + File.ReadAllText(file)).Split("\n=== ").Skip(1))
            .Select(entry => entry.Split('\n', 2))
            .Select(entry => (Header: entry[0].Split('|', StringSplitOptions.TrimEntries), Text: entry[1] + "\n"))
            .ToDictionary(print => print.Header[0]);

    public static TheoryData<string> Names => [.. Prints.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_print_gets_its_verdict(string name)
    {
        var (header, text) = Prints[name];
        string[] args = ["verify", "-", .. header[1].Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        var report = Cli.Pipe(text, args);
        var shown = report.Out + report.Error;
        Assert.True(
            header[2] == Outcome(Cli.Pipe(text, [.. args, "--format", "json"]), header[2].EndsWith('*')),
            $"Expected {header[2]}, but:\n{shown}"
        );
        Assert.True(
            shown.Contains(header.ElementAtOrDefault(3) ?? "", StringComparison.Ordinal),
            $"Expected the words {header[^1]}, but:\n{shown}"
        );
        Assert.DoesNotContain("internal fault", shown, StringComparison.Ordinal);
        var status = header[2].Split(' ')[0] switch
        {
            "error" => 2,
            "mismatch" or "unknown" => 1,
            _ => 0,
        };
        Assert.Equal(status, report.Exit);
    }

    [Fact]
    public void A_depth_h_is_not_taken_for_the_length() =>
        Assert.EndsWith(
            "match: cubic thermal",
            Cli.Pipe("f = EI*alpha*dT/h * [0; 1; 0; -1]", ["verify", "-"]).Out.TrimEnd(),
            StringComparison.Ordinal
        );

    [Fact]
    public void The_colours_of_a_terminal_are_passed_over() =>
        Assert.Equal(0, Cli.Pipe("k = \e[1;32mEA/L\e[0m * [1 -1; -1 1]", ["verify", "-"]).Exit);

    private static string Outcome(Cli run, bool anyCells)
    {
        if (run.Exit == 2)
        {
            return "error";
        }

        var json = JsonDocument.Parse(run.Out).RootElement;
        var cells = json.GetProperty("cells")
            .EnumerateArray()
            .Select(cell => $"{cell.GetProperty("row")},{cell.GetProperty("column")}")
            .ToList();
        return string.Join(
            ' ',
            new[] { "verdict", "element", "matrix" }
                .Select(field => json.GetProperty(field).GetString() ?? "-")
                .Concat(anyCells && cells.Count > 0 ? ["*"] : cells)
        );
    }
}
