using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;

namespace SymBeam.Numeric.Results;

/// <summary>The effect of each load case and combination, with its accuracy and the fields last read from it.</summary>
internal sealed class LoadEffects<T>
    where T : struct, IScalar<T>
{
    // Beyond this many, fields are recovered again when needed: that is quicker than keeping them.
    private const int MostKept = 5000;

    // More may ask, but then some share their last fields, and recover them again.
    private const int MostThreads = 64;

    private readonly List<LoadSet> _sets;
    private readonly Mesh _mesh;
    private readonly LoadEffect<T>[] _effects;
    private readonly ErrorEstimate[] _estimates;
    private readonly Piece<T>[]?[]? _kept;
    private readonly Recovered?[]? _last;

    /// <param name="mesh">The structure.</param>
    /// <param name="sets">The load cases, then the combinations.</param>
    /// <param name="responses">To the first of those. The rest are combined from them.</param>
    public LoadEffects(Mesh mesh, List<LoadSet> sets, Response<T>[] responses)
    {
        (_sets, _mesh, Solved) = (sets, mesh, responses.Length);
        _effects = [.. responses, .. sets.Count > Solved ? Combinations(sets, responses) : []];
        _estimates = new ErrorEstimate[sets.Count];
        var keepsAll = (long)sets.Count * _mesh.Elements.Count <= MostKept;
        _kept = keepsAll ? new Piece<T>[]?[sets.Count * _mesh.Elements.Count] : null;
        _last = keepsAll ? null : new Recovered?[MostThreads];
    }

    /// <summary>How many loads there are.</summary>
    public int Count => _effects.Length;

    /// <summary>How many of them came with a response of their own.</summary>
    public int Solved { get; }

    public LoadEffect<T> this[int set] => _effects[set];

    /// <summary>The level below which each kind of result is only rounding.</summary>
    public Magnitudes NoiseOf(int set) => _estimates[set].Noise;

    /// <summary>For the working and the matrices. A combination is solved anew to give it.</summary>
    public Response<T> ResponseTo(int set)
    {
        if (_effects[set] is Response<T> known)
        {
            return known;
        }

        var response = Solve(set);
        Accuracy.Of(response, element => response.Fields(element, _mesh.Ordering), wanted: 1);
        return response;
    }

    /// <summary>Estimates the error, and clears what is only rounding. Call it before the effects are shared.</summary>
    /// <param name="wanted">An error that need not be estimated more closely.</param>
    /// <param name="error">An error that the responses have apart from rounding.</param>
    public double Judge(double wanted, double error)
    {
        for (var set = 0; set < Count && error <= Math.Max(wanted, 1); set++)
        {
            _estimates[set] = Estimate(set, wanted);
            error = Math.Max(error, _estimates[set].Relative);
        }

        return error;
    }

    /// <summary>The fields along an element of the mesh.</summary>
    public Piece<T>[] PiecesOf(int set, int element, Ordering ordering, List<Patch<T>>? scratch = null)
    {
        if (ordering.HasSymbols)
        {
            return _effects[set].Fields(element, ordering, scratch);
        }

        if (_kept is not null)
        {
            return _kept[set * _mesh.Elements.Count + element] ??= _effects[set].Fields(element, ordering, scratch);
        }

        // Results are read member by member, so a thread's last element is the likeliest to be asked for again.
        ref var last = ref _last![Environment.CurrentManagedThreadId % _last.Length];
        if (last is { } known && (known.Set, known.Element) == (set, element))
        {
            return known.Pieces;
        }

        var pieces = _effects[set].Fields(element, ordering, scratch);
        last = new(set, element, pieces);
        return pieces;
    }

    private static IEnumerable<LoadEffect<T>> Combinations(List<LoadSet> sets, Response<T>[] responses)
    {
        var indices = Enumerable.Range(0, responses.Length).ToDictionary(set => sets[set].Name);
        foreach (var combination in sets.Skip(responses.Length))
        {
            var terms =
                from term in ((CombinedLoads)combination.Loads).Terms
                let set = indices[term.Case.Name]
                let factor = Scalar.From<T>(term.Factor)
                where !factor.IsZero
                select new FactoredResponse<T>(set, responses[set], factor);
            yield return new CombinedEffect<T>(responses[0].Assembly, [.. terms]);
        }
    }

    private ErrorEstimate Estimate(int set, double wanted)
    {
        if (_effects[set] is CombinedEffect<T> combination)
        {
            var estimate = Accuracy.Of(combination, _estimates, wanted);
            if (estimate.Relative <= wanted)
            {
                return estimate;
            }

            // Its load cases cancel, and would leave too few digits.
            _effects[set] = Solve(set);
        }

        return Accuracy.Of((Response<T>)_effects[set], element => PiecesOf(set, element, _mesh.Ordering), wanted);
    }

    private Response<T> Solve(int set) => ((Response<T>)_effects[0]).System!.Respond(new LoadPlan(_mesh, _sets[set]));

    private sealed record Recovered(int Set, int Element, Piece<T>[] Pieces);
}
