using System.Text.RegularExpressions;
using SymBeam.Symbolic.Verify.Parsing;
using SymBeam.Symbolic.Verify.Reading;

namespace SymBeam.Symbolic.Verify;

/// <summary>
/// Checks matrices, load vectors and shape functions, cell by cell, as they are printed or programmed.
/// </summary>
public static partial class Verifier
{
    /// <summary>
    /// The problem of a text that has nothing to check. It comes after any matrices that were skipped.
    /// </summary>
    public static Problem NoMatrix { get; } =
        new("no matrix was found that could be an element's; give one as LaTeX, source code, CSV, or columns of text");

    /// <summary>The endings of the source files that can be run, such as <c>.py</c>, in lower case.</summary>
    public static IReadOnlyList<string> SourceEndings { get; } =
    [
        .. CodeLanguage
            .All.SelectMany(language => language.Endings.Split(' '))
            .Where(word => word.Length <= 4)
            .Select(ending => "." + ending),
    ];

    /// <summary>Checks every matrix in a text. One that cannot be read is a problem of its own.</summary>
    /// <param name="text">LaTeX, source code, CSV, Markdown or columns of plain text.</param>
    /// <param name="options">What it should be.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>At least one result, in the order of the text.</returns>
    public static IReadOnlyList<Result<Verification>> Verify(
        string text,
        VerifyOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(text);
        cancellation.ThrowIfCancellationRequested();
        var checkedAll = Result.Of(() =>
            text.Length <= PrintReader.LongestText
                ? new Inquiry(options ?? new(), cancellation).Verify(
                    ColourCode().Replace(text.ReplaceLineEndings("\n"), "")
                )
                : throw new ProblemException(
                    $"the text is longer than the limit of {PrintReader.LongestText} characters; "
                        + "put the matrix in a file of its own"
                )
        );
        if (!checkedAll.Succeeded)
        {
            return [new(null, checkedAll.Problem)];
        }

        var results = checkedAll.Value.OrderBy(result => result.Problem?.Line ?? result.Value.Line).ToList();
        return results.TrueForAll(Inquiry.IsSkipped) ? [.. results, new(null, NoMatrix)] : results;
    }

    // As a log of a terminal has them.
    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex ColourCode();
}
