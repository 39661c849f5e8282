using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using SymBeam.Reports;
using SymBeam.Runner.Tests.Web;

namespace SymBeam.Runner.Tests;

/// <summary>
/// The native file answers as this build does, but for rounding. These need SYMBEAM_NATIVE to name it.
/// </summary>
public partial class NativeTests
{
    private static readonly string[] ResultFormats = ["text", "csv", "json", "latex", "markdown"];

    private static string[] Commands =>
        [
            "--help",
            "--version",
            "solve --help",
            "new --list",
            "new bridge",
            "new element",
            "run tests/data/bad tests/data/warned",
            "run tests/data/workbooks --format json",
            "run docs/examples/mistakes.csv --report -",
            "run cases/beams-textbook.csv --exact",
            "run cases/beams-aisc.csv --element docs/examples/reduced.toml",
            "solve docs/examples/three-spans.csv --report -",
            "solve docs/examples/gable.csv --plot -",
            "solve docs/examples/propped.csv --steps",
            "solve docs/examples/column.csv --modes 2",
            "solve docs/examples/sway-frame.csv",
            "solve docs/examples/lift-off.csv",
            "solve docs/examples/girder.csv",
            "solve docs/examples/restrained.csv",
            "influence docs/examples/girder.csv --of M --at 10 --plot -",
            "converge docs/examples/column.csv --divisions 2 --plot -",
            "derive docs/examples/dependent.toml",
            "derive quintic --plot -",
            "derive docs/examples/warping.toml --steps --format html",
            "check docs/examples/locking.toml --report -",
            .. InEach("run cases", "text", "csv", "junit"),
            .. InEach("solve docs/examples/portal.csv --stations 3 --matrices", ResultFormats),
            .. InEach("influence docs/examples/girder.csv --of M --at 10", ResultFormats),
            .. InEach("converge docs/examples/column.csv --divisions 2", ResultFormats),
            .. InEach("sections IPE", ResultFormats),
            .. InEach("derive timoshenko", "text", "latex", "markdown", "json", "html", "angourimath"),
            .. InEach("derive frame2d --global", "csharp", "c", "fortran", "python", "matlab", "julia"),
            .. InEach("check docs/examples/reduced.toml", "text", "json", "markdown", "latex", "html"),
            .. InEach("verify cases/printed/cubic-mass-typo.py cases/printed/frame3d.tex", "text", "latex", "junit"),
            "verify tests/data/pastes --format json",
        ];

    [SkippableFact]
    public void Every_command_and_format_agrees()
    {
        Skip.If(Tool.Native is null);
        Assert.All(Commands, AssertCommandAgrees);
    }

    [SkippableFact]
    public async Task Every_route_agrees()
    {
        Skip.If(Tool.Native is null);
        using var server = new ServerProcess();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.BaseAddress = new(server.Address);
        var assets = Directory.GetFiles(Repository.PathOf("src/SymBeam.Reports/Page/Assets")).Select(Path.GetFileName);
        foreach (var path in assets.Concat(["", "report.css", "api/setup"]))
        {
            Assert.Equal(CalculatorPage.Get($"/{path}").Body, await client.GetStringAsync(path));
        }

        foreach (var (route, body, status) in Requests())
        {
            var ordinary = CalculatorPage.Post($"/api/{route}", body, TimeSpan.FromMinutes(2));
            using var native = await client.PostAsync($"api/{route}", new ByteArrayContent(body));
            Assert.Equal((route, status, status), (route, ordinary.Status, (int)native.StatusCode));
            AssertAgree(ordinary.Body, await native.Content.ReadAsStringAsync());
        }
    }

    [Theory]
    [InlineData("M = 1.5 kN", "M = 1.501 kN")]
    [InlineData("M = 1.5 kN", "M = -1.5 kN")]
    [InlineData("M = 1.5 kN", "V = 1.5 kN")]
    [InlineData("M = 1.5 kN", "M = 1.5")]
    public void A_difference_is_noticed(string ordinary, string native) =>
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => AssertAgree(ordinary, native));

    private static void AssertCommandAgrees(string command)
    {
        var words = Array.ConvertAll(command.Split(' '), word => IsPath(word) ? Repository.PathOf(word) : word);

        var (ordinary, native) = (Cli.Run(words), Tool.Run(words, Repository.Root));

        Assert.True(ordinary.Out.Length > 0 || command.Contains("dependent"), ordinary.Error);
        Assert.Equal(ordinary.Exit, native.Exit);
        AssertAgree(ordinary.Error, native.Error);

        // Help names the program that is running.
        AssertAgree(ordinary.Out.Replace("testhost", "symbeam"), native.Out);
    }

    private static (string Route, byte[] Body, int Status)[] Requests()
    {
        static string Example(string name) => File.ReadAllText(Repository.PathOf($"docs/examples/{name}"));
        static byte[] Json(object request) => JsonSerializer.SerializeToUtf8Bytes(request);
        return
        [
            ("open", [(byte)'m', 0xB2], 200),
            (
                "solve",
                Json(
                    new
                    {
                        text = Example("overhang.csv"),
                        at = "2",
                        closed = true,
                    }
                ),
                200
            ),
            (
                "solve",
                Json(
                    new
                    {
                        text = Example("portal.csv"),
                        steps = true,
                        fullForm = true,
                    }
                ),
                200
            ),
            ("solve", Json(new { text = Example("girder.csv"), influence = new { } }), 200),
            ("solve", Json(new { text = Example("mistakes.csv"), @case = 1 }), 200),
            ("solve", Json(new { text = 1 }), 400),
            ("report", Json(new { text = Example("truss.csv") }), 200),
            ("sections", Json(new { start = "W12" }), 200),
            (
                "derive",
                Json(
                    new
                    {
                        source = Example("reduced.toml"),
                        steps = true,
                        check = true,
                    }
                ),
                200
            ),
            ("derive", Json(new { source = Example("dependent.toml") }), 200),
            ("verify", Json(new { text = Example("printed-mass.tex") }), 200),
        ];
    }

    private static bool IsPath(string word) => word.Contains('/') || word == "cases";

    private static IEnumerable<string> InEach(string command, params string[] formats) =>
        formats.Select(format => $"{command} --format {format}");

    /// <summary>Sums in vectors of another width round differently.</summary>
    private static void AssertAgree(string ordinary, string native)
    {
        Assert.Equal(Figure().Replace(ordinary, "#"), Figure().Replace(native, "#"));
        foreach (var (expected, actual) in Figures(ordinary).Zip(Figures(native)))
        {
            Assert.Equal(expected, actual, (1e-8 * Math.Abs(expected)) + 1e-12);
        }
    }

    private static IEnumerable<double> Figures(string text) =>
        Figure().Matches(text).Select(figure => double.Parse(figure.Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]{1,2})?")]
    private static partial Regex Figure();
}
