using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Elements;

/// <summary>What a patch stands for.</summary>
internal enum Role
{
    /// <summary>A point force; in twisting, a torque.</summary>
    Force,
    Couple,

    /// <summary>A force per length; in twisting, a torque per length.</summary>
    Line,

    /// <summary>A couple per length, in bending.</summary>
    LineCouple,

    /// <summary>A free strain or curvature.</summary>
    Strain,

    /// <summary>
    /// EA, GJ or EI where the element is interpolated, and its reciprocal where it is solved exactly.
    /// </summary>
    Elastic,

    /// <summary>GAs, or its reciprocal likewise.</summary>
    Shear,
    Foundation,

    /// <summary>The axial force that an element's state allows for, positive in tension.</summary>
    AxialForce,
}

/// <summary>
/// A load or property over a part of an element, as a polynomial in the distance from <paramref name="From"/>.
/// </summary>
internal readonly record struct Patch<T>(Deformation Deformation, Role Role, Number From, Number To, T[] Values)
    where T : struct, IScalar<T>
{
    /// <summary>For a load on a formulation's field, the field or derivative that it does work on.</summary>
    public string? On { get; init; }

    public bool IsPoint => Role is Role.Force or Role.Couple;

    public bool DiffersOnlyInValues(in Patch<T> other) =>
        (Deformation, Role, On) == (other.Deformation, other.Role, other.On) && From == other.From && To == other.To;

    /// <summary>Its value at a point, or its integral along its length.</summary>
    public T Total(MemberAxes<T> axes) =>
        IsPoint ? Values[0] : Series.At(Series.Integral(default, T.From(1), Values), axes.Distance(From, To));

    public static Patch<T> OfAxialForce(Number from, Number to, T[] tension) =>
        new(Deformation.Stretching, Role.AxialForce, from, to, tension);
}

/// <summary>Turns profiles into patches.</summary>
internal static class Patches
{
    // Above this degree, powers of x cancel badly in floating point, and short interpolants are better.
    private const int HighestPlainDegree = 6;

    /// <summary>
    /// Adds the patches of <paramref name="profile"/> between two places: itself if it is a polynomial, or else pieces
    /// that follow it.
    /// </summary>
    public static void Add<T>(
        this List<Patch<T>> patches,
        Deformation deformation,
        Role role,
        Profile profile,
        T factor,
        in Number from,
        in Number to,
        string name
    )
        where T : struct, IScalar<T>
    {
        if (profile.IsConstant)
        {
            patches.Add(new(deformation, role, from, to, [factor * Scalar.From<T>(profile.Constant)]));
        }
        else
        {
            AddVarying(patches, deformation, role, profile, factor, from, to, name);
        }
    }

    public static Patch<T>[] WithoutStrains<T>(ReadOnlySpan<Patch<T>> loads)
        where T : struct, IScalar<T> => Array.FindAll(loads.ToArray(), load => load.Role != Role.Strain);

    public static Profile Need(this Profile? property, string what) => property ?? throw new ProblemException(what);

    private static void AddVarying<T>(
        List<Patch<T>> patches,
        Deformation deformation,
        Role role,
        Profile profile,
        T factor,
        Number from,
        Number to,
        string name
    )
        where T : struct, IScalar<T>
    {
        if (profile.Coefficients() is { } exact && (Scalar.IsExact<T>() || exact.Length <= HighestPlainDegree + 1))
        {
            var values = Array.ConvertAll(Series.Shift(exact, from), value => factor * Scalar.From<T>(value));
            patches.Add(new(deformation, role, from, to, values));
            return;
        }

        if (Scalar.IsExact<T>())
        {
            throw Scalar.NoExactForm($"{name}, as it varies with x,");
        }

        var relative = role is Role.Elastic or Role.Shear;
        var fits = PolynomialFit.Of(profile.At, profile.Over, from.ToDouble(), to.ToDouble(), relative, name);
        foreach (var (i, (start, end, powers)) in fits.Index())
        {
            var acrossFit = Array.ConvertAll(powers, value => factor * T.FromDouble(value));
            var values = Series.OnUnitRange(acrossFit, T.From(1) / T.FromDouble(end - start));
            var patchFrom = i == 0 ? from : Number.Rounded(start);
            var patchTo = i == fits.Count - 1 ? to : Number.Rounded(end);
            patches.Add(new(deformation, role, patchFrom, patchTo, values));
        }
    }
}
