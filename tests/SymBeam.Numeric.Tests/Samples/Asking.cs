using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;

namespace SymBeam.Numeric.Tests.Samples;

/// <summary>Short ways to solve, ask and compare.</summary>
internal static class Asking
{
    public static readonly Quantity[] BeamFields = [Quantity.Uy, Quantity.Rz, Quantity.Vy, Quantity.Mz];

    public static Solution Solved(this Structure structure, bool exact = false) => Solver.Solve(structure, exact).Value;

    public static Number Exactly(this Solution solution, Quantity quantity, Place place) =>
        solution.At(quantity, place).Value.Value;

    public static double Get(this Solution solution, Quantity quantity, Place place, string load = null) =>
        solution.At(quantity, place, load).Value.Value.ToDouble();

    public static double Get(this Solution solution, Quantity quantity, Number x) =>
        solution.Get(quantity, Place.OnBeam(x));

    /// <summary>Three consecutive quantities as a vector; in the plane, zero for those out of it.</summary>
    public static Vec Vector(this Solution solution, Quantity first, Place place) =>
        Vec.Of(axis => solution.Mesh.IndexOf((first + axis).Direction()) < 0 ? 0 : solution.Get(first + axis, place));

    /// <summary>Two lists of one kind of result agree to a share of the largest.</summary>
    public static void Agree(
        IEnumerable<double> expected,
        IEnumerable<double> actual,
        double share = 1e-9,
        double floor = 1e-13
    )
    {
        var (left, right) = (expected.ToList(), actual.ToList());
        Assert.NotEmpty(left);
        Assert.Equal(left.Count, right.Count);
        var tolerance = share * left.Max(Math.Abs) + floor;
        Assert.All(left.Zip(right), pair => Assert.Equal(pair.First, pair.Second, tolerance));
    }

    public static void Agree(
        IEnumerable<Vec> expected,
        IEnumerable<Vec> actual,
        double share = 1e-9,
        double floor = 1e-13
    ) =>
        Agree(
            expected.SelectMany(v => new[] { v.X, v.Y, v.Z }),
            actual.SelectMany(v => new[] { v.X, v.Y, v.Z }),
            share,
            floor
        );
}
