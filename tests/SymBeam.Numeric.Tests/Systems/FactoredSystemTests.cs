using SymBeam.Numeric.Members;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;
using SymBeam.Numeric.Tests.Samples;

namespace SymBeam.Numeric.Tests.Systems;

public class FactoredSystemTests
{
    private static readonly Section Plain = new() { EA = 1e6, EI = 1000 };

    [SeededProperty(MaxTest = 25)]
    public void A_kept_system_answers_more_loads_as_a_new_solve_does(int seed, bool space)
    {
        var frame = RandomFrame.Draw(new(seed), space);
        var system = FirstOrder(frame with { Loads = [new Load.Heating(default, 0)] });
        var asked = Ask(system, frame);
        Asking.Agree(
            frame.Supports.Select(support => frame.Solved().Vector(Quantity.RFx, support.At)),
            frame.Supports.Select(support => asked.Vector(Quantity.RFx, support.At)),
            floor: 1e-9
        );
    }

    [Fact]
    public void So_does_one_in_closed_form()
    {
        var (height, force) = (Number.Symbol("h"), Number.Symbol("H"));
        var system = ((Solution<Number>)Post(height, 0, 0).Solved()).ResponseTo(0).System!;
        var sway = Ask(system, Post(height, force, 0)).Exactly(Quantity.Ux, Place.AtNode(1));
        Assert.Equal(force * height * height * height / 3000, sway);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(-60)]
    public void Under_its_axial_force_a_post_sways_as_a_beam_column(int compression)
    {
        var post = Post(5, 1, compression) with
        {
            Options = new() { Element = ElementKind.Quintic, Divisions = 6 },
        };
        var solution = Ask(SecondOrder(post), post);

        // H·(tan kL - kL)/(P·k), and its hyperbolic form in tension.
        var k = Math.Sqrt(Math.Abs(compression) / 1000.0);
        var sway = ((compression > 0 ? Math.Tan(5 * k) : Math.Tanh(5 * k)) - 5 * k) / (compression * k);
        Assert.Equal(sway, solution.Get(Quantity.Ux, Place.AtNode(1)), 1e-9 * sway);
        Assert.Equal(5 + compression * sway, solution.Get(Quantity.RMz, Place.AtNode(0)), 1e-8);
        Assert.Equal(1, solution.Get(Quantity.Vy, Place.OnMember(0, 2)), 1e-4);
    }

    [Fact]
    public void Beyond_its_Euler_load_it_is_indefinite()
    {
        // π²EI/(2L)² is 98.7.
        Assert.True(SecondOrder(Post(5, 0, 97)).Elimination.IsDefinite);
        Assert.False(SecondOrder(Post(5, 0, 101)).Elimination.IsDefinite);
    }

    [Fact]
    public void A_leaning_truss_member_softens_its_spring_and_stays_straight()
    {
        var post = Post(5, 1, 60);
        post = post with
        {
            Members = [post.Members[0] with { IsTruss = true }],
            Supports = [post.Supports[0], new(Place.AtNode(1), default) { Springs = [new(Direction.Ux, 20)] }],
        };
        var solution = Ask(SecondOrder(post), post);

        // H/(k - P/L).
        Assert.Equal(0.125, solution.Get(Quantity.Ux, Place.AtNode(1)), 1e-12);
        Assert.Equal(0, solution.Get(Quantity.Mz, Place.OnMember(0, 3)), 1e-12);
    }

    [Fact]
    public void A_rebuilt_system_keeps_its_order_though_its_pattern_grows()
    {
        // The posts' tops are joined by nothing until the tie along them is in tension.
        const int Posts = 300;
        var tops = new Dice(1).Shuffled(Enumerable.Range(0, Posts));
        var fence = new Structure(
            StructureKind.Plane,
            [.. tops.SelectMany(x => new Node[] { new($"foot{x}", x, 0), new($"top{x}", x, 2) })],
            [
                .. tops.Select((x, i) => new Member($"post{x}", 2 * i, 2 * i + 1, Plain)),
                .. Enumerable
                    .Range(1, Posts - 1)
                    .Select(x => new Member($"tie{x}", Top(x - 1), Top(x), Plain) { IsTruss = true }),
            ]
        )
        {
            Supports = [.. tops.Select((_, i) => new Support(Place.AtNode(2 * i), Directions.Fixed))],
            Loads =
            [
                new Load.Point(Place.AtNode(Top(0)), Direction.Ux, -500),
                new Load.Point(Place.AtNode(Top(1)), Direction.Uy, -900),
            ],
        };
        var first = FirstOrder(fence);
        var rebuilt = SecondOrder(fence);
        Assert.Same(first.Elimination.Order!.Layout, first.Rebuilt((_, element) => element).Elimination.Order!.Layout);

        var afresh = FactoredSystem<Real>.Of(rebuilt.Assembly, default);
        var nodes = Enumerable.Range(0, 5).Select(x => Place.AtNode(Top(x))).ToList();
        Asking.Agree(
            nodes.Select(node => Ask(afresh, fence).Get(Quantity.Uy, node)),
            nodes.Select(node => Ask(rebuilt, fence).Get(Quantity.Uy, node))
        );

        int Top(int x) => 2 * Array.IndexOf(tops, x) + 1;
    }

    private static Structure Post(Number height, Number sideways, Number compression) =>
        new(StructureKind.Plane, [new("A", 0, 0), new("B", 0, height)], [new("post", 0, 1, Plain)])
        {
            Supports = [new(Place.AtNode(0), Directions.Fixed)],
            Loads =
            [
                new Load.Point(Place.AtNode(1), Direction.Ux, sideways),
                new Load.Point(Place.AtNode(1), Direction.Uy, -compression),
            ],
        };

    private static FactoredSystem<Real> FirstOrder(Structure structure)
    {
        var mesh = new Mesh(structure, exact: false, MeshPlan.ForStatics(structure.Options));
        return FactoredSystem<Real>.Of(new(mesh, MemberFamily.Of(structure.Options), default), default);
    }

    private static FactoredSystem<Real> SecondOrder(Structure structure)
    {
        var system = FirstOrder(structure);
        var response = Ask(system, structure).ResponseTo(0);
        return system.Rebuilt((index, element) => element.Under(response.AxialForce(index)));
    }

    private static Solution<T> Ask<T>(FactoredSystem<T> system, Structure loaded)
        where T : struct, IScalar<T>
    {
        var sets = LoadSets.Of(loaded);
        return new(system.Assembly, sets, [system.Respond(new LoadPlan(system.Assembly.Mesh, sets[0]))], default);
    }
}
