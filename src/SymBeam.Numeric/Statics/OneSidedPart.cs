using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;

namespace SymBeam.Numeric.Statics;

/// <summary>
/// A member or support that acts one way. Its opening is imposed on the linear structure as a load: a lack of fit, or
/// a movement of the ground. Its force is positive when it has the sign that is allowed.
/// </summary>
internal abstract record OneSidedPart
{
    private OneSidedPart() { }

    /// <summary>The load of a unit opening.</summary>
    public abstract IEnumerable<Load> Opening { get; }

    public abstract Source Source { get; }

    /// <summary>The parts of a structure, checked. A direction that it does not move in makes none.</summary>
    public static List<OneSidedPart> Of(Mesh mesh)
    {
        List<OneSidedPart> parts = [.. mesh.Lines.Where(line => line.Member.Only is not null).Select(Checked)];
        var supports = mesh.Structure.Supports.Index();
        foreach (var atJoint in supports.GroupBy(support => JointOf(mesh, support.Item)))
        {
            var stops = atJoint.Where(support => IsOneSided(mesh, support.Item)).ToList();
            foreach (var (index, support) in stops)
            {
                var rivals = atJoint.Where(other => other.Index != index && HoldsAlike(support, other.Item)).ToList();
                if (rivals is [])
                {
                    parts.Add(new Stop(atJoint.Key, index, support));
                }
                else if (rivals is not [var (facingIndex, facing)] || !Faces(support, facing))
                {
                    throw support.Source.Error(
                        $"another support at {mesh.NameOf(atJoint.Key)} holds {support.Only!.Value.Direction.Name()} "
                            + "rigidly too, so this one can never act; remove one, or make the other a spring"
                    );
                }
                else if (index < facingIndex)
                {
                    parts.Add(new Stop(atJoint.Key, index, support) { Facing = (facingIndex, facing) });
                }
            }
        }

        return parts;
    }

    private static int JointOf(Mesh mesh, Support support) =>
        mesh.Locate(support.At, mesh.Ordering, support.Source).Joint;

    private static Bar Checked(MemberLine line)
    {
        if (!line.Member.IsTruss)
        {
            throw line.Member.Source.Error(
                $"{line.Title} bends, so it cannot go slack; make its type 'truss' or 'spring', or remove 'only'"
            );
        }

        return line.ElementCount == 1
            ? new(line)
            : throw line.Member.Source.Error(
                $"the one-sided {line.Title} has a joint part-way along it; split it into two members there"
            );
    }

    private static bool IsOneSided(Mesh mesh, Support support)
    {
        if (support.Only is not { Direction: var direction })
        {
            return support.Gap.IsZero
                ? false
                : throw support.Source.Error(
                    "a gap needs 'only', to say on which side it is; write compression or tension"
                );
        }

        var isSprung = support.Springs.Any(spring => spring.Direction == direction && !spring.Stiffness.IsZero);
        var name = direction.Name();
        var fault = direction switch
        {
            Direction.Uz or Direction.Rx or Direction.Ry when mesh.Structure.Kind != StructureKind.Space =>
                $"'only' names {name}, which is out of the plane of this structure; name RFx, RFy or RMz",
            _ when !support.Holds.Has(direction) && !isSprung =>
                $"'only' is about {name}, which this support does not hold; "
                    + "change its type, or name the reaction, as in RFx>0",
            _ when !mesh.Ordering.Admit(default, support.Gap) =>
                $"the gap is {support.Gap.ToText()}; it must be zero or positive",
            _ => null,
        };
        return fault is null ? mesh.IndexOf(direction) >= 0 : throw support.Source.Error(fault);
    }

    private static bool HoldsAlike(Support oneSided, Support other)
    {
        var direction = oneSided.Only!.Value.Direction;
        var isParallel = direction.IsRotation() || oneSided.Angle == other.Angle;
        return isParallel && oneSided.Holds.Has(direction) && other.Holds.Has(direction);
    }

    private static bool Faces(Support one, Support other) =>
        other.Only == one.Only!.Value with { IsPositive = !one.Only.Value.IsPositive };

    /// <summary>A truss member or spring.</summary>
    public sealed record Bar(MemberLine Line) : OneSidedPart
    {
        /// <summary>The sign of the axial force that it can carry.</summary>
        public int Sign => Line.Member.Only == AxialSense.Tension ? 1 : -1;

        public override Source Source => Line.Member.Source;

        public override IEnumerable<Load> Opening => [new Load.Heating(new(Line.Index), -Sign) { IsElongation = true }];
    }

    /// <summary>One direction of a support, which is shut when the structure has crossed its gap.</summary>
    public sealed record Stop(int Joint, int Index, Support Support) : OneSidedPart
    {
        /// <summary>A rigid stop on the other side of the same place. The two move as one part.</summary>
        public (int Index, Support Support)? Facing { get; init; }

        public Direction Direction => Support.Only!.Value.Direction;

        /// <summary>The sign of the reaction that it can give.</summary>
        public int Sign => Support.Only!.Value.IsPositive ? 1 : -1;

        public int[] Indices => Facing is var (facing, _) ? [Index, facing] : [Index];

        public override Source Source => Support.Source;

        public override IEnumerable<Load> Opening => Indices.Select(OpeningOf);

        /// <summary>The indices of those that it acts through.</summary>
        public IEnumerable<int> RestraintsIn<T>(Restraints<T> restraints)
            where T : struct, IScalar<T> =>
            restraints
                .At(Joint)
                .Where(i => restraints.All[i].Direction == Direction && Indices.Contains(restraints.All[i].Support));

        public Load OpeningOf(int support) =>
            new Load.Settlement(Support.At, Direction, Sign, LoadAxes.Local)
            {
                OfSupport = support,
                Source = Support.Source,
            };
    }
}
