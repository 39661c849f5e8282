using System.Xml.Linq;
using CsvHelper;
using SymBeam.Cases;
using static SymBeam.Runner.Tests.Cases.Sample;

namespace SymBeam.Runner.Tests.Cases;

public class SuiteTests
{
    private const string Mixed =
        "case,good\n"
        + Loaded
        + "expect,quantity,at,value\n,RFy,0,20/3\n,M,2,\n"
        + "case,wrong\n"
        + Loaded
        + "expect,quantity,at,value\n,RFy,0,7\n"
        + "case,broken\n"
        + Span
        + "loads,at,Fy\n,9,-1\nexpect,quantity,at\n,uy,1\n,uy,2\n"
        + "case,last\n"
        + Loaded;

    public static TheoryData<string> Suites =>
        [.. Directory.GetFiles(Repository.PathOf("cases"), "*.csv").Select(Path.GetFileName).Order()];

    public static TheoryData<string> BadFiles =>
        [.. Directory.GetFiles(Repository.PathOf("tests/data/bad")).Select(Path.GetFileName).Order()];

    [Theory]
    [MemberData(nameof(Suites))]
    public void Every_suite_passes_without_a_warning(string file)
    {
        var run = Cli.Run("run", Repository.PathOf($"cases/{file}"));
        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Matches(@"^[1-9]\d* passed, 0 failed\n$", run.Out);
    }

    [Theory]
    [InlineData("beams-aisc.csv", 39, "--element", "quintic")]
    [InlineData("beams-aisc.csv", 39, "--exact")]
    [InlineData("beams-pitfalls.csv", 18, "--exact")]
    [InlineData("frames-pitfalls.csv", 7, "--exact")]
    [InlineData("closed-form-aisc.csv", 39, "--element", "quintic")]
    public void Suites_pass_by_other_routes(string file, int count, params string[] flags) =>
        Assert.EndsWith(
            $"{count} passed, 0 failed\n",
            Cli.Run(["run", Repository.PathOf($"cases/{file}"), .. flags]).Out
        );

    [Theory]
    [MemberData(nameof(BadFiles))]
    public void A_bad_file_is_refused_as_its_first_line_asks(string file)
    {
        var text = File.ReadAllText(Repository.PathOf($"tests/data/bad/{file}"));
        var words = text[..text.IndexOf('\n')]
            .Replace("# must mention:", "")
            .Split('|', StringSplitOptions.TrimEntries);
        Refused(Run(text), @"\d+", words);
        Refused(Cli.Pipe(text, "solve", "-"), @"\d+", words);
    }

    [Fact]
    public void A_failure_shows_expected_computed_and_the_difference()
    {
        var run = Run(Loaded + "expect,quantity,at,value\n,RFy,0,7\n");
        Assert.Equal(1, run.Exit);
        Assert.Matches(@"expected +7\n +computed +6.666666667\n +difference +-0.333333 \(4.76%\)", run.Out);
        Assert.EndsWith("0 passed, 1 failed\n", run.Out);
    }

    [Fact]
    public void A_wrong_closed_form_shows_both_forms_and_their_ratio()
    {
        var run = Run(
            "symbols,L,w,EI\nbeam,length,EI\n,L,EI\nsupports,at,type\n,0,fixed\nloads,qy\n,-w\n"
                + "expect,quantity,at,value\n,uy,L,-w*L^4/(6*EI)\n"
        );
        Assert.Equal(1, run.Exit);
        Assert.All(["-L^4*w/(6*EI)", "-L^4*w/(8*EI)", "difference  L^4*w/(24*EI)", "ratio       3/4"], text =>
            Assert.Contains(text, run.Out)
        );
    }

    [Fact]
    public void A_bad_case_is_reported_and_the_rest_still_run()
    {
        var run = Run(Mixed);
        Assert.Equal(2, run.Exit);
        Assert.EndsWith("2 passed, 2 failed\n", run.Out);
        Assert.Equal(
            "<stdin>:29:2: error: the place 9 is off the beam; write a distance from 0 to 6 (in case 'broken')\n",
            run.Error
        );
    }

    [Fact]
    public void Csv_has_a_row_for_each_expectation()
    {
        var lines = Run(Mixed, "--format", "csv").Out.TrimEnd().Split('\n');
        Assert.Equal("file,case,quantity,load,member,at,side,mode,value,unit,expected,status", lines[0]);
        Assert.Equal(["pass", "reported", "fail", "error", "error"], lines.Skip(1).Select(line => line.Split(',')[^1]));
        Near(40.0 / 3, Number(lines[2].Split(',')[8]), 1e-14);
    }

