using SymBeam.Cases.Sheets;
using SymBeam.Cases.Units;
using SymBeam.Cases.Values;
using SymBeam.Numeric.Model;
using SymBeam.Symbolic;
using SymBeam.Symbolic.Syntax;

namespace SymBeam.Cases.Models;

/// <summary>
/// Reads a combination as codes write it: <c>1.2D + 1.6L</c>, <c>D + 0.75(L + 0.6W)</c>, <c>G + psi*Q</c>. It is no
/// ordinary expression, since a load's name may hold spaces or hyphens, and <c>1.4E+1.6L</c> has no exponent.
/// </summary>
internal sealed class LoadSum
{
    private const int Deepest = 20;

    // The key of a plain number.
    private const string NoLoad = "";

    private readonly Scope _scope;
    private readonly string _name;
    private readonly LoadNames _loads;
    private readonly string _text;
    private readonly bool _decimalComma;
    private int _at;

    private LoadSum(Cell cell, Scope scope, string name, LoadNames loads)
    {
        (_scope, _text, _decimalComma) = (scope, cell.Text.ToString(), cell.Row.Table.Sheet.DecimalComma);
        (_name, _loads) = (name, loads);
    }

    private ReadOnlySpan<char> Rest => _text.AsSpan(_at).TrimStart();

    /// <summary>The factor on each load of the named sum, in the order written.</summary>
    public static OrderedDictionary<string, Number> Read(Cell cell, Scope scope, string name, LoadNames loads)
    {
        try
        {
            var reader = new LoadSum(cell, scope, name, loads);
            var sum =
                cell.Text.Length <= CellText.Longest
                    ? reader.Sum(depth: 0)
                    : throw new ProblemException("it is too long; split it");
            if (!reader.Rest.IsEmpty)
            {
                throw reader.Unexpected();
            }

            return sum.ContainsKey(NoLoad)
                ? throw new ProblemException("a term has no load case; write each as in 1.2D + 1.6L")
                : sum;
        }
        catch (ProblemException failure) when (failure.Problem.Line == 0)
        {
            throw cell.Source.Error($"{cell.Quoted}: {failure.Message}");
        }
    }

    private static OrderedDictionary<string, Number> Scaled(OrderedDictionary<string, Number> terms, Number factor) =>
        new(terms.Select(term => KeyValuePair.Create(term.Key, term.Value * factor)));

    private static Number? AsNumber(OrderedDictionary<string, Number> terms) =>
        terms.Count == 1 && terms.TryGetValue(NoLoad, out var value) ? value : default(Number?);

    private static bool IsPartOfName(char character) => char.IsLetterOrDigit(character) || character == '_';

    private void Skip(int length) => _at = _text.Length - Rest.Length + length;

    private bool Take(string characters)
    {
        var isNext = Rest is [var next, ..] && characters.Contains(next);
        Skip(isNext ? 1 : 0);
        return isNext;
    }

    private OrderedDictionary<string, Number> Sum(int depth)
    {
        var sum = new OrderedDictionary<string, Number>();
        do
        {
            var sign = !Take("+") && Take("-−–") ? -1 : 1;
            foreach (var (load, factor) in Product(depth))
            {
                sum[load] = sum.GetValueOrDefault(load) + sign * factor;
            }
        } while (Rest is ['+' or '-' or '−' or '–', ..]);
        return sum;
    }

    private OrderedDictionary<string, Number> Product(int depth)
    {
        var product = Factor(depth);
        while (Rest is not ([] or ['+' or '-' or '−' or '–' or ')' or ']', ..]))
        {
            var divides = Take("/");
            var isSpelt = divides || Take("*×·⋅");
            if (!isSpelt && Rest is [>= '0' and <= '9', ..] && LoadHere() is null)
            {
                throw Unexpected();
            }

            var next = Factor(depth);
            product = (AsNumber(product), AsNumber(next)) switch
            {
                (_, { IsZero: true }) when divides => throw new ProblemException(
                    "it divides by zero; check the divisor"
                ),
                (_, { } number) => Scaled(product, divides ? 1 / number : number),
                ({ } number, _) when !divides => Scaled(next, number),
                _ => throw new ProblemException("it multiplies or divides by a load case; put + between load cases"),
            };
        }

        return product;
    }

    private OrderedDictionary<string, Number> Factor(int depth)
    {
        if (LoadHere() is { } load)
        {
            Skip(load.Length);
            return new() { [load] = 1 };
        }

        if (Take("(["))
        {
            var inner =
                depth < Deepest
                    ? Sum(depth + 1)
                    : throw new ProblemException("its brackets are too deep; multiply them out");
            return Take(")]") ? inner : throw new ProblemException("a bracket is not closed; close it");
        }

        return new() { [NoLoad] = Rest is [>= '0' and <= '9' or '.', ..] ? Figure() : Parameter() };
    }

    /// <summary>The longest name of a load that stands here whole. A load called 1 is not the start of 1.5.</summary>
    private string? LoadHere()
    {
        foreach (var name in _loads.TermsStarting(Rest, _name))
        {
            var after = Rest[name.Length..];
            var runsOn = after is [var next, ..] && IsPartOfName(next) && IsPartOfName(name[^1]);
            var isFactor = name.All(char.IsAsciiDigit) && after.TrimStart() is ['.' or ',' or '*' or '(', ..];
            if (!runsOn && !isFactor)
            {
                return name;
            }
        }

        return null;
    }

    private Number Figure()
    {
        var end = Rest.IndexOfAnyExcept(_decimalComma ? "0123456789.," : "0123456789.");
        var figure = (end < 0 ? Rest : Rest[..end]).ToString();
        Skip(figure.Length);
        return ExpressionParser.TryParseNumber(figure.Replace(',', '.'), out var value)
            ? value
            : throw new ProblemException($"'{CellText.Shown(figure)}' is not a number; write a factor such as 1.35");
    }

    private Number Parameter()
    {
        var name = string.Concat(Rest.ToString().TakeWhile(IsPartOfName));
        if (!_scope.Defines(name))
        {
            throw name.Length == 0
                ? Unexpected()
                : new ProblemException(
                    $"there is no load case '{CellText.Shown(name)}'; "
                        + $"{Spelling.Advice(name, _loads.TermsFor(_name).Order(StringComparer.Ordinal))}"
                );
        }

        Skip(name.Length);
        var measure = _scope.ValueOf(name, UnitSense.Usual);
        return measure.Value.IsConstant && measure.Dimension == Dimension.None
            ? measure.Value.Constant
            : throw new ProblemException($"'{name}' is not a plain number, so it cannot be a factor; remove its unit");
    }

    private ProblemException Unexpected() =>
        new(
            (Rest.IsEmpty ? "it ends too soon" : $"'{CellText.Shown(Rest)}' cannot be read")
                + "; write a sum such as 1.2D + 1.6L"
        );
}
