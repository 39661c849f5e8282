using SymBeam.Cases.Sheets;
using SymBeam.Cases.Units;
using SymBeam.Numeric.Model;
using SymBeam.Symbolic;
using SymBeam.Symbolic.Algebra;
using SymBeam.Symbolic.Syntax;

namespace SymBeam.Cases.Values;

/// <summary>What the names and bare numbers of one case stand for.</summary>
/// <param name="declared">From the case's <c>units</c> row, if it has one.</param>
/// <param name="shared">From the row before the first case, in which the shared tables' bare numbers are.</param>
/// <param name="names">For each parameter its cell, and for each symbol null.</param>
internal sealed class Scope(UnitSystem? declared, UnitSystem? shared, Dictionary<string, Cell?>? names)
{
    private const int DeepestParameter = 40;

    // Null while a parameter is being evaluated.
    private Dictionary<(string Name, UnitSense Sense), Measure?>? _values;
    private HashSet<Problem>? _warned;
    private int _depth;

    public Ordering Ordering { get; set; } = Ordering.OfNumbers;

    /// <summary>The element that the case is solved with, unless it is one of the solver's kinds.</summary>
    public Symbolic.Elements.Formulation? Formulation { get; set; }

    /// <summary>Doubts about the input so far.</summary>
    public List<Problem> Warnings { get; } = [];

    public UnitMixing Mixing { get; } = new();

    /// <summary>What values are converted to.</summary>
    public UnitSystem Units => declared ?? UnitSystem.SI;

    public bool HasUnitsRow => declared is not null;

    /// <summary>What results are in, once all input is read.</summary>
    public UnitSystem ResultUnits => declared ?? (Mixing.HasUnits ? UnitSystem.SI : UnitSystem.Unnamed);

    /// <summary>
    /// Gives the length of the beam, or of the member of the row being read; null where there is none.
    /// </summary>
    public Func<Measure?>? Span { get; set; }

    /// <summary>How many times the span has been used so far.</summary>
    public int SpanUses { get; private set; }

    /// <summary>The rounding of each length that was written with many digits; null if all are short numbers.</summary>
    public Dictionary<Number, double>? Roundings { get; private set; }

    /// <summary>Whether the case itself defines the name.</summary>
    public bool Defines(string name) => names?.ContainsKey(name) ?? false;

    /// <summary>The system of a cell's bare numbers; null if the case states none.</summary>
    public UnitSystem? UnitsOf(Cell cell) => cell.Row.Table.IsShared ? shared ?? declared : declared;

    public void Warn(Problem warning)
    {
        if ((_warned ??= []).Add(warning))
        {
            Warnings.Add(warning);
        }
    }

    public void NoteLength(Number length, double rounding)
    {
        if (Mixing.IsReadingResults)
        {
            return;
        }

        Roundings ??= [];
        if (rounding > Roundings.GetValueOrDefault(length))
        {
            Roundings[length] = rounding;
        }
    }

    /// <summary>The cell that holds a word: this one, or that of the parameter which it names.</summary>
    public Cell WordOf(Cell cell) =>
        names is not null && names.GetValueOrDefault(cell.Text.ToString()) is { Text.IsEmpty: false } value
            ? value
            : cell;

    /// <summary>The index of the keyword in a cell, or in the parameter that it names; 0 if it is empty.</summary>
    public int Choice(Row row, Column column, params ReadOnlySpan<string> words)
    {
        if (!row.Has(column))
        {
            return 0;
        }

        var cell = row.CellOf(column);
        return cell.IndexIn(words) is >= 0 and var index ? index : WordOf(cell).Choice(column, words);
    }

    public Measure ValueOf(string name, UnitSense sense)
    {
        if (names is null || !names.TryGetValue(name, out var definition))
        {
            return ShareOfSpan(name) is { } share ? PartOfSpan(name, share) : throw Undefined(name);
        }

        return definition is { } cell ? Parameter(name, cell, sense) : new(Number.Symbol(name)) { IsOpen = true };
    }

    /// <summary>A share of the length of the beam, or of the row's member.</summary>
    public Measure PartOfSpan(string written, Number share)
    {
        var span = Span?.Invoke()
            ?? throw new ProblemException(
                $"'{written}' needs the length of the beam or of the row's member, and there is none here; "
                    + "name a member, or write a number"
            );
        SpanUses++;
        return new(span.Value * share, Dimension.Length)
        {
            UsesSpan = true,
            Rounding = span.Rounding * Math.Abs(share.ToDouble()),
        };
    }

    private static Number? ShareOfSpan(string name) =>
        name.ToLowerInvariant() switch
        {
            "start" => 0,
            "mid" or "midspan" or "middle" => Rational.Of(1, 2),
            "end" => 1,
            _ => name == "L" ? 1 : default(Number?),
        };

    private ProblemException Undefined(string name)
    {
        if (Spelling.Nearest(name, names?.Keys ?? Enumerable.Empty<string>()) is { } near)
        {
            return new($"the name '{name}' is not defined; did you mean '{near}'?");
        }

        return Unit.Named(name) is not null
            ? new($"the unit '{name}' must follow a number, as in '2 {name}'")
            : new(
                $"the name '{CellText.Shown(name)}' is not defined; write a number, "
                    + "or define it under 'parameters' or 'symbols'"
            );
    }

    private Measure Parameter(string name, Cell cell, UnitSense sense)
    {
        if (!(_values ??= []).TryAdd((name, sense), null))
        {
            return _values[(name, sense)]
                ?? throw cell.Source.Error($"the parameter '{name}' is defined by itself; give it a value");
        }

        if (cell.Text.IsEmpty)
        {
            throw cell.Source.Error($"the parameter '{name}' has no value in this row; give it one");
        }

        if (++_depth > DeepestParameter)
        {
            throw cell.Source.Error(
                $"parameters are defined by one another more than the limit of {DeepestParameter} deep; simplify them"
            );
        }

        var measure = CellReader.Evaluate(this, cell, wanted: null, sense).Measure;
        measure = measure with { IsOpen = measure.IsOpen || !(measure.HasUnit || measure.UsesSpan) };
        _depth--;
        _values[(name, sense)] = measure;
        return measure;
    }

    /// <summary>Forgets the parameters that hold the length of the last row's member.</summary>
    public void ForgetSpan()
    {
        if (SpanUses == 0 || _values is null)
        {
            return;
        }

        foreach (var (key, value) in _values)
        {
            if (value is { UsesSpan: true })
            {
                _values.Remove(key);
            }
        }
    }
}
