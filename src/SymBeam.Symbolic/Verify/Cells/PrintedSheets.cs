using SymBeam.Symbolic.Syntax;
using SymBeam.Symbolic.Verify.Reading;

namespace SymBeam.Symbolic.Verify.Cells;

/// <summary>Parses the cells of a print.</summary>
internal static class PrintedSheets
{
    /// <summary>One layout under each reading of its ambiguities. A reading that does not parse is a problem.</summary>
    /// <param name="print">The matrix.</param>
    /// <param name="layout">One of its layouts.</param>
    /// <param name="premises">What the user has said.</param>
    /// <param name="useData">See <see cref="Scope"/>.</param>
    public static IEnumerable<Result<Sheet>> Each(Print print, Layout layout, Premises premises, bool useData)
    {
        var page = print.Page;
        List<Definition> definitions =
        [
            .. print
                .Definitions.Where(equation => equation.Name != print.Name)
                .Select(equation => new Definition(equation.Name, equation.Value.Text, page.At(equation.Value.Offset))),
            .. print.Given.Select(equation => new Definition(equation.Name, equation.Value.Text, null)),
            .. premises.Lets,
        ];
        var defined = definitions.Select(definition => Spellings.Key(definition.Name)).ToHashSet();
        var vocabulary = new Vocabulary(defined, premises.Own);
        var hasPowers = page.IsLatex || layout.Printed.Any(cell => cell.Text.AsSpan().ContainsAny("^²³"));
        return Choices.Each(choices => Result.Of(() => Read(new(vocabulary, choices, hasPowers))));

        Sheet Read(Dialect dialect)
        {
            var written = Parse(page, layout, dialect);
            var factor = ParseFactor(print, dialect);
            var cells = written.OfType<(Position At, Expr Written)>().Select(cell => cell.Written).ToList();
            var scope = new Scope(dialect, definitions, cells.Append(factor?.Written).OfType<Expr>(), useData);
            var rounding = new Rounding(
                cells,
                factor?.Written,
                scope.HasValues ? Precision.Rounded : premises.Numbers,
                dialect.Choices
            );
            return Sheet.Of(page.At(print.Block.Start), written, factor, scope, rounding) with
            {
                Name = print.Name,
                Readings = [.. dialect.Choices.Named],
                Labels = print.Labels.Count > 0 ? print.Labels : layout.Labels,
            };
        }
    }

    private static (Position At, Expr Written)?[,] Parse(Page page, Layout layout, Dialect dialect)
    {
        var written = new (Position At, Expr Written)?[layout.Rows, layout.Columns];
        Dictionary<string, Expr> parsed = [];
        foreach (var (i, row) in layout.Cells.Index())
        {
            foreach (var (j, cell) in row.Index().Where(entry => entry.Item is not null))
            {
                var (text, at) = (cell!.Text, page.At(cell.Offset));
                parsed[text] = parsed.GetValueOrDefault(text)
                    ?? Sheet.Located(at, Sheet.Where(i, j), () => CellParser.Parse(PlainText.Of(text), dialect));
                written[i, j] = (at, parsed[text]);
            }
        }

        return written;
    }

    private static (Position At, Expr Written)? ParseFactor(Print print, Dialect dialect)
    {
        if (print.Factor is not { } factor)
        {
            return null;
        }

        var at = print.Page.At(factor.Offset);
        var own = dialect with { HasPowers = print.Page.IsLatex || factor.Text.Contains('^') };
        return (at, Sheet.Located(at, "the factor", () => CellParser.Parse(factor.Text, own)));
    }
}
