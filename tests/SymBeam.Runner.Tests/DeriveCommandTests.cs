using System.Text;
using System.Text.Json;

namespace SymBeam.Runner.Tests;

public class DeriveCommandTests
{
    private static readonly string Reduced = File.ReadAllText(Repository.PathOf("docs/examples/reduced.toml"));

    [Theory]
    [InlineData("bar", "u1 u2", "stiffness mass load thermal", "EA rhoA alpha dT")]
    [InlineData("torsion", "phi1 phi2", "stiffness mass", "GJ rhoIp")]
    [InlineData(
        "cubic",
        "v1 theta1 v2 theta2",
        "stiffness mass geometric foundation load thermal",
        "EI rhoA P k alpha dT h"
    )]
    [InlineData(
        "quintic",
        "v1 theta1 v2 theta2 v3 theta3",
        "stiffness mass geometric foundation load thermal",
        "EI rhoA P k alpha dT h"
    )]
    [InlineData("hinged", "v1 theta1 v2", "stiffness mass geometric load", "EI rhoA P")]
    [InlineData("tapered", "v1 theta1 v2 theta2", "stiffness", "EI1 EI2")]
    [InlineData("timoshenko", "v1 theta1 v2 theta2", "stiffness mass geometric load", "EI GAs rhoA rhoI P")]
    [InlineData("frame2d --global", "u1 v1 theta1 u2 v2 theta2", "stiffness mass geometric", "EA EI rhoA P c s")]
    [InlineData(
        "frame3d",
        "u1 v1 w1 rx1 ry1 rz1 u2 v2 w2 rx2 ry2 rz2",
        "stiffness mass geometric",
        "EA EIy EIz GJ rhoA rhoIp P"
    )]
    [InlineData(
        "hermite --nodes 2 --continuity 2",
        "v1 theta1 kappa1 v2 theta2 kappa2",
        "stiffness mass geometric foundation load thermal",
        "EI rhoA P k alpha dT h"
    )]
    public void Json_names_the_dofs_matrices_and_symbols(string arguments, string dofs, string matrices, string symbols)
    {
        var run = Derive(arguments + " --format json");
        var json = JsonDocument.Parse(run.Out).RootElement;
        Assert.Equal((0, "", arguments.Split(' ')[0]), (run.Exit, run.Error, json.GetProperty("element").GetString()));
        Assert.Equal(dofs.Split(' '), json.GetProperty("dofs").Deserialize<string[]>());
        Assert.Equal($"L {symbols}".Split(' '), json.GetProperty("symbols").Deserialize<string[]>());
        Assert.Equal(
            $"shape {matrices}".Split(' '),
            json.GetProperty("matrices").EnumerateObject().Select(matrix => matrix.Name)
        );
    }

    [Fact]
    public void Every_listed_element_derives_the_same_from_its_printed_source()
    {
        var names = JsonDocument
            .Parse(Derive("--list --format json").Out)
            .RootElement.EnumerateArray()
            .Select(row => row.GetProperty("element").GetString())
            .ToList();
        Assert.Equal(18, names.Count);
        Assert.Equal(names, Derive("--list").Out.TrimEnd().Split('\n').Select(line => line.Split(' ')[0]));
        Assert.All(names, name => Assert.Equal(Derive(name), Cli.Pipe(Derive(name + " --source").Out, "derive", "-")));
    }

    [Fact]
    public void Options_combine() =>
        Assert.Contains(
            "\"shape\": [\n      [\"3*xi/2\", \"(3*xi - 1)/2\", \"-3*xi/2\", \"(1 + 3*xi)/2\"]\n    ],\n"
                + "    \"stiffness\": [\n      [\"3*E*I/2\",",
            Derive(
                "cubic --matrix shape --matrix stiffness --derivative 2 --coordinate xi --let L=2 --let EI=E*I "
                    + "--format json"
            ).Out
        );

