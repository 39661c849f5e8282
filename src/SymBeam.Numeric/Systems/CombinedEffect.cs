using System.Runtime.InteropServices;
using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Systems;

/// <summary>One load case's part in a combination.</summary>
/// <param name="Set">The index of the load case.</param>
/// <param name="Response">The response to it.</param>
/// <param name="Factor">Its factor.</param>
internal readonly record struct FactoredResponse<T>(int Set, Response<T> Response, T Factor)
    where T : struct, IScalar<T>;

/// <summary>
/// A combination at first order. It holds nothing of its own, and adds up the responses to its load cases wherever it
/// is asked.
/// </summary>
internal sealed class CombinedEffect<T>(Assembly<T> assembly, FactoredResponse<T>[] terms) : LoadEffect<T>(assembly)
    where T : struct, IScalar<T>
{
    public IReadOnlyList<FactoredResponse<T>> Terms => terms;

    public override bool MovesGround => Array.Exists(terms, static term => term.Response.MovesGround);

    public override IEnumerable<JointLoad> JointLoads =>
        terms.SelectMany(
            term => term.Response.JointLoads,
            (term, load) => load with { Value = term.Factor.ToNumber() * load.Value }
        );

    public override T DisplacementOf(int slot) => Sum(static (response, at) => response.DisplacementOf(at), slot);

    public override T ReactionOn(int slot) => Sum(static (response, at) => response.ReactionOn(at), slot);

    public override T SpringForce(int restraint) => Sum(static (response, at) => response.SpringForce(at), restraint);

    public override ReadOnlySpan<Patch<T>> PatchesOn(int element, List<Patch<T>>? scratch = null)
    {
        scratch ??= new(1);
        var patches = new List<Patch<T>>(1);
        foreach (var (_, response, factor) in terms)
        {
            foreach (ref readonly var patch in response.PatchesOn(element, scratch))
            {
                // Load cases tend to load the same lengths, and one patch is quicker to integrate than several.
                if (patches is [.., var last] && last.DiffersOnlyInValues(patch))
                {
                    patches[^1] = last with { Values = Series.Add(last.Values, factor, patch.Values) };
                }
                else
                {
                    patches.Add(patch with { Values = Series.Scale(factor, patch.Values) });
                }
            }
        }

        return CollectionsMarshal.AsSpan(patches);
    }

    public override Piece<T>[] Fields(int element, Ordering ordering, List<Patch<T>>? scratch = null)
    {
        var (first, count) = DofsOf(element);
        var (displacements, forces, sizes) = (new T[count], new T[count], new double[count]);
        foreach (var (_, response, factor) in terms)
        {
            var local = response.Local.AsSpan(first, count);
            var ownForces = response.Forces.AsSpan(first, count);
            var ownSizes = response.Sizes.AsSpan(first, count);
            for (var i = 0; i < count; i++)
            {
                displacements[i] += factor * local[i];
                forces[i] += factor * ownForces[i];
                sizes[i] += factor.Magnitude() * ownSizes[i];
            }
        }

        for (var i = 0; i < count; i++)
        {
            forces[i] = forces[i].Cleaned(sizes[i]);
        }

        return FieldsOf(element, PatchesOn(element, scratch), displacements, forces, ordering);
    }

    private T Sum(Func<Response<T>, int, T> read, int index)
    {
        T sum = default;
        foreach (var (_, response, factor) in terms)
        {
            sum += factor * read(response, index);
        }

        return sum;
    }
}
