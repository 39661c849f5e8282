using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;

namespace SymBeam.Numeric.Results;

/// <summary>Sums the loads from their own description, apart from the stiffness method, and the reactions.</summary>
internal static class Resultants
{
    public static Balance Of<T>(
        LoadEffect<T> effect,
        Func<int, Piece<T>[]> piecesOf,
        IEnumerable<int> supported,
        Func<int, Direction, T> reaction
    )
        where T : struct, IScalar<T>
    {
        var (assembly, mesh) = (effect.Assembly, effect.Assembly.Mesh);
        Sum<T> loads = new(mesh),
            reactions = new(mesh);
        foreach (var load in effect.JointLoads)
        {
            loads.Add(load.Joint, load.Direction, Scalar.From<T>(load.Value));
        }

        foreach (var joint in supported)
        {
            Array.ForEach(mesh.Active, direction => reactions.Add(joint, direction, reaction(joint, direction)));
        }

        for (var i = 0; i < mesh.Elements.Count; i++)
        {
            var parts = assembly.PartsOf(i);
            loads.Add(parts[0].Element, effect.PatchesOn(i));
            if (assembly.AxialForces is { } axialForces)
            {
                loads.AddLeaning(parts[0].Element, axialForces[i], piecesOf(i));
            }

            foreach (var part in mesh.Elements[i].Section.HasFoundation ? parts : [])
            {
                reactions.Add(part.Element, part.Element.GroundPressure(new(piecesOf(i), mesh.Ordering)));
            }
        }

        return new(
            Numbers(loads.Force, loads.Moment),
            Numbers(reactions.Force, reactions.Moment),
            Numbers(loads.Force + reactions.Force, loads.Moment + reactions.Moment)
        );
    }

    private static Number[] Numbers<T>(Vector3<T> force, Vector3<T> moment)
        where T : struct, IScalar<T> =>
        Array.ConvertAll([force.X, force.Y, force.Z, moment.X, moment.Y, moment.Z], value => value.ToNumber());

    /// <summary>A force, and a moment about the origin.</summary>
    private sealed class Sum<T>(Mesh mesh)
        where T : struct, IScalar<T>
    {
        public Vector3<T> Force { get; private set; }

        public Vector3<T> Moment { get; private set; }

        public void Add(int joint, Direction direction, T value)
        {
            var vector = value * Vector3<T>.Unit(direction.Axis());
            if (direction.IsRotation())
            {
                Moment += vector;
                return;
            }

            Force += vector;
            Moment += PositionOf(joint).Cross(vector);
        }

        public void Add(FiniteElement<T> element, ReadOnlySpan<Patch<T>> patches)
        {
            foreach (var patch in patches)
            {
                var along = element.Axes[patch.Deformation.Motion().Axis()];
                if (patch.Deformation == Deformation.Twisting)
                {
                    Moment += patch.Total(element.Axes) * along;
                }
                else if (patch.Role is Role.Couple or Role.LineCouple)
                {
                    Moment += patch.Total(element.Axes) * element.Axes.X.Cross(along);
                }
                else if (patch.Role != Role.Strain)
                {
                    AddForce(element, patch, along);
                }
            }
        }

        /// <summary>Adds -∫N·v′, which is what the forces gain in moment by moving with the deflected shape.</summary>
        public void AddLeaning(FiniteElement<T> element, Patch<T>[] axialForce, Piece<T>[] pieces)
        {
            foreach (var across in (ReadOnlySpan<Direction>)[Direction.Uy, Direction.Uz])
            {
                var couple = element.Span.IsTruss
                    ? OnChord(element, axialForce, pieces, across)
                    : OnCurve(element, axialForce, pieces, across);
                Moment -= couple * element.Axes.X.Cross(element.Axes[across.Axis()]);
            }
        }

        private static T OnChord(FiniteElement<T> element, Patch<T>[] axialForce, Piece<T>[] pieces, Direction across)
        {
            var start = Series.At(pieces[0].Displacement(across), default);
            var slope = (Series.At(pieces[^1].Displacement(across), pieces[^1].Length) - start) / element.Length;
            return axialForce.Aggregate(default(T), (sum, patch) => sum + slope * patch.Total(element.Axes));
        }

        private static T OnCurve(FiniteElement<T> element, Patch<T>[] axialForce, Piece<T>[] pieces, Direction across)
        {
            var (sum, index) = (default(T), 0);
            foreach (var piece in pieces)
            {
                while (
                    index + 1 < axialForce.Length && Ordering.OfNumbers.Compare(axialForce[index].To, piece.From) <= 0
                )
                {
                    index++;
                }

                var tension = Series.Shift(
                    axialForce[index].Values,
                    element.Axes.Distance(axialForce[index].From, piece.From)
                );
                var leaning = Series.Multiply(tension, Series.Derivative(piece.Displacement(across)));
                sum += Series.At(Series.Integral(default, T.From(1), leaning), piece.Length);
            }

            return sum;
        }

        private void AddForce(FiniteElement<T> element, Patch<T> patch, Vector3<T> along)
        {
            var moments = new T[2];
            if (patch.IsPoint)
            {
                Moments.OfPoint(patch.Values[0], element.OffsetOf(patch.From), moments);
            }
            else
            {
                Moments.OfLine(patch.Values, element.OffsetOf(patch.From), element.LengthOf(patch), moments);
            }

            var (total, aboutStart) = (moments[0], moments[1]);
            Force += total * along;
            Moment += (total * PositionOf(element.Span.StartJoint) + aboutStart * element.Axes.X).Cross(along);
        }

        private Vector3<T> PositionOf(int joint) => Scalar.From<T>(mesh.PositionOf(joint));
    }
}
