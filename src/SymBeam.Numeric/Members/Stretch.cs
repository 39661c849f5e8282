using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Members;

/// <summary>All that acts on an element between two cuts, as polynomials in the distance from the first.</summary>
internal struct Stretch<T>
    where T : struct, IScalar<T>
{
    public T Length;

    /// <summary>Point loads at its start.</summary>
    public T Force,
        Couple;

    /// <summary>The sum of the patches in each of these roles.</summary>
    public T[]? Line,
        LineCouple,
        Strain,
        Elastic,
        Shear,
        Foundation,
        AxialForce;

    public void Add(Role role, T[] values)
    {
        switch (role)
        {
            case Role.Force:
                Force += values[0];
                break;
            case Role.Couple:
                Couple += values[0];
                break;
            case Role.Line:
                Line = Series.Add(Line, values);
                break;
            case Role.LineCouple:
                LineCouple = Series.Add(LineCouple, values);
                break;
            case Role.Strain:
                Strain = Series.Add(Strain, values);
                break;
            case Role.Elastic:
                Elastic = Series.Add(Elastic, values);
                break;
            case Role.Shear:
                Shear = Series.Add(Shear, values);
                break;
            case Role.Foundation:
                Foundation = Series.Add(Foundation, values);
                break;
            case Role.AxialForce:
                AxialForce = Series.Add(AxialForce, values);
                break;
        }
    }
}

/// <summary>Lays an element's loads and properties onto its pieces.</summary>
internal static class Stretches
{
    /// <summary>One for each cut. The last has no length, and holds the point loads at the element's end.</summary>
    public static Stretch<T>[] Of<T>(MemberElement<T> element, in Partition<T> partition, ReadOnlySpan<Patch<T>> loads)
        where T : struct, IScalar<T>
    {
        var stretches = new Stretch<T>[partition.Cuts.Length];
        Fill(element, partition, loads, stretches);
        return stretches;
    }

    /// <summary>The same, into cleared room that the caller has.</summary>
    public static void Fill<T>(
        MemberElement<T> element,
        in Partition<T> partition,
        ReadOnlySpan<Patch<T>> loads,
        Span<Stretch<T>> stretches
    )
        where T : struct, IScalar<T>
    {
        var (elastic, shear) = (Uniform(element, element.Rigidity), Uniform(element, element.ShearRigidity));
        for (var i = 0; i < partition.Pieces.Length; i++)
        {
            stretches[i].Length = partition.Pieces[i].Length;
            stretches[i].Elastic = elastic;
            stretches[i].Shear = shear;
        }

        Lay(element, partition, loads, stretches);
        Lay(element, partition, element.Properties, stretches);
    }

    private static T[]? Uniform<T>(MemberElement<T> element, T rigidity)
        where T : struct, IScalar<T>
    {
        if (!element.IsPrismatic || rigidity.IsZero)
        {
            return null;
        }

        return [element.UsesFlexibilities ? T.From(1) / rigidity : rigidity];
    }

    private static void Lay<T>(
        MemberElement<T> element,
        in Partition<T> partition,
        ReadOnlySpan<Patch<T>> patches,
        Span<Stretch<T>> stretches
    )
        where T : struct, IScalar<T>
    {
        var overlaps = new Overlaps<T>(element.Axes, partition, stretches);
        var many = patches.Length > Overlaps<T>.Few ? new List<Overlay<T>>(patches.Length) : null;
        foreach (ref readonly var patch in patches)
        {
            if (!element.Carries(patch))
            {
                continue;
            }

            var first = partition.IndexOf(patch.From);
            var end = patch.IsPoint ? first + 1 : partition.IndexOf(patch.To);
            var overlay = new Overlay<T>(patch.Role, first, end, patch.Values);
            if (many is null || end - first <= Overlaps<T>.Few)
            {
                overlaps.Lay(overlay);
            }
            else
            {
                many.Add(overlay);
            }
        }

        if (many is not null)
        {
            overlaps.Lay(many);
        }
    }
}