    [Theory]
    [InlineData("", "--list")]
    [InlineData("cubik", "did you mean 'cubic'?")]
    [InlineData("bar-high", "neither a built-in")]
    [InlineData("missing.toml", "missing.toml: error: there is no such file")]
    [InlineData("cubic --matrix stifness", "did you mean 'stiffness'?")]
    [InlineData("cubic --format rust", "write one of text, latex")]
    [InlineData("cubic --coordinate s", "write one of x, r, xi")]
    [InlineData("cubic --derivative -1", "from 0 to 40")]
    [InlineData("cubic --let L", "NAME=EXPR")]
    [InlineData("cubic --let L=9^9^9^9", "--let L: the exponent")]
    [InlineData("cubic --let L=1 --let L=2", "twice")]
    [InlineData("cubic --steps --format c", "text, markdown or latex")]
    [InlineData("cubic --nodes 3", "only for hermite")]
    [InlineData("hermite --nodes 1", "2 or more")]
    [InlineData("hermite --continuity 0", "1 or more")]
    [InlineData("hermite --nodes 2000000000 --continuity 2000000000", "limit of 40")]
    [InlineData("hermite --nodes many", "whole number")]
    public void Bad_usage_exits_2_with_a_remedy_and_no_output(string arguments, string message)
    {
        var run = Derive(arguments);
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void A_fault_in_a_file_has_its_place_and_leaves_the_output_file_alone()
    {
        using var scratch = new Scratch();
        var (input, output) = (
            scratch.Write("bad.toml", Reduced.Replace("GAs*(", "GA*(", StringComparison.Ordinal)),
            scratch.Write("out.txt", "before")
        );
        var run = Cli.Run("derive", input, "--output", output);
        Assert.Equal((2, "before"), (run.Exit, File.ReadAllText(output)));
        Assert.StartsWith($"{input}:20:39: error: unknown name 'GA'; did you mean 'GAs'?", run.Error);
    }

    [Fact]
    public void A_file_saved_by_notepad_reads_the_same_and_output_goes_to_a_file()
    {
        using var scratch = new Scratch();
        var input = scratch.Write(
            "reduced.toml",
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Reduced.ReplaceLineEndings("\r\n"))]
        );
        Assert.Equal(new(0, "", ""), Cli.Run("derive", input, "--output", scratch.PathOf("out.txt")));
        Assert.Equal(Cli.Pipe(Reduced, "derive", "-").Out, File.ReadAllText(scratch.PathOf("out.txt")));
    }

    [Fact]
    public void A_spurious_mode_is_a_warning_beside_the_code()
    {
        var run = Cli.Pipe(
            Reduced.Replace("EI*theta'^2/2 + ", "", StringComparison.Ordinal),
            "derive",
            "-",
            "--format",
            "c"
        );
        Assert.Equal(0, run.Exit);
        Assert.Contains("void reduced_stiffness(", run.Out);
        Assert.StartsWith("<stdin>:20:1: warning: spurious zero-energy mode", run.Error);
    }

    [Fact]
    public void A_point_that_is_a_bare_number_is_a_warning_unless_the_length_is_given()
    {
        var text = Reduced.Replace("v(L)", "v(1)", StringComparison.Ordinal);
        Assert.Equal(
            "<stdin>:16:1: warning: 'v2' stands at x = 1 whatever the length L; "
                + "if that is a fraction of the length, write L\n",
            Cli.Pipe(text, "derive", "-").Error
        );
        Assert.Equal("", Cli.Pipe(text, "derive", "-", "--let", "L=1").Error);
    }

    [Fact]
    public void The_kernels_option_writes_the_committed_files()
    {
        using var scratch = new Scratch();
        Assert.Equal(0, Cli.Run("derive", "--kernels", scratch.Folder).Exit);
        Assert.All(Directory.GetFiles(Repository.PathOf("src/SymBeam.Numeric/Generated")), file =>
            Assert.Equal(File.ReadAllText(file), File.ReadAllText(scratch.PathOf(Path.GetFileName(file))))
        );
    }

    [SkippableTheory]
    [InlineData("9^9^9^9", 1, "exponent")]
    [InlineData("(", 20_000, "nested")]
    [InlineData("(EI + GAs + L + x + v + theta)^150", 1, "limit on work")]
    public void A_monstrous_expression_is_refused_within_a_small_heap(string piece, int count, string cause)
    {
        using var scratch = new Scratch();
        var input = scratch.Write(
            "monster.toml",
            $"{Reduced}mass = \"{string.Concat(Enumerable.Repeat(piece, count))}\"\n"
        );
        var run = Tool.Run(["derive", input], scratch.Folder, ("DOTNET_GCHeapHardLimit", "0x4000000"));
        Assert.Matches($@"monster\.toml:21:\d+: error: .*{cause}", run.Error);
        Assert.Equal(2, run.Exit);
    }

    private static Cli Derive(string arguments) =>
        Cli.Run(["derive", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}
