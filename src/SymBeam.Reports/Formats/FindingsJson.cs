using System.Text.Json;
using SymBeam.Cases;
using SymBeam.Cases.Checking;
using SymBeam.Cases.Sheets;
using SymBeam.Cases.Surveys;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;

namespace SymBeam.Reports.Formats;

/// <summary>The findings of <c>solve</c> as JSON. docs/solve.md lists the fields.</summary>
internal static class FindingsJson
{
    public static void Write(Utf8JsonWriter json, Findings findings)
    {
        var result = findings.Checked;
        json.WriteStartObject();
        json.WriteString("file", result.Entry.File);
        json.WriteString("case", result.Entry.Name);
        json.WriteString("status", result.Status.Name());
        if (findings.Analysis?.Case.Units is { Length: not null } units)
        {
            json.WriteStartObject("units");
            json.WriteString("length", units.Length);
            json.WriteString("force", units.Force);
            json.WriteEndObject();
        }

        var loads = new LoadStream(findings);
        json.WriteStartArray("loads");
        loads.Read(findings.Loads, new Loads(json, findings));
        json.WriteEndArray();
        if (findings.Ranges.Count > 0)
        {
            json.WriteStartArray("ranges");
            loads.Read(findings.Ranges, new Ranges(json, findings));
            json.WriteEndArray();
        }

        json.WriteObjects("envelope", loads.Envelope, reading => WriteReading(json, findings, reading));
        json.WriteObjects("modes", (findings.Vibration?.Values ?? []).Index(), mode =>
        {
            var share = findings.Vibration!.Participation[mode.Index];
            json.WriteNumber("mode", mode.Index + 1);
            json.WriteNumber("frequency", mode.Item / Math.Tau);
            json.WriteNumber("omega", mode.Item);
            json.WriteIfAny("period", Math.Tau / mode.Item);
            json.WriteStartObject("participation");
            json.WriteNumber("x", share.X);
            json.WriteNumber("y", share.Y);
            json.WriteNumber("z", share.Z);
            json.WriteEndObject();
        });
        if (findings.Matrices is { } matrices)
        {
            json.WriteObjects("matrices", matrices.All, system => WriteSystem(json, system, findings.IsExact));
        }

        json.WriteObjects("expectations", result.Rows, row => JsonSuite.WriteRow(json, row, findings.IsExact));
        json.WriteStrings("notes", findings.Notes.Concat(result.Notes.Select(note => note.Message)));
        json.WriteStrings("errors", result.ErrorLines);
        json.WriteStrings("warnings", result.WarningLines);
        json.WriteEndObject();
    }

    /// <summary>What follows a load's tables.</summary>
    private static void WriteLoad(Utf8JsonWriter json, Findings findings, LoadFindings load)
    {
        json.WriteObjects("formulas", load.Formulas, formula =>
        {
            json.WriteString("quantity", findings.NameOf(formula.Quantity));
            json.WriteIfAny("member", findings.Case.MemberName(formula.Member));
            json.Write("from", formula.From, exact: true);
            json.Write("to", formula.To, exact: true);
            json.Write("expression", formula.Expression, exact: true);
        });
        json.WriteObjects("equilibrium", findings.BalanceRows(load), row =>
        {
            json.WriteString("quantity", row.Name);
            json.Write("loads", row.Loads, findings.IsExact);
            json.Write("reactions", row.Reactions, findings.IsExact);
            json.Write("residual", row.Residual, findings.IsExact);
        });
        json.WriteObjects("buckling", (load.Buckling?.Modes?.Values ?? []).Index(), mode =>
        {
            json.WriteNumber("mode", mode.Index + 1);
            json.WriteNumber("factor", mode.Item);
        });
        WriteNonlinear(json, findings, load);
    }

    private static void WriteNonlinear(Utf8JsonWriter json, Findings findings, LoadFindings load)
    {
        if (findings.Case.Structure.Options.SecondOrder)
        {
            json.WriteObjects("amplification", load.Amplifications, amplification =>
            {
                WriteReading(json, findings, amplification.SecondOrder);
                json.WriteString("over", amplification.IsOfOneMember ? "member" : "structure");
                json.WriteNumber("firstOrder", amplification.FirstOrder);
                json.WriteIfAny("factor", amplification.Factor);
            });
        }

        if (findings.Analysis!.HasOneSidedParts)
        {
            json.WriteObjects("idle", IdleRow.All(findings, load), row =>
            {
                json.WriteString("part", row.Part);
                json.WriteIfAny("member", row.Member);
                json.WriteIfAny("at", row.Node);
                foreach (
                    var (name, distance) in new[] { ("at", row.At), ("to", row.To) }.Where(end => end.Item2 is not null)
                )
                {
                    json.Write(name, distance!.Value, findings.IsExact);
                }
            });
        }
    }

