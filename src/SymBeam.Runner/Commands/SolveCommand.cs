using System.CommandLine;
using SymBeam.Cases;
using SymBeam.Reports;
using SymBeam.Runner.Shell;

namespace SymBeam.Runner.Commands;

/// <summary><c>symbeam solve</c>: the results of a file's cases, for reading.</summary>
internal sealed class SolveCommand : ExampledCommand
{
    private const int MostStations = 100_000;

    private readonly Terminal _terminal;
    private readonly CaseSelection _cases;
    private readonly Destinations _destinations;
    private readonly Option<string> _stations = Flag.Text(
        "--stations",
        "N",
        "List the results at N evenly spaced points of each member, ends included."
    );
    private readonly Option<bool> _exact = Flag.Exact();
    private readonly Option<bool> _matrices = Flag.Switch(
        "--matrices",
        "Show the element, assembled and reduced K and F."
    );
    private readonly Option<bool> _detail = Flag.Switch(
        "--detail",
        "Show every table and figure of each load case and combination."
    );
    private readonly Option<string> _display = Flag.Text(
        "--display",
        "UNITS",
        "Show people results in these units, such as in,ksi,kip*in; 'case' keeps the case's own."
    );
    private readonly Option<bool> _steps = Flag.Switch(
        "--steps",
        "Show the stiffness method step by step, as on a blackboard."
    );
    private readonly Option<string> _load = Flag.Text(
        "--load",
        "NAME",
        "The load case or combination that --steps works through."
    );
    private readonly CaseFlags _flags;

    public SolveCommand(Terminal terminal)
        : base(
            "solve",
            "Show the reactions, displacements, extremes and modes of a file's cases.",
            "symbeam solve cases/beams-textbook.csv --case FEATool",
            "symbeam solve cases/closed-form-beams.csv --case Buchanan --format latex",
            "symbeam solve my-beam.csv --plot beam.svg --report beam.html",
            "symbeam solve my-beam.csv --steps --output working.tex",
            "symbeam solve my-beam.csv --stations 11 --format csv",
            "symbeam solve my-beam.csv --element cubic --divisions 2 --matrices"
        )
    {
        (_terminal, _cases, _flags) = (terminal, new(terminal), new(terminal));
        _destinations = new(
            terminal,
            Flag.Names<ResultFormat>(),
            plot: "Draw the structure, its diagrams and its modes.",
            report: "Write a calculation report, as one file that needs nothing else."
        );
        Arguments.Add(_cases.File);
        Define(
            Run,
            [
                _cases.Case,
                .. _destinations.Options,
                _detail,
                _display,
                _steps,
                _load,
                _stations,
                _exact,
                _matrices,
                .. _flags.Options,
            ]
        );
    }

    private int Run(ParseResult parsed)
    {
        var settings = Settings(parsed);
        var entries = _cases.Read(parsed, _flags.Read(parsed));
        var outputs = _destinations.Read(parsed);
        if (
            settings.Steps
            && outputs.Report is null
            && outputs.FormatAs<ResultFormat>() is ResultFormat.Csv or ResultFormat.Json
        )
        {
            throw new RefusalException(
                "--steps is written as text, markdown or latex, or in a --report; programs can have --matrices"
            );
        }

        var plot = outputs.Plot is null ? null : new Plot(_terminal.Cancellation);
        var report = outputs.Report is null ? null : new CaseReport(_terminal.Cancellation);
        var (worst, hasResults) = (Status.Pass, false);

        IEnumerable<Findings> Solved(TextWriter output)
        {
            foreach (var entry in entries)
            {
                output.Flush();
                var findings = Solve(entry, settings);
                worst = findings.Checked.Status > worst ? findings.Checked.Status : worst;
                hasResults |= findings.HasResults;
                plot?.Add(findings);
                report?.Add(findings);
                yield return findings;
            }
        }

        outputs.WriteCases(
            (output, format) =>
            {
                ResultWriter.Write(output, format, Solved(output));
                return hasResults;
            }
        );
        if (plot is not null)
        {
            outputs.WritePlot(plot);
        }

        if (report is not null)
        {
            OutputFile.Write(_terminal, outputs.Report, writer =>
            {
                writer.Write(report.ToHtml());
                return hasResults;
            });
        }

        return ExitStatus.Of(worst);
    }

    private SurveySettings Settings(ParseResult parsed)
    {
        var settings = new SurveySettings
        {
            Exact = parsed.GetValue(_exact),
            Stations = parsed.Whole(_stations, 2, MostStations) ?? 0,
            Matrices = parsed.GetValue(_matrices),
            Detail = parsed.GetValue(_detail),
            Steps = parsed.GetValue(_steps),
            StepsLoad = parsed.GetValue(_load),
        };
        if (settings is { Steps: false, StepsLoad: not null })
        {
            throw new RefusalException(
                "--load chooses the load that --steps works through; add --steps, or leave it out"
            );
        }

        var shown = settings.WithDisplay(parsed.GetValue(_display) ?? "");
        return shown.Succeeded ? shown.Value : throw new RefusalException($"--display: {shown.Problem.Message}");
    }

    private Findings Solve(CaseEntry entry, SurveySettings settings)
    {
        Findings findings;
        using (var progress = new Progress(_terminal))
        {
            progress.Show("solving");
            findings = Findings.Of(entry, settings, _terminal.Cancellation);
        }

        _terminal.Tell(findings.Checked);
        return findings;
    }
}
