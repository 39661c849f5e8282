using SymBeam.Symbolic.Algebra;
using SymBeam.Symbolic.Verify.Matching;

namespace SymBeam.Symbolic.Verify.Fitting;

/// <summary>Puts parts together as the matrix of one member, under one convention.</summary>
internal sealed class Composition
{
    private const int SpaceFrame = 12;

    private static readonly string[] Kinds = ["u", "v", "w", "rx", "ry", "rz", "theta"];

    private readonly List<Part> _parts;
    private readonly Freedom[] _printed;
    private readonly HashSet<string> _reversed = [];
    private readonly Dictionary<string, RationalFunction> _values = [];
    private readonly RationalFunction[,] _cells,
        _rigid;

    /// <param name="parts">Those that bend come first.</param>
    /// <param name="size">The degrees of freedom.</param>
    /// <param name="length">The member's.</param>
    public Composition(IEnumerable<Part> parts, int size, RationalFunction length)
    {
        // By the right-hand rule the two planes have opposite signs, which tells them apart in a shaft.
        _parts =
        [
            .. parts
                .Where(part => part.Terms.Count > 0)
                .OrderBy(part => (!part.Bends, part.Bends && part.Fit.Sign < 0 && size != SpaceFrame)),
        ];
        _printed = [.. Enumerable.Repeat(Freedom.Unused, size)];
        _values["L"] = length;
        _cells = Matrix.Of(size, _parts[0].Terms[0].Pattern.IsVector ? 1 : size, (_, _) => RationalFunction.Zero);
        _rigid = Matrix.Of(size, size, (_, _) => RationalFunction.Zero);
        var planes = _parts.Count(part => part.Bends);
        foreach (var (k, part) in _parts.Index())
        {
            Add(part, k, part.Bends ? PlaneKinds(k, planes) : (LinearKind(part), ""));
        }
    }

    public IReadOnlyDictionary<string, RationalFunction> Values => _values;

    /// <summary>
    /// Whether the two nodes list their freedoms alike: in one order, and with the same rows of zeros between them.
    /// </summary>
    public bool AreNodesAlike
    {
        get
        {
            var pairs = _printed
                .Index()
                .Where(row => row.Item != Freedom.Unused)
                .GroupBy(row => row.Item.Kind, row => row.Index)
                .Where(rows => rows.Count() == 2)
                .Select(rows => (First: rows.First(), Second: rows.Last()))
                .ToList();
            var hasGaps = _printed.AsSpan().Trim(Freedom.Unused).Contains(Freedom.Unused);
            return hasGaps
                ? pairs.DistinctBy(pair => pair.Second - pair.First).Count() < 2
                : pairs.SequenceEqual(pairs.OrderBy(pair => pair.Second));
        }
    }

    private IEnumerable<Meaning> Meanings => _parts.SelectMany(part => part.Terms).Select(term => term.Meaning);

    /// <summary>The right matrix in the usual order of its freedoms, and how the print departs from that.</summary>
    public (Reference Reference, Convention Convention) Arranged(Scaling scaling)
    {
        var filled = Enumerable.Range(0, _printed.Length).Where(row => _printed[row] != Freedom.Unused).ToList();
        var usual = filled.OrderBy(row => (_printed[row].Node, Array.IndexOf(Kinds, _printed[row].Kind))).ToList();
        int[] rows =
        [
            .. Enumerable
                .Range(0, _printed.Length)
                .Select(row => filled.Contains(row) ? usual[filled.IndexOf(row)] : row),
        ];
        var isVector = _cells.GetLength(1) == 1;
        var matrices = Meanings.Select(meaning => meaning.Matrix).Distinct().ToList();
        var hasMass = Meanings.Any(meaning => meaning.Symbol == "rhoA");
        var forms = Meanings
            .Select(meaning => meaning.Symbol == "rhoI" && hasMass ? $"with {meaning.Form}" : meaning.Form)
            .Append(filled.Count < rows.Length ? "with rows of zeros" : null);
        var values = Matrix.Of(rows.Length, _cells.GetLength(1), (i, j) => _cells[rows[i], isVector ? 0 : rows[j]]);
        var reference = new Reference(
            ElementName(),
            string.Join(" + ", matrices),
            [.. rows.Select(row => _printed[row])],
            values
        )
        {
            Form = string.Join(", ", forms.OfType<string>().Distinct()) is { Length: > 0 } form ? form : null,
            Columns = isVector ? [""] : null,
            Stiffness = () =>
                matrices switch
                {
                    _ when _parts[0].Terms[0].Pattern.Family == Patterns.Basic => null,
                    ["geometric"] or ["stiffness"] => values,
                    ["mass"] => Matrix.Of(rows.Length, rows.Length, (i, j) => _rigid[rows[i], rows[j]]),
                    _ => null,
                },
        };
        var reversed = reference.Kinds.Select((kind, k) => _reversed.Contains(kind) ? 1 << k : 0).Sum();
        int[] order = [.. Enumerable.Range(0, rows.Length).Select(place => Array.IndexOf(rows, place))];
        return (reference, new(order, [0, 1], reversed, scaling));
    }

