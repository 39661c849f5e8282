using System.Runtime.Versioning;
using System.Xml.Linq;
using static SymBeam.Runner.Tests.Cases.Sample;

namespace SymBeam.Runner.Tests;

/// <summary>Nothing of a user's is lost by writing results.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class OutputTests : IDisposable
{
    private const string Asked = Loaded + "expect,quantity,at\n,RFy,0\n";

    private readonly Scratch _scratch = new();

    public OutputTests() => _scratch.Write("in/a.csv", Asked);

    public void Dispose() => _scratch.Dispose();

    [SkippableTheory]
    [InlineData("symbeam run in --format csv --output in/a.csv")]
    [InlineData("ln -s in/a.csv b.csv && symbeam run in --output b.csv")]
    [InlineData("ln -s in other && symbeam run other/a.csv --output in/a.csv")]
    [InlineData("ln in/a.csv b.txt && symbeam solve in/a.csv --output b.txt")]
    [InlineData("ln -s in/a.csv b.svg && symbeam solve in/a.csv --plot b.svg")]
    [InlineData("symbeam run - --output in/a.csv < in/a.csv")]
    [InlineData("symbeam run in/a.csv >> in/a.csv")]
    [InlineData("cp in/a.csv b.csv && symbeam run b.csv --output in/a.csv")]
    [InlineData("symbeam verify in --output in/a.csv")]
    public void No_name_for_an_input_lets_it_be_overwritten(string script)
    {
        var run = Shell(script);
        Assert.Equal(2, run.Exit);
        Assert.Contains("would be overwritten", run.Error);
        Assert.Equal(Asked, Text("in/a.csv"));
    }

    [SkippableFact]
    public void Our_own_results_among_cases_are_passed_over_and_may_be_replaced()
    {
        var run = Shell(
            "symbeam run in --output in/run.csv && symbeam solve in/a.csv --output in/solve.csv && symbeam "
                + "converge in/a.csv --output in/converge.csv"
                + " && tr , ';' < in/run.csv > in/saved.csv && symbeam run in --format csv > in/piped.csv"
                + " && symbeam run in/*.csv --output in/run.csv && symbeam run in"
        );
        Assert.True(run.Exit == 0, run.Error);
        Assert.EndsWith("1 passed, 0 failed\n", run.Out);
        Assert.Equal(Text("in/run.csv"), Text("in/piped.csv"));
    }

    [Theory]
    [InlineData("solve", "old.txt")]
    [InlineData("solve", "old.csv")]
    [InlineData("solve", "old.tex")]
    [InlineData("converge", "old.csv")]
    public void A_failure_leaves_an_older_output(string command, string name)
    {
        var output = _scratch.Write(name, "old");
        Assert.Equal(
            2,
            Cli.Pipe("beam,length,EI\n,6,1\nexpect,quantity\n,max M\n", command, "-", "--output", output).Exit
        );
        Assert.Equal(2, Cli.Run(command, _scratch.PathOf("missing.csv"), "--output", output).Exit);
        Assert.Equal(2, Cli.Pipe(Asked, "run", "-", "--filter", "nothing", "--output", output).Exit);
        Assert.Equal("old", Text(name));
    }

    [SkippableTheory]
    [InlineData("ln -s real.csv link.csv", "link.csv", "real.csv")]
    [InlineData("mkdir -p a/b && ln -s a/b c && ln -s ../real.csv a/b/link.csv", "c/link.csv", "a/real.csv")]
    public void A_link_is_written_through(string links, string output, string target)
    {
        Assert.Equal(0, Shell($"{links} && symbeam run in --output {output} && test -L {output}").Exit);
        Assert.StartsWith("file,case,", Text(target));
    }

    [SkippableTheory]
    [InlineData(
        "mkfifo pipe && (echo before; cat pipe) > log & while ! test -p pipe; do sleep 0.1; done; "
            + "symbeam run in --output pipe; wait; test -p pipe"
    )]
    [InlineData("echo before > log; symbeam run in --output /dev/stdout >> log")]
    [InlineData("echo before > log; symbeam run in --output /dev/fd/5 5>> log")]
    public void A_pipe_or_a_log_is_written_as_it_is(string script)
    {
        Assert.Equal(0, Shell(script).Exit);
        Assert.Matches(@"(?s)^before\n.*1 passed, 0 failed\n$", Text("log"));
    }

    [SkippableFact]
    public void A_replaced_file_keeps_its_permissions()
    {
        Assert.Equal(0, Shell("touch out.txt && chmod 600 out.txt && symbeam run in --output out.txt").Exit);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(_scratch.PathOf("out.txt")));
        Assert.EndsWith("1 passed, 0 failed\n", Text("out.txt"));
    }

    /// <summary>The reader takes nothing until the pipe is full, so a write must be refused at least once.</summary>
    [SkippableFact]
    public void A_pipe_that_does_not_block_gets_everything()
    {
        _scratch.Write("long.csv", string.Concat(Enumerable.Range(0, 5000).Select(i => $"case,c{i}\n{Asked}")));
        const string Reader = """
            import os, select, subprocess, sys, time
            read, write = os.pipe()
            os.set_blocking(write, False)
            child = subprocess.Popen(sys.argv[1:], stdout=write)
            while select.select([], [write], [], 0)[1] and child.poll() is None:
                time.sleep(0.02)
            os.close(write)
            print(os.fdopen(read).read().count("\n"), child.wait())
            """;
        string[] command = [.. Tool.Command, "run", "long.csv", "--format", "csv"];
        Assert.Equal(
            "5001 0\n",
            Spawn.Run(Toolchain.Require("python3"), ["-c", Reader, .. command], _scratch.Folder).Out
        );
    }

    [Theory]
    [InlineData("--output", "--format", "csv")]
    [InlineData("--output", "--format=csv")]
    [InlineData("--report", "--exact")]
    [InlineData("--output", "--fromat")]
    public void An_option_is_never_taken_for_a_file(params string[] flags)
    {
        var run = Run(Asked, flags);
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.False(File.Exists(flags[1]));
    }

    [Theory]
    [InlineData("run -", "r.csv", "file,case,")]
    [InlineData("run -", "r.JSON", "{\"cases\"")]
    [InlineData("run -", "r.xml", "<?xml")]
    [InlineData("run - --format text", "r.csv", "pass ")]
    [InlineData("solve -", "r.tex", "\\documentclass")]
    [InlineData("solve -", "r.xml", "stdin")]
    [InlineData("derive bar", "r.f90", "! Derived")]
    [InlineData("derive bar --steps", "r.html", "<!DOCTYPE")]
    public void The_format_follows_the_ending_unless_it_is_given(string command, string name, string start)
    {
        Assert.Equal(0, Cli.Pipe(Asked, [.. command.Split(' '), "--output", _scratch.PathOf(name)]).Exit);
        Assert.StartsWith(start, Text(name));
    }

    [Fact]
    public void JUnit_names_are_unique_within_a_file()
    {
        var path = _scratch.Write("b.csv", $"case,same\n{Asked}case,same\n{Asked}");
        var tests = XElement.Parse(Cli.Run("run", path, path, "--format", "junit").Out).Descendants("testcase");
        Assert.Equal(
            ["same", "same (line 11)", "same (line 1)", "same (line 11, 2)"],
            tests.Select(test => test.Attribute("name").Value)
        );
    }

    private string Text(string name) => File.ReadAllText(_scratch.PathOf(name));

    private Spawn Shell(string script)
    {
        Skip.If(OperatingSystem.IsWindows(), "these are Unix's kinds of file");
        var program = string.Join(' ', Tool.Command.Select(word => $"\"{word}\""));
        return Spawn.Run(
            Toolchain.Require("sh"),
            ["-c", $"symbeam() {{ {program} \"$@\"; }}; {script}"],
            _scratch.Folder
        );
    }
}
