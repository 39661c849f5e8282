using SymBeam.Symbolic.Algebra;
using SymBeam.Symbolic.Verify.Cells;

namespace SymBeam.Symbolic.Verify.Fitting;

/// <summary>A coefficient as a number, a power of the length, the names that a symbol needs, and the rest.</summary>
internal sealed class Makeup
{
    private const long WorkToFactorise = 300_000;

    private readonly bool _hasRoles;

    /// <param name="value">The coefficient.</param>
    /// <param name="length">The element's.</param>
    /// <param name="formulas">Values that have names of their own, and so count as one name each.</param>
    /// <param name="roles">Those of the symbol that it should be.</param>
    public Makeup(RationalFunction value, RationalFunction length, IEnumerable<RationalFunction> formulas, string roles)
    {
        if (Split(length).Factors is [var (measure, degree), ..])
        {
            LengthPower = Split(value).Factors.FirstOrDefault(factor => factor.Factor == measure).Exponent / degree;
            value /= length.Pow(LengthPower);
        }

        foreach (var formula in formulas.Where(formula => LooksLikeFormula(Split(formula).Factors)))
        {
            if (
                formula.Symbols.Count > 0
                && formula.Symbols.All(value.Contains)
                && !formula.Symbols.Any((value / formula).Contains)
            )
            {
                Loose.Add((formula, 1));
                value /= formula;
            }
        }

        (Number, var factors) = Split(value);
        (Missing, _hasRoles) = (roles, roles.Length > 0);
        List<(RationalFunction, int)> unnamed = [];
        foreach (var (factor, power) in factors)
        {
            var own = RolesOf(factor);
            var belongs = own is not null && power > 0 && own.All(Missing.Contains);
            if (belongs)
            {
                (Kept, Missing) = (Kept * factor, string.Concat(Missing.Except(own!)));
            }

            var left = belongs ? power - 1 : power;
            (own is null ? unnamed : Surplus).AddRange(left == 0 ? [] : [(factor, left)]);
        }

        IsFormula = LooksLikeFormula(unnamed);
        HasSum = unnamed.Exists(factor => factor.Item1.TermCount > 1);
        Loose.AddRange(unnamed);
    }

    public Rational Number { get; }

    public int LengthPower { get; }

    /// <summary>The product of the firm names that the symbol needs.</summary>
    public RationalFunction Kept { get; } = RationalFunction.One;

    /// <summary>The roles that no firm name fills.</summary>
    public string Missing { get; }

    /// <summary>The firm names that the symbol has no use for.</summary>
    public List<(RationalFunction Base, int Power)> Surplus { get; } = [];

    /// <summary>The names that could stand for anything, and sums.</summary>
    public List<(RationalFunction Base, int Power)> Loose { get; } = [];

    /// <summary>
    /// Whether the loose part is more than a product of names, as <c>b*h^3</c> is, and may own a number.
    /// </summary>
    public bool IsFormula { get; }

    public bool HasSum { get; }

    /// <summary>Whether loose names must stand for some of the symbol, as they must for all of a force.</summary>
    public bool LacksNames => Missing.Length > 0 || !_hasRoles;

    public bool IsComplete => Loose.Count > 0 || !LacksNames;

    /// <summary>Whether a firm name stands where another belongs, outside any formula that could explain it.</summary>
    public bool HasStrangers => Surplus.Count > 0 && (Loose.Count == 0 || (Missing.Length > 0 && !IsFormula));

    /// <summary>The symbols of what stands beside a full set of firm names.</summary>
    public List<string> Extra => LacksNames ? [] : [.. Loose.SelectMany(factor => factor.Base.Symbols)];

    /// <summary>Whether a name that must stand for part of the symbol divides it, as no factor would.</summary>
    public bool IsQuotient => LacksNames && !IsFormula && Loose.Exists(factor => factor.Power < 0);

    public bool IsBare => Kept == RationalFunction.One && Surplus.Count + Loose.Count == 0;

    /// <summary>A long sum, as a wrong account of a matrix gives, is left whole: factorising takes minutes.</summary>
    private static (Rational Constant, IReadOnlyList<(RationalFunction Factor, int Exponent)> Factors) Split(
        RationalFunction value
    ) => WorkLimit.TryRun(WorkToFactorise, value.Factors, out var factors) ? factors : (Rational.One, [(value, 1)]);

    private static bool LooksLikeFormula(IEnumerable<(RationalFunction Factor, int Power)> factors) =>
        factors.Any(part => Math.Abs(part.Power) > 1 || part.Factor.TermCount > 1 || part.Factor.Symbols.Count == 0);

    /// <summary>Those of a firm name, or of a plain sum of like ones such as <c>Iy + Iz</c>.</summary>
    private static string? RolesOf(RationalFunction factor)
    {
        var roles = factor.Symbols.Select(Spellings.Roles).Distinct().ToList();
        var plainSum = RationalFunction.Sum([.. factor.Symbols.Select(RationalFunction.Symbol)]);
        return roles is [var only] && factor == plainSum ? only : null;
    }
}
