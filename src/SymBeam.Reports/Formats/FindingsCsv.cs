using System.Globalization;
using SymBeam.Cases;
using SymBeam.Cases.Checking;
using SymBeam.Cases.Sheets;
using SymBeam.Cases.Surveys;
using SymBeam.Cases.Units;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;

namespace SymBeam.Reports.Formats;

/// <summary>The findings of <c>solve</c> as one long table, with a value in each row.</summary>
internal sealed class FindingsCsv(CsvRows csv, Findings findings)
{
    public const string Header = "case,table,load,quantity,member,at,to,side,mode,value,unit,note";

    public static void Write(TextWriter output, Findings findings)
    {
        var loads = new LoadStream(findings);
        loads.Read(findings.AllLoads, new Loads(output, findings));
        using var rest = new CsvRows(output);
        new FindingsCsv(rest, findings).WriteCase(loads.Envelope);
    }

    /// <summary>What belongs to no one load.</summary>
    private void WriteCase(IReadOnlyList<Reading> envelope)
    {
        foreach (var reading in envelope)
        {
            WriteReading("envelope", reading.Load!, reading);
        }

        foreach (var (index, omega) in (findings.Vibration?.Values ?? []).Index())
        {
            var share = findings.Vibration!.Participation[index];
            (string Name, double Value, string Unit)[] values =
            [
                ("frequency", omega / Math.Tau, "Hz"),
                ("omega", omega, "rad/s"),
                ("period", Math.Tau / omega, "s"),
                ("participation x", share.X, ""),
                ("participation y", share.Y, ""),
                ("participation z", share.Z, ""),
            ];
            foreach (var (name, value, unit) in values.Where(value => double.IsFinite(value.Value)))
            {
                Unplaced("modes", "", name, Number.Rounded(value), unit, index + 1);
            }
        }

        foreach (var system in findings.Matrices?.All ?? [])
        {
            WriteSystem(system);
        }

        foreach (var row in findings.Checked.Rows)
        {
            Start("expectations", row.Row[Column.Load], row.Quantity)
                .Text(row.Row[Column.Member])
                .PlaceOf(row)
                .Text("")
                .Text(row.Asked?.Side.Name())
                .Text(Mode(row.Asked?.Mode ?? 0))
                .Number(row.Value, findings.IsExact)
                .Row(row.Unit, row.Status.Name());
        }
    }

    private static string Mode(int mode) => mode == 0 ? "" : mode.ToString(CultureInfo.InvariantCulture);

    /// <summary>What follows a load's tables.</summary>
    private void WriteLoad(LoadFindings load)
    {
        foreach (var placing in load.Range?.Placings ?? [])
        {
            WritePlacing(load.Name, placing);
        }

        foreach (var formula in load.Formulas)
        {
            Start("formulas", load.Name, findings.NameOf(formula.Quantity))
                .Text(findings.Case.MemberName(formula.Member))
                .Number(formula.From, true)
                .Number(formula.To, true)
                .Text("")
                .Text("")
                .Number(formula.Expression, true)
                .Row(
                    findings.UnitOf(formula.Quantity),
                    load.Conditions.Count == 0 ? "" : $"for {string.Join(", ", load.Conditions)}"
                );
        }

        foreach (var row in findings.BalanceRows(load))
        {
            Unplaced(
                "equilibrium",
                load.Name,
                row.Name,
                row.Residual,
                findings.Case.Units.NameOf(row.Name[0] == 'F' ? Dimension.Force : Dimension.Moment),
                0
            );
        }

        foreach (var (index, factor) in (load.Buckling?.Modes?.Values ?? []).Index())
        {
            Unplaced("buckling", load.Name, "buckling", Number.Rounded(factor), "", index + 1);
        }

        WriteNonlinear(load);
    }

