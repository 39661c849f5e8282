using SymBeam.Numeric.Members;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Statics;
using SymBeam.Numeric.Systems;
using SymBeam.Numeric.Tests.Samples;
using static SymBeam.Numeric.Tests.Samples.Asking;

namespace SymBeam.Numeric.Tests.Statics;

public class ManyOneSidedPartsLaws
{
    private const int Bay = 4,
        Storey = 3;

    private static readonly Section Steel = new()
    {
        EA = 400_000,
        EI = 6000,
        Alpha = 1e-5,
    };

    /// <summary>The search one by one is itself held to a trial of every state.</summary>
    [Fact]
    public void All_at_once_finds_what_one_by_one_does_and_leaves_play_and_runaways_to_it()
    {
        var (settled, answered, unsettled) = (0, 0, 0);
        foreach (var seed in Enumerable.Range(0, 150))
        {
            var problem = ProblemOf(RandomFrame(new(seed)));
            var oneByOne = new Complementarity<DoubleDouble>(problem, Effects(problem)).Solve(start: null);
            var atOnce = new BlockSearch<DoubleDouble>(problem, default).Solve(start: null);
            if (oneByOne is not { Runaway: null, Loose: [] })
            {
                Assert.Null(atOnce);
                unsettled++;
                continue;
            }

            settled++;
            if (atOnce is not null)
            {
                Agree(Doubles(oneByOne.Openings), Doubles(atOnce.Openings));
                answered++;
            }
        }

        Assert.InRange(unsettled, 5, 75);
        Assert.InRange(answered, 0.95 * settled, settled);
    }

