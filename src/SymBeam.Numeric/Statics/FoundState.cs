using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Statics;

/// <summary>Where a search has left each one-sided part.</summary>
/// <param name="Openings">Zero for one that acts.</param>
/// <param name="Forces">Positive in the sense that it can carry.</param>
/// <param name="IsAcross">Whether it is against a stop on its other side.</param>
internal sealed record FoundState<T>(T[] Openings, T[] Forces, bool[] IsAcross)
    where T : struct, IScalar<T>
{
    /// <summary>Parts that carry nothing, and could open without straining anything.</summary>
    public List<int> Loose { get; init; } = [];

    /// <summary>If there is no stable state, the parts that are open as the structure runs away.</summary>
    public List<int>? Runaway { get; init; }
}
