using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Statics;

/// <summary>How a one-sided part stands.</summary>
internal enum Stance
{
    Shut,
    Open,

    /// <summary>Against the stop on its other side.</summary>
    Across,

    /// <summary>Part-way, with a force still in it.</summary>
    Moving,
}

/// <summary>Where a search has left each one-sided part.</summary>
/// <param name="Openings">Zero for one that acts.</param>
/// <param name="Forces">Positive in the sense that it can carry.</param>
/// <param name="Stances">How it stands.</param>
internal sealed record FoundState<T>(T[] Openings, T[] Forces, Stance[] Stances)
    where T : struct, IScalar<T>
{
    /// <summary>Parts that carry nothing, and could open without straining anything.</summary>
    public List<int> Loose { get; init; } = [];

    /// <summary>If there is no stable state, the parts that are open as the structure runs away.</summary>
    public List<int>? Runaway { get; init; }

    public bool IsAcross(int part) => Stances[part] == Stance.Across;
}
