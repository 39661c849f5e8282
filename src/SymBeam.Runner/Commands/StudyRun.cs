using SymBeam.Cases;
using SymBeam.Reports;
using SymBeam.Runner.Shell;

namespace SymBeam.Runner.Commands;

/// <summary>The course of a command that makes one study of each case, and then writes and draws them all.</summary>
internal sealed class StudyRun<TStudy>
{
    public required Func<CaseEntry, TStudy> Study { get; init; }

    /// <summary>The errors and warnings of a study's case.</summary>
    public required Func<TStudy, CaseResult> Checked { get; init; }

    public required Predicate<TStudy> HasResults { get; init; }

    public required Action<TextWriter, ResultFormat, IReadOnlyList<TStudy>> Write { get; init; }

    public required Func<Plot, TStudy, Plot> Draw { get; init; }

    /// <summary>Gives the exit status.</summary>
    public int Run(IEnumerable<CaseEntry> entries, Outputs outputs)
    {
        var terminal = outputs.Terminal;
        List<TStudy> studies;
        using (new Progress(terminal))
        {
            studies = [.. entries.Select(Study)];
        }

        studies.ForEach(study => terminal.Tell(Checked(study)));
        outputs.WriteCases(
            (output, format) =>
            {
                Write(output, format, studies);
                return studies.Exists(HasResults);
            }
        );
        if (outputs.Plot is not null)
        {
            outputs.WritePlot(studies.Aggregate(new Plot(terminal.Cancellation), Draw));
        }

        return ExitStatus.Of(studies.Max(study => Checked(study).Status));
    }
}
