using System.CommandLine;
using SymBeam.Cases;
using SymBeam.Reports;
using SymBeam.Runner.Shell;

namespace SymBeam.Runner.Commands;

/// <summary><c>symbeam influence</c>: how one result changes as a unit load moves.</summary>
internal sealed class InfluenceCommand : ExampledCommand
{
    private const int MostStations = 10_000;

    private readonly Terminal _terminal;
    private readonly CaseSelection _cases;
    private readonly Destinations _destinations;
    private readonly Option<string> _of = Flag.Text(
        "--of",
        "QUANTITY",
        "A reaction, force or displacement, such as RFy, M or uy."
    );
    private readonly Option<string> _at = Flag.Text("--at", "PLACE", "Where it is: a distance, or a frame's node.");
    private readonly Option<string> _member = Flag.Text(
        "--member",
        "NAME",
        "The frame's member that it is in; without --at, at its middle."
    );
    private readonly Option<string> _side = Flag.Text("--side", "left|right", "Which side of a support or joint.");
    private readonly Option<string> _load = Flag.Text(
        "--load",
        "NAME",
        "The moving load whose path the unit load follows."
    );
    private readonly Option<string> _path = Flag.Text(
        "--path",
        "MEMBERS",
        "The members that it follows instead, end to end."
    );
    private readonly Option<string> _stations = Flag.Text(
        "--stations",
        "N",
        "List N ordinates in each span or member, ends included (default 11)."
    );
    private readonly Option<bool> _exact = Flag.Exact();
    private readonly CaseFlags _flags;

    public InfluenceCommand(Terminal terminal)
        : base(
            "influence",
            "Give the influence line of a result: its ordinates, peaks, areas and formulas.",
            "symbeam influence bridge.csv --of M --at 10 --plot line.svg",
            "symbeam influence bridge.csv --of V --at 25 --side left --format csv",
            "symbeam influence cases/moving.csv --case truss --of N --member diagonal"
        )
    {
        (_terminal, _cases) = (terminal, new(terminal));
        _flags = new(terminal, without: ["--element", "--divisions", "--loading", "--mass", "--modes", "--analysis"]);
        _destinations = new(terminal, Flag.Names<ResultFormat>(), plot: "Draw the line below its structure.");
        Arguments.Add(_cases.File);
        Define(
            Run,
            [
                _cases.Case,
                _of,
                _at,
                _member,
                _side,
                _load,
                _path,
                _stations,
                _exact,
                .. _destinations.Options,
                .. _flags.Options,
            ]
        );
    }

    private int Run(ParseResult parsed)
    {
        var request = Request(parsed);
        var entries = _cases.Read(parsed, _flags.Read(parsed));
        var studies = new StudyRun<InfluenceStudy>
        {
            Study = entry => InfluenceStudy.Of(entry, request, _terminal.Cancellation),
            Checked = study => study.Checked,
            HasResults = study => study.HasResults,
            Write = ResultWriter.Write,
            Draw = (plot, study) => plot.Add(study),
        };
        return studies.Run(entries, _destinations.Read(parsed));
    }

    private InfluenceRequest Request(ParseResult parsed)
    {
        var quantity = parsed.GetValue(_of);
        if (string.IsNullOrWhiteSpace(quantity) || (parsed.GetValue(_at) ?? parsed.GetValue(_member)) is null)
        {
            throw new RefusalException(
                "influence needs a result and its place, as in --of M --at 5, or --of N --member AB"
            );
        }

        if (parsed.GetValue(_load) is not null && parsed.GetValue(_path) is not null)
        {
            throw new RefusalException("--load and --path each give the path; keep one");
        }

        var request = new InfluenceRequest(quantity)
        {
            At = parsed.GetValue(_at),
            Member = parsed.GetValue(_member),
            Side = parsed.Choice(_side, ["left", "right"]),
            Load = parsed.GetValue(_load),
            Path = parsed.GetValue(_path),
            Exact = parsed.GetValue(_exact),
        };
        return parsed.Whole(_stations, 2, MostStations) is { } stations
            ? request with
            {
                Stations = stations,
            }
            : request;
    }
}
