using SymBeam.Cases.Units;
using SymBeam.Numeric.Model;
using SymBeam.Reports.Plots.Drawing;

namespace SymBeam.Reports.Plots.Structures;

/// <summary>The structure with its supports, one set of loads, the reactions to them, and its dimensions.</summary>
internal static class StructurePanel
{
    private const int MostDimensions = 14;

    public static void Add(Figure figure, Func<Stage> newStage, int set, string? name = null)
    {
        var stage = newStage();
        var (scene, canvas) = (stage.Scene, stage.Canvas);
        var statics = scene.StaticsOf(set);
        stage.State = statics?.StateUnder(set);
        var (members, spread, actions, loads) = (
            new MemberSketch(stage),
            new SpreadSketch(stage),
            new ActionSketch(stage),
            scene.Sets[set].Loads
        );
        members.Foundations();
        var drawn = loads.Where(item => !WordedSketch.IsWorded(scene, item.Load)).ToList();
        spread.Draw(drawn);
        new SupportSketch(stage, labelled: true).Draw();
        if (scene.IsBeam)
        {
            members.Beam();
        }
        else
        {
            var width = scene.View.Bars.Length switch
            {
                > 2000 => 0.3,
                > Stage.Crowd => 1,
                _ => 2.4,
            };
            members.Lines(new(Palette.Ink, width));
        }

        new JointSketch(stage).Draw();
        members.Joints(labelled: true);
        members.Masses();
        actions.Loads([.. Of<Load.Point>(drawn)], spread.Clearance);
        foreach (var (settlement, factor) in Of<Load.Settlement>(drawn).Take(Stage.Crowd))
        {
            actions.Settlement(settlement, factor);
        }

        var worded = new WordedSketch(stage, spread);
        worded.Loads(loads.Where(item => WordedSketch.IsWorded(scene, item.Load)));
        var showsReactions =
            statics is not null
            && !SupportSketch.IsCrowded(stage)
            && (scene.IsBeam || scene.Structure.Supports.Length <= (scene.IsSpace ? 6 : 12));
        if (showsReactions && !scene.IsSpace)
        {
            actions.Reactions(statics!, set);
            worded.Reactions(statics!, set);
        }

        if (!scene.IsBeam)
        {
            members.Names();
        }

        if (scene.Structure.Kind == StructureKind.Plane)
        {
            var right = Math.Min(canvas.Width - 46, stage.At(new Pt(scene.View.Bounds.Right, 0)).X + 120);
            Chain(stage, Coordinates(scene, node => node.Y), y => new(right, stage.At(new Pt(0, -y)).Y), Pt.Right);
        }

        canvas.Settle();
        foreach (
            var (gravity, factor) in Of<Load.Gravity>(loads).Where(item => item.Load.Over is null).Take(Stage.Crowd)
        )
        {
            spread.Gravity(gravity, factor);
        }

        Dimensions(stage, loads);
        var title = showsReactions && !scene.IsSpace ? "Loads and reactions" : "Loads";
        title += name is null ? "" : $": {name}";
        figure.Add(canvas.Finish(loads.Count == 0 ? "Structure" : title), 8);
        if (showsReactions && scene.IsSpace)
        {
            figure.Add(ReactionsInSpace(newStage(), set));
        }

        if ((statics is not null && !showsReactions) || loads.Count > Stage.Crowd)
        {
            figure.Note("There are too many supports or loads to label each; the tables give their values.");
        }
    }

    /// <summary>The places along a beam where something happens, in order.</summary>
    public static List<Number> Stations(Scene scene, IEnumerable<Load> loads)
    {
        var (beam, length, end) = (scene.Structure.Members[0], scene.View.Bars[0].Length, default(Number));
        static Number[] Ends(Extent over) => [over.From ?? default, over.To ?? default];
        var places = beam
            .Segments.Select(segment => end += segment.Length)
            .ToList()
            .Prepend(default)
            .Concat(beam.Hinges.Select(hinge => hinge.At))
            .Concat(scene.Structure.Supports.Select(support => support.At.Distance))
            .Concat(scene.Structure.Masses.Select(mass => mass.At.Distance))
            .Concat(
                loads.SelectMany(load =>
                    load switch
                    {
                        Load.Point point => [point.At.Distance],
                        Load.FieldPoint point => [point.At.Distance],
                        Load.Line line => Ends(line.Over),
                        Load.FieldLine line => Ends(line.Over),
                        Load.Heating heat => Ends(heat.Over),
                        Load.Gradient heat => Ends(heat.Over),
                        _ => [],
                    }
                )
            );
        var distinct = Sorted(
            scene,
            places.Where(place => scene.Value(place) is >= 0 and var x && x <= length * (1 + 1e-9)),
            length
        );
        return distinct.Count <= MostDimensions + 1 ? distinct : [distinct[0], distinct[^1]];
    }

