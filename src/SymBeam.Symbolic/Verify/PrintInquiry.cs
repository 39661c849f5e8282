using System.Text.RegularExpressions;
using SymBeam.Symbolic.Elements;
using SymBeam.Symbolic.Verify.Cells;
using SymBeam.Symbolic.Verify.Findings;
using SymBeam.Symbolic.Verify.Matching;
using SymBeam.Symbolic.Verify.Reading;

namespace SymBeam.Symbolic.Verify;

/// <summary>Checks one print: reads it every way, and judges it by the best fit of any reading.</summary>
internal sealed partial class PrintInquiry(Inquiry inquiry, Print print, bool isAlone)
{
    private const int FewestMentions = 8;

    private readonly Recognition _recognition = new(inquiry.Options, HeadingOf(print.Page.Text));

    public Verification Verify()
    {
        var readings = Readings(inquiry.Premises, useData: false);
        var fit = Best(readings, useData: false);
        var first = Sheets(readings).FirstOrDefault();

        // The page's own values, such as L = 3, are a last resort.
        var hasNumbers = first?.Printed.All(cell => cell.Value.Symbols.Count == 0) == true;
        var isSettled =
            fit is { IsSound: true, Strain: 0 } || (!hasNumbers && fit is { IsClose: true } && !fit.Foreign.Any());
        if (
            !isSettled
            && print.Definitions.Count > 0
            && Best(Readings(inquiry.Premises, useData: true), useData: true) is { IsClose: true } other
        )
        {
            fit = other.IsBetterThan(fit) || (other.Strain == 0 && fit?.Strain > 0) ? other : fit;
        }

        // Another cut of the text is no excuse for a fault in the likeliest one, unless it makes sense.
        if (fit is not { IsClose: true } && readings[0].TrueForAll(reading => !reading.Succeeded))
        {
            var text = print.Page.Text[print.Block.Start..print.Block.End];
            if (!isAlone && WhatElse(text) is { } kind)
            {
                return Judgement.Skipped(print.Page.At(print.Block.Start).Line, kind);
            }

            var problems = readings[0].Select(reading => reading.Problem!);
            throw new ProblemException(problems.MaxBy(problem => (problem.Line, problem.Column))!);
        }

        return Judged(fit, fit is { IsClose: true } ? fit.Sheet : first!);
    }

    /// <summary>What a print that cannot be read is, if it is plainly no element's matrix.</summary>
    private string? WhatElse(string text)
    {
        var mentions = MemberName().Count(text);
        if (Calculus().IsMatch(text) || (Working().IsMatch(text) && mentions < FewestMentions))
        {
            return "a matrix of blocks, integrals or derivatives";
        }

        var isOfNumbers =
            print.Block.First is not { IsVector: true }
            && text.Count(char.IsAsciiDigit) > Math.Max(FewestMentions, text.Count(char.IsLetter));
        return mentions < 2 && !isOfNumbers ? "a table or list with no names of an element's" : null;
    }

