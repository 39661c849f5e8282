using System.Collections.Immutable;
using SymBeam.Cases.Sheets;
using SymBeam.Cases.Units;
using SymBeam.Cases.Values;
using SymBeam.Numeric.Model;
using SymBeam.Symbolic;

namespace SymBeam.Cases.Models;

/// <summary>Reads <c>combinations</c>, and makes one of each sum that a row of <c>expect</c> has as its load.</summary>
internal sealed class CombinationReader
{
    private readonly Scope _scope;
    private readonly IEnumerable<string> _loadCases;
    private readonly List<CombinationTerm> _terms = [];
    private readonly List<string> _written = [];
    private HashSet<string>? _admitted;
    private LoadNames? _names;
    private string[]? _distinctCases;

    public CombinationReader(List<Table> tables, Scope scope, IEnumerable<string> loadCases)
    {
        (_scope, _loadCases) = (scope, loadCases);
        foreach (var row in new Rows(tables, TableKind.Combinations))
        {
            _written.Add(NameOf(row));
        }

        foreach (var row in new Rows(tables, TableKind.Combinations))
        {
            AddRow(row);
        }
    }

    public ImmutableArray<CombinationTerm> Terms => [.. _terms];

    /// <summary>The names of those in <c>combinations</c>, one for each row.</summary>
    public IReadOnlyList<string> Written => _written;

    /// <summary>The load that a row may leave unnamed, since it was the only one before any sums were added.</summary>
    public string? OnlyLoad =>
        _written.Count == 0 && _terms.Count > 0 && (_distinctCases ??= [.. _loadCases.Distinct()]) is [var only]
            ? only
            : null;

    private LoadNames Names => _names ??= new(_loadCases, _written);

    /// <summary>
    /// Makes a combination of the cell if it is a sum. Gives what is wrong with it, if it is a bad one.
    /// </summary>
    public Problem? Admit(Cell cell)
    {
        var text = cell.Text.ToString();
        var isSum = text.Any("+-−*/(×·".Contains) || char.IsAsciiDigit(text[0]) || text[0] == '.';
        if (!isSum || Names.Contains(text) || _admitted?.Contains(text) == true)
        {
            return null;
        }

        var fault = Result.Of(() => AddSum(text, cell)).Problem;
        if (fault is null)
        {
            (_admitted ??= []).Add(text);
        }

        return fault;
    }

    /// <summary>A sum without a name is called as it is written.</summary>
    public static string NameOf(Row row) =>
        row.Has(Column.Sum) && !row.Has(Column.Name) ? row.Name(Column.Sum) : row.Name(Column.Name);

    private void AddRow(Row row)
    {
        if (!row.Has(Column.Sum))
        {
            var load = row.Has(Column.Load)
                ? row.Name(Column.Load)
                : throw row.Missing(Column.Load, "name a load case, or write a 'sum' such as 1.2D + 1.6L");
            var factor = _scope.Number(row, Column.Factor, Dimension.None)
                ?? throw row.Missing(
                    Column.Factor,
                    "give one, or write the whole combination in a 'sum' column, as 1.2D + 1.6L"
                );
            _terms.Add(new(NameOf(row), load, factor) { Source = row.SourceOf(Column.Load) });
        }
        else if (row.Has(Column.Load) || row.Has(Column.Factor))
        {
            throw row.Error(
                Column.Sum,
                "a row has either a 'sum', or a 'load' and its 'factor'; put them in rows of their own"
            );
        }
        else
        {
            AddSum(NameOf(row), row.CellOf(Column.Sum));
        }
    }

    private int AddSum(string name, Cell cell)
    {
        var terms = LoadSum.Read(cell, _scope, name, Names);
        _terms.AddRange(terms.Select(term => new CombinationTerm(name, term.Key, term.Value) { Source = cell.Source }));
        return terms.Count;
    }
}
