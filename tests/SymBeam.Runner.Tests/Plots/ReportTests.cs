namespace SymBeam.Runner.Tests.Plots;

public class ReportTests
{
    private const string Cantilever =
        "units,mm,N\nbeam,length,E,I\n,100,69 GPa,30\nsupports,at,type\n,0,fixed\nloads,at,Fy\n,60,-200\n"
        + "expect,quantity,at,value\n";

    [Fact]
    public void A_report_holds_what_a_checker_needs_and_loads_nothing()
    {
        using var scratch = new Scratch();
        var run = Cli.Pipe(
            $"case,<script>alert(1)</script>\n{Cantilever},M,0,-12000\n",
            "solve",
            "-",
            "--report",
            scratch.PathOf("r.html")
        );
        var html = File.ReadAllText(scratch.PathOf("r.html"));
        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Contains("Reactions", run.Out);
        Assert.All(
            [
                "<td>100 mm</td><td>69 GPa</td><td>30 mm⁴</td>",
                "<td>-200 N</td>",
                ">2070000<",
                "sign convention",
                "<svg",
                "RMz [N·mm]",
                ">12000<",
                "Extremes",
                "Equilibrium",
                "Expectations met: 1 of 1",
                "<h1>&lt;script&gt;",
            ],
            part => Assert.Contains(part, html)
        );
        Assert.DoesNotMatch(@"<script|<link|<img|src=|url\(|@import|href=""[^#]", html);
    }

    [Fact]
    public void The_title_block_the_summary_and_the_checks_come_first()
    {
        const string Project = "project,name,author,date\n,\"Hall \"\"A\"\" </style>\",AB,2026-03-14\n";
        var html = Cli.Pipe(
            $"{Project}case,B1\nproject,author,checker\n,EF,<CD>\n{Cantilever},M,0,-12000\n",
            "solve",
            "-",
            "--report",
            "-"
        ).Out;
        Assert.Matches(
            "(?s)Hall &quot;A&quot; &lt;/style&gt;.*<h1>B1</h1>.*Author</small>EF.*&lt;CD&gt;.*2026-03-14.*SymBeam \\d"
                + ".*>Summary<.*>Checks<.*balance the loads.*>Input<.*>Section properties used<.*>Results<",
            html
        );
        Assert.Equal(2, html.Split("</style>").Length);
    }

    /// <summary>A = bh, I = bh³/12 and S = bh²/6, for 100 by 300 mm.</summary>
    [Fact]
    public void Section_properties_are_in_the_units_of_tables() =>
        Assert.Matches(
            @"(?s)A \[cm²\].*I \[cm⁴\].*S \[cm³\].*>11000<.*>300<.*>22500<.*>1500<",
            Cli.Run("solve", Repository.PathOf("docs/examples/floor-beam.csv"), "--report", "-").Out
        );

    [Fact]
    public void No_heading_of_a_table_is_empty() =>
        Assert.DoesNotMatch(
            "<th[^>]*></th>",
            Cli.Run("solve", Repository.PathOf("docs/examples/three-spans.csv"), "--report", "-").Out
        );

    [Fact]
    public void Each_load_has_its_own_chapter_on_request()
    {
        string[] command = ["solve", Repository.PathOf("docs/examples/three-spans.csv"), "--report", "-"];
        var (brief, full) = (Cli.Run(command).Out, Cli.Run([.. command, "--detail"]).Out);
        Assert.All([brief, full], html => Assert.Matches("(?s)<h2>Envelope: strength.*<h2>Envelope: service", html));
        Assert.DoesNotContain("<h2>Combination ULS2", brief);
        Assert.Contains("<h2>Combination ULS2", full);
    }

    [Fact]
    public void Closed_forms_are_MathML()
    {
        var html = Cli.Pipe(
            "symbols,L,P,EI\nbeam,length,EI\n,L,EI\nsupports,at,type\n,0,fixed\nloads,at,Fy\n,L,-P\n",
            "solve",
            "-",
            "--report",
            "-"
        ).Out;
        Assert.StartsWith("<!DOCTYPE html>", html);
        Assert.Matches(
            "<mfrac><mrow><msup><mrow><mi>L</mi></mrow><mrow><mn>3</mn></mrow></msup>"
                + "<mspace[^/]*/mspace><mi>P</mi></mrow><mrow><mn>3</mn>",
            html
        );
    }

    [Theory]
    [InlineData("-(a*(b - c + d)/(2*(a + b)))", "−a·(b−c+d)/(2·(a+b))")]
    [InlineData("a - (b - c) + sqrt(a - b)*(a + b)^2", "a−(b−c)+√(a−b)·(a+b)^2")]
    public void An_expression_that_is_broken_across_lines_keeps_its_meaning(string expression, string written) =>
        Assert.Equal(
            written,
            System.Text.RegularExpressions.Regex.Replace(
                Reports.Publishing.MathLines.Of(Symbolic.Syntax.ExpressionParser.Parse(expression), 1),
                "<[^>]*>| ",
                ""
            )
        );

    [Fact]
    public void Each_run_of_parameters_shows_its_own_values_and_shared_tables_their_own_units()
    {
        var html = Cli.Pipe(
            "units,mm,N\nsections,name,EI\n,s,7\ncase,a\nunits,m,N\nparameters,L\n,11\n,22\nparameters,P\n"
                + ",33\n,44\nbeam,length,section\n,L,s\nsupports,at,type\n,0,fixed\nloads,at,Fy\n,L,P\n",
            "solve",
            "-",
            "--case",
            "a [3]",
            "--report",
            "-"
        ).Out;
        Assert.Equal(
            [false, true, true, false],
            new[] { 11, 22, 33, 44 }.Select(value => html.Contains($"<td>{value}</td>"))
        );
        Assert.Contains("<td>7 N·mm²</td>", html);
    }

    [Fact]
    public void A_case_that_cannot_be_read_is_reported_beside_the_others()
    {
        var run = Cli.Pipe($"case,bad\nbeam,length,EI\n,two,1\ncase,good\n{Cantilever}", "solve", "-", "--report", "-");
        Assert.Equal(2, run.Exit);
        Assert.Matches("(?s)<h1>bad</h1>.*:3:2: error.*<td>two</td>.*<h1>good</h1>.*<svg", run.Out);
    }

    [Fact]
    public void A_suite_report_puts_failures_first()
    {
        var run = Cli.Pipe(
            $"case,right\n{Cantilever},V,0,200\ncase,<b>wrong\n{Cantilever},V,0,210\ncase,broken\nbeam,lenght\n,1\n",
            "run",
            "-",
            "--report",
            "-"
        );
        Assert.Equal(2, run.Exit);
        Assert.Matches(
            "(?s)1 passed, 2 failed.*<h3>&lt;b&gt;wrong</h3>.*200 N.*210 N.*difference +-10 "
                + "N.*<h3>broken</h3>.*lenght.*<svg.*Passed.*<td>right</td>",
            run.Out
        );
    }

    [Fact]
    public void A_derivation_has_its_matrices_and_graphs()
    {
        var run = Cli.Run("derive", "cubic", "--steps", "--format", "html", "--matrix", "mass");
        Assert.Equal(0, run.Exit);
        Assert.All(["<!DOCTYPE html>", "<mn>420</mn>", "<mn>156</mn>", "<svg", "</html>"], part =>
            Assert.Contains(part, run.Out)
        );
    }
}