    private static (string, string) PlaneKinds(int plane, int planes) =>
        plane > 0 ? ("w", "ry") : ("v", planes > 1 ? "rz" : "theta");

    private string LinearKind(Part part)
    {
        var free = Kinds.Where(kind => !_printed.Any(dof => dof.Kind == kind));
        var twists =
            part.Terms[0].Meaning.Element == "torsion" || _printed.Length == SpaceFrame && part.Fit.Rows[0] == 3;
        if (part.Terms[0].Meaning.Element == "cubic")
        {
            return free.LastOrDefault("theta");
        }

        return free.FirstOrDefault(kind => !twists || kind == "rx") ?? free.FirstOrDefault("u");
    }

    private void Add(Part part, int index, (string Translation, string Rotation) kinds)
    {
        var (rows, dofs) = (part.Fit.Rows, part.Terms[0].Pattern.Dofs);
        var sign = kinds.Rotation == "ry" ? -1 : 1;
        _reversed.UnionWith(part.Bends && part.Fit.Sign != sign ? [kinds.Rotation] : []);
        foreach (var (row, dof) in rows.Zip(dofs))
        {
            var kind = dof.Order == 0 ? kinds.Translation : kinds.Rotation;
            _printed[row] = new($"{kind}{dof.Node + 1}", kind, dof.Node, dof.Order);
        }

        var shear = RationalFunction.Symbol(Bind(Pattern.Shear, index, part.Shear?.Right));
        var stiffness = Patterns.Of(rows.Length, isVector: false).First(pattern => pattern.IsStiffness);
        Spread(_rigid, stiffness.Unit);
        foreach (var term in part.Terms)
        {
            var coefficient = RationalFunction.Symbol(Bind(term.Meaning.Symbol, index, term.Coefficient.Right));
            Spread(_cells, term.Pattern.Unit.Map(cell => coefficient * cell.Substitute(Pattern.Shear, shear)));
        }

        void Spread(RationalFunction[,] whole, RationalFunction[,] own)
        {
            var isVector = own.GetLength(1) == 1;
            foreach (var (k, cell) in own.Cells().Index())
            {
                var (i, j) = int.DivRem(k, own.GetLength(1));
                var isFlipped = sign < 0 && (dofs[i].Order + (isVector ? 0 : dofs[j].Order)) % 2 == 1;
                whole[rows[i], isVector ? 0 : rows[j]] += isFlipped ? -cell : cell;
            }
        }
    }

    /// <summary>Gives a value a symbol of its own, which is the usual one unless another part has that.</summary>
    private string Bind(string symbol, int part, RationalFunction? value)
    {
        var name = string.Concat(symbol.Where(char.IsAsciiLetterOrDigit));
        name = _values.TryGetValue(name, out var other) && other != value ? $"{name}_part{part}" : name;
        _values.TryAdd(value is null ? "L" : name, value!);
        return name;
    }

    /// <summary>The built-in element that has just these parts, or else the parts.</summary>
    private string ElementName()
    {
        var names = _parts.OrderBy(part => part.Bends).Select(part => part.Terms[0].Meaning.Element).ToList();
        return string.Join(" ", names.Order(StringComparer.Ordinal)) switch
        {
            "bar cubic" => "frame2d",
            "bar cubic cubic torsion" => "frame3d",
            "bar timoshenko timoshenko torsion" => "frame3d-timoshenko",
            _ => string.Join(" + ", names.TrueForAll(name => name == "bar") ? names.Distinct() : names),
        };
    }
}
