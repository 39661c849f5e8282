using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;

namespace SymBeam.Cases.Surveys;

/// <summary>Envelopes one member at a time, so that a large frame's many readings are never all held at once.</summary>
internal sealed class MemberSurvey(Findings findings, LoadGroup group)
{
    private readonly Solution _statics = findings.Analysis!.Statics;
    private readonly List<string> _notes = [];

    /// <summary>Why extremes of the members so far are missing.</summary>
    public IEnumerable<string> Notes => _notes.Distinct();

    public SpanResults Of(MemberLine line)
    {
        var bows = new List<Reading>();
        IReadOnlyList<Reading> Read(LoadFindings load)
        {
            var found = load.ExtremesOfMember(line.Index);
            _notes.AddRange(found.Shortfall is null ? [] : [found.Shortfall.Note]);
            if (!_statics.Mesh.IsBeam && found.Readings.Any(reading => reading.Quantity == Quantity.Mz))
            {
                bows.Add(FromChord(load, line));
            }

            return found.Readings;
        }

        var extremes = Envelope.Of(group, findings.Loads, findings.Analysis!, Read);
        return new(line.Member.Name, 0, line.Length.ToDouble(), extremes, bows.Highest(bow => bow.Size));
    }

    private Reading FromChord(LoadFindings load, MemberLine line)
    {
        var set = _statics.Index.Find(load.Name);
        var directions = Array.FindAll(_statics.Mesh.Active, direction => !direction.IsRotation());
        var translations = Array.ConvertAll(directions, direction =>
            _statics.Diagram(set, direction.Displacement(), line.Index).Pieces
        );
        var axis = Array.ConvertAll(directions, direction =>
            line.Delta[direction.Axis()].ToDouble() / line.Length.ToDouble()
        );
        return Ordinates.FromChord(translations, axis).AsReading(Quantity.Uy, line.Index, load.Name);
    }
}
