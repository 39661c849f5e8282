using SymBeam.Cases.Sheets;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;

namespace SymBeam.Cases.Checking;

/// <summary>A row of <c>expect</c> and its outcome, in words.</summary>
internal static class RowText
{
    private const int Digits = 10;

    public static string Name(this Status status) =>
        status switch
        {
            Status.Reported => "reported",
            Status.Pass => "pass",
            Status.Fail => "fail",
            _ => "error",
        };

    /// <summary>In capitals where it needs attention.</summary>
    public static string Label(Status status) => status > Status.Pass ? status.Name().ToUpperInvariant() : "pass";

    public static string Name(this Side side) =>
        side switch
        {
            Side.Left => "left",
            Side.Right => "right",
            _ => "",
        };

    public static string Name(this Extreme extreme) =>
        extreme switch
        {
            Extreme.Max => "max",
            Extreme.Min => "min",
            _ => "absmax",
        };

    /// <summary>The distance that it asks at, as written; null if it names a node or no place.</summary>
    public static Number? Distance(this RowResult row) => row.Asked?.WrittenDistance;

    public static string TitleOf(RowResult row)
    {
        string Part(string before, Column column, string after = "") =>
            row.Row.Text(column) is { } text ? before + text + after : "";
        var of = row.Asked is { IsModal: true } modal ? $" of mode {modal.Mode}" : Part(" of ", Column.Member);
        var at = row.Distance() is { } distance ? $" at {distance.ToText()}" : Part(" at ", Column.At);
        var position = Part(" for a load at ", Column.Position);
        return row.Quantity + of + at + Part(" (", Column.Side, ")") + position + Part(" under ", Column.Load);
    }

    /// <summary>With its unit; a fraction also as a decimal; and also in the unit that the row expects.</summary>
    public static string ValueText(this RowResult row, Number value, bool exact)
    {
        var text = NumberText.Short(value, exact, Digits).WithUnit(row.Unit);
        if (value.IsSymbolic)
        {
            return text;
        }

        if (exact && value.IsExact && !value.IsWhole())
        {
            text += $" = {NumberText.Short(value.ToDouble(), Digits)}";
        }

        return row.Asked?.Unit is var (unit, size) && size != 1
            ? $"{text} ({NumberText.Short((value / size).ToDouble(), Digits)} {unit})"
            : text;
    }

    /// <summary>Indented lines on the rows that failed or only report, and on how far floating point is off.</summary>
    public static IEnumerable<string> Details(CaseResult result)
    {
        foreach (var row in result.Rows)
        {
            if (row.Status == Status.Reported)
            {
                var value = row.ValueText(row.IsRounding ? 0 : row.Value!.Value, result.IsExact);
                yield return string.Join("; ", row.Remarks().Prepend($"  {row.Title} = {value}"));
            }
            else if (row.Status == Status.Fail)
            {
                var comparison = row.Comparison(result.IsExact);
                yield return string.Join("\n    ", comparison.Prepend($"  {row.Title} (line {row.Row.Source.Line})"));
            }
        }

        if (!result.IsExact)
        {
            yield break;
        }

        var passed = result.Rows.Where(row => row.Status == Status.Pass);
        if (passed.MaxBy(row => row.FloatingError) is { FloatingError: { } error } furthest)
        {
            var amount = NumberText.Short(error, 2).WithUnit(furthest.Unit);
            yield return $"  floating point is off by at most {amount}, in {furthest.Title}";
        }
    }

    /// <summary>The lines that explain a failure.</summary>
    public static IEnumerable<string> Comparison(this RowResult row, bool exact)
    {
        var (expected, value) = (row.Expected!.Value, row.Value!.Value);
        if (row.Relation is { } relation)
        {
            var share = value / (expected.IsZero ? 1 : expected);
            var used =
                expected.IsZero || share.IsSymbolic
                    ? ""
                    : $", {NumberText.Short(100 * share.ToDouble(), 4)}% of the limit";
            return
            [
                $"limit       {relation} {row.ValueText(expected, exact)}",
                $"computed    {row.ValueText(value, exact)}{used}",
                .. row.Remarks(),
            ];
        }

        return
        [
            $"expected    {row.ValueText(expected, exact && row.Tolerance is null)}",
            $"computed    {row.ValueText(value, exact)}",
            .. row.Tolerance is { } tolerance
                ? [Difference(value.ToDouble(), expected.ToDouble(), tolerance, row.Unit)]
                : DifferenceOfForms(value, expected, exact),
            .. row.Remarks(),
        ];
    }

    /// <summary>What a closed form rests on, and how far floating point is from a fraction.</summary>
    private static IEnumerable<string> Remarks(this RowResult row) =>
        new[]
        {
            row.Conditions.Count > 0 ? $"for {string.Join(", ", row.Conditions)}" : null,
            row.Note,
            row.FloatingError is { } error ? $"floating point is off by {NumberText.Short(error, 2)}" : null,
        }.OfType<string>();

    private static string Difference(double value, double expected, double tolerance, string unit)
    {
        var difference = NumberText.Short(value - expected).WithUnit(unit);
        var share = expected == 0 ? "" : $" ({NumberText.Short(100 * Math.Abs((value - expected) / expected), 3)}%)";
        return $"difference  {difference}{share}, beyond the tolerance of {NumberText.Short(tolerance, 3)}";
    }

    private static IEnumerable<string> DifferenceOfForms(Number value, Number expected, bool exact)
    {
        var difference = value - expected;
        yield return $"difference  {NumberText.Short(difference, exact)}";
        if (!expected.IsZero && !value.IsZero && (value / expected).Form.TermCount <= difference.Form.TermCount)
        {
            yield return $"ratio       {NumberText.Short(value / expected, exact)}";
        }
    }
}
