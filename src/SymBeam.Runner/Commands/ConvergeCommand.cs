using System.CommandLine;
using SymBeam.Cases;
using SymBeam.Reports;
using SymBeam.Runner.Shell;

namespace SymBeam.Runner.Commands;

/// <summary><c>symbeam converge</c>: how cubic and quintic elements approach the exact answer.</summary>
internal sealed class ConvergeCommand : ExampledCommand
{
    private const int UsualDivisions = 16,
        MostDivisions = 4096;

    private readonly Terminal _terminal;
    private readonly CaseSelection _cases;
    private readonly Destinations _destinations;
    private readonly Option<string> _divisions = Flag.Text(
        "--divisions",
        "N",
        $"Try 1, 2, 4, ... elements in each stretch, up to N (default {UsualDivisions})."
    );
    private readonly CaseFlags _flags;

    public ConvergeCommand(Terminal terminal)
        : base(
            "converge",
            "Tabulate each expected quantity against the number of elements: cubic and quintic, or your own.",
            "symbeam converge cases/eigen.csv --case Flagpole --plot errors.svg",
            "symbeam converge cases/beams-varying.csv --divisions 64 --format csv"
        )
    {
        (_terminal, _cases) = (terminal, new(terminal));
        _flags = new(terminal, without: ["--divisions", "--modes"]);
        _destinations = new(terminal, Flag.Names<ResultFormat>(), plot: "Draw the errors on logarithmic axes.");
        Arguments.Add(_cases.File);
        Define(Run, [_cases.Case, .. _destinations.Options, _divisions, .. _flags.Options]);
    }

    private int Run(ParseResult parsed)
    {
        var most = parsed.Whole(_divisions, 1, MostDivisions) ?? UsualDivisions;
        var entries = _cases.Read(parsed, _flags.Read(parsed));
        var studies = new StudyRun<ConvergenceStudy>
        {
            Study = entry => ConvergenceStudy.Of(entry, most, _terminal.Cancellation),
            Checked = study => study.Checked,
            HasResults = study => study.HasResults,
            Write = ResultWriter.Write,
            Draw = (plot, study) => plot.Add(study),
        };
        return studies.Run(entries, _destinations.Read(parsed));
    }
}
