using System.Text.RegularExpressions;
using SymBeam.Cases;
using SymBeam.Reports.Verify;
using SymBeam.Symbolic;
using SymBeam.Symbolic.Verify;

namespace SymBeam.Reports;

/// <summary>The forms of a <see cref="VerifyReport"/>.</summary>
public enum VerifyFormat
{
    /// <summary>For a terminal.</summary>
    Text,

    /// <summary>For programs.</summary>
    Json,

    /// <summary>A whole document.</summary>
    Latex,

    /// <summary>For a CI server: a test for each matrix.</summary>
    JUnit,
}

/// <summary>The verdicts on the matrices of some files.</summary>
public sealed partial class VerifyReport
{
    private readonly VerifyOptions _options;
    private readonly Func<string, string> _reword;
    private readonly CancellationToken _cancellation;
    private readonly List<Finding> _findings = [];

    private VerifyReport(VerifyOptions options, Func<string, string> reword, CancellationToken cancellation) =>
        (_options, _reword, _cancellation) = (options, reword, cancellation);

    /// <summary>How many matrices were checked, or could not be. Skipped ones do not count.</summary>
    public int Count => _findings.Count(finding => finding.Verification?.Verdict != Verdict.Skipped);

    /// <summary>Whether any matrix has a verdict, even that of being skipped.</summary>
    public bool HasVerdicts => _findings.Exists(finding => finding.Verification is not null);

    /// <summary>Fail if a matrix is wrong or unknown, and error if one could not be checked.</summary>
    public Status Status => _findings.Select(finding => finding.Status).Append(Status.Pass).Max();

    /// <summary>Why matrices could not be checked, as lines of text with their places.</summary>
    public IReadOnlyList<string> Errors =>
        [.. _findings.Select(finding => finding.Problem?.Describe(finding.File)).OfType<string>()];

    /// <summary>An empty report, or what makes the options suit no matrix.</summary>
    /// <param name="options">What the matrices should be.</param>
    /// <param name="reword">Rewrites each message, as a command line does to name an option by its flag.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Result<VerifyReport> Start(
        VerifyOptions options,
        Func<string, string>? reword = null,
        CancellationToken cancellation = default
    )
    {
        reword ??= message => message;
        return options.Check() is { } problem
            ? new(null, new(reword(problem.Message)))
            : new(new(options, reword, cancellation), null);
    }

    /// <summary>Checks the matrices of a file.</summary>
    /// <param name="file">What the report calls it.</param>
    /// <param name="open">Opens it.</param>
    /// <param name="mayHoldNone">Whether it was only found among others, and may be something else.</param>
    /// <returns>Why it was passed over; null if it was not.</returns>
    public Problem? Add(string file, Func<Stream> open, bool mayHoldNone = false)
    {
        try
        {
            var text = TextFile.Read(open).OrThrow();
            if (mayHoldNone && CaseTable().IsMatch(text))
            {
                return new("this is a case file, so it is passed over");
            }

            var results = Verifier.Verify(text, _options with { FileName = file }, _cancellation);
            var isSource = Verifier.SourceEndings.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);
            var holdsNone = results[^1].Problem == Verifier.NoMatrix;

            // A list of requirements or a table of data is no faulty print.
            var isOtherText =
                !Rigidity().IsMatch(text)
                && !results.Any(result => result is { Succeeded: true, Value.Matrix: not null });
            if (mayHoldNone && !isSource && (holdsNone || isOtherText))
            {
                return new("no matrix was found, so it is passed over");
            }

            foreach (var result in results.Where(result => !(mayHoldNone && holdsNone) || IsRotation(result)))
            {
                var problem = result.Succeeded
                    ? null
                    : result.Problem with
                    {
                        Message = _reword(result.Problem.Message),
                    };
                _findings.Add(new(file, result.Succeeded ? result.Value : null, problem) { Reword = _reword });
            }
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            AddError(file, Problem.From(failure));
        }

        return null;
    }

    /// <summary>Records that a file or folder could not be checked.</summary>
    public void AddError(string file, Problem problem) => _findings.Add(new(file, null, problem));

    /// <summary>The report.</summary>
    /// <param name="format">Its form.</param>
    /// <param name="several">Whether it is of several files, and so a list with a count, even of one matrix.</param>
    /// <param name="colour">Whether text is coloured for a terminal.</param>
    public string Write(VerifyFormat format, bool several = true, bool colour = false) =>
        format switch
        {
            VerifyFormat.Json => VerifyJson.Of(_findings, several),
            VerifyFormat.Latex => VerifyLatex.Of(_findings, several),
            VerifyFormat.JUnit => VerifyJUnit.Of(_findings),
            _ => VerifyText.Of(_findings, several, colour),
        };

    /// <summary>Of a file with no element's matrix, only a rotation is worth a line in a folder's report.</summary>
    private static bool IsRotation(Result<Verification> result) =>
        result.Succeeded && result.Value.SkipReason?.Contains("rotation", StringComparison.Ordinal) == true;

    [GeneratedRegex(@"^(?:beam|member)[,;\t]", RegexOptions.Multiline)]
    private static partial Regex CaseTable();

    [GeneratedRegex(
        @"(?<![A-Za-z])(?:E ?[*·]? ?[AI]|GJ|rho|ρ)(?:[_^/*}]|[xyz]? */)|(?<![A-Za-z])[Llℓ](?:\^|[²³])|matrix\}"
    )]
    private static partial Regex Rigidity();
}
