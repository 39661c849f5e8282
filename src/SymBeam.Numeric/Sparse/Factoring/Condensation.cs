using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Sparse.Factoring;

/// <summary>
/// Eliminates, in a wide type, the few unknowns at which one member is far stiffer than all the others. Rounding them
/// to doubles would lose those others. What is left after it can be rounded.
/// </summary>
internal sealed class Condensation<T>
    where T : struct, IScalar<T>
{
    // Below this, refinement alone makes up for the rounding in a few rounds.
    private const double Contrast = 1e8;

    // With more unknowns than the first, none is eliminated, as they would fill the matrix. Nor is one that has more
    // couplings than the second.
    private const int MostUnknowns = 1000,
        MostCouplings = 200;

    private readonly List<Step> _steps = [];

    // Both triangles, among the stiff unknowns and their neighbours.
    private readonly Dictionary<int, Dictionary<int, T>> _rows = [];

    public Condensation(SymmetricMatrix<T> matrix)
    {
        var (largest, others) = DiagonalShares(matrix);
        var stiff = Enumerable.Range(0, matrix.Size).Where(i => IsStiff(i, largest[i], Contrast)).ToList();
        stiff = stiff.Count <= MostUnknowns ? stiff : [];
        Rest = new(matrix.Size, matrix.EntrySpan.Length);
        Divide(matrix, stiff);
        foreach (var unknown in stiff)
        {
            // Once one end of a stiff member is eliminated, the other is an ordinary unknown.
            var row = _rows[unknown];
            if (row.Count <= MostCouplings && IsStiff(unknown, row[unknown].ToDouble(), Contrast / 100))
            {
                Eliminate(unknown);
            }
        }

        foreach (var (row, entries) in _rows)
        {
            foreach (var (column, value) in entries.Where(entry => entry.Key <= row))
            {
                Rest.Add(row, column, new(value.ToDouble()));
            }
        }

        _rows.Clear();

        bool IsStiff(int unknown, double diagonal, double contrast) =>
            others[unknown] > 0 && diagonal > contrast * others[unknown];
    }

    /// <summary>The matrix of the other unknowns. Those that are eliminated stand apart in it, with a 1.</summary>
    public SymmetricMatrix<Real> Rest { get; }

    /// <summary>Overwrites a right-hand side with its solution, as near as a factor of the rest gives it.</summary>
    public void Solve(Factor<Real> ofRest, T[] vector)
    {
        foreach (var step in _steps)
        {
            foreach (var (other, multiplier) in step.Multipliers)
            {
                vector[other] -= multiplier * vector[step.Unknown];
            }
        }

        var own = _steps.ConvertAll(step => vector[step.Unknown] / step.Pivot);
        var rounded = Array.ConvertAll(vector, value => new Real(value.ToDouble()));
        ofRest.Solve(rounded);
        for (var i = 0; i < vector.Length; i++)
        {
            vector[i] = T.FromDouble(rounded[i].ToDouble());
        }

        for (var i = _steps.Count - 1; i >= 0; i--)
        {
            var value = own[i];
            foreach (var (other, multiplier) in _steps[i].Multipliers)
            {
                value -= multiplier * vector[other];
            }

            vector[_steps[i].Unknown] = value;
        }
    }

    /// <summary>
    /// Each member's share of a diagonal entry is still apart. Gives the largest, and the others' sum.
    /// </summary>
    private static (double[] Largest, double[] Others) DiagonalShares(SymmetricMatrix<T> matrix)
    {
        var (largest, others) = (new double[matrix.Size], new double[matrix.Size]);
        foreach (var (row, column, value) in matrix.EntrySpan)
        {
            if (row == column)
            {
                others[row] += Math.Min(largest[row], Math.Abs(value.ToDouble()));
                largest[row] = Math.Max(largest[row], Math.Abs(value.ToDouble()));
            }
        }

        return (largest, others);
    }

    /// <summary>Keeps the entries that elimination can change, and rounds the others.</summary>
    private void Divide(SymmetricMatrix<T> matrix, List<int> stiff)
    {
        var (isStiff, isNear) = (new bool[matrix.Size], new bool[matrix.Size]);
        stiff.ForEach(unknown => isStiff[unknown] = true);
        foreach (var (row, column, _) in matrix.EntrySpan)
        {
            isNear[row] |= isStiff[column];
            isNear[column] |= isStiff[row];
        }

        foreach (var (row, column, value) in matrix.EntrySpan)
        {
            if (isNear[row] && isNear[column])
            {
                Add(row, column, value);
            }
            else
            {
                Rest.Add(row, column, new(value.ToDouble()));
            }
        }
    }

    private void Eliminate(int unknown)
    {
        var row = _rows[unknown];
        row.Remove(unknown, out var pivot);
        var multipliers = row.Select(entry => (Other: entry.Key, Value: entry.Value / pivot)).ToArray();
        foreach (var (other, multiplier) in multipliers)
        {
            _rows[other].Remove(unknown);
            foreach (var (column, coupling) in row.Where(entry => entry.Key <= other))
            {
                Add(other, column, -(multiplier * coupling));
            }
        }

        _rows[unknown] = new() { [unknown] = T.From(1) };
        _steps.Add(new(unknown, pivot, multipliers));
    }

    private void Add(int row, int column, T value) =>
        Row(column)[row] = Row(row)[column] = Row(row).GetValueOrDefault(column) + value;

    private Dictionary<int, T> Row(int row) => _rows.TryGetValue(row, out var entries) ? entries : _rows[row] = [];

    private sealed record Step(int Unknown, T Pivot, (int Other, T Value)[] Multipliers);
}
