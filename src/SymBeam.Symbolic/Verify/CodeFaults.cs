using System.Text.RegularExpressions;
using SymBeam.Symbolic.Verify.Parsing;
using SymBeam.Symbolic.Verify.Reading;

namespace SymBeam.Symbolic.Verify;

/// <summary>Tells whether code that could not be followed may hold an element's matrix.</summary>
internal static partial class CodeFaults
{
    private const int FewestOperators = 4;
    private const int FewestTerms = 4;
    private const int FewestTermsInFile = 12;

    public static bool IsOfMembers(SourceCode code) => MemberTerm().Count(code.Text) >= FewestTermsInFile;

    /// <summary>
    /// Most statements that the grammar does not cover are harmless, but one that looks like a matrix is not.
    /// </summary>
    public static IEnumerable<KeyValuePair<int, string>> OfSyntax(SourceCode code)
    {
        if (code.Unclosed is { } bracket && code.Text[bracket] == '[')
        {
            yield return new(bracket, BracketedLists.NeverClosed('['));
            yield break;
        }

        foreach (var statement in code.Unread)
        {
            var text = code.Text[statement.Start..statement.End];
            if (text.AsSpan().CountAny("*/") >= FewestOperators && MemberTerm().Count(text) >= FewestTerms)
            {
                var message =
                    $"this statement cannot be read as {code.Language.Name}; look for a missing operator or separator";
                yield return new(statement.Start, message);
            }
        }
    }

    // A product with a length or a rigidity, or with one of the numbers of a beam's matrices.
    [GeneratedRegex(@"[*/] ?\(?(?:[Ll]e?|E[AI])\b|\b(?:[Ll]e?|E[AI]?|(?:12|22|13|6)(?:\.0*)?)(?:[*/^]| [*/] )")]
    private static partial Regex MemberTerm();
}
