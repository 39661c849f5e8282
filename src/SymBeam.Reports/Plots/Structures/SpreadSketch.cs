using SymBeam.Cases.Checking;
using SymBeam.Cases.Sheets;
using SymBeam.Cases.Units;
using SymBeam.Numeric.Model;
using SymBeam.Reports.Plots.Drawing;

namespace SymBeam.Reports.Plots.Structures;

/// <summary>
/// Draws what acts along members: line loads to one scale, temperatures and self-weight. Those that overlap are
/// stacked.
/// </summary>
internal sealed class SpreadSketch(Stage stage)
{
    private const double Tallest = 30,
        Lowest = 13,
        LabelRoom = 20;

    private static readonly Pen Thin = Pen.Load with { Width = 0.9 },
        Tint = Pen.Filled("#fbe9e7");

    private readonly Dictionary<int, List<(double From, double To, Pt Side, double Height)>> _bands = [];
    private bool _crowded;

    private Scene Scene => stage.Scene;

    private Canvas Canvas => stage.Canvas;

    /// <summary>How far the loads drawn so far stand off a member at a place.</summary>
    public double Clearance(Place place, Pt side)
    {
        if (!place.IsNode)
        {
            var at = Scene.Value(place.Distance);
            return Height(place.Member, at, at, side, touching: true);
        }

        double AtEndOf(int index)
        {
            var member = Scene.Structure.Members[index];
            var at = member.From == place.Node ? 0 : Scene.View.Bars[index].Length;
            return member.From == place.Node || member.To == place.Node
                ? Height(index, at, at, side, touching: true)
                : 0;
        }

        return _bands.Keys.Select(AtEndOf).DefaultIfEmpty().Max();
    }

    public void Draw(IReadOnlyCollection<(Load Load, Number Factor)> loads)
    {
        var lines = loads
            .Where(item => IsForce(item.Load))
            .Select(item => (Load: (Load.Line)item.Load, item.Factor))
            .ToList();
        _crowded = lines.Count > Stage.Crowd;
        (int, double) Cluster(Extent over) => (over.Member, Math.Round(Span(over).From * stage.Scale / 4));
        var distinct = _crowded ? lines.DistinctBy(item => Cluster(item.Load.Over)) : lines.Distinct();
        var shown = distinct
            .Select(item =>
                (item.Load, item.Factor, Values: LoadSamples.Of(Scene, item.Load, item.Factor, Span(item.Load.Over)))
            )
            .ToList();
        var largest = shown.SelectMany(item => item.Values).Select(Math.Abs).DefaultIfEmpty().Max();
        var longestFirst = shown.OrderByDescending(item => Span(item.Load.Over).To - Span(item.Load.Over).From);
        foreach (var (load, factor, values) in longestFirst.Where(item => item.Values.Any(value => value != 0)))
        {
            Line(load, factor, values, _crowded ? 6 : Math.Max(Lowest, Tallest * values.Max(Math.Abs) / largest));
        }

        foreach (
            var (load, factor) in loads
                .Where(item => item.Load is not Load.Point && !IsForce(item.Load))
                .Take(Stage.Crowd)
        )
        {
            var (over, words) = load switch
            {
                Load.Heating heat => (
                    heat.Over,
                    Phrase.Symbol("DeltaT") + Temperature(load, Column.DT, heat.Rise, factor)
                ),
                Load.Gradient heat => (
                    heat.Over,
                    new Phrase([new("ΔT", Italic: true), new(heat.AcrossZ ? "z" : "y", Italic: true, Level: -1)])
                        + Temperature(load, heat.AcrossZ ? Column.DTz : Column.DTy, heat.Difference, factor)
                ),
                Load.Line couple => (couple.Over, Couple(couple, factor)),
                Load.Gravity { Over: { } part } weight => (part, Weight(weight, factor)),
                _ => (default(Extent), default(Phrase)),
            };
            if (words is not null)
            {
                Bracket(load.Source, over, words);
            }
        }
    }

