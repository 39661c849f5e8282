using System.CommandLine;
using SymBeam.Cases;
using SymBeam.Reports;
using SymBeam.Runner.Shell;

namespace SymBeam.Runner.Commands;

/// <summary><c>symbeam run</c>: checks suites of cases.</summary>
internal sealed class RunCommand : ExampledCommand
{
    private const int MostJobs = 1024;

    private readonly Terminal _terminal;
    private readonly Destinations _destinations;
    private readonly Argument<string[]> _paths = new("PATH")
    {
        Description = "Case files, or folders of *.csv and *.xlsx (- is standard input).",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> _filter = Flag.Text(
        "--filter",
        "TEXT",
        "Run only the cases whose names contain this."
    );
    private readonly Option<string> _jobs = Flag.Text(
        "--jobs",
        "N",
        "How many cases to solve at once (default: one for each core)."
    );
    private readonly Option<bool> _exact = Flag.Exact();
    private readonly Option<bool> _record = Flag.Switch(
        "--record",
        "Fill the empty value cells of the files with today's results."
    );
    private readonly CaseFlags _flags;
    private Recorder? _recorder;

    public RunCommand(Terminal terminal)
        : base(
            "run",
            "Solve every case of some files, and check it against its expectations.",
            "symbeam run cases",
            "symbeam run cases/beams-aisc.csv --filter cantilever --exact",
            "symbeam run cases/beams-aisc.csv --element quintic",
            "symbeam run cases --report suite.html",
            "symbeam run cases --strict --output results.xml"
        )
    {
        (_terminal, _flags) = (terminal, new(terminal));
        _destinations = new(
            terminal,
            Flag.Names<SuiteFormat>(),
            report: "Write a summary of the suite, with failures first."
        );
        Arguments.Add(_paths);
        Define(Run, [.. _destinations.Options, _filter, _jobs, _exact, _record, .. _flags.Options]);
    }

    private static Stream Scratch() => File.Create(Path.GetTempFileName(), 1 << 16, FileOptions.DeleteOnClose);

    private static CaseFile Unreadable(string path, string why) =>
        CaseFile.FromStream(path, () => throw new IOException(why));

    private int Run(ParseResult parsed)
    {
        _recorder = parsed.GetValue(_record) ? new(_terminal) : null;
        var files = Files(parsed);
        var overrides = _flags.Read(parsed);
        var outputs = _destinations.Read(parsed);
        var settings = new SuiteSettings
        {
            Overrides = overrides,
            Filter = parsed.GetValue(_filter),
            Exact = parsed.GetValue(_exact),
            Jobs = parsed.Whole(_jobs, 1, MostJobs) ?? Environment.ProcessorCount,
        };
        var report = outputs.Report is null ? null : new SuiteReport(_terminal.Cancellation);
        var tally = default(Tally);
        outputs.WriteResults(output =>
        {
            var writer = SuiteWriter.Start(output, outputs.FormatAs<SuiteFormat>(), outputs.Colour, Scratch);
            tally = Check(files, settings, output, writer, report);
            writer.Finish(tally);
            return tally != default;
        });
        if (tally == default)
        {
            throw new RefusalException($"no case has '{settings.Filter}' in its name; change --filter");
        }

        _recorder?.Write();
        if (report is not null)
        {
            OutputFile.Write(_terminal, outputs.Report, report.ToHtml());
        }

        if (!OutputFile.IsStandard(outputs.Results))
        {
            _terminal.Error.WriteLine(tally);
        }

        return ExitStatus.Of(tally);
    }

    private Tally Check(
        List<CaseFile> files,
        SuiteSettings settings,
        TextWriter output,
        SuiteWriter writer,
        SuiteReport? report
    )
    {
        using var progress = new Progress(_terminal);
        var (passed, failed) = (0, 0);
        return Suite.Run(files, settings, Prepare, _terminal.Cancellation);

        Action Prepare(IReadOnlyList<CaseResult> results)
        {
            var write = writer.Prepare(results);
            var (count, passes) = (results.Count, results.Count(result => result.Passed));

            // Only these are held until their turn comes.
            var keepsAll = report is not null || _recorder is not null;
            var kept = results.Where(result => keepsAll || result.Messages.Count > 0).ToList();
            return () => progress.Around(() => Deliver(write, kept, count, passes));
        }

        void Deliver(Action write, List<CaseResult> kept, int count, int passes)
        {
            write();
            (passed, failed) = (passed + passes, failed + count - passes);
            if (kept.Count > 0 || _terminal.ShowsProgress)
            {
                output.Flush();
                progress.Show($"{passed} passed, {failed} failed so far");
            }

            foreach (var result in kept)
            {
                _terminal.Tell(result);
                report?.Add(result);
                _recorder?.Add(result);
            }
        }
    }

    private List<CaseFile> Files(ParseResult parsed)
    {
        if (parsed.GetValue(_paths) is not [_, ..] paths)
        {
            throw new RefusalException(
                "run needs a case file or a folder; try 'symbeam run cases', or see 'symbeam run --help'"
            );
        }

        // A pattern such as *.csv also finds the results of an earlier run.
        var output = _destinations.Output(parsed);
        var inputs = Array.FindAll(paths, path => !InputFile.IsOurs(_terminal, Flag.Path(path, Name)));
        return inputs.Length == 0
            ? [.. paths.Select(path => Unreadable(path, "these are results of symbeam, not cases; name a case file"))]
            : [.. inputs.SelectMany(path => Directory.Exists(path) ? FilesBelow(path, output) : [Open(path)])];
    }

    private CaseFile Open(string path) =>
        _recorder?.Open(path).WithFormulations(_terminal.Formulations.Beside(path)) ?? InputFile.Cases(_terminal, path);

    private List<CaseFile> FilesBelow(string folder, string? output)
    {
        try
        {
            var files = InputFile.Below(_terminal, folder, [".csv", ".xlsx"]);

            // An old output with no table in it is no input. One that has tables is refused as an output.
            var target = output is null or "" or "-" || !File.Exists(output) ? null : FileIdentity.Of(output);
            files.RemoveAll(file => target is not null && FileIdentity.Of(file) == target);
            files.RemoveAll(IsOtherWorkbook);
            return files.Count == 0
                ? [Unreadable(folder, "this folder holds no *.csv or *.xlsx file, so there are no cases; name another")]
                : files.ConvertAll(file =>
                    file.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
                        ? Open(file)
                        : InputFile.Cases(_terminal, file)
                );
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [Unreadable(folder, $"the folder cannot be read: {failure.Message}")];
        }
    }

    /// <summary>A project's folder also holds workbooks that have nothing to do with us.</summary>
    private bool IsOtherWorkbook(string file)
    {
        if (
            file.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
            || InputFile.Cases(_terminal, file).Read().First() is not { Line: 0, Fault: { } fault }
        )
        {
            return false;
        }

        _terminal.Error.WriteLine(new Symbolic.Problem($"it is passed over: {fault.Message}").Describe(file, "note"));
        return true;
    }
}
