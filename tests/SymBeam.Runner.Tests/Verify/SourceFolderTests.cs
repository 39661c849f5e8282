using System.Text.Json;
using System.Xml.Linq;

namespace SymBeam.Runner.Tests.Verify;

/// <summary>Routines as programmers write them, in tests/data/pastes, and a folder of them as CI sees it.</summary>
public class SourceFolderTests
{
    private static readonly Dictionary<string, JsonElement> Verdicts = JsonDocument
        .Parse(File.ReadAllText(Paste("verdicts.json")))
        .RootElement.EnumerateArray()
        .ToDictionary(entry => entry.GetProperty("file").GetString()!);

    public static TheoryData<string> Pastes => [.. Verdicts.Keys];

    [Theory]
    [MemberData(nameof(Pastes))]
    public void A_paste_gets_its_verdict_with_and_without_its_file_name(string file)
    {
        var expected = Verdicts[file];
        Cli[] runs =
        [
            Cli.Run("verify", Paste(file), "--format", "json"),
            Cli.Pipe(File.ReadAllText(Paste(file)), "verify", "-", "--format", "json"),
        ];
        Assert.All(runs, run =>
        {
            Assert.True(run.Exit == (expected.GetProperty("correct").GetBoolean() ? 0 : 1), run.Out + run.Error);
            var cells = expected.TryGetProperty("cells", out var listed) ? listed.EnumerateArray().ToList() : null;
            var found = JsonDocument.Parse(run.Out).RootElement.GetProperty("cells").EnumerateArray();
            var places = found.Select(cell => $"{cell.GetProperty("row")},{cell.GetProperty("column")}");
            Assert.Equal(cells?.Select(cell => $"{cell[0]},{cell[1]}") ?? places, places);
        });
    }

    [Theory]
    [InlineData("01-else-branch-hides-typo.c", "the test 'deep' on line 3 holds")]
    [InlineData("02-subscript-drops-prefactor.tex", "should be EI/L^3")]
    [InlineData("06-rotation-matrix-beside.m", ":2: skipped: Rot is a rotation")]
    [InlineData("08-call-read-as-matrix.c", "The check stopped at line 4")]
    [InlineData("25-accumulator-zero.py", "Read rhoA*L as total")]
    [InlineData("27-self-attribute.py", "The factor grow beside A*E could not be checked")]
    [InlineData("34-caret-is-not-a-power.py", "should be 4*L**2. Slip: ^ is not a power in Python")]
    [InlineData("35-whole-numbers-divided.c", "in C, 6/5 is 1")]
    public void The_report_says_what_was_found(string file, string words) =>
        Assert.Contains(words, Cli.Run("verify", Paste(file)).Out, StringComparison.Ordinal);

    [Fact]
    public void A_folder_gives_the_file_and_line_of_each_wrong_cell()
    {
        using var scratch = Project();
        var run = Cli.Run("verify", scratch.Folder);

        Assert.Equal(1, run.Exit);
        Assert.Contains("core/bend.c:13: Row 2, column 4", run.Out, StringComparison.Ordinal);
        Assert.Contains("core/bend.c:13: Row 4, column 2", run.Out, StringComparison.Ordinal);
        Assert.EndsWith(
            "5 matrices: 3 match, 0 equivalent, 1 mismatch, 1 unknown; 2 skipped\n",
            run.Out,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("main.rs", run.Out + run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void JUnit_has_a_test_for_each_matrix()
    {
        using var scratch = Project();
        var run = Cli.Run("verify", scratch.Folder, "--format", "junit");
        var suite = XDocument.Parse(run.Out).Descendants("testsuite").Single();
        var tests = suite.Elements("testcase").ToList();

        Assert.Equal(1, run.Exit);
        Assert.Equal(
            ["7", "2", "0", "2"],
            new[] { "tests", "failures", "errors", "skipped" }.Select(count => suite.Attribute(count)!.Value)
        );
        Assert.Equal(7, tests.DistinctBy(test => $"{test.Attribute("classname")} {test.Attribute("name")}").Count());
        Assert.Contains(
            "core/bend.c:13: Row 2, column 4",
            suite.Descendants("failure").First().Value,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("names.py", "def pair(a, b):\n    return [a, b], [[a, b], [b * 2, a]], [-a, b, a, b]\n")]
    [InlineData(
        "words.py",
        "def words(x):\n    return ['%s' % w for w in (-x, x, x, x, x, x, x, x, x, x, x, x, x, x, x, x)]\n"
    )]
    [InlineData("notes.md", "Its REAL name is [first, second].\n\n* one two\n* three\n")]
    [InlineData("numbers.py", "inverse = np.linalg.inv(np.array([[2, 1], [1, 2]])) * 3\n")]
    public void A_file_that_is_not_about_members_leaves_a_folder_passing(string name, string text)
    {
        using var scratch = new Scratch();
        scratch.Write("bar.m", "k = E*A/L*[1 -1; -1 1];\n");
        scratch.Write(name, text);
        var run = Cli.Run("verify", scratch.Folder);

        Assert.Equal(0, run.Exit);
        Assert.DoesNotContain(name, run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_with_nothing_to_check_does_not_pass()
    {
        var run = Cli.Pipe("T = [c s 0; -s c 0; 0 0 1];", "verify", "-");
        Assert.Equal(2, run.Exit);
        Assert.Contains("skipped", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void The_library_names_its_options_and_the_command_its_flags()
    {
        const string Compressed =
            "K = -P/(30*L)*[36 3*L -36 3*L; 3*L 4*L^2 -3*L -L^2; -36 -3*L 36 -3*L; 3*L -L^2 -3*L 4*L^2]";
        var notes = string.Join(" ", Symbolic.Verify.Verifier.Verify(Compressed)[0].Value.Notes);

        Assert.Contains("add Let P=-P", notes, StringComparison.Ordinal);
        Assert.DoesNotContain("--", notes, StringComparison.Ordinal);
        Assert.Contains("add --let P=-P", Cli.Pipe(Compressed, "verify", "-").Out, StringComparison.Ordinal);
    }

    private static string Paste(string file) => Repository.PathOf($"tests/data/pastes/{file}");

    private static Scratch Project()
    {
        var scratch = new Scratch();
        scratch.Write("core/bend.c", File.ReadAllText(Paste("01-else-branch-hides-typo.c")));
        scratch.Write("signs & more.py", File.ReadAllText(Paste("04-broadcast-signs.py")));
        scratch.Write("truss.m", File.ReadAllText(Paste("06-rotation-matrix-beside.m")));
        scratch.Write("turn.m", "T = [c s; -s c];\n");
        scratch.Write("main.rs", "fn main() { println!(\"no matrix\"); }\n");
        scratch.Write("loads.csv", "1,2,3\n4,5\n");
        return scratch;
    }
}