    private void WriteNonlinear(LoadFindings load)
    {
        foreach (var amplification in load.Amplifications.Where(amplification => amplification.Factor is not null))
        {
            var over = amplification.IsOfOneMember ? "of this member" : "of the structure";
            var ratio = new Reading(
                amplification.SecondOrder.Quantity,
                amplification.SecondOrder.At,
                Number.Rounded(amplification.Factor!.Value)
            )
            {
                Extreme = Extreme.AbsMax,
                Note = over,
            };
            WriteReading("amplification", load.Name, ratio, unit: "");
        }

        foreach (var row in IdleRow.All(findings, load))
        {
            Start("idle", load.Name, row.Part).Text(row.Member);
            (row.Node is { } node ? csv.Text(node) : csv.Number(row.At, findings.IsExact))
                .Number(row.To, findings.IsExact)
                .Row("", "", "", "", "");
        }

        if (load.Refusal is { } refusal)
        {
            Start("refusal", load.Name, "").Row("", "", "", "", "", "", "", refusal.Message);
        }
    }

    /// <summary>Rows that go with a governing bound name it in their note.</summary>
    private void WritePlacing(string load, Placing placing)
    {
        var (name, length) = (findings.NameOf(placing.Reading), findings.Case.Units.Length ?? "");
        WriteReading("governing", load, placing.Reading);
        foreach (var reading in placing.Concurrent)
        {
            WriteReading("concurrent", load, reading with { Note = name });
        }

        foreach (var vehicle in placing.Bound.Vehicles)
        {
            Start("vehicles", load, vehicle.Load)
                .Text("")
                .Number(Number.Rounded(vehicle.Front), false)
                .Text("")
                .Text(vehicle.IsReversed ? "backward" : "forward")
                .Text("")
                .Number(Number.Rounded(vehicle.Slack), false)
                .Row(length, name);
        }

        foreach (var (pattern, over) in placing.Bound.Loaded)
        {
            Start("loaded", load, pattern)
                .Text(findings.Case.MemberName(over.Member))
                .Number(over.From, false)
                .Number(over.To, false)
                .Text("")
                .Text("")
                .Number(over.To - over.From, false)
                .Row(length, name);
        }
    }

    /// <summary>The row of a matrix is under <c>at</c>, and its column under <c>to</c>.</summary>
    private void WriteSystem(LabelledSystem system)
    {
        foreach (var (row, label) in system.Dofs.Index())
        {
            var cells = system
                .Row(row)
                .Select((value, column) => (Load: "", Name: "K", Column: system.Dofs[column], Value: value))
                .Concat(system.Loads.Select(load => (load.Load, Name: "F", Column: "", Value: load.Forces[row])));
            foreach (var cell in cells)
            {
                Start("matrices", cell.Load, cell.Name)
                    .Text("")
                    .Text(label)
                    .Text(cell.Column)
                    .Text("")
                    .Text("")
                    .Number(cell.Value, findings.IsExact)
                    .Row("", system.Title);
            }
        }
    }

    private void WriteReading(string table, string load, Reading reading, string? unit = null)
    {
        Start(table, load, findings.NameOf(reading)).Text(findings.Case.MemberName(reading.At.Member));
        (findings.NodeName(reading.At) is { } node ? csv.Text(node) : csv.Number(reading.At.Distance, findings.IsExact))
            .Text("")
            .Text(reading.Side.Name())
            .Text("")
            .Number(reading.Value, findings.IsExact)
            .Row(unit ?? findings.UnitOf(reading.Quantity), reading.Note ?? "");
    }

    private void Unplaced(string table, string load, string name, Number value, string unit, int mode) =>
        Start(table, load, name)
            .Text("")
            .Text("")
            .Text("")
            .Text("")
            .Text(Mode(mode))
            .Number(value, findings.IsExact)
            .Row(unit, "");

    private CsvRows Start(string table, ReadOnlySpan<char> load, string quantity) =>
        csv.Text(findings.Checked.Entry.Name).Text(table).Text(load).Text(quantity);

    private sealed class Loads(TextWriter output, Findings findings) : LoadWriter
    {
        public override Action Prepare(LoadFindings load, string table, IReadOnlyList<Reading> readings) =>
            CsvRows.Prepare(output, csv =>
            {
                var rows = new FindingsCsv(csv, findings);
                foreach (var reading in readings)
                {
                    rows.WriteReading(table, load.Name, reading);
                }
            });

        public override void EndLoad(LoadFindings load, IReadOnlyList<string> notes)
        {
            using var csv = new CsvRows(output);
            new FindingsCsv(csv, findings).WriteLoad(load);
        }
    }
}
