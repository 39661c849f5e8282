using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Systems;

/// <summary>The displacements of a structure under one loading, and the forces that go with them.</summary>
internal sealed class Response<T> : LoadEffect<T>
    where T : struct, IScalar<T>
{
    public Response(Assembly<T> assembly, Loading<T>? loading, T[] displacements)
        : base(assembly)
    {
        (Loading, Displacements) = (loading, displacements);
        Local = new T[assembly.LocalCount];
        Forces = new T[assembly.LocalCount];
        Sizes = new double[assembly.LocalCount];
        Reactions = new T[displacements.Length];
        Span<double> room = stackalloc double[16];
        foreach (var part in assembly.Parts)
        {
            part.Gather(displacements, part.In(Local));
            SetForces(part, part.Size <= room.Length ? room[..part.Size] : new double[part.Size]);
            part.Scatter(part.In(Forces), Reactions);
        }

        for (var slot = 0; loading is not null && slot < Reactions.Length; slot++)
        {
            Reactions[slot] -= loading.OnJoints[slot];
        }
    }

    /// <summary>The system that solved it, which can be asked again; null if there is none, or it is let go.</summary>
    public FactoredSystem<T>? System { get; set; }

    public Loading<T>? Loading { get; }

    /// <summary>For each slot.</summary>
    public T[] Displacements { get; }

    /// <summary>The displacement of each local DOF.</summary>
    public T[] Local { get; }

    /// <summary>What the joints exert on each local DOF.</summary>
    public T[] Forces { get; }

    /// <summary>
    /// The magnitudes of the terms that each force was summed from, which its rounding error is proportional to.
    /// </summary>
    public double[] Sizes { get; }

    /// <summary>
    /// For each slot, what the members take from it less the load on it: the force of its supports and springs, or
    /// zero.
    /// </summary>
    public T[] Reactions { get; }

    public override bool MovesGround => Loading!.Ground is not null;

    public override IEnumerable<JointLoad> JointLoads => Loading!.Plan.JointLoads;

    public override T DisplacementOf(int slot) => Displacements[slot];

    public override T ReactionOn(int slot) => Reactions[slot];

    /// <summary>For each slot, the force that nothing yet balances, supports aside.</summary>
    public T[] Unbalanced()
    {
        var unbalanced = Array.ConvertAll(Reactions, reaction => -reaction);
        var restraints = Assembly.Restraints.All;
        for (var i = 0; i < restraints.Count; i++)
        {
            if (restraints[i].IsSpring)
            {
                var force = SpringForce(i);
                foreach (var term in restraints[i].Terms)
                {
                    unbalanced[term.Index] += term.Weight * force;
                }
            }
        }

        return unbalanced;
    }

    public T[] Residual() => Assembly.Map.Reduce(Unbalanced());

    public override T SpringForce(int restraint)
    {
        var spring = Assembly.Restraints.All[restraint];
        return spring.Stiffness
            * ((Loading?.Ground?[restraint] ?? default) - DofMap<T>.Sum(spring.Terms, Displacements, out _));
    }

    /// <summary>
    /// Adds the force that keeps a rigid part from straining, with the size of the terms it came from.
    /// </summary>
    public void AddRigidForce(RigidBar<T> bar, T force, double size)
    {
        var (part, weights) = (bar.Part, bar.Strain.Weights);
        var local = Array.ConvertAll(weights, weight => weight * force);
        part.Scatter(local, Reactions);
        for (var i = 0; i < local.Length; i++)
        {
            Forces[part.Offset + i] += local[i];
            size += Scalar.IsExact<T>() || weights[i].IsZero ? 0 : Sizes[part.Offset + i] / weights[i].Magnitude();
        }

        for (var i = 0; i < local.Length && !Scalar.IsExact<T>(); i++)
        {
            Sizes[part.Offset + i] = Math.Max(Sizes[part.Offset + i], size * weights[i].Magnitude());
        }
    }

    /// <summary>Makes zero the forces that are only rounding, once the accuracy has been judged from them.</summary>
    public void Clean()
    {
        for (var i = 0; i < Forces.Length; i++)
        {
            Forces[i] = Forces[i].Cleaned(Sizes[i]);
        }
    }

    public override ReadOnlySpan<Patch<T>> PatchesOn(int element, List<Patch<T>>? scratch = null) =>
        Loading is null ? [] : Loading.PatchesOn(element, scratch);

    public override Piece<T>[] Fields(int element, Ordering ordering, List<Patch<T>>? scratch = null) =>
        FieldsOf(element, PatchesOn(element, scratch), ordering);

    public override List<Piece<T>[]>? FieldsByLoad(int element, Ordering ordering)
    {
        if (!ordering.HasSymbols || !Assembly.PartsOf(element).ToArray().All(part => part.Element.FieldsAddByLoad))
        {
            return null;
        }

        List<Piece<T>[]> terms = [FieldsOf(element, [], ordering)];
        var none = new T[DofsOf(element).Count];
        foreach (var load in Loading!.PatchesOn(element))
        {
            terms.Add(FieldsOf(element, [load], none, none, ordering));
        }

        return terms;
    }

    /// <summary>N along an element of the mesh, as elements take it.</summary>
    public Patch<T>[] AxialForce(int element) =>
        Array.ConvertAll(Fields(element, Assembly.Mesh.Ordering), piece =>
            Patch<T>.OfAxialForce(piece.From, piece.To, piece.Force(Direction.Ux) ?? [])
        );

    private Piece<T>[] FieldsOf(int element, ReadOnlySpan<Patch<T>> loads, Ordering ordering)
    {
        var (first, count) = DofsOf(element);
        return FieldsOf(element, loads, Local.AsSpan(first, count), Forces.AsSpan(first, count), ordering);
    }

    /// <summary>K·d less the equivalent loads.</summary>
    private void SetForces(Part<T> part, Span<double> localSizes)
    {
        localSizes.Clear();
        foreach (var share in Scalar.IsExact<T>() ? [] : part.Shares)
        {
            localSizes[share.Dof] += (share.Weight * Displacements[share.Slot]).Magnitude();
        }

        var local = part.In(Local);
        var stiffness = part.Element.Stiffness;
        for (var i = 0; i < local.Length; i++)
        {
            var row = stiffness.AsSpan(i * local.Length, local.Length);
            var at = part.Offset + i;
            var (force, size) = Loading is null ? default : (-Loading.Equivalents[at], Loading.Sizes[at]);
            for (var j = 0; j < row.Length; j++)
            {
                force += row[j] * local[j];
                size += Scalar.IsExact<T>() ? 0 : row[j].Magnitude() * localSizes[j];
            }

            (Forces[at], Sizes[at]) = (force, size);
        }
    }
}
