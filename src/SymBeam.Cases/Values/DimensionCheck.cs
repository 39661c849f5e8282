using SymBeam.Cases.Sheets;
using SymBeam.Cases.Units;
using SymBeam.Symbolic;
using SymBeam.Symbolic.Syntax;

namespace SymBeam.Cases.Values;

/// <summary>Holds a cell's value to the dimension of its column, and advises on units that would fit.</summary>
internal static class DimensionCheck
{
    public static void Run(Scope scope, Cell cell, Measure measure, Dimension wanted)
    {
        if (!measure.HasUnit)
        {
            if (wanted.NeedsUnit && !measure.Value.IsZero && !IsPartOfSpan(measure, wanted))
            {
                scope.Mixing.NoteBare(cell, wanted);
            }

            return;
        }

        var fits = measure.Dimension.Matches(wanted) && (wanted != Dimension.None || measure.Dimension.Angle == 0);
        if (!fits && !measure.IsOpen)
        {
            var written = CellText.Shown(cell.Text) + (cell.HeaderUnit is { } unit ? $" [{unit}]" : "");
            throw cell.Source.Error(
                $"{cell.Name} must be {wanted.Describe()}, but '{written}' is {measure.Dimension.Describe()}; "
                    + $"change the unit{SuchAs(scope, wanted, " to one such as")}"
            );
        }

        if (measure.Dimension.NeedsUnit)
        {
            scope.Mixing.NoteWithUnit(cell);
        }

        if (measure.LeansOnUnits || !fits)
        {
            scope.Mixing.NoteBare(cell, Dimension.None);
        }
    }

    /// <summary>Offers only units with which the cell would be read.</summary>
    public static string UnitAdvice(Scope scope, Cell cell, string word, Dimension wanted)
    {
        var (text, header) = (cell.Text.ToString(), cell.HeaderUnit);
        bool Fits(string name)
        {
            var tried = text.Contains(word, StringComparison.Ordinal)
                ? text.Replace(word, name)
                : $"1 {header?.Replace(word, name)}";
            var read = Result.Of(() =>
                new Evaluator(scope, UnitSense.Usual).Evaluate(CellText.Normalised(tried, decimalComma: true))
            );
            return read.Succeeded && read.Value.Dimension.Matches(wanted);
        }

        var usable = Unit.Names.Where(Fits).ToList();
        return usable.Count > 0
            ? Spelling.Advice(word, usable)
            : $"write {wanted.Describe()}{SuchAs(scope, wanted, ", in a unit such as")}";
    }

    public static bool IsPartOfSpan(Measure measure, Dimension wanted) =>
        measure is { UsesSpan: true, LeansOnUnits: false } && measure.Dimension.Matches(wanted);

    private static string SuchAs(Scope scope, Dimension wanted, string before) =>
        scope.Units.NameOf(wanted) is { Length: > 0 } unit && wanted.T == 0 ? $"{before} {unit}" : "";
}
