using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Sparse;
using SymBeam.Numeric.Systems;

namespace SymBeam.Numeric.Statics;

/// <summary>The stiffness of a system without some of its one-sided parts, factored.</summary>
internal sealed class ReleasedSystem<T>
    where T : struct, IScalar<T>
{
    private readonly List<Release<T>> _releases;
    private readonly T _trace;
    private readonly int _slotCount;
    private readonly DofMap<T> _map;
    private readonly Elimination<T> _elimination;

    /// <param name="whole">With every part acting.</param>
    /// <param name="releases">The parts to take out.</param>
    /// <param name="trace">The share of its stiffness that each keeps.</param>
    /// <param name="cancellation">Stops the work.</param>
    public ReleasedSystem(
        FactoredSystem<T> whole,
        List<Release<T>> releases,
        double trace,
        CancellationToken cancellation
    )
    {
        var assembly = whole.Assembly;
        (_releases, _trace, _slotCount) = (releases, T.FromDouble(trace), assembly.SlotCount);
        _map = MapOf(assembly);
        var order = _map == assembly.Map ? whole.Elimination.Order : null;
        _elimination = Elimination<T>.Of(assembly, _map, StiffnessOf(assembly), order, cancellation);
    }

    public bool IsDefinite => _elimination.IsDefinite;

    public bool KeepsTrace => !_trace.IsZero;

    /// <summary>Whether it stands beyond all doubt of rounding.</summary>
    public bool IsFirm => _elimination.Condition < StateSearch.WellConditioned;

    /// <summary>How much further each of the parts opens when these forces in them are let go.</summary>
    public T[] Relieving(T[] forces)
    {
        var onSlots = new T[_slotCount];
        foreach (var (release, force) in _releases.Zip(forces))
        {
            Array.ForEach(release.Motion, term => onSlots[term.Index] -= term.Weight * force);
        }

        var unknowns = _map.Reduce(onSlots);
        _elimination.Solve(unknowns);
        var moved = _map.Expand(unknowns);
        T Opening(Release<T> release, T force)
        {
            var motion = DofMap<T>.Sum(release.Motion, moved, out _);
            return release.Stiffness.IsZero ? motion : motion - _trace * motion - force / release.Stiffness;
        }

        return [.. _releases.Zip(forces, Opening)];
    }

    private DofMap<T> MapOf(Assembly<T> assembly)
    {
        var freed = _releases.SelectMany(release => release.Slots).ToList();
        if (freed is [])
        {
            return assembly.Map;
        }

        bool[] held = [.. assembly.Constraints.Held];
        freed.ForEach(slot => held[slot] = false);

        // The ground under a turned support follows its joint, and is no unknown of its own.
        bool[] isGround = [.. held.Select((_, slot) => slot >= assembly.Slots.Count)];
        return new(held, assembly.Constraints.All.ConvertAll(tie => tie with { Follows = tie.Follows ?? isGround }));
    }

    /// <summary>The parts are left out and not subtracted, since rounding would then hide a mechanism.</summary>
    private SymmetricMatrix<T> StiffnessOf(Assembly<T> assembly)
    {
        var slack = _releases.Select(release => release.Element).ToHashSet();
        var open = _releases.SelectMany(release => release.Restraints).ToHashSet();
        var loosened = assembly.With((index, element) => slack.Contains(index) ? element.Slack() : element);
        var matrix = loosened.Stiffness(_map, withoutSprings: open);
        foreach (var release in _trace.IsZero ? [] : _releases)
        {
            _map.AddOuter(matrix, release.Motion, _trace * release.Stiffness);
        }

        return matrix;
    }
}