    [Fact]
    public void Json_and_junit_count_cases()
    {
        var json = Run(Mixed, "--format", "json").Json();
        Assert.Equal(
            ["pass", "fail", "error", "pass"],
            json.GetProperty("cases").EnumerateArray().Select(one => one.GetProperty("status").GetString())
        );
        Assert.Equal((2, 2), (json.GetProperty("passed").GetInt32(), json.GetProperty("failed").GetInt32()));
        var suite = XDocument.Parse(Run(Mixed, "--format", "junit").Out).Descendants("testsuite").Single();
        Assert.Equal(
            (4, 1, 1),
            ((int)suite.Attribute("tests"), (int)suite.Attribute("failures"), (int)suite.Attribute("errors"))
        );
        Assert.Equal(
            ["good", "wrong", "broken", "last"],
            suite.Elements().Select(test => (string)test.Attribute("name"))
        );
    }

    [Theory]
    [InlineData("=HYPERLINK(\"x\")")]
    [InlineData("+1+1")]
    [InlineData("-2+3")]
    [InlineData("@SUM(A1)")]
    [InlineData("<b>&]]></b>, \\end{document} 100% _x")]
    public void A_name_stays_text_in_every_format(string name)
    {
        var text = $"case,\"{name.Replace("\"", "\"\"")}\"\n{Loaded}expect,quantity,at,value\n,uy,2,-1\n";
        foreach (var (command, column) in new[] { ("run", 1), ("solve", 0), ("converge", 0) })
        {
            using var csv = CsvReader.Create(new StringReader(Cli.Pipe(text, command, "-", "--format", "csv").Out));
            Assert.True(csv.Read());
            Assert.Equal(name[0] == '<' ? name : "'" + name, csv.GetString(column));
        }

        Assert.Contains(",-1,fail", Run(text, "--format", "csv").Out);
        Assert.Equal(
            name,
            (string)
                XDocument.Parse(Run(text, "--format", "junit").Out).Descendants("testcase").Single().Attribute("name")
        );
        Assert.Equal(
            name,
            Run(text, "--format", "json").Json().GetProperty("cases")[0].GetProperty("case").GetString()
        );
        Assert.Single(
            System.Text.RegularExpressions.Regex.Matches(
                Cli.Pipe(text, "solve", "-", "--format", "latex").Out,
                @"\\end\{document\}"
            )
        );
    }

    [Fact]
    public void In_csv_an_expression_with_a_sign_is_bracketed()
    {
        Assert.Contains(
            ",(-L*w/48),",
            Cli.Run("run", Repository.PathOf("cases/closed-form-beams.csv"), "--format", "csv").Out
        );
        Assert.Contains(",(-10/3),", Run(Loaded + "expect,quantity,at\n,V,3\n", "--exact", "--format", "csv").Out);
    }

    [Theory]
    [InlineData("text")]
    [InlineData("csv")]
    [InlineData("json")]
    [InlineData("junit")]
    public void Output_is_the_same_for_any_number_of_jobs(string format)
    {
        var text = string.Concat(
            Enumerable
                .Range(1, 900)
                .Select(i =>
                    $"case,c{i}\n{Span}loads,at,Fy\n,{i % 8},-{i}\nexpect,quantity,at,value\n,max M,,\n,RFy,0,{i / 2}\n"
                )
        );
        Assert.Equal(Run(text, "--format", format, "--jobs", "1"), Run(text, "--format", format, "--jobs", "7"));
    }

    /// <summary>Late in a long suite, cases go through each stage in groups.</summary>
    [Fact]
    public void A_case_has_the_same_result_among_others_as_alone()
    {
        const string Unsupported = "beam,length,EI,rhoA\n,6,5000,1\nloads,at,Fy\n,2,-10\n";
        string[] kinds =
        [
            Loaded + "expect,quantity,at,value\n,RFy,0,20/3\n",
            Loaded + "options,divisions,element\n,600,cubic\nexpect,quantity,at\n,uy,2\n",
            Span + "loads,at,Fy\n,9,-1\nexpect,quantity,at\n,uy,1\n",
            Unsupported + "expect,quantity,at\n,uy,1\n",
            Unsupported + "expect,quantity,mode\n,frequency,3\n",
            "parameters,P\n,1\n,2\n" + Span + "loads,at,Fy\n,2,P\nexpect,quantity,at,value\n,RFy,0,-2/3\n",
        ];
        var dice = new Random(1);
        var text = string.Concat(
            Enumerable
                .Range(0, 500)
                .Select(i => $"case,c{i}\n{kinds[dice.Next(10) == 0 ? dice.Next(kinds.Length) : 0]}")
        );
        static string Told(CaseResult result) =>
            $"{result.Entry.Name} {result.Status} {string.Join(' ', result.Rows.Select(row => row.Value))} "
            + string.Join(' ', result.Errors.Concat(result.Warnings));

        var (file, together) = (CaseFile.FromText("suite", text), new List<string>());
        Suite.Run([file], new(), results => () => together.AddRange(results.Select(Told)));
        Assert.Equal(file.Read().Select(entry => Told(entry.Check())), together);
    }

    [Fact]
    public void Folders_run_in_order_and_leave_out_the_output()
    {
        using var scratch = new Scratch();
        Array.ForEach(["b.csv", "a/z.CSV", "a.csv", "notes.txt"], name =>
            scratch.Write(name, Loaded + "expect,quantity,at\n,RFy,0\n")
        );
        var output = scratch.Write("results.csv", "old");
        Assert.Equal(0, Cli.Run("run", scratch.Folder, "--format", "csv", "--output", output).Exit);
        Assert.Equal(["a", "z", "b"], File.ReadLines(output).Skip(1).Select(line => line.Split(',')[1]));
        Assert.Equal(4, Directory.GetFiles(scratch.Folder).Length);
    }

    [Fact]
    public void An_input_is_never_overwritten()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("beam.csv", Loaded);
        Assert.All(["run", "solve", "converge"], command =>
            Assert.Equal(2, Cli.Run(command, path, "--output", path).Exit)
        );
        Assert.Equal(Loaded, File.ReadAllText(path));
    }

    [Fact]
    public void Verify_overwrites_neither_the_print_nor_the_model()
    {
        const string Print = "k = EA/L [1 -1; -1 1]";
        using var scratch = new Scratch();
        var (print, model) = (scratch.Write("k.txt", Print), scratch.Write("beam.csv", Loaded));
        Assert.Contains("would be overwritten", Cli.Run("verify", print, "--output", print).Error);
        Assert.Contains("would be overwritten", Cli.Run("verify", print, "--model", model, "--output", model).Error);
        Assert.Equal((Print, Loaded), (File.ReadAllText(print), File.ReadAllText(model)));
    }

    [Fact]
    public void A_filter_picks_cases_and_must_find_one()
    {
        Assert.Equal("1 passed, 0 failed\n", Run(Mixed, "--filter", "LAST").Out);
        Assert.Equal(2, Run(Mixed, "--filter", "absent").Exit);
    }

    [Theory]
    [InlineData("6.6666734,", 1)]
    [InlineData("6.6666733,", 0)]
    [InlineData("6.67,0.05%", 0)]
    [InlineData("6.67,0.04%", 1)]
    [InlineData("6670 N,4", 0)]
    [InlineData("6670 N,3", 1)]
    [InlineData("6670 N,0.004 kN", 0)]
    public void Tolerances_are_relative_or_in_the_unit_of_the_value(string cells, int exit) =>
        Assert.Equal(exit, Run($"units,m,kN\n{Loaded}expect,quantity,at,value,tolerance\n,RFy,0,{cells}\n").Exit);

    [Theory]
    [InlineData("1e-8", 0)]
    [InlineData("2e-8", 1)]
    public void The_default_tolerance_has_a_floor_from_the_largest_result_of_the_kind(string value, int exit) =>
        Assert.Equal(exit, Run($"{Loaded}expect,quantity,at,value\n,M,0,{value}\n").Exit);

    [Theory]
    [InlineData("", "name a command")]
    [InlineData("slove x", "did you mean 'solve'")]
    [InlineData("run", "needs a case file")]
    [InlineData("run nowhere.csv", "no such file")]
    [InlineData("run - --formt csv", "no option '--formt'")]
    [InlineData("run - --format xml", "text, csv, json, junit")]
    [InlineData("run - --jobs 0", "whole number from 1")]
    [InlineData("solve - --stations", "--help")]
    [InlineData("solve - --case nope", "no case 'nope'")]
    [InlineData("solve - --output /no/such/folder/x", "folder does not exist")]
    public void Bad_usage_exits_2_with_the_remedy(string arguments, string remedy)
    {
        var run = Cli.Pipe(Loaded, arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(2, run.Exit);
        Assert.Contains(remedy, run.Error);
    }

    [Theory]
    [InlineData("--help")]
    [InlineData("run --help")]
    [InlineData("solve -h")]
    [InlineData("converge --help")]
    public void Help_has_examples(string arguments) =>
        Assert.Matches(@"Usage:[\s\S]*Examples:\n  symbeam ", Cli.Run(arguments.Split(' ')).Out);

    [Fact]
    public void The_version_is_printed() => Assert.Matches(@"^\d+\.\d+\.\d+\n$", Cli.Run("--version").Out);
}
