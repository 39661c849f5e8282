using SymBeam.Symbolic.Algebra;
using SymBeam.Symbolic.Verify.Cells;
using SymBeam.Symbolic.Verify.Matching;

namespace SymBeam.Symbolic.Verify.Fitting;

/// <summary>Recognises a diagonal mass matrix. Lumping is a matter of choice, so none is ever accused.</summary>
internal static class LumpedMass
{
    /// <summary>Whether a diagonal matrix has the names of a member's mass.</summary>
    public static bool MayBe(Sheet sheet)
    {
        var roles = string.Concat(sheet.Symbols.Select(Spellings.Roles));
        var hasMass = sheet.Symbols.Any(name =>
            name is "m" or "mbar" or "mu"
            || name.Contains("mass", StringComparison.OrdinalIgnoreCase)
            || name.StartsWith("dens", StringComparison.OrdinalIgnoreCase)
        );
        var isMembers = roles.Contains('r') ? sheet.Symbols.Count > 1 : hasMass && roles.Contains('L');
        return sheet.IsDiagonal && sheet.Rows % 2 == 0 && isMembers;
    }

    /// <summary>Null unless each node has half of the mass, and a rotation has one of the usual inertias.</summary>
    public static Fit? Fit(Sheet sheet, Geometry geometry) =>
        geometry.Lengths.Select(length => Fit(sheet, geometry, length)).OfType<Fit>().MinBy(fit => fit.Strain);

    private static Fit? Fit(Sheet sheet, Geometry geometry, RationalFunction length)
    {
        int[] rows = [.. Enumerable.Range(0, sheet.Rows)];
        var cells = Array.ConvertAll(rows, row => sheet[row, row].Value * sheet.FactorValue);
        var (bar, beam) = (Consistent(2), Consistent(4));
        var half = bar[0, 0] + bar[0, 1];
        var perLength = cells.First(cell => !cell.IsZero) / half;
        var audit = new NameAudit(sheet, geometry, length);
        var mass = Audited(perLength, "rhoA");

        // None; that of the consistent diagonal, scaled to the whole mass; or that of half the member about its end.
        RationalFunction[] shares =
        [
            half,
            RationalFunction.Zero,
            half * beam[1, 1] / beam[0, 0],
            half.Pow(3) / RationalFunction.From(3),
        ];
        var perNode = cells.Length / 2;
        var areNodesAlike = cells.AsSpan(..perNode).SequenceEqual(cells.AsSpan(perNode..));
        if (mass.IsFault || perLength.Numerator.TermCount > 1 || !areNodesAlike || !Array.TrueForAll(cells, IsUsual))
        {
            return null;
        }

        var dofs = Array.ConvertAll(rows, row => new Freedom($"d{row + 1}", $"d{row % perNode}", row / perNode, 0));
        var symbols = Matrix.Of(rows.Length, rows.Length, (i, j) =>
            i == j ? RationalFunction.Symbol($"m{i}") : RationalFunction.Zero
        );
        var values = rows.ToDictionary(row => $"m{row}", row => cells[row]);
        values["L"] = length;
        var binding = new Binding(values, [.. new[] { audit.LengthReading, mass.Reading }.OfType<string>()]);
        var plain = new Convention(rows, [0, 1], 0, Scaling.None);
        var ratio = new Ratio(RationalFunction.One, FactorState.Right);
        return new Fit(sheet, new("lumped", "mass", dofs, symbols), binding, false, plain, ratio, 0).With([mass]);

        RationalFunction[,] Consistent(int size) =>
            Patterns
                .Of(size, isVector: false)
                .First(pattern => pattern.Meanings[0].Symbol == "rhoA")
                .Unit.Map(cell => cell.Substitute("L", length));

        Audited Audited(RationalFunction value, string symbol) =>
            audit.Of(value, new("lumped", "mass", symbol), lengthPower: 1, maybeNegative: false);

        bool IsUsual(RationalFunction cell) =>
            shares.Contains(cell / perLength) || Audited(cell / half, "rhoI") is { IsFault: false, Strain: 0 };
    }
}
