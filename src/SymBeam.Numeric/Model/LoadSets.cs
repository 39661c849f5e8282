using SymBeam.Symbolic.Syntax;

namespace SymBeam.Numeric.Model;

/// <summary>A load case, or a combination as factors on the load cases.</summary>
internal sealed record LoadSet(string Name, bool IsCombination, IReadOnlyCollection<(Load Load, Number Factor)> Loads)
{
    /// <summary>How messages name it.</summary>
    public string Title => Name == Load.DefaultCase ? "its load" : $"'{Name}'";

    /// <summary>Whether it has a moving or patterned load, and so a range at each place.</summary>
    public bool Moves => Loads.Any(term => term.Load.Moves);

    /// <summary>Whether it is one placing of the moving loads of that name.</summary>
    public bool IsArrangement { get; init; }
}

/// <summary>Groups a structure's loads by name.</summary>
internal static class LoadSets
{
    private const int DeepestNesting = 50;

    /// <summary>
    /// The load cases in order of first mention, then the combinations. With no loads, one empty case.
    /// </summary>
    public static List<LoadSet> Of(Structure structure)
    {
        if (structure.Combinations.IsEmpty && structure.Loads.All(load => load.Case == structure.Loads[0].Case))
        {
            var loads = new (Load, Number)[structure.Loads.Length];
            for (var i = 0; i < loads.Length; i++)
            {
                loads[i] = (structure.Loads[i], 1);
            }

            return [new(structure.Loads.IsEmpty ? Load.DefaultCase : structure.Loads[0].Case, false, loads)];
        }

        var cases = new OrderedDictionary<string, LoadSet>();
        foreach (var group in structure.Loads.GroupBy(load => load.Case))
        {
            cases[group.Key] = new(group.Key, false, [.. group.Select(load => (load, (Number)1))]);
        }

        var terms = structure.Combinations.ToLookup(term => term.Name);
        var resolved = new Dictionary<string, Dictionary<string, Number>>();
        return [.. cases.Values, .. terms.Select(group => new LoadSet(group.Key, true, Combined(group.First())))];

        CombinedLoads Combined(CombinationTerm first) =>
            new([.. Factors(first, 0).Select(factor => (cases[factor.Key], factor.Value))]);

        Dictionary<string, Number> Factors(CombinationTerm first, int depth)
        {
            if (cases.ContainsKey(first.Name))
            {
                throw first.Source.Error($"'{first.Name}' names both a load case and a combination; rename one");
            }

            if (resolved.TryGetValue(first.Name, out var factors))
            {
                return factors;
            }

            if (depth > DeepestNesting)
            {
                throw first.Source.Error(
                    $"the combination '{first.Name}' includes itself, "
                        + $"or is nested more than {DeepestNesting} deep; build it from load cases"
                );
            }

            factors = [];
            foreach (var term in terms[first.Name])
            {
                var isCase = cases.ContainsKey(term.Load);
                if (!isCase && !terms.Contains(term.Load))
                {
                    var advice = Spelling.Advice(term.Load, cases.Keys);
                    throw term.Source.Error($"there is no load case '{term.Load}'; {advice}");
                }

                var parts = isCase ? new() { [term.Load] = 1 } : Factors(terms[term.Load].First(), depth + 1);
                foreach (var (name, factor) in parts)
                {
                    factors[name] = factors.GetValueOrDefault(name) + factor * term.Factor;
                }
            }

            return resolved[first.Name] = factors;
        }
    }

    public static bool AnyMoves(Structure structure) => structure.Loads.Any(static load => load.Moves);

    /// <summary>Those that have one value at each place. With none, one empty case.</summary>
    public static List<LoadSet> Standing(Structure structure)
    {
        var sets = Of(structure);
        if (AnyMoves(structure))
        {
            sets.RemoveAll(set => set.Moves);
        }

        return sets.Count > 0 ? sets : [new(Load.DefaultCase, false, [])];
    }
}
