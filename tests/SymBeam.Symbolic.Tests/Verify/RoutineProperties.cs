using System.Text.Json;
using SymBeam.Symbolic.Algebra;
using SymBeam.Symbolic.Elements;
using SymBeam.Symbolic.Verify;

namespace SymBeam.Symbolic.Tests.Verify;

/// <summary>Matrices that SymPy computed, written as routines in every language.</summary>
public class RoutineProperties
{
    private static readonly int Rounds =
        12 * (int.TryParse(Environment.GetEnvironmentVariable("SYMBEAM_FUZZ"), out var times) ? times : 1);

    private static readonly (string Name, JsonElement Rows)[] Matrices =
    [
        .. JsonDocument
            .Parse(File.ReadAllText(Repository.PathOf("tests/data/elements.json")))
            .RootElement.EnumerateObject()
            .Where(element => Catalogue.Names.Contains(element.Name))
            .SelectMany(element =>
                element
                    .Value.EnumerateObject()
                    .Where(matrix => matrix.Name is "stiffness" or "mass" or "geometric" or "foundation")
                    .Select(matrix => ($"{element.Name} {matrix.Name}", matrix.Value))
            ),
    ];

    public static TheoryData<string> Languages => [.. Dialect.All.Select(dialect => dialect.Ending)];

    [Theory]
    [MemberData(nameof(Languages))]
    public void A_routine_is_accepted_and_any_altered_cell_is_caught(string ending)
    {
        var (language, dialect) = Dialect.All.Index().Single(pair => pair.Item.Ending == ending);
        List<string> failures = [];
        foreach (var seed in Enumerable.Range(language * Rounds, Rounds))
        {
            var (random, writer) = (new Random(seed), new RoutineWriter(dialect, seed + (seed / Matrices.Length)));
            var (name, rows) = Matrices[seed % Matrices.Length];
            var (right, length) = Renamed(rows, random);
            var factor = random.Next(3) == 0 ? length.Pow(-2) : RationalFunction.One;
            var options = new VerifyOptions { FileName = random.Next(3) == 0 ? null : $"element.{ending}" };
            Expect(writer.Write(right, factor), "right");

            var (row, column) = (random.Next(right.GetLength(0)), random.Next(right.GetLength(0)));
            (int Row, int Column)[] places = writer.Mirrors ? [(row, column), (column, row)] : [(row, column)];
            var (altered, slip) = ((RationalFunction[,])right.Clone(), Slip(right, row, column, length, random));
            Array.ForEach(places, at => altered[at.Row, at.Column] = slip);

            // Half of a 2 x 2 matrix is too much to tell which half is wrong.
            var isHalf = right.Length == 4 && places.Distinct().Count() == 2;
            Expect(writer.Write(altered, factor), isHalf ? "not right" : string.Join(" ", places.Distinct().Order()));

            void Expect(string routine, string expected)
            {
                var outcome = Outcome(Verifier.Verify(routine, options));
                var holds = expected == "not right" ? outcome != "right" : outcome == expected;

                failures.AddRange(
                    holds ? [] : [$"Seed {seed}, {name}, {options.FileName}: {expected}, but {outcome}\n{routine}"]
                );
            }
        }

        Assert.True(failures.Count == 0, string.Join("\n", failures));
    }

    /// <summary>Each symbol keeps its name, or gets one that means nothing, or becomes a product of two such.</summary>
    private static (RationalFunction[,] Matrix, RationalFunction Length) Renamed(JsonElement rows, Random random)
    {
        var size = rows.GetArrayLength();
        var matrix = Matrix.Of(size, size, (i, j) => RationalFunction.Parse(rows[i][j].GetString()!).Value);
        var serial = 0;
        var names = matrix.Cells().SelectMany(cell => cell.Symbols).Distinct().ToDictionary(symbol => symbol, Name);
        return (matrix.Map(cell => cell.Substitute(names)), names["L"]);

        RationalFunction Name(string symbol) =>
            random.Next(symbol == "L" ? 2 : 3) switch
            {
                0 => RationalFunction.Symbol(symbol),
                1 => Invented(),
                _ => Invented() * Invented(),
            };

        RationalFunction Invented() => RationalFunction.Symbol(RoutineWriter.Invented(random, serial++));
    }

    private static RationalFunction Slip(
        RationalFunction[,] right,
        int row,
        int column,
        RationalFunction length,
        Random random
    )
    {
        var cell = right[row, column];
        RationalFunction[] slips = cell.IsZero
            ? [right.Cells().First(other => !other.IsZero)]
            : [-cell, cell * length, cell / length, cell + cell, cell * RationalFunction.From(Rational.Of(13, 12))];
        return slips[random.Next(slips.Length)];
    }

    private static string Outcome(IReadOnlyList<Result<Verification>> results) =>
        results.Where(result => !result.Succeeded || result.Value.Verdict != Verdict.Skipped).ToList() switch
        {
            [{ Succeeded: true, Value.Verdict: Verdict.Match or Verdict.Equivalent }] => "right",
            [{ Succeeded: true, Value: { Verdict: Verdict.Mismatch, FactorIsWrong: false } found }] => string.Join(
                " ",
                found.WrongCells.Select(cell => (cell.Row - 1, cell.Column - 1))
            ),
            var others => string.Join(
                "; ",
                others.Select(result =>
                    result.Problem?.Message
                    ?? $"{result.Value.Verdict} {result.Value.Element} " + string.Join(" ", result.Value.Notes)
                )
            ),
        };
}
