namespace SymBeam.Cases.Models;

/// <summary>The names of a case's load cases and combinations, as a sum may use them.</summary>
internal sealed class LoadNames
{
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _names;
    private readonly HashSet<string> _combinations;
    private readonly int[] _lengths;

    public LoadNames(IEnumerable<string> loadCases, IEnumerable<string> combinations)
    {
        _combinations = [.. combinations];
        _names = loadCases.Concat(_combinations).ToHashSet().GetAlternateLookup<ReadOnlySpan<char>>();
        _lengths = [.. _names.Set.Select(name => name.Length).Distinct().OrderDescending()];
    }

    /// <summary>Those that may be terms of the sum of this name.</summary>
    public IEnumerable<string> TermsFor(string sum) => _names.Set.Where(name => MayBeTerm(name, sum));

    public bool Contains(string name) => _names.Set.Contains(name);

    /// <summary>Those of its terms that a text starts with, the longest first.</summary>
    public List<string> TermsStarting(ReadOnlySpan<char> text, string sum)
    {
        var found = new List<string>();
        foreach (var length in _lengths)
        {
            if (length <= text.Length && _names.TryGetValue(text[..length], out var name) && MayBeTerm(name, sum))
            {
                found.Add(name);
            }
        }

        return found;
    }

    private bool MayBeTerm(string name, string sum) => name != sum && !ReadsAsSum(name);

    /// <summary>A combination called <c>G + Q</c> is no term of <c>1.5G + Q</c>, whose factor is on G alone.</summary>
    private bool ReadsAsSum(string name)
    {
        var parts = name.Split(['+', '-', '−'], StringSplitOptions.TrimEntries);
        return parts.Length > 1 && _combinations.Contains(name) && parts.All(part => EndsInName(part.TrimEnd(')')));
    }

    private bool EndsInName(string text) =>
        Array.Exists(_lengths, length => length <= text.Length && _names.Contains(text.AsSpan(^length)));
}
