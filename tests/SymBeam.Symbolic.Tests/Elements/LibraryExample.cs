using SymBeam.Symbolic.Algebra;
using SymBeam.Symbolic.Elements;
using SymBeam.Symbolic.Emit;

namespace SymBeam.Symbolic.Tests.Elements;

/// <summary>The library example of docs/library.md.</summary>
public class LibraryExample
{
    [Fact]
    public void The_example_does_what_its_comments_say()
    {
        // Start of the example.
        Formulation cubic = Catalogue.Find("cubic").Value;
        var values = new Dictionary<string, RationalFunction> { ["EI"] = RationalFunction.Parse("E*I").Value };
        Element element = cubic.Derive(new DeriveOptions { Matrices = ["stiffness"], Let = values }).Value;

        string corner = element["stiffness"][0, 0].ToString(); // 12*E*I/L^3
        double[,] k = element["stiffness"].Evaluate(name => name == "L" ? 2 : 10); // k[0, 0] is 150
        string python = element.Write(ElementFormat.Python).Value; // def cubic_stiffness(L, E, I): ...

        Result<Formulation> faulty = Formulation.Parse("[fields]\nv = -1");
        int? line = faulty.Problem?.Line; // 2
        // End of the example.

        Assert.Equal(("12*E*I/L^3", 150, 2), (corner, k[0, 0], line));
        Assert.Contains("def cubic_stiffness(L, E, I):", python);
    }

    [Fact]
    public void The_docs_show_this_example()
    {
        var source = File.ReadAllLines(Repository.PathOf("tests/SymBeam.Symbolic.Tests/Elements/LibraryExample.cs"));
        var example = source
            .SkipWhile(line => line.Trim() != "// Start of the example.")
            .Skip(1)
            .TakeWhile(line => line.Trim() != "// End of the example.");
        string[] lines =
        [
            .. source.TakeWhile(line => line.Length > 0),
            "",
            .. example.Select(line => line[Math.Min(line.Length, 8)..]),
        ];
        Assert.Contains(
            $"```csharp\n{string.Join('\n', lines)}\n```",
            File.ReadAllText(Repository.PathOf("docs/library.md"))
        );
    }
}
