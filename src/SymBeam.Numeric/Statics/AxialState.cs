using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;

namespace SymBeam.Numeric.Statics;

/// <summary>
/// The axial forces under one load, as one number for each element: the tension at its start. How N varies from there
/// follows from the loads on the element, and is the same in every state.
/// </summary>
internal sealed class AxialState<T>
    where T : struct, IScalar<T>
{
    private readonly Assembly<T> _assembly;

    // For each element, its axial DOF at the start among all local DOFs; -1 if it has none.
    private readonly int[] _starts;

    // N less that at the start; null where it is constant.
    private readonly Patch<T>[]?[] _variations;

    public AxialState(Response<T> linear)
    {
        _assembly = linear.Assembly;
        var count = _assembly.Mesh.Elements.Count;
        (_starts, _variations) = (new int[count], new Patch<T>[]?[count]);
        for (var i = 0; i < count; i++)
        {
            _starts[i] = StartOf(_assembly.PartsOf(i));
            if (_starts[i] >= 0 && IsLoadedAlong(linear.Loading!, i))
            {
                T[] less = [linear.Forces[_starts[i]]];
                _variations[i] = Array.ConvertAll(linear.AxialForce(i), patch =>
                    patch with
                    {
                        Values = Series.Add(patch.Values, less),
                    }
                );
            }
        }
    }

    public double[] TensionsOf(Response<T> response) =>
        Array.ConvertAll(_starts, at => at < 0 ? 0 : -response.Forces[at].Cleaned(response.Sizes[at]).ToDouble());

    /// <summary>The largest of some differences in tension, beyond rounding, as a share of the largest force.</summary>
    public double SizeOf(double[] differences, Response<T> response)
    {
        var worst = 0.0;
        for (var i = 0; i < differences.Length; i++)
        {
            var rounding = _starts[i] < 0 ? 0 : 16 * T.Epsilon * response.Sizes[_starts[i]];
            worst = Math.Max(worst, Math.Abs(differences[i]) - rounding);
        }

        return worst == 0 ? 0 : worst / LargestIn(response).Force;
    }

    /// <summary>
    /// Whether every force may be just rounding, as where a determinate structure follows a settlement. If they are
    /// more than that, the estimate of error still sends the solution to a wider arithmetic.
    /// </summary>
    public static bool IsFreeOfForce(Response<T> response)
    {
        var (force, terms) = LargestIn(response);
        return force <= 1e8 * T.Epsilon * terms;
    }

    /// <summary>The elements under these tensions, with all their axial forces multiplied by a factor.</summary>
    public Assembly<T> Under(double[] tensions, double factor = 1)
    {
        var (forces, scale) = (new Patch<T>[tensions.Length][], T.FromDouble(factor));
        for (var i = 0; i < forces.Length; i++)
        {
            var span = _assembly.Mesh.Elements[i];
            T[] atStart = [scale * T.FromDouble(tensions[i])];
            forces[i] = _variations[i] is { } variation
                ? Varying(variation, atStart, scale)
                : [Patch<T>.OfAxialForce(span.From, span.To, atStart)];
        }

        return _assembly.Under(forces);
    }

    private static Patch<T>[] Varying(Patch<T>[] variation, T[] atStart, T scale) =>
        Array.ConvertAll(variation, patch => patch with { Values = Series.Add(atStart, scale, patch.Values) });

    private static int StartOf(ReadOnlySpan<Part<T>> parts)
    {
        foreach (var part in parts)
        {
            var index = Array.FindIndex(part.Element.Dofs, dof =>
                dof is { Site: DofSite.Start, Direction: Direction.Ux }
            );
            if (index >= 0)
            {
                return part.Offset + index;
            }
        }

        return -1;
    }

    private static bool IsLoadedAlong(Loading<T> loading, int element)
    {
        foreach (ref readonly var load in loading.Plan.On(element).IsEmpty ? [] : loading.PatchesOn(element))
        {
            if (load is { Deformation: Deformation.Stretching, Role: not Role.Strain })
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Of the end forces, and of the terms that they were summed from. Moments are left out.</summary>
    private static (double Force, double Terms) LargestIn(Response<T> response)
    {
        var (force, terms) = (0.0, 0.0);
        foreach (var (element, _, offset) in response.Assembly.Parts)
        {
            for (var i = 0; i < element.Dofs.Length; i++)
            {
                if (!element.Dofs[i].IsAngle)
                {
                    force = Math.Max(force, response.Forces[offset + i].Magnitude());
                    terms = Math.Max(terms, response.Sizes[offset + i]);
                }
            }
        }

        return (force, terms);
    }
}
