using FsCheck;
using SymBeam.Symbolic.Verify;

namespace SymBeam.Runner.Tests.Verify;

public class VerifyRobustnessTests
{
    private static readonly string[] Texts =
    [
        .. PrintFormTests.Prints.OrderBy(print => print.Key, StringComparer.Ordinal).Select(print => print.Value.Text),
    ];
    private static readonly string[] Debris =
    [
        .. @"& \\ { } [ ] ( ) (/ /) ^ _ , ; | = * / - + . 0 9 1e9 0.0 L x phi \frac \left \begin{bmatrix}".Split(' '),
        .. @"\end{bmatrix} sym ² ₁ ⎡ ⎤ $ % # ' "" \ sqrt( pow( cos 𝐿 ٣ L=0".Split(' '),
        .. ": end if else for return k k( k[ .T @ << += -1 99 zeros( \e \u202E \0".Split(' '),
        " ",
        "\n",
        "\t",
        "\n\n",
    ];

    private static readonly string[][] Lets =
    [
        [],
        [],
        [],
        ["L=0"],
        ["EI=0"],
        ["L=2", "EI=3"],
        ["phi=-1"],
        ["L=1e300"],
        ["L=sqrt(2)"],
        ["E=I", "I=E"],
    ];

    public static TheoryData<string, string> PastTheLimits =>
        new()
        {
            { $"[1, {new string('(', 20_000)}1{new string(')', 20_000)}; 1, 1]", "limit" },
            { $"\\begin{{bmatrix}} 1 & {new string('{', 20_000)}1{new string('}', 20_000)} \\end{{bmatrix}}", "limit" },
            { new string('(', 20_000), "limit" },
            { "1 (1+L)^999\n1 1", "limit" },
            { "1 (E+I+A+G+J+L+x+P)^150\n1 1", "limit" },
            { "1 1e99999\n1 1", "limit" },
            { $"1 {new string('7', 5000)}\n1 1", "limit" },
            { string.Concat(Enumerable.Repeat("1 2 3\n", 201)), "limit of 200 rows" },
            { new string('1', 1_000_001), "limit" },
            {
                string.Concat(Enumerable.Range(0, 100).Select(k => $"z{k} = z{k + 1}*z{k + 1}\n")) + "[z0 1; 1 1]",
                "limit"
            },
            { string.Concat(Enumerable.Repeat("K = [1 -1; -1 1]\n", 501)), "limit of 500 matrices" },
        };

    [Theory]
    [MemberData(nameof(PastTheLimits), DisableDiscoveryEnumeration = true)]
    public void Past_a_limit_the_refusal_names_it(string text, string words) =>
        Assert.Contains(words, Verifier.Verify(text)[0].Problem!.Message, StringComparison.Ordinal);

    /// <summary>Each would run for ever, or fill the memory or the stack, if it were run as it is written.</summary>
    public static TheoryData<string, string> Runaways =>
        new()
        {
            { "py", "while True:\n    n += 1\n" },
            { "py", "def f(n):\n    return f(n + 1) + f(n + 2)\nf(0)\n" },
            { "py", "big = np.zeros((10**9, 10**9))\nrows = [[0]*200]*200\nbig[999999, 999999] = 1\n" },
            { "py", "x = 9\n" + string.Concat(Enumerable.Repeat("x = x**32 + x*y\n", 3000)) },
            { "m", "v = [1 2];\nfor i = 1:100\n  v = [v v; v v];\nend\n" },
            { "m", "for i=1:99\nfor j=1:99\nfor m=1:99\nfor n=1:99\ns=s+1;\nend\nend\nend\nend\n" },
            { "m", "p = [a b; c d];\nfor i = 1:150\n  p = p*p;\nend\n" },
            { "js", $"x = {new string('[', 50_000)}{new string(']', 50_000)}\n" },
            { "js", $"s = '{new string('\\', 5001)}\n" },
            { "js", string.Concat(Enumerable.Range(0, 300).Select(n => $"if (t{n}) {{ u = {n} }}\n")) },
        };

    [Theory]
    [MemberData(nameof(Runaways), DisableDiscoveryEnumeration = true)]
    public void Code_that_runs_away_does_not_stop_the_check(string ending, string runaway)
    {
        var matrix = ending == "m" ? "k = EA/L*[1 -1; -1 2];\n" : "k = EA/L*np.array([[1, -1], [-1, 2]])\n";
        var results = Verifier.Verify(matrix + runaway, new() { FileName = $"runaway.{ending}" });
        Assert.Equal((2, 2), results[0].Value.WrongCells.Select(cell => (cell.Row, cell.Column)).Single());
    }

    [Fact]
    public void Cancellation_stops_the_work() =>
        Assert.Throws<OperationCanceledException>(() =>
            Verifier.Verify(Texts[0], null, new CancellationToken(canceled: true))
        );

    [SeededProperty(MaxTest = 600)]
    public void A_damaged_print_gets_a_verdict_or_a_problem(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var text = Texts[random.Next(Texts.Length)];
        for (var damage = random.Next(1, 6); damage > 0; damage--)
        {
            var at = random.Next(text.Length + 1);
            var length = Math.Min(random.Next(4) == 0 ? random.Next(60) : random.Next(3), text.Length - at);
            text = random.Next(4) switch
            {
                0 => text.Remove(at, length),
                1 => text.Insert(random.Next(text.Length + 1), text.Substring(at, length)),
                _ => text.Insert(at, Debris[random.Next(Debris.Length)]),
            };
        }

        var lets = Lets[random.Next(Lets.Length)];
        var run = Cli.Pipe(
            text,
            [
                "verify",
                "-",
                "--format",
                new[] { "text", "json", "latex", "junit" }[random.Next(4)],
                .. lets.SelectMany(let => new[] { "--let", let }),
            ]
        );
        Assert.False(
            run.Error.Contains("internal fault", StringComparison.Ordinal),
            $"{run.Error}{string.Join(' ', lets)}\n{text}"
        );
        Assert.DoesNotContain(run.Out + run.Error, c => c is '\u202E' || (char.IsControl(c) && c != '\n'));
        Assert.Equal(run.Exit == 2, run.Error.Contains("error: ", StringComparison.Ordinal));
    }
}
