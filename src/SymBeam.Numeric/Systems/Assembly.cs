using System.Runtime.InteropServices;
using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Sparse;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Systems;

/// <summary>A mesh in one number type: its elements, its supports and constraints, and its unknowns.</summary>
internal sealed record Assembly<T>
    where T : struct, IScalar<T>
{
    private readonly int[] _firstPart;

    /// <param name="mesh">The structure.</param>
    /// <param name="family">Makes its elements.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <param name="standIn">If given, replaces every section and spring.</param>
    /// <param name="spinsFreely">The members whose idle spin is not to be held; by default none.</param>
    public Assembly(
        Mesh mesh,
        ElementFamily family,
        CancellationToken cancellation,
        StandIn? standIn = null,
        Predicate<MemberLine>? spinsFreely = null
    )
    {
        Mesh = mesh;
        Axes = new MemberAxes<T>[mesh.Lines.Length];
        _firstPart = new int[mesh.Elements.Count + 1];
        var elements = new List<FiniteElement<T>>(mesh.Elements.Count);
        for (var i = 0; i < mesh.Elements.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var span = mesh.Elements[i];
            try
            {
                var axes = Axes[span.Line.Index] ??= new(mesh, span.Line);
                family.AddElements(mesh, span, standIn?.SectionOf(span) ?? span.Section, axes, elements);
                ApplyState(span, CollectionsMarshal.AsSpan(elements)[_firstPart[i]..]);
            }
            catch (ProblemException failure) when (span.Source.Lacks(failure))
            {
                throw span.Source.Locate(failure);
            }

            _firstPart[i + 1] = elements.Count;
        }

        (Slots, Parts) = Slots.Connect(mesh, elements);
        Restraints = new(mesh, Slots, standIn);
        Idle = IdleRotations.Find(this);
        Spins = Idle is null ? null : IdleSpins<T>.Find(this, spinsFreely, cancellation);
        Constraints = new(this);
        Map = new(Constraints.Held, Constraints.All);
    }

    public Mesh Mesh { get; }

    public Slots Slots { get; }

    public MemberAxes<T>[] Axes { get; }

    public Part<T>[] Parts { get; private init; }

    /// <summary>The number of local DOFs of all parts.</summary>
    public int LocalCount => Parts[^1].Offset + Parts[^1].Size;

    public Restraints<T> Restraints { get; }

    /// <summary>The axes of the rotations that turn nothing, by joint.</summary>
    public Dictionary<int, Vector3<T>[]>? Idle { get; }

    /// <summary>Null if no member can spin idly.</summary>
    public IdleSpins<T>? Spins { get; }

    public Constraints<T> Constraints { get; }

    public DofMap<T> Map { get; }

    /// <summary>The axial force that each element of the mesh allows for; null at first order.</summary>
    public Patch<T>[][]? AxialForces { get; private init; }

    /// <summary>Its parts without those forces; null at first order.</summary>
    public Part<T>[]? Unstressed { get; private init; }

    public int SlotCount => Constraints.Held.Length;

    /// <summary>Those that stand for one element of the mesh.</summary>
    public ReadOnlySpan<Part<T>> PartsOf(int element) => Parts.AsSpan(_firstPart[element].._firstPart[element + 1]);

    /// <summary>The same unknowns, with each element replaced by one that has the same DOFs.</summary>
    public Assembly<T> With(Func<int, FiniteElement<T>, FiniteElement<T>> change)
    {
        Part<T>[] parts = [.. Parts];
        for (var index = 0; index < Mesh.Elements.Count; index++)
        {
            foreach (ref var part in parts.AsSpan(_firstPart[index].._firstPart[index + 1]))
            {
                var changed = change(index, part.Element);
                if (changed.Dofs != part.Element.Dofs && !changed.Dofs.SequenceEqual(part.Element.Dofs))
                {
                    throw new ArgumentException("An element must keep its DOFs in a new state.", nameof(change));
                }

                part = part with { Element = changed };
            }
        }

        return this with
        {
            Parts = parts,
        };
    }

    /// <summary>The same unknowns, with an axial force along each element of the mesh.</summary>
    public Assembly<T> Under(Patch<T>[][] axialForces) =>
        With((index, element) => element.Under(axialForces[index])) with
        {
            AxialForces = axialForces,
            Unstressed = Unstressed ?? Parts,
        };

    /// <summary>False for a rotation that nothing settles: that of a hinge, or of members that spin idly.</summary>
    public bool IsDeterminate(int joint, Direction direction)
    {
        if (!direction.IsRotation())
        {
            return true;
        }

        var idle = Idle?.GetValueOrDefault(joint) ?? [];
        return Array.TrueForAll(idle, axis => axis[direction.Axis()].Vanishes(axis.Size))
            && Spins?.Turns(joint, direction) != true;
    }

    /// <summary>About how many entries the members give a matrix against the unknowns.</summary>
    public int EntryCount()
    {
        var entries = 0;
        foreach (var part in Parts)
        {
            var free = 0;
            foreach (var share in part.Shares)
            {
                free += Map.IsHeld(share.Slot) ? 0 : 1;
            }

            entries += free * (free + 1) / 2;
        }

        return entries;
    }

    /// <summary>The stiffness of members and springs against the unknowns.</summary>
    public SymmetricMatrix<T> Stiffness() => Stiffness(Map, withoutSprings: null);

    /// <summary>The same against other unknowns, and without the springs at some indices of the restraints.</summary>
    public SymmetricMatrix<T> Stiffness(DofMap<T> map, HashSet<int>? withoutSprings)
    {
        var matrix = new SymmetricMatrix<T>(map.Count, EntryCount());
        foreach (var part in Parts)
        {
            map.Add(matrix, part, part.Element.Stiffness);
        }

        for (var i = 0; i < Restraints.All.Count; i++)
        {
            if (Restraints.All[i] is { IsSpring: true } spring && withoutSprings?.Contains(i) != true)
            {
                map.AddOuter(matrix, spring.Terms, spring.Stiffness);
            }
        }

        return matrix;
    }

    /// <summary>Where the unknowns are, for ordering them. An element's own slots form a group at its middle.</summary>
    public Layout Layout(DofMap<T> map)
    {
        var (groupOf, coordinates) = (new int[map.Count], new List<double>(3 * Mesh.Joints.Count));
        Array.Fill(groupOf, -1);
        for (var joint = 0; joint < Mesh.Joints.Count; joint++)
        {
            var position = Mesh.PositionOf(joint);
            coordinates.AddRange([Finite(position.X), Finite(position.Y), Finite(position.Z)]);
            for (var i = 0; i < Slots.PerJoint; i++)
            {
                Claim(Slots.First(joint) + i, joint);
            }
        }

        foreach (var (element, shares, _) in Parts)
        {
            var hasOwn = false;
            foreach (var share in shares)
            {
                hasOwn |= Claim(share.Slot, coordinates.Count / 3);
            }

            for (var axis = 0; hasOwn && axis < 3; axis++)
            {
                var start = coordinates[3 * element.Span.StartJoint + axis];
                var end = coordinates[3 * element.Span.EndJoint + axis];
                coordinates.Add((start + end) / 2);
            }
        }

        return new(groupOf, [.. coordinates]);

        bool Claim(int slot, int group)
        {
            var unknown = map.UnknownOf(slot);
            if (unknown < 0 || groupOf[unknown] >= 0)
            {
                return false;
            }

            groupOf[unknown] = group;
            return true;
        }

        static double Finite(Number value) => value.IsSymbolic ? 0 : value.ToDouble();
    }

    private static void ApplyState(MeshElement span, Span<FiniteElement<T>> elements)
    {
        foreach (ref var element in elements)
        {
            if (span.IsRigid && !element.IsInextensible)
            {
                throw new ProblemException(
                    $"the element of {span.Line.Title} has no rigid form; remove rigid1 and rigid2"
                );
            }

            element = span.Line.Member.IsSlack ? element.Slack() : element;
        }
    }
}
