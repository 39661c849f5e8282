using System.Globalization;
using SymBeam.Cases.Models;
using SymBeam.Cases.Sheets;
using SymBeam.Cases.Values;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;

namespace SymBeam.Cases.Doubts;

/// <summary>Warns of input that is valid, but probably not what was meant. Each warning shows both readings.</summary>
internal sealed class LikelySlips(List<Table> tables, int run, Scope scope, Structure structure)
{
    private static readonly string[] EarthsGravity = "9.8 9.81 9.807 9.80665 9810 32.2 32.174 386.1 386.4".Split(' ');

    private double? _span;

    /// <summary>The longest span of a beam, or the size of a frame; not a number with symbols.</summary>
    private double Span => _span ??= structure.Kind == StructureKind.Beam ? LongestSpan() : Size();

    public void Warn(List<(Properties Cells, Section Section)> sections, List<Expectation> expectations)
    {
        SplitNumbers.Warn(tables, run, scope, () => Span, structure.Options.SecondOrder);
        var sizes =
            scope.HasUnitsRow && structure.DeclaresSymbols != true
                ? new AbsurdSizes(scope, Span, structure.Kind == StructureKind.Beam)
                : null;
        foreach (var (cells, section) in sections)
        {
            sizes?.Warn(cells);
            IgnoredStrongAxis(cells, section);
            ExpansionInMillionths(cells, section);
        }

        foreach (var row in new Rows(tables, TableKind.Loads))
        {
            sizes?.WarnOfLoads(row);
            GravityUpwards(row);
        }

        RadiansAsDegrees(TableKind.Supports, Column.Angle);
        RadiansAsDegrees(TableKind.Members, Column.Roll);
        LoadCasesSpeltAlike();
        SlopeWithShear(expectations, sections);
    }

    private static double? Figure(Row row, Column column) =>
        double.TryParse(row[column].ToString().Replace(',', '.'), CultureInfo.InvariantCulture, out var value)
            ? value
            : null;

    private double LongestSpan()
    {
        List<double> places = [0, structure.Nodes[1].X.ToDouble()];
        foreach (var support in structure.Supports)
        {
            places.Add(support.At.Distance.ToDouble());
        }

        places.Sort();
        var longest = 0.0;
        for (var i = 1; i < places.Count; i++)
        {
            longest = Math.Max(longest, places[i] - places[i - 1]);
        }

        return longest;
    }

    private double Size()
    {
        double Extent(Func<Node, Number> coordinate) =>
            structure.Nodes.Max(node => coordinate(node).ToDouble())
            - structure.Nodes.Min(node => coordinate(node).ToDouble());
        return Math.Max(Extent(node => node.X), Math.Max(Extent(node => node.Y), Extent(node => node.Z)));
    }

    /// <summary>European tables call the strong axis y.</summary>
    private void IgnoredStrongAxis(Properties cells, Section section)
    {
        var isIgnored =
            structure.Kind != StructureKind.Space && section is { EI.IsSymbolic: false, EIy.IsSymbolic: false };
        if (!isIgnored || !(section.EIy!.At(0) > section.EI!.At(0)))
        {
            return;
        }

        var ignored = cells.CellOf(Column.EIy) ?? cells.CellOf(Column.Iy);
        var used = cells.CellOf(Column.EI) ?? cells.CellOf(Column.I);
        if (ignored is { Source.Line: > 0 } larger && used is { } smaller)
        {
            scope.Warn(
                larger.Source.Note(
                    $"{larger.Quoted} is ignored, since a plane case bends about z, with the smaller {smaller.Quoted}; "
                        + $"to bend about the strong axis, put the larger under {smaller.Name}, "
                        + $"and otherwise remove {larger.Name}"
                )
            );
        }
    }

    private void ExpansionInMillionths(Properties cells, Section section)
    {
        if (
            section.Alpha is { IsConstant: true } alpha
            && alpha.Constant.ToDouble() is > 3 and < 30
            && cells.CellOf(Column.Alpha) is { } cell
        )
        {
            var message =
                $"{cell.Quoted} is read as a strain for each degree; if it is in millionths, "
                + $"write {alpha.Constant.ToText()}e-6";
            scope.Warn(cell.Source.Note(message));
        }
    }

    private void GravityUpwards(Row row)
    {
        var column = structure is { Kind: StructureKind.Space, Options.ZIsUp: true } ? Column.Gz : Column.Gy;
        if (row.Has(column) && EarthsGravity.Contains(row[column].ToString().Split(' ')[0].Replace(',', '.')))
        {
            var cell = row.CellOf(column);
            scope.Warn(
                cell.Source.Note(
                    $"{cell.Quoted} is read as upwards; for weight write -{cell.Text}, and otherwise +{cell.Text}"
                )
            );
        }
    }

    private void RadiansAsDegrees(TableKind table, Column column)
    {
        foreach (var row in new Rows(tables, table))
        {
            if (!row.Has(column) || row.CellOf(column) is not { HeaderUnit: null } cell)
            {
                continue;
            }

            // Within what four digits leave of a multiple of 15 degrees.
            var steps = Math.Abs(Figure(row, column) ?? 0) * 12 / Math.PI;
            var isRadians =
                steps is > 0.9 and < 24.1 && cell.Text.Length >= 5 && Math.Abs(steps - Math.Round(steps)) < 2.5e-3;
            if (isRadians || (cell.Text.Contains("pi", StringComparison.Ordinal) && Evaluated(cell)))
            {
                var message =
                    $"{cell.Quoted} is read in degrees; if it is in radians write '({cell.Text}) rad', "
                    + "and otherwise add 'deg'";
                scope.Warn(cell.Source.Note(message));
            }
        }

        bool Evaluated(Cell cell) =>
            CellReader.Evaluate(scope, cell, wanted: null, Units.UnitSense.Usual).Measure
                is { HasUnit: false, Size: < 6.3 };
    }

    private void LoadCasesSpeltAlike()
    {
        if (structure.Loads.All(load => load.Case == structure.Loads[0].Case))
        {
            return;
        }

        // Single letters, such as g and G, are often meant to differ.
        var cases = structure.Loads.DistinctBy(load => load.Case).Where(load => load.Case.Length > 1);
        foreach (
            var alike in cases
                .GroupBy(load => load.Case, StringComparer.OrdinalIgnoreCase)
                .Where(group => group.Count() > 1)
        )
        {
            var message =
                $"'{alike.Last().Case}' and '{alike.First().Case}' are read as two load cases; if they are one, "
                + "spell them alike";
            scope.Warn(alike.Last().Source.Note(message));
        }
    }

    private void SlopeWithShear(List<Expectation> expectations, List<(Properties Cells, Section Section)> sections)
    {
        var slope = expectations.Find(asked => asked.Quantity == Quantity.Rz && asked.Subject.Word == "slope");
        if (slope is not null && sections.Exists(read => read.Section.GAs is not null))
        {
            const string Message =
                "'slope' is read as the rotation of the section, which with shear deformation is not the slope of the "
                + "axis; if that is what you mean, write 'rotation'";
            scope.Warn(slope.Row.SourceOf(Column.Quantity).Note(Message));
        }
    }
}
