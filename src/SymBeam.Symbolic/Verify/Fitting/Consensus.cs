using SymBeam.Symbolic.Algebra;

namespace SymBeam.Symbolic.Verify.Fitting;

/// <summary>Coefficients under which most cells agree with a sum of patterns.</summary>
/// <param name="Wrong">The cells that do not.</param>
/// <param name="Coefficients">Works them out exactly, given each pattern's exact value at each cell.</param>
internal sealed record Consensus(int Wrong, Func<Func<int, int, RationalFunction>, RationalFunction[]?> Coefficients)
{
    /// <summary>The best of them, several if they tie; none if all leave more cells wrong than the bound.</summary>
    public static List<Consensus> Of(Sampled[] cells, double[][] units, int mostWrong)
    {
        WorkLimit.Spend(cells.Length * units.Length * 4);
        List<Consensus> best = [];
        var trials = units.Length == 1 ? OfOne(cells, units, mostWrong) : OfSum(cells, units, mostWrong);
        foreach (var consensus in trials)
        {
            best.RemoveAll(other => other.Wrong > consensus.Wrong);
            if (best.Count == 0 || best[0].Wrong == consensus.Wrong)
            {
                best.Add(consensus);
            }
        }

        return best;
    }

    /// <summary>The decimal with the fewest figures between two numbers.</summary>
    public static Rational Shortest(double low, double high)
    {
        var middle = (low + high) / 2;
        if (!double.IsNormal(middle))
        {
            return Rational.One;
        }

        var place = (int)Math.Floor(Math.Log10(Math.Abs(middle)));
        for (var figures = 1; ; figures++)
        {
            var step = ((Rational)10).Pow(place + 1 - figures);
            var rounded = step * (long)Math.Round(middle / step.ToDouble());
            if (figures == 15 || Math.Abs(rounded.ToDouble() - middle) <= Math.Abs(high - low) / 2)
            {
                return rounded;
            }
        }
    }

    /// <summary>The cells that disagree with a sum of patterns, counted to one more than the bound.</summary>
    private static int Misses(
        Sampled[] cells,
        double[][] units,
        ReadOnlySpan<double> coefficients,
        double noise,
        int mostWrong
    )
    {
        var wrong = 0;
        for (var k = 0; k < cells.Length && wrong <= mostWrong; k++)
        {
            var expected = 0.0;
            for (var m = 0; m < units.Length; m++)
            {
                expected += coefficients[m] * units[m][k];
            }

            wrong += cells[k].Agrees(expected, noise) ? 0 : 1;
        }

        return wrong;
    }

    /// <summary>
    /// Each cell allows a range of coefficients, and the most ranges overlap at the lower end of one.
    /// </summary>
    private static List<Consensus> OfOne(Sampled[] cells, double[][] units, int mostWrong)
    {
        List<Consensus> found = [];
        var (unit, explained) = (units[0], new bool[cells.Length]);
        for (var k = 0; k < cells.Length; k++)
        {
            var isExplained = explained[k] && cells[k].Tolerance == 0;
            if (isExplained || !cells[k].Allows(unit[k]))
            {
                continue;
            }

            var start = (cells[k].Value / unit[k]) - (cells[k].Tolerance / Math.Abs(unit[k]));
            var wrong = Misses(cells, units, [start], 0, mostWrong);
            var agreeing = wrong <= mostWrong ? Agreeing(cells, unit, start) : null;
            if (agreeing is not null && Explains(agreeing, explained))
            {
                found.Add(Single(cells, unit, start, agreeing, wrong));
            }
        }

        return found;
    }

    private static List<int> Agreeing(Sampled[] cells, double[] unit, double coefficient) =>
        [
            .. Enumerable
                .Range(0, cells.Length)
                .Where(k => cells[k].Allows(unit[k]) && cells[k].Agrees(coefficient * unit[k])),
        ];

    /// <summary>Marks cells as explained, and tells whether any was not yet.</summary>
    private static bool Explains(List<int> agreeing, bool[] explained)
    {
        var isNew = agreeing.Exists(k => !explained[k]);
        agreeing.ForEach(k => explained[k] = true);
        return isNew;
    }