    private static Heading HeadingOf(string page)
    {
        var stated = StatedDerivative().Match(page).Groups[1];
        return new(
            Title().Match(page).Groups[1].Value.Replace(@"\", ""),
            stated.Success ? Math.Min(ElementLimits.Degree, int.Parse(stated.ValueSpan, provider: null)) : null,
            page.Contains("along the global", StringComparison.Ordinal)
        );
    }

    private static List<Sheet> Sheets(List<List<Result<Sheet>>> readings) =>
        [.. readings.SelectMany(layout => layout).Where(reading => reading.Succeeded).Select(reading => reading.Value)];

    private Fit? Best(List<List<Result<Sheet>>> readings, bool useData) =>
        _recognition.Best(Sheets(readings), () =>
            Sheets(Readings(inquiry.Premises with { Numbers = Precision.Estimated }, useData))
        );

    /// <summary>For each layout, its readings.</summary>
    private List<List<Result<Sheet>>> Readings(Premises premises, bool useData) =>
        [
            .. print.Block.Layouts.Select(layout =>
                layout.Succeeded
                    ? PrintedSheets.Each(print, layout.Value, premises, useData).ToList()
                    : [new(null, layout.Problem)]
            ),
        ];

    private Verification Judged(Fit? fit, Sheet sheet)
    {
        // Any two or three words would fit the loads of a bar.
        var isShortList = sheet is { IsVector: true, Cells.Length: < 4 } && sheet.Symbols.Any(sheet.IsUnknown);
        var isMereList = isShortList && fit?.Reference.Matrix == "load" && !sheet.Symbols.Contains("L");
        fit = isMereList && !_recognition.Insists ? null : fit;
        var doubt = fit is { IsClose: true } ? Certainty.Doubt(fit) : null;
        if (fit is { IsClose: true } && doubt is null)
        {
            return Judgement.Of(fit);
        }

        var isTable = sheet.IsNumeric && sheet.Rows == sheet.Columns && sheet.Rows > 3;
        var mayBeElement =
            isAlone
            || isTable
            || _recognition.Insists
            || fit is { IsClose: true, Sheet.Symbols.Count: > 1 }
            || Triage.ResemblesElement(sheet);
        var kind = Triage.Kind(sheet) ?? (mayBeElement ? null : Triage.Unlike(sheet));
        if (kind is not null && (!isAlone || (kind == Triage.Rotation && !_recognition.Insists)))
        {
            return Judgement.Skipped(sheet.At.Line, kind);
        }

        var unknown = (fit is { IsClose: true } ? fit.Foreign : sheet.Symbols).Where(sheet.IsUnknown).ToList();
        if (unknown.Count > 0 && (_recognition.Insists || fit is { IsClose: true, Wrong: 1 or 2, Doubt: null }))
        {
            throw new ProblemException(Undefined(sheet, unknown));
        }

        return !_recognition.Insists ? Judgement.Unknown(sheet, fit, doubt) : Insisted(fit, sheet);
    }

    private Verification Insisted(Fit? fit, Sheet sheet)
    {
        if (fit is null)
        {
            throw new ProblemException(WrongSize(sheet));
        }

        var missing = fit
            .Binding.Values.Where(pair => pair.Value.Symbols.Count > 0)
            .Select(pair => $"Let {pair.Key}=VALUE")
            .ToList();
        return
            sheet is { IsNumeric: true, Symbols.Count: 0 }
            && missing.Count > 0
            && !fit.IsClose
            && inquiry.Options.Model is null
            ? throw new ProblemException(
                $"no values of the symbols fit these numbers; to have them compared, add {string.Join(" ", missing)}"
            )
            : Judgement.Of(fit);
    }

    private static Problem Undefined(Sheet sheet, List<string> unknown)
    {
        var at = sheet.WithFactor.First(cell => cell.Value.Symbols.Intersect(unknown).Any()).At;
        var names = Certainty.Quoted(sheet, unknown);
        var (subject, pronoun) =
            unknown.Count == 1 ? ($"the name {names} is", "it") : ($"the names {names} are", "them");
        return at.Problem(
            $"{subject} unknown; correct {pronoun}, define {pronoun} beside the matrix, "
                + $"or add Let {sheet.Scope.Spelling(unknown[0])}=EXPR in terms of the element's symbols"
        );
    }

    private string WrongSize(Sheet sheet)
    {
        var (options, printed) = (inquiry.Options, $"the print has {sheet.Rows} rows and {sheet.Columns} columns");
        if (options.Model is { } model)
        {
            return $"{printed}, but the model has {model.Dofs.Count} degrees of freedom; "
                + "print the whole unsupported matrix, or correct the model";
        }

        var element = options.Element!;
        var dofs = References.DofCount(element, options.Global ? Axes.Global : Axes.Local)
            ?? element.Definition.Dofs.Count;
        return $"{printed}, which suits no {$"{options.Matrix} matrix".Trim()} of {element.Name} with its {dofs} "
            + "degrees of freedom; look for a missing row or column, or name another element";
    }

    [GeneratedRegex(@"\A(?:[\s#]*|[\s\S]{0,1000}?\\section\*\{)([a-z0-9\\-]+):")]
    private static partial Regex Title();

    [GeneratedRegex(@"\\(?:int|sum|partial|nabla)(?![a-z])|[∂∫]")]
    private static partial Regex Calculus();

    [GeneratedRegex(@"(?<![A-Za-z\\])(?:[Llℓ]|E ?[AI]|AE)(?![a-z])|\\ell")]
    private static partial Regex MemberName();

    [GeneratedRegex(@"\\(?:mathbf|boldsymbol|bm|[cdlv]?dots)(?![a-z])|\^\{?(?:T|\\top)|[⋮⋯']")]
    private static partial Regex Working();

    [GeneratedRegex(@"Derivative ([0-9]{1,2}) by x")]
    private static partial Regex StatedDerivative();
}
