using SymBeam.Cases;
using SymBeam.Cases.Checking;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Symbolic.Emit;
using SymBeam.Symbolic.Syntax;

namespace SymBeam.Reports.Documents;

/// <summary>
/// Lays out readings: numbers in tables, and closed forms and fractions, which are long, as equations.
/// </summary>
/// <param name="notation">How numbers are written.</param>
/// <param name="peaks">The largest results of the same loads, beside which others may be only rounding.</param>
internal sealed class ReadingTables(Notation notation, IEnumerable<Reading>? peaks = null)
{
    private Findings Findings => notation.Findings;

    private string At => Notation.Headed("at", notation.LengthUnit);

    /// <summary>A row for each place, and a column for each quantity.</summary>
    public IEnumerable<Block> ByPlace(IReadOnlyList<Reading> readings)
    {
        if (readings.Count == 0 || Findings.IsExact)
        {
            return Equations(readings);
        }

        var quantities = readings.Select(reading => reading.Quantity).Distinct().Order().ToList();
        var shown = notation.Among(readings.Concat(peaks ?? []));
        var keys = PlaceColumns(readings);

        TableCell[] Row(IEnumerable<Reading> row)
        {
            TableCell Cell(Quantity quantity) =>
                row.FirstOrDefault(reading => reading.Quantity == quantity) is { } found ? shown(found) : "";
            return [.. keys.Select(key => key.Cell(row.First())), .. quantities.Select(Cell)];
        }

        var header = keys.Select(key => key.Heading).Concat(quantities.Select(quantity => notation.Heading(quantity)));
        var rows = readings.GroupBy(reading => new { reading.At, reading.Side }).Select(Row);
        return [new Block.Table([.. header], [.. rows])];
    }

    /// <summary>A row for each quantity of each member or support, with its largest and least values.</summary>
    public IEnumerable<Block> Extremes(IReadOnlyList<Reading> readings)
    {
        if (readings.Count == 0 || Findings.IsExact)
        {
            return Equations(readings);
        }

        List<KeyColumn> keys = [new("quantity", reading => notation.Heading(reading.Quantity))];
        List<KeyColumn> beside = [];
        if (readings.All(reading => reading.Quantity.IsReaction()))
        {
            keys.InsertRange(0, PlaceColumns(readings));
        }
        else
        {
            beside.Add(new(At, reading => notation.Figure(reading.At.Distance.ToDouble())));
            if (!notation.IsBeam)
            {
                keys.Insert(0, MemberColumn);
            }
        }

        if (readings[0].Load is not null)
        {
            beside.Add(new("governed by", reading => reading.Load!));
        }

        var shown = notation.Among(readings);
        IEnumerable<TableCell> Half(IEnumerable<Reading> row, Extreme extreme) =>
            row.FirstOrDefault(reading => reading.Extreme == extreme) is { } found
                ? beside
                    .Select(column => column.Cell(found))
                    .Prepend(IsLostBeside(found, row) ? notation.Figure(0) : shown(found))
                : Enumerable.Repeat<TableCell>("", 1 + beside.Count);
        TableCell[] Row(IEnumerable<Reading> row) =>
            [.. keys.Select(key => key.Cell(row.First())), .. Half(row, Extreme.Max), .. Half(row, Extreme.Min)];

        var after = beside.ConvertAll(column => column.Heading);
        var rows = readings.GroupBy(reading => new
        {
            reading.Quantity,
            reading.At.Member,
            Support = reading.Quantity.IsReaction() ? reading.At : default,
        });
        return
        [
            new Block.Table(
                [.. keys.Select(key => key.Heading), "max", .. after, "min", .. after],
                [.. rows.Select(Row)]
            ),
        ];
    }

    /// <summary>A row for each reaction, and a column for each load.</summary>
    public IEnumerable<Block> ReactionsByLoad(IReadOnlyList<LoadFindings> loads)
    {
        if (loads.Count == 0 || loads[0].Reactions.Count == 0)
        {
            return [];
        }

        var keys = PlaceColumns(loads[0].Reactions);
        keys.Add(new("quantity", reading => notation.Heading(reading.Quantity)));
        var shown = loads.Select(load => notation.Among(load.Reactions)).ToList();
        TableCell[] Row(Reading reaction, int index) =>
            [
                .. keys.Select(key => key.Cell(reaction)),
                .. loads.Zip(shown, (load, cell) => cell(load.Reactions[index])),
            ];
        return
        [
            new Block.Table(
                [.. keys.Select(key => key.Heading), .. loads.Select(load => load.Name)],
                [.. loads[0].Reactions.Select(Row)]
            ),
        ];
    }