    private static Consensus Single(Sampled[] cells, double[] unit, double start, List<int> agreeing, int wrong) =>
        new(wrong, exactUnit =>
        {
            var finest = agreeing.MinBy(k => cells[k].Tolerance / Math.Abs(unit[k]));
            var exact = cells[finest].Exact() / exactUnit(0, finest);
            if (cells[finest].Tolerance == 0)
            {
                return [exact];
            }

            var number = new Rational(exact.Numerator.Leading, exact.Denominator.Leading);
            var scale = number.ToDouble() / (cells[finest].Value / unit[finest]);
            var end = agreeing.Min(k => (cells[k].Value / unit[k]) + (cells[k].Tolerance / Math.Abs(unit[k])));
            return [exact * RationalFunction.From(Shortest(start * scale, end * scale) / number)];
        });

    /// <summary>Solves from a few cells at each of several starts, so that one start is clear of any slip.</summary>
    private static List<Consensus> OfSum(Sampled[] cells, double[][] units, int mostWrong)
    {
        List<Consensus> found = [];
        var (pivots, solution) = (new int[units.Length], new double[units.Length]);
        ReadOnlySpan<(int First, int Step)> starts = [(0, 1), (cells.Length - 1, -1), (cells.Length / 3, 1)];
        foreach (var start in starts)
        {
            if (!Solve(cells, units, start, pivots, solution))
            {
                continue;
            }

            var (least, most) = (double.MaxValue, 0.0);
            for (var m = 0; m < units.Length; m++)
            {
                var size = Math.Abs(solution[m] * units[m][Largest(units[m])]);
                (least, most) = (Math.Min(least, size), Math.Max(most, size));
            }

            var noise = 1e-10 * most;
            var wrong = Misses(cells, units, solution, noise, mostWrong);
            if (least > noise && wrong <= mostWrong)
            {
                found.Add(Sum(cells, [.. pivots], wrong));
            }
        }

        return found;
    }

    private static Consensus Sum(Sampled[] cells, int[] pivots, int wrong) => new(wrong, exactUnit =>
        {
            var system = Matrix.Of(pivots.Length, pivots.Length, (i, m) => exactUnit(m, pivots[i]));
            var values = Matrix.Of(pivots.Length, 1, (i, _) => cells[pivots[i]].Exact());
            return FractionFree.Solve(system, values)?.Cells().ToArray();
        });

    private static int Largest(ReadOnlySpan<double> values)
    {
        var largest = 0;
        for (var k = 1; k < values.Length; k++)
        {
            largest = Math.Abs(values[k]) > Math.Abs(values[largest]) ? k : largest;
        }

        return largest;
    }

    /// <summary>Gauss-Jordan elimination on the first cells from a start that are independent.</summary>
    private static bool Solve(
        Sampled[] cells,
        double[][] units,
        (int First, int Step) start,
        int[] pivots,
        double[] solution
    )
    {
        var (count, width, solved) = (units.Length, units.Length + 1, 0);
        Span<double> rows = stackalloc double[count * width];
        Span<int> unknowns = stackalloc int[count];
        for (var step = 0; step < cells.Length && solved < count; step++)
        {
            var k = (start.First + (step * start.Step)) % cells.Length;
            var row = rows.Slice(solved * width, width);
            for (var m = 0; m < width; m++)
            {
                row[m] = m < count ? units[m][k] : cells[k].Value;
            }

            var size = Math.Abs(row[Largest(row[..count])]);
            for (var earlier = 0; earlier < solved; earlier++)
            {
                Eliminate(row, rows.Slice(earlier * width, width), unknowns[earlier]);
            }

            var unknown = Largest(row[..count]);
            if (double.IsFinite(cells[k].Value) && Math.Abs(row[unknown]) > 1e-8 * size)
            {
                for (var earlier = 0; earlier < solved; earlier++)
                {
                    Eliminate(rows.Slice(earlier * width, width), row, unknown);
                }

                (unknowns[solved], pivots[solved]) = (unknown, k);
                solved++;
            }
        }

        for (var i = 0; i < solved; i++)
        {
            solution[unknowns[i]] = rows[(i * width) + count] / rows[(i * width) + unknowns[i]];
        }

        return solved == count;
    }

    private static void Eliminate(Span<double> row, ReadOnlySpan<double> by, int unknown)
    {
        var times = row[unknown] / by[unknown];
        for (var m = 0; m < row.Length; m++)
        {
            row[m] -= times * by[m];
        }
    }
}