    private static void WriteRange(Utf8JsonWriter json, Findings findings, LoadFindings load)
    {
        void Readings(string name, IEnumerable<Reading> readings) =>
            json.WriteObjects(name, readings, reading => WriteReading(json, findings, reading));
        json.WriteString("name", load.Name);
        json.WriteBoolean("combination", load.IsCombination);
        Readings("reactions", load.Reactions);
        Readings("extremes", load.Extremes);
        Readings("spans", load.Range!.BySpan.SelectMany(span => span));
        Readings("stations", load.Stations);
        json.WriteObjects("governing", load.Range.Placings, placing =>
        {
            WriteReading(json, findings, placing.Reading);
            json.WriteObjects("vehicles", placing.Bound.Vehicles, vehicle =>
            {
                json.WriteString("load", vehicle.Load);
                json.WriteNumber("front", vehicle.Front);
                json.WriteString("direction", vehicle.IsReversed ? "backward" : "forward");
                json.WriteNumber("slack", vehicle.Slack);
            });
            json.WriteObjects("loaded", placing.Bound.Loaded, length =>
            {
                json.WriteString("load", length.Load);
                json.WriteIfAny("member", findings.Case.MemberName(length.Over.Member));
                json.WriteIfAny("from", length.Over.From, exact: false);
                json.WriteIfAny("to", length.Over.To, exact: false);
            });
            Readings("concurrent", placing.Concurrent);
        });
    }

    private static void WriteReading(Utf8JsonWriter json, Findings findings, Reading reading)
    {
        json.WriteString("quantity", findings.NameOf(reading));
        json.WriteIfAny("load", reading.Load);
        json.WriteIfAny("member", findings.Case.MemberName(reading.At.Member));
        if (findings.NodeName(reading.At) is { } node)
        {
            json.WriteString("at", node);
        }
        else
        {
            json.Write("at", reading.At.Distance, findings.IsExact);
        }

        json.WriteIfAny("side", reading.Side.Name());
        json.Write("value", reading.Value, findings.IsExact);
        json.WriteString("unit", findings.UnitOf(reading.Quantity));
        json.WriteIfAny("floating", reading.Floating);
        json.WriteIfAny("floatingError", reading.FloatingError);
        json.WriteIfAny("note", reading.Note);
    }

    private static void WriteSystem(Utf8JsonWriter json, LabelledSystem system, bool exact)
    {
        void WriteRow(IEnumerable<Number> values)
        {
            json.WriteStartArray();
            foreach (var value in values)
            {
                json.Write(null, value, exact);
            }

            json.WriteEndArray();
        }

        json.WriteString("name", system.Title);
        json.WriteStrings("dofs", system.Dofs, evenIfEmpty: true);
        json.WriteStartArray("K");
        for (var row = 0; row < system.Dofs.Length; row++)
        {
            WriteRow(system.Row(row));
        }

        json.WriteEndArray();
        json.WriteStartObject("F");
        foreach (var (load, forces) in system.Loads)
        {
            json.WritePropertyName(load);
            WriteRow(forces);
        }

        json.WriteEndObject();
    }

    private sealed class Loads(Utf8JsonWriter json, Findings findings) : LoadWriter
    {
        public override void StartLoad(LoadFindings load)
        {
            json.WriteStartObject();
            json.WriteString("name", load.Name);
            json.WriteBoolean("combination", load.IsCombination);
            json.WriteIfAny("refusal", load.Refusal?.Message);
            json.WriteStrings("conditions", load.Conditions, evenIfEmpty: findings.Case.IsSymbolic);
        }

        public override void StartTable(string table) => json.WriteStartArray(table);

        public override Action Prepare(LoadFindings load, string table, IReadOnlyList<Reading> readings) =>
            () => json.WriteObjects(readings, reading => WriteReading(json, findings, reading));

        public override void EndTable() => json.WriteEndArray();

        public override void EndLoad(LoadFindings load, IReadOnlyList<string> notes)
        {
            WriteLoad(json, findings, load);
            json.WriteStrings("notes", notes.Concat(load.Buckling?.Notes ?? []));
            json.WriteEndObject();
        }
    }

    /// <summary>The tables of a range are held whole anyway, and come in an order of their own.</summary>
    private sealed class Ranges(Utf8JsonWriter json, Findings findings) : LoadWriter
    {
        public override Action Prepare(LoadFindings load, string table, IReadOnlyList<Reading> readings) => () => { };

        public override void EndLoad(LoadFindings load, IReadOnlyList<string> notes) =>
            json.WriteObjects([load], range => WriteRange(json, findings, range));
    }
}
