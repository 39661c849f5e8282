using System.Globalization;
using System.Text;
using SymBeam.Cases;
using SymBeam.Numeric.Model;

namespace SymBeam.Runner.Tests;

/// <summary>
/// The tables of docs/verification.md are made from the suites. SYMBEAM_UPDATE_IMAGES=1 rewrites them.
/// </summary>
public class VerificationPage
{
    private const string Mark = "<!-- A test generates what follows. -->\n";

    private static readonly Benchmark[] Benchmarks =
    [
        new("Worked examples by Hughes (2020)", "beams-textbook", "Hughes"),
        new("A worked example by Driemeier and others", "beams-textbook", "Driemeier"),
        new("The cantilever of FEATool's examples", "beams-textbook", "(FEATool) [1]", "Its formulas are evaluated."),
        new("A fixed-ended beam by Buchanan", "closed-form-beams", "Buchanan", "SymPy gave the expected forms."),
        new("Hetenyi's beams on an elastic foundation", "beams-foundation", "", "His closed forms are evaluated."),
        new(
            "The benchmark problems of the Commentary to AISC 360, chapter C",
            "second-order",
            "AISC benchmark",
            "The units are kips and inches, and a load's name gives its axial force."
        ),
        new(
            "Rotating blades, by Wright, Smith, Thresher and Wang (1982)",
            "gallery",
            "blade",
            "From the Journal of Applied Mechanics 49, 197-202. L, EI and ρA are 1, and the speeds are 3, 6 and 12."
        ),
    ];

    [Fact]
    public void The_page_is_not_stale()
    {
        var path = Repository.PathOf("docs/verification.md");
        var text = File.ReadAllText(path).ReplaceLineEndings("\n");
        var page =
            text[..text.IndexOf(Mark, StringComparison.Ordinal)] + Mark + string.Concat(Benchmarks.Select(Table));
        if (Environment.GetEnvironmentVariable("SYMBEAM_UPDATE_IMAGES") == "1")
        {
            File.WriteAllText(path, text = page);
        }

        Assert.Equal(page, text);
    }

    private static string Table(Benchmark benchmark)
    {
        var file = $"cases/{benchmark.Suite}.csv";
        var cases = CaseFile.FromText(file, File.ReadAllText(Repository.PathOf(file))).Read();
        var results = cases
            .Where(entry => entry.Name.Contains(benchmark.Cases))
            .Select(entry => entry.Check())
            .ToList();
        Assert.NotEmpty(results);
        var caption = $"In [{file}](../{file}). {benchmark.Note}".TrimEnd();
        var table = new StringBuilder($"\n## {benchmark.Source}\n\n{caption}\n\n");
        table.Append("| Case | Quantity | Source | SymBeam | Unit | Difference |\n|---|---|--:|--:|---|--:|\n");
        foreach (var result in results)
        {
            result.EnsurePassed();
            foreach (var (index, row) in result.Rows.Where(row => row.Expected is not null).Index())
            {
                var size = row.Asked.Unit?.Size ?? 1;
                var name = index == 0 ? result.Entry.Name.Split(" (")[0] : "";
                var (published, ours) = (
                    Shown(row.Expected.Value / size),
                    Shown(row.IsRounding ? 0 : row.Value.Value / size)
                );
                var unit = (row.Asked.Unit?.Text ?? row.Unit).Replace('*', '·');
                table.AppendJoin(" | ", "", name, row.Title, published, ours, unit, Difference(row), "\n");
            }
        }

        return table.Replace("\n |", "\n|").Replace("| \n", "|\n").ToString();
    }

    private static string Difference(RowResult row)
    {
        var (published, ours) = (row.Expected.Value, row.Value.Value);
        return published == ours && ours.IsSymbolic
            ? "none"
            : FormattableString.Invariant($"{100 * Math.Abs((ours / published).ToDouble() - 1):F3}%");
    }

    private static string Shown(Number value) =>
        value.IsSymbolic ? $"`{value}`" : Math.Round(value.ToDouble(), 12).ToString("G6", CultureInfo.InvariantCulture);

    /// <param name="Source">Who published it.</param>
    /// <param name="Suite">The file of <c>cases/</c> that holds it.</param>
    /// <param name="Cases">What the names of its cases contain.</param>
    /// <param name="Note">What else a reader needs to compare it with the source.</param>
    private sealed record Benchmark(string Source, string Suite, string Cases, string Note = "");
}
