using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Systems;

/// <summary>What one load case or combination does to a structure. All results are read from this.</summary>
internal abstract class LoadEffect<T>(Assembly<T> assembly)
    where T : struct, IScalar<T>
{
    /// <summary>The structure, in the state that responded.</summary>
    public Assembly<T> Assembly { get; } = assembly;

    /// <summary>Whether displacements are imposed through the supports and springs.</summary>
    public abstract bool MovesGround { get; }

    public abstract IEnumerable<JointLoad> JointLoads { get; }

    public abstract T DisplacementOf(int slot);

    /// <summary>The force of the supports and springs on a slot.</summary>
    public abstract T ReactionOn(int slot);

    public abstract T SpringForce(int restraint);

    /// <summary>The loads on an element of the mesh, valid until <paramref name="scratch"/> is used again.</summary>
    public abstract ReadOnlySpan<Patch<T>> PatchesOn(int element, List<Patch<T>>? scratch = null);

    /// <summary>The fields along an element of the mesh.</summary>
    public abstract Piece<T>[] Fields(int element, Ordering ordering, List<Patch<T>>? scratch = null);

    /// <summary>Fields by load, which add up to those; null without symbols, or if an element forbids it.</summary>
    public virtual List<Piece<T>[]>? FieldsByLoad(int element, Ordering ordering) => null;

    /// <summary>Where the DOFs of an element of the mesh lie among those of all parts.</summary>
    protected (int First, int Count) DofsOf(int element)
    {
        var parts = Assembly.PartsOf(element);
        return (parts[0].Offset, parts[^1].Offset + parts[^1].Size - parts[0].Offset);
    }

    /// <summary>The fields that go with the displacements of those DOFs, and the forces on them.</summary>
    protected Piece<T>[] FieldsOf(
        int element,
        ReadOnlySpan<Patch<T>> loads,
        ReadOnlySpan<T> displacements,
        ReadOnlySpan<T> forces,
        Ordering ordering
    )
    {
        var parts = Assembly.PartsOf(element);
        var properties = parts[0].Element.Properties;
        foreach (var part in parts[1..])
        {
            if (!part.Element.Properties.IsEmpty)
            {
                properties = (Patch<T>[])[.. properties, .. part.Element.Properties];
            }
        }

        var partition = new Partition<T>(parts[0].Element, loads, properties, ordering);
        foreach (var part in parts)
        {
            var first = part.Offset - parts[0].Offset;
            part.Element.SetFields(
                partition,
                loads,
                displacements.Slice(first, part.Size),
                forces.Slice(first, part.Size)
            );
        }

        return partition.Pieces;
    }
}
