using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Statics;
using SymBeam.Numeric.Tests.Samples;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Tests.Elements;

/// <summary>An element that the solver has never heard of goes through it unchanged.</summary>
public class ContractTests
{
    private static readonly Structure Composite = Structure.Beam([new(9, new())]) with
    {
        Supports = [new(Place.OnBeam(0), Directions.Uy) { HoldsNamed = ["ub"] }, new(Place.OnBeam(9), Directions.Uy)],
        Loads = [new Load.Line(default, Direction.Uy, -12)],
    };

    [Fact]
    public void Coupled_fields_and_named_DOFs_are_solved()
    {
        var solution = Solve(Composite);

        // The same three elements, solved in fractions with SymPy.
        Assert.Equal(-0.027639688634, solution.Get(Quantity.Uy, 4.5), 1e-12);
        Assert.Equal(
            -0.00117109033463,
            solution.ResponseTo(0).Fields(0, Ordering.OfNumbers)[0].Own(LayeredBeam.Slip)![0].ToDouble(),
            1e-12
        );
        Assert.Equal(54, solution.Get(Quantity.RFy, 0), 1e-10);
        Assert.Contains("ub@3", solution.Matrices().Reduced.Dofs);
    }

    [Fact]
    public void A_mechanism_in_them_is_named()
    {
        var sliding = Composite with { Supports = [.. Composite.Supports.Select(s => s with { HoldsNamed = [] })] };
        var message = Assert.Throws<ProblemException>(() => Solve(sliding)).Message;
        Assert.Matches(@"can move in ua at x = 0, 3, 6, 9 and ub at .* add a support or spring in u[ab] at", message);
    }

    [Fact]
    public void A_load_that_no_element_carries_is_refused()
    {
        var heated = Structure.Beam([new(9, new() { Alpha = 1, Depth = 1 })]) with
        {
            Supports = Composite.Supports,
            Loads = [new Load.Gradient(default, 20)],
        };
        Assert.Contains("cannot carry", Assert.Throws<ProblemException>(() => Solve(heated)).Message);
    }

    private static Solution<Real> Solve(Structure beam)
    {
        var mesh = new Mesh(beam, exact: false, MeshPlan.Dividing(3) with { NeedsRigidities = false });
        return (Solution<Real>)new FloatingSolver(mesh, new LayeredBeam(), LoadSets.Of(beam), default).Solve();
    }
}
