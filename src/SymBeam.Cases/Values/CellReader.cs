using SymBeam.Cases.Checking;
using SymBeam.Cases.Sheets;
using SymBeam.Cases.Units;
using SymBeam.Numeric.Model;
using SymBeam.Symbolic;
using SymBeam.Symbolic.Algebra;
using SymBeam.Symbolic.Syntax;

namespace SymBeam.Cases.Values;

/// <summary>The value of a cell, and the unit that it was written in.</summary>
internal readonly record struct CellValue(Measure Measure, WrittenUnit? Written = null);

/// <summary>Reads number cells in the units of their case.</summary>
internal static class CellReader
{
    private const int LongestPlainNumber = 40;

    public static Number? Number(this Scope scope, Row row, Column column, Dimension wanted) =>
        row.Has(column) ? scope.Number(row.CellOf(column), wanted) : default(Number?);

    public static Number Required(this Scope scope, Row row, Column column, Dimension wanted) =>
        scope.Number(row, column, wanted) ?? throw row.Missing(column);

    public static Number Number(this Scope scope, Cell cell, Dimension wanted) =>
        IsPlain(scope, cell, wanted, out var plain) ? plain : Constant(cell, scope.Read(cell, wanted).Measure);

    public static Profile? Profile(this Scope scope, Row row, Column column, Dimension wanted)
    {
        if (!row.Has(column))
        {
            return null;
        }

        var cell = row.CellOf(column);
        return IsPlain(scope, cell, wanted, out var plain)
            ? new Profile(plain)
            : scope.Read(cell, wanted).Measure.Value;
    }

    public static Number AnyDimension(this Scope scope, Cell cell) =>
        Constant(cell, Evaluate(scope, cell, wanted: null, UnitSense.Usual).Measure);

    /// <summary>An angle in degrees, which is also what a bare number is.</summary>
    public static Number Degrees(this Scope scope, Row row, Column column)
    {
        if (!row.Has(column))
        {
            return default;
        }

        var cell = row.CellOf(column);
        var measure = scope.Read(cell, Dimension.Rotation).Measure;
        var angle = Constant(cell, measure);
        return measure.Dimension.Angle == 1 ? angle * 180 / Numeric.Model.Number.Pi : angle;
    }

    /// <summary>A whole number from 1 to <paramref name="most"/>.</summary>
    public static int? Count(this Scope scope, Row row, Column column, int most)
    {
        if (scope.Number(row, column, Dimension.None) is not { } value)
        {
            return null;
        }

        return value.TryGetRational(out var count) && count.IsInteger && count >= 1 && count <= most
            ? (int)count.Numerator
            : throw row.Error(
                column,
                $"{column.Name()} is {value.ToText()}; write a whole number from 1 to the limit of {most}"
            );
    }

    public static Number Constant(Cell cell, Measure measure) =>
        measure.Value.IsConstant
            ? measure.Value.Constant
            : throw cell.Source.Error(
                $"{cell.Name} cannot use x: only properties and distributed loads vary along a member"
            );

    /// <summary>The value of a cell, or of <paramref name="part"/> of its text, with its dimension checked.</summary>
    public static CellValue Read(this Scope scope, Cell cell, Dimension wanted, string? part = null)
    {
        var value = Fitting(scope, cell, wanted, part);
        var measure = value.Measure;
        if (scope.UnitsOf(cell) is { } own && !own.Equals(scope.Units))
        {
            measure = Converted(cell, measure, own.SizeOf(wanted) / scope.Units.SizeOf(wanted));
        }

        DimensionCheck.Run(scope, cell, measure, wanted);
        if (wanted == Dimension.Length && measure.Value.IsConstant)
        {
            scope.NoteLength(measure.Value.Constant, measure.Rounding);
        }

        return new(measure, measure.HasUnit ? value.Written : null);
    }

    /// <param name="scope">The case.</param>
    /// <param name="cell">What to evaluate.</param>
    /// <param name="wanted">Null for a parameter, which may be anything.</param>
    /// <param name="sense">How units with two meanings are read.</param>
    /// <param name="part">Stands for the cell's text.</param>
    public static CellValue Evaluate(Scope scope, Cell cell, Dimension? wanted, UnitSense sense, string? part = null)
    {
        try
        {
            CellText.CheckPlain(cell);
            DrawingHyphens.Warn(scope, cell, wanted);
            return Evaluate(scope, cell, part ?? cell.Text.ToString(), wanted, sense);
        }
        catch (DivideByZeroException)
        {
            throw cell.Source.Error($"{cell.Quoted}: it divides by zero; check the divisor");
        }
        catch (UnknownUnitException failure) when (wanted is { } dimension)
        {
            var advice = DimensionCheck.UnitAdvice(scope, cell, failure.Word, dimension);
            throw cell.Source.Error($"{cell.Quoted}: '{CellText.Shown(failure.Word)}' is not a unit; {advice}");
        }
        catch (ProblemException failure) when (failure.Problem.Line == 0)
        {
            throw cell.Source.Error($"{cell.Quoted}: {failure.Problem.Message}");
        }
    }

