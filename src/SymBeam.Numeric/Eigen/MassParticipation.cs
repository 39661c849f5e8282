using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;

namespace SymBeam.Numeric.Eigen;

/// <summary>
/// The effective mass (φᵀ·M·r)² of each mode, where r moves the whole structure, supports too, by one unit along an
/// axis.
/// </summary>
internal static class MassParticipation
{
    public static (double X, double Y, double Z)[] Of<T>(Assembly<T> assembly, T[]?[] masses, T[][] shapes)
        where T : struct, IScalar<T>
    {
        var shares = Enumerable
            .Range(0, 3)
            .Select(axis =>
            {
                var (inertia, total) = Inertia(assembly, masses, axis);
                return Array.ConvertAll(shapes, shape => total == 0 ? 0 : Math.Pow(Work(inertia, shape), 2) / total);
            })
            .ToArray();
        return [.. shapes.Select((_, mode) => (shares[0][mode], shares[1][mode], shares[2][mode]))];
    }

    /// <summary>The mass that moves along an axis; 1 if none does.</summary>
    public static double Total<T>(Assembly<T> assembly, T[]?[] masses, int axis)
        where T : struct, IScalar<T> => Inertia(assembly, masses, axis).Total is > 0 and var total ? total : 1;

    public static IEnumerable<(int Slot, Direction Direction, double Mass)> PointMasses<T>(Assembly<T> assembly)
        where T : struct, IScalar<T> =>
        from mass in assembly.Mesh.Structure.Masses
        let joint = assembly.Mesh.Locate(mass.At, assembly.Mesh.Ordering, mass.Source).Joint
        from direction in assembly.Mesh.Active
        where !direction.IsRotation()
        select (assembly.Slots.Of(joint, direction), direction, mass.Mass.ToDouble());

    private static double Work<T>(T[] forces, T[] shape)
        where T : struct, IScalar<T>
    {
        var work = 0.0;
        for (var slot = 0; slot < shape.Length; slot++)
        {
            work += (forces[slot] * shape[slot]).ToDouble();
        }

        return work;
    }

    /// <summary>A DOF's value when everything moves by one along an axis. Only a translation has any.</summary>
    private static T UnitMotion<T>(FiniteElement<T> element, ElementDof dof, int axis)
        where T : struct, IScalar<T>
    {
        var share = dof.Direction is { } local && !local.IsRotation() ? element.Axes[local.Axis()][axis] : default;
        return dof.IsReversed ? -share : share;
    }

    /// <summary>M·r on the slots, and rᵀ·M·r.</summary>
    private static (T[] Forces, double Total) Inertia<T>(Assembly<T> assembly, T[]?[] masses, int axis)
        where T : struct, IScalar<T>
    {
        var (forces, total) = (new T[assembly.SlotCount], 0.0);
        foreach (var (part, mass) in assembly.Parts.Zip(masses))
        {
            if (mass is null)
            {
                continue;
            }

            var motion = Array.ConvertAll(part.Element.Dofs, dof => UnitMotion(part.Element, dof, axis));
            var local = new T[motion.Length];
            for (var row = 0; row < local.Length; row++)
            {
                for (var column = 0; column < local.Length; column++)
                {
                    local[row] += mass[row * local.Length + column] * motion[column];
                }

                total += (motion[row] * local[row]).ToDouble();
            }

            part.Scatter(local, forces);
        }

        foreach (var (slot, _, mass) in PointMasses(assembly).Where(point => point.Direction.Axis() == axis))
        {
            forces[slot] += T.FromDouble(mass);
            total += mass;
        }

        return (forces, total);
    }
}
