using System.Globalization;
using System.Text;
using System.Text.Json;
using SymBeam.Cases;

namespace SymBeam.Runner.Tests.Results;

/// <summary>A large frame's CSV and JSON are written in batches on several threads, and must lose nothing.</summary>
public class StreamingTests
{
    private const int Bays = 120;

    private static readonly string Frame = LongPortal();

    [Fact]
    public void Csv_has_each_reading_of_the_whole_tables_in_order()
    {
        var findings = Findings.Of(CaseFile.FromText("portal", Frame).Read().Single(), new() { Stations = 3 });
        var expected = findings
            .Loads.SelectMany(load =>
                new[] { load.Reactions, load.Displacements, load.EndForces, load.Extremes, load.Stations }
                    .SelectMany(table => table)
                    .Select(reading => (load.Name, reading.Value.ToDouble()))
            )
            .Concat(findings.Envelope.Select(reading => (reading.Load, reading.Value.ToDouble())));
        var rows = Cli.Pipe(Frame, "solve", "-", "--format", "csv", "--stations", "3")
            .Out.TrimEnd()
            .Split('\n')
            .Select(line => line.Split(','))
            .Where(row => row[1] is not ("table" or "equilibrium"));
        Assert.Equal(expected, rows.Select(row => (row[2], double.Parse(row[9], CultureInfo.InvariantCulture))));
    }

    [Fact]
    public void Json_has_whole_tables_and_one_note_for_what_is_missing()
    {
        var json = JsonDocument.Parse(Cli.Pipe(Frame, "solve", "-", "--format", "json").Out);
        var found = json.RootElement.GetProperty("cases")[0];
        Assert.Equal(5, found.GetProperty("loads").GetArrayLength());
        Assert.All(found.GetProperty("loads").EnumerateArray(), load =>
        {
            Assert.Equal(3 * 2 * (Bays + 1), load.GetProperty("displacements").GetArrayLength());
            Assert.Equal(6 * (2 * Bays + 1), load.GetProperty("endForces").GetArrayLength());
            var note = Assert.Single(load.GetProperty("notes").EnumerateArray());
            Assert.StartsWith("some extremes of stress are left out", note.GetString());
        });
        Assert.Equal(
            "träger0",
            found.GetProperty("envelope").EnumerateArray().Last().GetProperty("member").GetString()
        );
    }

    /// <summary>Its section has a modulus and no area, so it has no stress where there is an axial force.</summary>
    private static string LongPortal()
    {
        var text = new StringBuilder("sections,name,E,EA,I,c\n,s,2e8,2e6,1e-4,0.2\nnodes,name,x,y\n");
        void Rows(int count, Func<int, string> row) => text.AppendJoin("", Enumerable.Range(0, count).Select(row));
        Rows(Bays + 1, i => $",f{i},{4 * i},0\n,t{i},{4 * i},3\n");
        text.Append("members,name,from,to,section\n");
        Rows(Bays + 1, i => $",post{i},f{i},t{i},s\n");
        Rows(Bays, i => $",träger{Bays - 1 - i},t{i},t{i + 1},s\n");
        text.Append("supports,at,type\n");
        Rows(Bays + 1, i => $",f{i},fixed\n");
        text.Append("loads,load,member,qy\n");
        Rows(Bays, i => $",dead,träger{i},-{1 + i % 7}\n,live,träger{i},-{1 + i % 5}\n");
        text.Append("combinations,name,load,factor\n");
        Rows(3, i => $",c{i},dead,{1 + i}\n,c{i},live,{3 - i}\n");
        return text.ToString();
    }
}
