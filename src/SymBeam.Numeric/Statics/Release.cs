using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Members;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;

namespace SymBeam.Numeric.Statics;

/// <summary>What has to be taken out of an assembly to let one one-sided part open.</summary>
/// <param name="Motion">Weights on slots that give its opening, while it is free of force.</param>
/// <param name="Stiffness">Against that motion; zero if it is rigid.</param>
internal sealed record Release<T>(Term<T>[] Motion, T Stiffness)
    where T : struct, IScalar<T>
{
    /// <summary>For a member, its element of the mesh.</summary>
    public int? Element { get; init; }

    /// <summary>For a support, its restraints.</summary>
    public int[] Restraints { get; init; } = [];

    /// <summary>If it is rigid, the held slots that stand for its opening.</summary>
    public int[] Slots { get; init; } = [];

    /// <summary>Null for a member whose axis is rigid, or is more than a spring between its ends.</summary>
    public static Release<T>? Of(Assembly<T> assembly, OneSidedPart part) =>
        part is OneSidedPart.Bar bar ? OfBar(assembly, bar) : OfStop(assembly, (OneSidedPart.Stop)part);

    private static Release<T>? OfBar(Assembly<T> assembly, OneSidedPart.Bar bar)
    {
        var element = bar.Line.FirstElement;
        foreach (var part in assembly.PartsOf(element))
        {
            if (part.Element is MemberElement<T> { Deformation: Deformation.Stretching, Dofs.Length: 2 } axis)
            {
                var motion = part.TermsOf([T.From(bar.Sign), T.From(-bar.Sign)]);
                return axis.IsInextensible ? null : new(motion, axis.Stiffness[0]) { Element = element };
            }
        }

        return null;
    }

    private static Release<T>? OfStop(Assembly<T> assembly, OneSidedPart.Stop stop)
    {
        int[] indices = [.. stop.RestraintsIn(assembly.Restraints)];
        var restraints = Array.ConvertAll(indices, index => assembly.Restraints.All[index]);
        if (restraints is not [var first, ..])
        {
            return null;
        }

        var motion = Array.ConvertAll(first.Terms, term => term with { Weight = T.From(stop.Sign) * term.Weight });
        int[] slots = [.. restraints.Where(restraint => !restraint.IsSpring).Select(restraint => restraint.Slot)];
        var springs = restraints.Aggregate(default(T), (sum, restraint) => sum + restraint.Stiffness);
        return new(motion, slots is [] ? springs : default) { Restraints = indices, Slots = slots };
    }
}
