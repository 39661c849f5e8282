using System.Globalization;
using SymBeam.Numeric.Model;
using SymBeam.Symbolic.Algebra;
using SymBeam.Symbolic.Emit;
using SymBeam.Symbolic.Syntax;

namespace SymBeam.Cases.Checking;

/// <summary>Numbers as each kind of output wants them.</summary>
internal static class NumberText
{
    public const int LongestDecimal = 32;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>For people: rounded to a few digits.</summary>
    public static string Short(double value, int digits = 6)
    {
        var rounded = double.Parse((value + 0.0).ToString($"E{digits - 1}", Invariant), Invariant);
        var isOrdinary = rounded == 0 || Math.Abs(rounded) is >= 1e-4 and < 1e9;
        return rounded.ToString(
            isOrdinary ? "0.####################" : $"0.{new string('#', digits - 1)}e0",
            Invariant
        );
    }

    /// <summary>For people: a closed form, a fraction if <paramref name="exact"/>, or else a rounded number.</summary>
    public static string Short(Number value, bool exact, int digits = 6) =>
        IsForm(value, exact) ? Form(value, digits) : Short(value.ToDouble(), digits);

    /// <summary>For programs: it reads back as the same value.</summary>
    public static string Full(Number value, bool exact) =>
        IsForm(value, exact)
            ? Form(value, digits: 15)
            : new string(Full(value.ToDouble(), stackalloc char[LongestDecimal]));

    /// <summary>The same, in room of <see cref="LongestDecimal"/> that the caller has.</summary>
    public static ReadOnlySpan<char> Full(double value, Span<char> room)
    {
        (value + 0.0).TryFormat(room, out var length, provider: Invariant);
        return room[..length];
    }

    /// <summary>Whether it is written as an expression, and not as a decimal.</summary>
    public static bool IsForm(Number value, bool exact) => value.IsSymbolic || (exact && value.IsExact);

    public static bool IsWhole(this Number value) => value.TryGetRational(out var fraction) && fraction.IsInteger;

    public static string WithUnit(this string value, string unit)
    {
        if (unit.Length == 0)
        {
            return value;
        }

        return value.Contains(' ') ? $"({value}) {unit}" : $"{value} {unit}";
    }

    /// <summary>For typesetting. A rounded coefficient is a decimal, so that nobody takes it for exact.</summary>
    public static Expr Expression(Number value, bool exact, int digits = 6)
    {
        if (value.IsExact && IsForm(value, exact))
        {
            return HandbookForm.Of(value.Form);
        }

        var coefficient = value.IsSymbolic ? value.Form.Factors().Constant : default(Rational?);
        var figure = coefficient?.ToDouble() ?? value.ToDouble();
        Expr rounded = new Expr.Figure(Short(Math.Abs(figure), digits));
        if (coefficient is { } constant)
        {
            rounded = Times(rounded, HandbookForm.Of((Number.From(value.Form) / constant).Form));
        }

        return figure < 0 ? new Expr.Negation(rounded) : rounded;
    }

    private static Expr Times(Expr figure, Expr rest) =>
        rest switch
        {
            Expr.Binary { Operator: '*' or '/' } product => product with { Left = Times(figure, product.Left) },
            Expr.Literal one when one.Value == 1 => figure,
            _ => new Expr.Binary('*', figure, rest),
        };

    private static string Form(Number value, int digits) =>
        value.IsExact ? value.ToString() : ExpressionText.Plain(Expression(value, exact: true, digits));
}