    /// <summary>Gravity on the whole structure, as an arrow above it.</summary>
    public void Gravity(Load.Gravity load, Number factor)
    {
        var (middle, way) = (
            new Pt(Figure.Margin + 20, Canvas.Top - 20),
            Scene.View.Axes[load.Direction.Axis()].Unit * (Scene.Value(load.Acceleration * factor) < 0 ? -1 : 1)
        );
        Canvas.Arrow(middle - way * 13, middle + way * 13, Pen.Load);
        Canvas.Add(new(Weight(load, factor), middle + Pt.Right * (4 + 12 * Math.Abs(way.X)), Pt.Right, Palette.Load));
    }

    private static bool IsForce(Load load) => load is Load.Line line && !line.Direction.IsRotation();

    /// <summary>A couple per length, with its sign.</summary>
    private Phrase Couple(Load.Line load, Number factor)
    {
        var column = Column.Qmx + load.Direction.Axis();
        var value = load.Intensity.IsConstant
            ? Scene.Say(load.Intensity.Constant * factor, Dimension.Force)
            : Scene.AsWritten(load, column, factor);
        if (load.EndIntensity is { } last)
        {
            value += " to " + Scene.Say(last * factor, Dimension.Force);
        }

        return "couple per length "
            + Phrase.Symbol(column.Name())
            + " = "
            + value
            + (load.Axes == LoadAxes.Local ? " (local)" : "");
    }

    private Phrase Weight(Load.Gravity load, Number factor) =>
        "self-weight, "
        + Phrase.Symbol("g" + "xyz"[load.Direction.Axis()])
        + " = "
        + Scene.Say(load.Acceleration * factor, Dimension.Acceleration);

    private Phrase Temperature(Load load, Column column, Profile profile, Number factor) =>
        " = "
        + (
            profile.IsConstant
                ? Scene.Say(profile.Constant * factor, Dimension.Degrees)
                : Scene.AsWritten(load, column, factor)
        );

    private (double From, double To) Span(Extent over) =>
        (Scene.Value(over.From ?? default), over.To is { } to ? Scene.Value(to) : Scene.View.Bars[over.Member].Length);

    private double Height(int member, double from, double to, Pt side, bool touching = false)
    {
        var slack = (touching ? -2 : 0.01) / stage.Scale;
        return (_bands.GetValueOrDefault(member) ?? [])
            .Where(band => band.From + slack < to && from + slack < band.To && band.Side.Dot(side) > 0.3)
            .Select(band => band.Height)
            .DefaultIfEmpty()
            .Max();
    }

    /// <summary>Takes room beside a member, and gives how far off it starts.</summary>
    private double Stack(int member, double from, double to, Pt side, double height)
    {
        var below = Height(member, from, to, side);
        var gap = Scene.IsBeam ? 4 : 3;
        var clear = below > 0 ? below + LabelRoom : gap;
        var start = _crowded ? 1 : clear;
        _bands.TryAdd(member, []);
        _bands[member].Add((from, to, side, start + height));
        return start;
    }

