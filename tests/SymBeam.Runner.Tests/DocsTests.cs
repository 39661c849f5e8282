using System.Text.RegularExpressions;

namespace SymBeam.Runner.Tests;

/// <summary>
/// The manual's examples are run. In a <c>console</c> block, what follows <c>$ symbeam …</c> is its output, and a line
/// <c>...</c> stands for any lines. A block after <c>&lt;!-- file: PATH --&gt;</c> is that file.
/// </summary>
public class DocsTests
{
    public static TheoryData<string> Pages =>
        [
            "README.md",
            .. Directory
                .GetFiles(Repository.PathOf("docs"), "*.md")
                .Select(path => $"docs/{Path.GetFileName(path)}")
                .Order(),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Commands_print_what_the_page_shows(string page)
    {
        using var scratch = new Scratch();
        foreach (
            var file in new[] { "cases", "docs/examples" }.SelectMany(folder =>
                Directory.GetFiles(Repository.PathOf(folder), "*", SearchOption.AllDirectories)
            )
        )
        {
            scratch.Write(Path.GetRelativePath(Repository.Root, file), File.ReadAllBytes(file));
        }

        foreach (
            var example in Regex
                .Matches(Text(page), @"(?ms)^```console\n(.*?)^```$")
                .SelectMany(block => Regex.Split(block.Groups[1].Value, @"(?m)^\$ ").Skip(1))
        )
        {
            var lines = example.TrimEnd('\n').Split('\n');
            var words = Regex
                .Matches(lines[0], "(?:\"[^\"]*\"|'[^']*'|[^\\s\"'])+")
                .Select(word => Regex.Replace(word.Value, "\"([^\"]*)\"|'([^']*)'", "$1$2"))
                .ToList();
            Assert.Equal("symbeam", words[0]);
            var run = Tool.Run(words.Skip(1), scratch.Folder);
            var pattern = string.Concat(
                lines.Skip(1).Select(line => line == "..." ? @"(?:.*\n)*?" : Regex.Escape(line.TrimEnd()) + @" *\n")
            );
            Assert.True(
                Regex.IsMatch(run.Out + run.Error, $@"\A{pattern}\n*\z"),
                $"{lines[0]} printed:\n{run.Out}{run.Error}"
            );
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Files_and_links_are_as_the_page_shows(string page)
    {
        var text = Text(page);
        Assert.StartsWith("# ", text);
        Assert.All(Regex.Matches(text, @"(?ms)^<!-- file: (\S+) -->\n+```\w*\n(.*?)^```$"), block =>
            Assert.Equal(Text(block.Groups[1].Value), block.Groups[2].Value)
        );
        var prose = Regex.Replace(text, @"(?ms)^```.*?^```$|`[^`\n]*`", "");
        Assert.All(Regex.Matches(prose, @"\]\((?!https?:)([^)#]*)#?([^)]*)\)"), link =>
        {
            var (file, anchor) = (link.Groups[1].Value, link.Groups[2].Value);
            var target = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), file);
            Assert.True(Path.Exists(Repository.PathOf(target)), link.Value);
            Assert.True(anchor.Length == 0 || Anchors(target).Contains(anchor), link.Value);
        });
        Assert.True(
            page == "README.md" || Text("README.md").Contains($"({page})"),
            "the README does not list this page"
        );
    }

    private static IEnumerable<string> Anchors(string page) =>
        Regex
            .Matches(Text(page), "(?m)^#+ (.*)")
            .Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", ""))
            .Select(words => words.Replace(' ', '-'));

    private static string Text(string path) => File.ReadAllText(Repository.PathOf(path)).ReplaceLineEndings("\n");
}
