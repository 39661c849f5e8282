using System.Collections;

namespace SymBeam.Numeric.Model;

/// <summary>The loads of a combination: those of its load cases, each with that case's factor.</summary>
internal sealed class CombinedLoads((LoadSet Case, Number Factor)[] terms)
    : IReadOnlyCollection<(Load Load, Number Factor)>
{
    public IReadOnlyList<(LoadSet Case, Number Factor)> Terms => terms;

    public int Count => terms.Sum(term => term.Case.Loads.Count);

    public IEnumerator<(Load Load, Number Factor)> GetEnumerator() =>
        terms.SelectMany(term => term.Case.Loads, (term, own) => (own.Load, term.Factor)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
