using System.Globalization;
using SymBeam.Runner.Tests.Cases;

namespace SymBeam.Runner.Tests;

/// <summary>What only a process of its own can show: memory, signals and pipes.</summary>
public class ProcessTests
{
    private static readonly (string, string) SmallHeap = ("DOTNET_GCHeapHardLimit", "0x4000000");

    [Fact]
    public void Input_past_each_limit_is_refused_within_a_heap_of_64_MB()
    {
        using var scratch = new Scratch();
        string[] cells =
        [
            "9^9^9^9",
            new string('(', 20_000) + "1" + new string(')', 20_000),
            new string('(', 200) + "1" + new string(')', 200),
            new string('-', 9000) + "1",
            "1e999999999",
            new string('7', 9000),
            "x^100000",
            "(1 + x)^999",
            "((x + 1)^150)^150",
            "(((2^999)^999)^999)",
            string.Join('*', Enumerable.Repeat("(x + 1)^150", 500)),
            new string('1', 2_000_000),
        ];
        string[] cases =
        [
            .. cells.Select(cell => $"{Sample.Span}loads,qy\n,{cell}\n"),
            $"symbols,a,b,c,d,e,f\n{Sample.Span}loads,qy\n,(a + b + c + d + e + f)^150\n",
            "options,element,divisions\n,cubic,100000\nbeam,length,EI\n"
                + $"{string.Concat(Enumerable.Repeat(",1,1\n", 200))}supports,at,type\n,0,fixed\n",
            "beam,length,EI,foundation\n,1e9,1,1\n",
            "beam,length,EI,rhoA\n,1,1,1\nexpect,quantity,mode\n,omega,1000000\n",
            string.Concat(Enumerable.Range(0, 30).Select(i => $"parameters,p{i}\n,1\n,2\n")) + Sample.Loaded,
            $"parameters,{string.Join(',', Enumerable.Range(0, 100).Select(i => $"p{i}"))}\n"
                + $",2{string.Concat(Enumerable.Range(0, 99).Select(i => $",p{i}*p{i}"))}\n{Sample.Span}loads,qy\n"
                + ",p99\n",
        ];
        var files = cases.Select((text, i) => Path.GetFileName(scratch.Write($"{i}.csv", text))).ToList();
        var run = Tool.Run(["run", .. files], scratch.Folder, SmallHeap);
        Assert.Equal(2, run.Exit);
        Assert.All(files, file => Assert.Matches($@"(?m)^{file}:\d+:\d+: error: .*limit", run.Error));
    }

    [Fact]
    public void A_long_suite_streams_within_a_heap_of_64_MB()
    {
        using var scratch = new Scratch();
        var run = Tool.Run(
            ["run", LongSuite(scratch), "--format", "junit", "--output", "out.xml", "--jobs", "2"],
            scratch.Folder,
            SmallHeap
        );
        Assert.Equal((0, "150000 passed, 0 failed\n"), (run.Exit, run.Error));
        Assert.Equal(150_000, File.ReadLines(scratch.PathOf("out.xml")).Count(line => line.Contains("<testcase ")));
    }

    [SkippableFact]
    public void A_closed_pipe_stops_the_run_quietly()
    {
        Skip.If(OperatingSystem.IsWindows(), "there is no SIGPIPE");
        using var scratch = new Scratch();
        using var process = Tool.Start(["run", LongSuite(scratch), "--format", "csv"], scratch.Folder);
        Assert.StartsWith("file,case,", process.StandardOutput.ReadLine());
        process.StandardOutput.Close();
        Assert.Equal((141, ""), (Spawn.Finish(process), process.StandardError.ReadToEnd()));
    }

    /// <summary>
    /// SIGTERM takes the same path as Ctrl-C, and is not ignored by the children of a background job, as SIGINT is.
    /// </summary>
    [SkippableFact]
    public void An_interrupted_run_leaves_the_old_output_and_nothing_else()
    {
        var shell = Toolchain.Require("sh");
        using var scratch = new Scratch();
        var output = scratch.Write("out.csv", "old");
        using var process = Tool.Start(["run", "-", "--output", output], scratch.Folder);

        // This returns once the pipe has been read from, so the run is under way; and it never ends, since the pipe
        // stays open.
        process.StandardInput.Write(string.Concat(Enumerable.Repeat($"case,c\n{Sample.Loaded}", 20_000)));
        Assert.Equal(2, Directory.GetFiles(scratch.Folder).Length);
        Spawn.Run(shell, ["-c", $"kill -TERM {process.Id.ToString(CultureInfo.InvariantCulture)}"], scratch.Folder);
        Assert.Equal(130, Spawn.Finish(process));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    private static string LongSuite(Scratch scratch) =>
        scratch.Write(
            "suite.csv",
            string.Concat(
                Enumerable.Range(0, 150_000).Select(i => $"case,c{i}\n{Sample.Loaded}expect,quantity,at\n,uy,2\n")
            )
        );
}
