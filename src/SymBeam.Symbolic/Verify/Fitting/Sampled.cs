using SymBeam.Symbolic.Algebra;
using SymBeam.Symbolic.Verify.Cells;
using SymBeam.Symbolic.Verify.Matching;

namespace SymBeam.Symbolic.Verify.Fitting;

/// <summary>A printed cell, times what a convention makes of it, with its value at the sample point.</summary>
/// <param name="Value">NaN where no cell is printed.</param>
/// <param name="Tolerance">What its rounding allows.</param>
/// <param name="Exact">Its value in symbols.</param>
internal readonly record struct Sampled(double Value, double Tolerance, Func<RationalFunction> Exact)
{
    public bool IsFilled => Math.Abs(Value) > Tolerance;

    public static Sampled[,] Of(Sheet sheet)
    {
        var factor = Sample.Of(sheet.FactorValue);
        var rounded = (sheet.Factor?.Slack.Sum(slack => Math.Abs(Sample.Of(slack))) ?? 0) / Math.Abs(factor);
        var cells = new Sampled[sheet.Rows, sheet.Columns];
        for (var k = 0; k < cells.Length; k++)
        {
            var (row, column) = int.DivRem(k, sheet.Columns);
            var cell = sheet[row, column];
            var value = sheet.Cells[row, column] is null ? double.NaN : factor * Sample.Of(cell.Value);
            var slack = Math.Abs(factor) * cell.Slack.Sum(part => Math.Abs(Sample.Of(part)));
            cells[row, column] = new(value, slack + (rounded * Math.Abs(value)), () => cell.Value * sheet.FactorValue);
        }

        return cells;
    }

    public bool Agrees(double expected, double noise = 0) =>
        ConventionSearch.Agree(Value, expected, Tolerance + noise + (1e-9 * Math.Abs(Value)));

    /// <summary>Whether some multiple of a pattern's cell, other than zero, could be this.</summary>
    public bool Allows(double unit) => unit != 0 && IsFilled && double.IsFinite(Value / unit);
}
