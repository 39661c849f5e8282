using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;

namespace SymBeam.Numeric.Statics;

/// <summary>Reads the forces in one-sided parts off responses of the structure with all of them acting.</summary>
internal sealed class PartForces<T>
    where T : struct, IScalar<T>
{
    // For a rigid stop, how the slots move with it. Its reaction is the work of the unbalanced forces on that.
    private readonly Term<T>[]?[] _motions;

    public PartForces(Assembly<T> assembly, List<OneSidedPart> parts)
    {
        Parts = parts;
        _motions = [.. parts.Select(part => part is OneSidedPart.Stop stop ? MotionOf(assembly, stop) : null)];
    }

    public List<OneSidedPart> Parts { get; }

    public T[] Of(Response<T> response)
    {
        var unbalanced = response.Unbalanced();
        return
        [
            .. Parts.Select(
                (part, i) =>
                    part switch
                    {
                        OneSidedPart.Bar bar => T.From(bar.Sign) * Tension(response, bar.Line.FirstElement),
                        OneSidedPart.Stop stop when _motions[i] is { } motion => T.From(-stop.Sign)
                            * DofMap<T>.Sum(motion, unbalanced, out _),
                        _ => SpringForce(response, (OneSidedPart.Stop)part),
                    }
            ),
        ];
    }

    private static Term<T>[]? MotionOf(Assembly<T> assembly, OneSidedPart.Stop stop)
    {
        var all = assembly.Restraints.All;
        var rigid = stop.RestraintsIn(assembly.Restraints)
            .Select(i => all[i])
            .Where(restraint => !restraint.IsSpring)
            .ToList();
        if (rigid.Count == 0)
        {
            return null;
        }

        if (assembly.Restraints.At(stop.Joint).All(i => all[i].Turned is null))
        {
            return rigid[0].Terms;
        }

        var given = new T[assembly.SlotCount];
        rigid.ForEach(restraint => given[restraint.Slot] = T.From(1));
        var moved = assembly.Map.Expand([], given).Select((weight, slot) => new Term<T>(slot, weight));
        return [.. moved.Where(term => !term.Weight.IsZero)];
    }

    private static T SpringForce(Response<T> response, OneSidedPart.Stop stop) =>
        stop.RestraintsIn(response.Assembly.Restraints)
            .Aggregate(default(T), (sum, spring) => sum + T.From(stop.Sign) * response.SpringForce(spring));

    /// <summary>That which comes of stretching, apart from what its own loads bring to its ends.</summary>
    private static T Tension(Response<T> response, int element)
    {
        var loads = response.Loading!.Plan.On(element).IsEmpty ? [] : response.Loading.PatchesOn(element);
        foreach (var part in response.Assembly.PartsOf(element))
        {
            var end = Array.FindIndex(part.Element.Dofs, dof => dof is { Site: DofSite.End, Direction: Direction.Ux });
            if (end < 0)
            {
                continue;
            }

            var own = new T[part.Size];
            if (!loads.IsEmpty)
            {
                var ordering = response.Assembly.Mesh.Ordering;
                part.Element.AddEquivalentLoads(Patches.WithoutStrains(loads), ordering, own, new double[part.Size]);
            }

            return response.Forces[part.Offset + end] + own[end];
        }

        return default;
    }
}