    /// <summary>
    /// Weight slackens both braces of the upper storeys before the wind takes one up. Then the tower is determinate,
    /// and that brace carries the shear of its storey.
    /// </summary>
    [Fact]
    public void In_a_row_of_pinned_towers_one_brace_of_each_pair_carries_the_shear()
    {
        const int Towers = 40,
            Storeys = 4;
        var frame = Grid(2 * Towers - 1, Storeys, bay => bay % 2 == 0, isPinned: true);
        frame = frame with
        {
            Supports = [.. Feet(frame).Select(foot => new Support(foot, Directions.Ux | Directions.Uy))],
            Loads =
            [
                .. Heads(frame).Select(head => new Load.Point(head, Direction.Uy, -500)),
                .. Heads(frame).Select(head => new Load.Point(head, Direction.Ux, 2)),
            ],
        };
        var problem = ProblemOf(frame);
        Assert.True(BlockSearch<DoubleDouble>.Pays(problem, start: null, loads: 1));
        Assert.NotNull(new BlockSearch<DoubleDouble>(problem, default).Solve(start: null));

        var solution = frame.Solved();
        foreach (var (index, brace) in frame.Members.Index().Where(member => member.Item.Only is not null))
        {
            var (foot, head) = (frame.Nodes[brace.From], frame.Nodes[brace.To]);
            var shear = 2 * 2 * (Storeys - foot.Y.ToDouble() / Storey);
            var leansWithWind = head.X.ToDouble() > foot.X.ToDouble();
            Assert.Equal(leansWithWind ? shear * 5 / Bay : 0, solution.Get(Quantity.N, Place.OnMember(index, 1)), 1e-8);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_long_frame_is_the_one_without_its_slack_braces_and_none_of_those_is_stretched(bool secondOrder)
    {
        var dice = new Dice(5);
        var frame = Grid(60, 2, _ => true, isPinned: false);
        frame = frame with
        {
            Supports = [.. Feet(frame).Select(foot => new Support(foot, Directions.Fixed))],
            Loads = [.. Heads(frame).SelectMany(head => Pushes(dice, head, weight: 900))],
            Options = new() { SecondOrder = secondOrder },
        };
        Assert.True(BlockSearch<DoubleDouble>.Pays(ProblemOf(frame), start: null, loads: 1));

        var solution = frame.Solved();
        var slack = solution.Idle().Value.Members;
        var acting = frame.Members.Where((_, index) => !slack.Contains(index));
        var linear = (frame with { Members = [.. acting.Select(member => member with { Only = null })] }).Solved();
        var motion = frame.Nodes.Select((_, node) => linear.Vector(Quantity.Ux, Place.AtNode(node))).ToList();
        Agree(motion, [.. frame.Nodes.Select((_, node) => solution.Vector(Quantity.Ux, Place.AtNode(node)))]);
        foreach (var (index, brace) in frame.Members.Index().Where(member => member.Item.Only is not null))
        {
            var stretch = (motion[brace.To] - motion[brace.From]).Dot(Vec.AxesOf(frame, brace)[0]);
            Assert.Equal(slack.Contains(index), stretch < 0);
        }
    }

    private static double[] Doubles(DoubleDouble[] values) => Array.ConvertAll(values, value => value.ToDouble());

    private static Func<int, OpeningEffect<DoubleDouble>> Effects(OneSidedProblem<DoubleDouble> problem)
    {
        var known = new OpeningEffect<DoubleDouble>?[problem.Parts.Count];
        return part => known[part] ??= problem.EffectOf(part);
    }

    private static OneSidedProblem<DoubleDouble> ProblemOf(Structure frame)
    {
        var mesh = new Mesh(frame, exact: false, MeshPlan.ForStatics(frame.Options));
        var system = FactoredSystem<DoubleDouble>.Of(new(mesh, MemberFamily.Of(frame.Options), default), default);
        return new(system, LoadSets.Of(frame)[0], new(system.Assembly, OneSidedPart.Of(mesh)));
    }

    private static IEnumerable<Place> Feet(Structure frame) => Nodes(frame, isFoot: true);

    private static IEnumerable<Place> Heads(Structure frame) => Nodes(frame, isFoot: false);

    private static IEnumerable<Place> Nodes(Structure frame, bool isFoot) =>
        frame.Nodes.Index().Where(node => node.Item.Y.IsZero == isFoot).Select(node => Place.AtNode(node.Index));

    private static Load[] Pushes(Dice dice, Place at, int weight) =>
        [
            new Load.Point(at, Direction.Ux, dice.Signed(40) + 0.3),
            new Load.Point(at, Direction.Uy, -dice.Between(0, weight) - 0.7),
        ];

    /// <summary>Columns on every line, and beams with crossed ties in the bays that are chosen.</summary>
    private static Structure Grid(int bays, int storeys, Func<int, bool> isBuilt, bool isPinned)
    {
        var members = new List<Member>();
        int At(int line, int floor) => line * (storeys + 1) + floor;
        void Add(int from, int to, Section section, bool isTruss, AxialSense? only = null) =>
            members.Add(new($"m{members.Count}", from, to, section) { IsTruss = isTruss, Only = only });
        for (var line = 0; line <= bays; line++)
        {
            for (var floor = 0; floor < storeys; floor++)
            {
                Add(At(line, floor), At(line, floor + 1), Steel, isPinned);
                if (line < bays && isBuilt(line))
                {
                    var tie = Steel with { EA = 30_000 };
                    Add(At(line, floor + 1), At(line + 1, floor + 1), Steel, isPinned);
                    Add(At(line, floor), At(line + 1, floor + 1), tie, isTruss: true, AxialSense.Tension);
                    Add(At(line + 1, floor), At(line, floor + 1), tie, isTruss: true, AxialSense.Tension);
                }
            }
        }

        var nodes = Enumerable
            .Range(0, At(bays + 1, 0))
            .Select(node => new Node($"n{node}", Bay * (node / (storeys + 1)), Storey * (node % (storeys + 1))));
        return new(StructureKind.Plane, [.. nodes], [.. members]);
    }

    /// <summary>
    /// Ties and props, on feet that lift, that may be sprung, turned or settled, and stops to both sides.
    /// </summary>
    private static Structure RandomFrame(Dice dice)
    {
        var frame = Grid(dice.Between(2, 5), dice.Between(1, 3), _ => true, isPinned: dice.OneIn(2));
        Support Foot(Place at) =>
            new(at, dice.OneIn(3) ? Directions.Ux : Directions.Ux | Directions.Uy)
            {
                Springs = [new(Direction.Uy, 9000)],
                Only = new(Direction.Uy),
                Gap = dice.Tenths(0, 1) / 100,
                Angle = dice.Pick(0, 0, 20),
            };
        Support Stop(bool isPositive) =>
            new(Heads(frame).Last(), Directions.Ux)
            {
                Only = new(Direction.Ux, isPositive),
                Gap = dice.Tenths(0, 2) / 50,
            };
        Member Varied(Member member) =>
            member.Only is not null && dice.OneIn(6) ? member with { Only = AxialSense.Compression } : member;
        var isLoaded = !dice.OneIn(6);
        return frame with
        {
            Members = [.. frame.Members.Select(Varied)],
            Supports = [.. Feet(frame).Select(Foot), .. dice.OneIn(2) ? [Stop(true), Stop(false)] : (Support[])[]],
            Loads =
            [
                .. Heads(frame).Where(_ => isLoaded).SelectMany(head => Pushes(dice, head, dice.Pick(5, 200))),
                new Load.Heating(new(dice.Between(0, 3)), 40),
                new Load.Line(new(2), Direction.Uy, -dice.Between(0, 3)),
                new Load.Settlement(Place.AtNode(0), Direction.Uy, -dice.Tenths(0, 3) / 100),
            ],
        };
    }
}