    /// <summary>Six arrows at each support would bury the loads, so they have a panel of their own.</summary>
    private static Panel ReactionsInSpace(Stage stage, int set)
    {
        stage.State = stage.Scene.Statics!.StateUnder(set);
        new MemberSketch(stage).Lines(new("#c5ccd4", 1.5), backdrop: true);
        new SupportSketch(stage, labelled: false).Draw();
        new ActionSketch(stage).Reactions(stage.Scene.Statics!, set);
        return stage.Canvas.Finish("Reactions; a double arrow is a couple, by the right-hand rule");
    }

    private static List<Number> Coordinates(Scene scene, Func<Node, Number> of) =>
        Sorted(
            scene,
            scene
                .Structure.Members.SelectMany(member => new[] { member.From, member.To })
                .Distinct()
                .Select(node => of(scene.Structure.Nodes[node])),
            Math.Max(scene.View.Bounds.Width, scene.View.Bounds.Height)
        );

    private static List<Number> Sorted(Scene scene, IEnumerable<Number> places, double size) =>
        [.. places.DistinctBy(place => Math.Round(1e7 * scene.Value(place) / size)).OrderBy(scene.Value)];

    private static IEnumerable<(T Load, Number Factor)> Of<T>(IReadOnlyCollection<(Load Load, Number Factor)> loads)
        where T : Load => loads.Where(item => item.Load is T).Select(item => ((T)item.Load, item.Factor));

    private static void Dimensions(Stage stage, IReadOnlyCollection<(Load Load, Number Factor)> loads)
    {
        var (scene, canvas, below) = (stage.Scene, stage.Canvas, stage.Canvas.Bottom + 12);
        if (!scene.IsSpace)
        {
            Chain(
                stage,
                scene.IsBeam ? Stations(scene, loads.Select(item => item.Load)) : Coordinates(scene, node => node.X),
                x => new(stage.At(new Pt(x, 0)).X, below),
                Pt.Down
            );
        }

        var origin = new Pt(Figure.Margin + (scene.IsSpace ? 36 : 6), below + (scene.IsSpace ? 0 : 16));
        var axes = scene.Structure.Kind switch
        {
            StructureKind.Beam => 0,
            StructureKind.Plane => 2,
            _ => 3,
        };
        foreach (var (index, axis) in scene.View.Axes.Take(axes).Index())
        {
            canvas.Arrow(origin, origin + axis.Unit * 24, Pen.Faint, 6);
            canvas.Add(
                new(Phrase.Symbol("xyz"[index].ToString()), origin + axis.Unit * 23, axis, Palette.Grey, Rank.Optional)
                {
                    Size = 11,
                }
            );
        }
    }

    private static void Chain(Stage stage, List<Number> places, Func<double, Pt> pointOf, Pt outward)
    {
        places = places.Count > MostDimensions + 1 ? [places[0], places[^1]] : places;
        foreach (var (from, to) in places.Zip(places.Skip(1)))
        {
            var (start, end) = (pointOf(stage.Scene.Value(from)), pointOf(stage.Scene.Value(to)));
            stage.Canvas.Line(start, end, Pen.Faint);
            foreach (var point in new[] { start, end })
            {
                stage.Canvas.Line(point - outward * 5, point + outward * 3, Pen.Faint, backdrop: true);
                stage.Canvas.Line(
                    point + new Pt(-2.5, 2.5),
                    point + new Pt(2.5, -2.5),
                    Pen.Faint with
                    {
                        Width = 1.2,
                    },
                    backdrop: true
                );
            }

            stage.Canvas.Add(
                new(
                    stage.Scene.Say(to - from, Dimension.Length),
                    (start + end) * 0.5,
                    outward,
                    Palette.Grey,
                    Rank.Optional
                )
                {
                    Size = 11,
                }
            );
        }
    }
}
