using System.CommandLine;
using SymBeam.Reports;
using SymBeam.Runner.Shell;

namespace SymBeam.Runner.Commands;

/// <summary>The options that say what a command writes, and where.</summary>
internal sealed class Destinations(Terminal terminal, string[] formats, string? plot = null, string? report = null)
{
    private static readonly Dictionary<string, string> FormatOfEnding = new(StringComparer.OrdinalIgnoreCase)
    {
        [".csv"] = "csv",
        [".json"] = "json",
        [".xml"] = "junit",
        [".tex"] = "latex",
        [".md"] = "markdown",
        [".html"] = "html",
        [".htm"] = "html",
        [".cs"] = "csharp",
        [".c"] = "c",
        [".h"] = "c",
        [".f90"] = "fortran",
        [".py"] = "python",
        [".m"] = "matlab",
        [".jl"] = "julia",
    };

    private readonly Option<string> _format = Flag.Text(
        "--format",
        "FORMAT",
        $"One of {string.Join(", ", formats)} (default: by the ending of --output, or else text)."
    );
    private readonly Option<string> _output = Flag.Text("--output", "FILE", "Write the results to this file.");
    private readonly Option<string>? _plot = plot is null ? null : Flag.Text("--plot", "FILE.svg", plot);
    private readonly Option<string>? _report = report is null ? null : Flag.Text("--report", "FILE.html", report);

    public IEnumerable<Option> Options => new[] { _format, _output, _plot, _report }.OfType<Option>();

    public string? Output(ParseResult parsed) => parsed.GetValue(_output);

    /// <summary>
    /// Refuses, before any work is done, a file that is an input, is named twice, or is named as a format that it would
    /// not be in. Call it once the inputs are noted.
    /// </summary>
    /// <param name="parsed">The arguments.</param>
    /// <param name="suitable">The formats that an ending may stand for, where other options rule some out.</param>
    public Outputs Read(ParseResult parsed, string[]? suitable = null)
    {
        var output = Output(parsed);
        var plotPath = _plot is null ? null : parsed.GetValue(_plot);
        var reportPath = _report is null ? null : parsed.GetValue(_report);
        if (!HasEnding(plotPath, ".svg"))
        {
            throw new RefusalException(
                $"--plot writes SVG, so it cannot write '{plotPath}'; name a file ending in .svg"
            );
        }

        if (!HasEnding(reportPath, ".html", ".htm"))
        {
            throw new RefusalException(
                $"--report writes HTML, so it cannot write '{reportPath}'; name a file ending in .html, "
                    + "which a browser can print to PDF"
            );
        }

        OutputFile.Guard(terminal, "-");
        Check([.. new[] { output, plotPath, reportPath }.OfType<string>()]);
        var implied = FormatOfEnding.GetValueOrDefault(Path.GetExtension(output) ?? "");
        var format = parsed.Choice(_format, formats) ?? Array.Find(suitable ?? formats, name => name == implied);
        return new(terminal, format ?? "text", output, plotPath, reportPath);
    }

    private static bool HasEnding(string? path, params string[] endings) =>
        Path.GetExtension(path) is null or "" || endings.Contains(Path.GetExtension(path)!.ToLowerInvariant());

    private void Check(List<string> paths)
    {
        if (paths.Find(path => path.StartsWith("--", StringComparison.Ordinal)) is { } option)
        {
            throw new RefusalException(
                $"'{option}' looks like an option, not a file; to mean a file, write ./{option}"
            );
        }

        paths.ForEach(path => OutputFile.Guard(terminal, path));
        var files = paths.GroupBy(path => path == "-" ? new(path, IsRegular: true) : FileIdentity.Of(path));
        if (files.FirstOrDefault(names => names.Key.IsRegular && names.Count() > 1) is { } twice)
        {
            throw new RefusalException($"'{twice.First()}' is named for two outputs; give each its own file");
        }
    }
}

/// <summary>What a command is to write.</summary>
/// <param name="Terminal">The streams.</param>
/// <param name="Format">The name of the results' format.</param>
/// <param name="Results">The path for them; null for standard output.</param>
/// <param name="Plot">Null if none is wanted.</param>
/// <param name="Report">Null if none is wanted.</param>
internal sealed record Outputs(Terminal Terminal, string Format, string? Results, string? Plot, string? Report)
{
    public bool Colour => Terminal.Colour && OutputFile.IsStandard(Results);

    public T FormatAs<T>()
        where T : struct, Enum => Enum.Parse<T>(Format, ignoreCase: true);

    /// <summary>Writes the usual results, unless a plot or a report has taken standard output.</summary>
    /// <param name="write">Gives whether it wrote anything that is worth an older file.</param>
    public void WriteResults(Func<TextWriter, bool> write)
    {
        if (OutputFile.IsStandard(Results) && (Plot == "-" || Report == "-"))
        {
            write(TextWriter.Null);
            return;
        }

        OutputFile.Write(Terminal, Results, write);
    }

    /// <summary>
    /// The same for results of cases. JSON alone holds the errors, so it is worth keeping without any.
    /// </summary>
    /// <param name="write">Gives whether any case had results.</param>
    public void WriteCases(Func<TextWriter, ResultFormat, bool> write)
    {
        var format = FormatAs<ResultFormat>();
        WriteResults(output => write(output, format) || format == ResultFormat.Json);
    }

    public void WriteResults(string text) =>
        WriteResults(output =>
        {
            output.Write(text);
            return true;
        });

    public void WritePlot(Plot plot)
    {
        foreach (var warning in plot.Warnings)
        {
            Terminal.Warn(Plot!, warning);
        }

        if (plot.ToSvg() is { } svg)
        {
            OutputFile.Write(Terminal, Plot, svg);
        }
        else
        {
            Terminal.Warn(Plot!, new("there is nothing to draw, so the file is not written"));
        }
    }
}