    private void Line(Load.Line load, Number factor, double[] values, double height)
    {
        var (member, (from, to), peak) = (load.Over.Member, Span(load.Over), values.MaxBy(Math.Abs));
        var (start, end, bar) = (stage.At(member, from), stage.At(member, to), Scene.View.Bars[member]);
        var (way, across) = (
            (load.Axes == LoadAxes.Local ? bar.Axes : Scene.View.Axes)[load.Direction.Axis()].Unit,
            bar.Axes[0].Unit.Normal
        );
        var isAxial = Math.Abs(way.Dot(across)) < 0.25;
        var above = across.Y + 0.1 * across.X < 0 ? across : -across;
        var behind = way * -Math.Sign(Math.Abs(way.Y) > 0.7 ? way.Y : peak);
        var side = isAxial ? above : behind;
        height = isAxial ? 12 : height;
        var lift = Stack(member, from, to, side, height);
        if (load.Axes == LoadAxes.Projected && !isAxial && !Scene.IsSpace)
        {
            var level = Math.Max(start.Dot(side), end.Dot(side));
            (start, end) = (start + side * (level - start.Dot(side)), end + side * (level - end.Dot(side)));
        }

        double Value(double share) => LoadSamples.Between(values, share);
        Pt Foot(double share) => start + (end - start) * share + side * lift;
        Pt Crest(double share) => Foot(share) + side * (isAxial ? height : height * Math.Abs(Value(share) / peak));
        var shares = Enumerable.Range(0, values.Length).Select(i => (double)i / (values.Length - 1)).ToList();
        if (values is [var first, var last] && first * last < 0)
        {
            shares.Insert(1, first / (first - last));
        }

        Canvas.Path([Foot(0), .. shares.Select(Crest), Foot(1)], Tint, closed: true, backdrop: true);
        Canvas.Path(
            isAxial ? [] : [Foot(0), .. shares.Select(Crest), Foot(1)],
            Thin,
            closed: lift > 5 || load.Axes == LoadAxes.Projected
        );
        if (_crowded)
        {
            return;
        }

        var count = Math.Max(1, (int)Math.Round((end - start).Length / (isAxial ? 26 : 20) + 1e-6));
        foreach (
            var share in Enumerable.Range(0, count + (isAxial ? 0 : 1)).Select(i => (i + (isAxial ? 0.5 : 0)) / count)
        )
        {
            var (acts, middle, half) = (
                way * Math.Sign(Value(share)),
                (Foot(share) + Crest(share)) * 0.5,
                isAxial ? 3 + 7 * Math.Abs(Value(share) / peak) : (Crest(share) - Foot(share)).Length / 2
            );
            if (half > 3.2)
            {
                Canvas.Arrow(middle - acts * half, middle + acts * half, Thin, 6);
            }
        }

        foreach (var (share, words) in Labels(load, factor, values))
        {
            Canvas.Add(
                new(
                    words + (load.Axes == LoadAxes.Projected ? " (projected)" : ""),
                    Crest(share),
                    side + (end - start).Unit * (share is 0 or 1 ? 0.5 - share : 0),
                    Palette.Load
                )
            );
        }

        stage.Grip(load.Source, "at", "start of distributed load", from, Foot(0).Y - height / 2);
        stage.Grip(load.Source, "to", "end of distributed load", to, Foot(1).Y - height / 2);
    }

    /// <summary>The one value of a uniform load, both ends of a linear one, and the formula of any other.</summary>
    private IEnumerable<(double Share, Phrase Phrase)> Labels(Load.Line load, Number factor, double[] values)
    {
        if (load.Intensity.IsConstant)
        {
            var (first, last) = (
                load.Intensity.Constant * factor,
                (load.EndIntensity ?? load.Intensity.Constant) * factor
            );
            (double Share, Number Value)[] ends = first == last ? [(0.5, first)] : [(0, first), (1, last)];
            return ends.Where(end => !end.Value.IsZero)
                .Select(end => (end.Share, Scene.Magnitude(end.Value, Dimension.LineLoad)));
        }

        var (peak, column) = (Array.IndexOf(values, values.MaxBy(Math.Abs)), Column.Qx + load.Direction.Axis());
        return
        [
            (
                (double)peak / (values.Length - 1),
                Phrase.Symbol(column.Name()) + " = " + Scene.AsWritten(load, column, factor)
            ),
        ];
    }

    public void Bracket(Source source, Extent over, Phrase words)
    {
        var ((from, to), side) = (Span(over), Scene.View.Bars[over.Member].Axes[1].Unit);
        var lift = side * (Stack(over.Member, from, to, side, 6) + 6);
        var (start, end) = (stage.At(over.Member, from) + lift, stage.At(over.Member, to) + lift);
        Canvas.Path([start - side * 5, start, end, end - side * 5], Pen.Load with { Width = 1.2, Dash = "5 3" });
        Canvas.Add(new(words, (start + end) * 0.5, side, Palette.Load));
        stage.Grip(source, "at", "start of load", from, start.Y);
        stage.Grip(source, "to", "end of load", to, end.Y);
    }
}
