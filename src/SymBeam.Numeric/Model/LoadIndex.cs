using SymBeam.Symbolic;
using SymBeam.Symbolic.Syntax;

namespace SymBeam.Numeric.Model;

/// <summary>Finds load cases and combinations by name.</summary>
internal sealed class LoadIndex(List<LoadSet> sets)
{
    private Dictionary<string, int>? _indices;

    /// <summary>The index of the named set. The name may be left out where there is just one.</summary>
    public int Find(string? name)
    {
        if (sets is [var only] && (name is null || name == only.Name))
        {
            return 0;
        }

        var names = sets.Select(set => set.Name);
        if (name is null)
        {
            var listed = string.Join(", ", names.Take(20));
            throw new ProblemException(
                $"there are several load cases or combinations ({listed}); name one in a 'load' column"
            );
        }

        return Indices().TryGetValue(name, out var index)
            ? index
            : throw new ProblemException(
                $"there is no load case or combination '{name}'; {Spelling.Advice(name, names)}"
            );
    }

    public LoadSet Named(string? name) => sets[Find(name)];

    private Dictionary<string, int> Indices() =>
        _indices ??= sets.Index().DistinctBy(set => set.Item.Name).ToDictionary(set => set.Item.Name, set => set.Index);
}