    /// <summary>K, with a column F beside it for each load case.</summary>
    public IEnumerable<Block> Matrices(LabelledSystem system)
    {
        if (system.Dofs.Length == 0)
        {
            return [new Block.Paragraph("Every displacement is held, so nothing is left to solve.")];
        }

        TableCell[] Row(string dof, int row) =>
            [dof, .. system.Row(row).Concat(system.Loads.Select(load => load.Forces[row])).Select(notation.Value)];
        var loads = system.Loads.Select(load => system.Loads.Count == 1 ? "F" : $"F {load.Load}");
        return [new Block.Table(["K", .. system.Dofs, .. loads], [.. system.Dofs.Select(Row)])];
    }

    public IEnumerable<Block> Formulas(IReadOnlyList<DiagramFormula> formulas)
    {
        foreach (var member in formulas.GroupBy(formula => formula.Member))
        {
            var lead = Findings.Case.MemberName(member.Key) is { } name ? $"Member {name}, for" : "For";
            foreach (var range in member.GroupBy(formula => (formula.From, formula.To)))
            {
                yield return new Block.Paragraph($"{lead} x from {range.Key.From} to {range.Key.To}:");
                foreach (var formula in range)
                {
                    var function = new Expr.Call(
                        new Expr.Name(Findings.NameOf(formula.Quantity)),
                        [new Expr.Name("x")]
                    );
                    yield return new Block.Equation(function, NumberText.Expression(formula.Expression, exact: true));
                }
            }
        }
    }

    /// <summary>A truss member that only stretches has all that it needs in the table of bars.</summary>
    public IReadOnlyList<Reading> WithoutBars(IReadOnlyList<Reading> readings)
    {
        if (Findings.IsExact)
        {
            return readings;
        }

        var bent = readings
            .Where(reading => reading.Quantity == Quantity.Mz)
            .Select(reading => reading.At.Member)
            .ToHashSet();
        return [.. readings.Where(reading => bent.Contains(reading.At.Member))];
    }

    /// <summary>
    /// Such as a curve's overshoot beside a fixed end, which is below the last digit of its other extreme.
    /// </summary>
    private static bool IsLostBeside(Reading extreme, IEnumerable<Reading> both) =>
        !extreme.Quantity.IsReaction() && extreme.Size < 5e-7 * both.Max(other => other.Size);

    private KeyColumn MemberColumn => new("member", reading => Findings.Case.MemberName(reading.At.Member) ?? "");

    private List<KeyColumn> PlaceColumns(IReadOnlyList<Reading> readings)
    {
        TableCell Where(Reading reading)
        {
            var distance = $"{NumberText.Short(reading.At.Distance.ToDouble(), 9)} {reading.Side.Name()}".TrimEnd();
            return Findings.NodeName(reading.At) is { } node ? new(node) : new(distance, IsFigure: true);
        }

        if (notation.IsBeam)
        {
            return [new(At, Where)];
        }

        return readings.All(reading => reading.At.IsNode) ? [new("node", Where)] : [MemberColumn, new(At, Where)];
    }

    private IEnumerable<Block> Equations(IReadOnlyList<Reading> readings)
    {
        string? member = null;
        foreach (var reading in readings)
        {
            if (Findings.Case.MemberName(reading.At.Member) is { } name && name != member)
            {
                member = name;
                yield return new Block.Paragraph($"Member {name}:");
            }

            yield return new Block.Equation([.. Sides(reading)]);
            string?[] remarks = [reading.Load is null ? null : $"under {reading.Load}", reading.Note];
            if (remarks.OfType<string>().Any())
            {
                yield return new Block.Paragraph($"({string.Join("; ", remarks.OfType<string>())})");
            }
        }
    }

    /// <summary>As <c>RFy(L) = 7*L*w/16</c> and <c>max(M) = M(3*L/8) = 9*L^2*w/128</c>.</summary>
    private IEnumerable<Expr> Sides(Reading reading)
    {
        var quantity = new Expr.Name(Findings.NameOf(reading.Quantity));
        if (reading.Extreme is { } extreme)
        {
            yield return new Expr.Call(new Expr.Name(extreme.Name()), [quantity]);
        }

        var place = Findings.NodeName(reading.At) is { } node
            ? new Expr.Name(node)
            : NumberText.Expression(reading.At.Distance, exact: true);
        yield return new Expr.Call(
            quantity,
            reading.Side == Side.Default ? [place] : [place, new Expr.Name(reading.Side.Name())]
        );
        yield return NumberText.Expression(reading.Value, exact: true);
        if (reading.Value is { IsSymbolic: false, IsExact: true } && !reading.Value.IsWhole())
        {
            yield return NumberText.Expression(reading.Value, exact: false);
        }
    }

    /// <summary>A column that says whose a row or a value is.</summary>
    private sealed record KeyColumn(string Heading, Func<Reading, TableCell> Cell);
}