    private static CellValue Evaluate(Scope scope, Cell cell, string text, Dimension? wanted, UnitSense sense)
    {
        var evaluator = new Evaluator(scope, sense);
        var isShare = text is [_, .., '%'];
        var expression = CellText.Normalised(isShare ? text[..^1].TrimEnd() : text, cell.Row.Table.Sheet.DecimalComma);
        var measure = WorkLimit.Run(Limits.ExpressionWork, default, () => evaluator.Evaluate(expression));
        if (isShare || cell.HeaderUnit == "%")
        {
            measure = Share(scope, cell, measure, wanted);
        }
        else if (cell.HeaderUnit is { } unit && TakesHeaderUnit(measure, wanted))
        {
            var leans = measure.LeansOnUnits || measure.Dimension.NeedsUnit;
            measure = evaluator.WithUnit(
                measure with
                {
                    Dimension = default,
                    IsOpen = false,
                    LeansOnUnits = leans,
                },
                unit
            );
        }

        return measure.Value.IsConstant && IsOutOfRange(measure.Value.Constant)
            ? throw new ProblemException("it is outside the limits of 1e-100 and 1e100; use other units")
            : new(measure, evaluator.Written);
    }

    /// <summary>A percentage: of the span where it is a place, and otherwise a plain number.</summary>
    private static Measure Share(Scope scope, Cell cell, Measure percent, Dimension? wanted)
    {
        var share = Constant(cell, percent) / 100;
        var isPlace = Schema.ColumnNamed(cell.Name) is Column.At or Column.From or Column.To;
        if (percent.HasUnit || !(isPlace || wanted == Dimension.None))
        {
            throw new ProblemException("only a place, a factor or a tolerance can be a percentage; write a number");
        }

        return isPlace ? scope.PartOfSpan("%", share).RoundedBy(percent.Share) : new(share);
    }

    /// <summary>A value's own unit wins over its header's, and the span is in the case's units already.</summary>
    private static bool TakesHeaderUnit(Measure measure, Dimension? wanted)
    {
        if (measure.HasUnit && measure.Dimension != Dimension.None)
        {
            return false;
        }

        if (!measure.UsesSpan || (measure.Dimension == Dimension.None && !measure.LeansOnUnits))
        {
            return true;
        }

        return DimensionCheck.IsPartOfSpan(measure, wanted ?? Dimension.Length)
            ? false
            : throw new ProblemException(
                "the header's unit cannot apply to the member's length; give each number its own unit"
            );
    }

    /// <summary>The first sense of its units in which it has the dimension; the usual one if there is none.</summary>
    private static CellValue Fitting(Scope scope, Cell cell, Dimension wanted, string? part)
    {
        var usual = Evaluate(scope, cell, wanted, UnitSense.Usual, part);
        if (!usual.Measure.HasUnit || usual.Measure.Dimension.Matches(wanted))
        {
            return usual;
        }

        var others = new[] { UnitSense.PoundIsMass, UnitSense.KIsKip }.Select(sense =>
            Evaluate(scope, cell, wanted, sense, part)
        );
        return others.FirstOrDefault(other => other.Measure.Dimension.Matches(wanted), usual);
    }

    /// <summary>A cell of a shared table, for a case that has units of its own.</summary>
    private static Measure Converted(Cell cell, Measure measure, Number factor)
    {
        if (measure.HasUnit ? measure.LeansOnUnits : measure.UsesSpan || !measure.Value.IsConstant)
        {
            throw cell.Source.Error(
                $"{cell.Quoted} is shared with a case in other units, so its bare numbers are ambiguous; "
                    + "give each its unit, or move the row into the case"
            );
        }

        return measure.HasUnit ? measure : measure with { Value = measure.Value * factor };
    }

    private static bool IsOutOfRange(Number value) =>
        !value.IsZero && Math.Abs(value.ToDouble()) is > 1e100 or < 1e-100;

    /// <summary>The quick way, for the cells that are just a short number in the case's units.</summary>
    public static bool IsPlain(this Scope scope, Cell cell, Dimension wanted, out Number value)
    {
        var text = cell.Text;
        var table = cell.Row.Table;
        value = default;
        var mayBeGrouped = text is ['0', not '.', ..] || (table.Sheet.DecimalComma && text.Contains('.'));
        if (
            text.Length > LongestPlainNumber
            || table.Units is not null
            || table.IsShared
            || mayBeGrouped
            || !ExpressionParser.TryParseNumber(text, out var number)
        )
        {
            return false;
        }

        value = number;
        var hasExponent = text.Length > 3 && text.ContainsAny('e', 'E');
        if (hasExponent && IsOutOfRange(value))
        {
            return false;
        }

        if ((hasExponent || text.Length >= RoundedNumber.FewestDigits) && wanted == Dimension.Length)
        {
            scope.NoteLength(value, RoundedNumber.RoundingOf(text));
        }

        if (!number.IsZero && wanted.NeedsUnit)
        {
            scope.Mixing.NoteBare(cell, wanted);
        }

        return true;
    }
}
