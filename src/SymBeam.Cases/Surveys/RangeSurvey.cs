using SymBeam.Cases.Checking;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Moving;
using SymBeam.Numeric.Results;

namespace SymBeam.Cases.Surveys;

/// <summary>A bound over the whole structure, with how the loads then lie and what goes with it.</summary>
/// <param name="Reading">The bound and its place.</param>
/// <param name="Bound">How the loads lie.</param>
/// <param name="Concurrent">The other internal forces at that section, or the other reactions at that support.</param>
internal sealed record Placing(Reading Reading, Bound Bound, List<Reading> Concurrent);

/// <summary>What is found of a load that moves, beyond its reactions and extremes.</summary>
/// <param name="BySpan">The bounds within each span of a beam, or each member of a frame.</param>
/// <param name="Placings">The bounds over everything that some moving load adds to.</param>
internal sealed record RangeDetails(List<List<Reading>> BySpan, List<Placing> Placings);

/// <summary>Gathers the bounds under one load case or combination that has a moving or patterned load.</summary>
internal sealed class RangeSurvey(CaseAnalysis analysis, LoadSet set)
{
    // Of the largest result of its kind. An axle at a jump is put just beside it, which leaves a trace.
    private const double Nil = 1e-8;

    private static readonly Extreme[] Both = [Extreme.Max, Extreme.Min];

    private readonly MovingSolution _moving = analysis.Ranges.Moving;

    private Mesh Mesh => _moving.Mesh;

    private IEnumerable<Quantity> Forces => Mesh.Active.Select(direction => direction.InternalForce());

    private IEnumerable<Quantity> Fields =>
        Mesh
            .Active.Where(direction => !direction.IsRotation())
            .Select(direction => direction.Displacement())
            .Concat(Forces);

    /// <summary>
    /// Moments lead, or in a truss the axial force. Displacements follow the forces, and reactions are last.
    /// </summary>
    public static int Rank(Quantity quantity, Structure structure)
    {
        if (quantity == Quantity.N && structure.Members.All(member => member.IsTruss))
        {
            return int.MinValue;
        }

        return quantity.IsReaction() ? (int)quantity : -(int)quantity;
    }

    public LoadFindings Gather(int stations)
    {
        var reactions = Reactions().ToList();
        var spans = (
            from quantity in Fields
            from extreme in Both
            from bound in _moving.PeaksBySpan(quantity, extreme, set.Name).Index()
            select (Span: bound.Index, Found: Read(quantity, extreme, bound.Item))
        ).ToList();
        var fields = spans.ConvertAll(span => span.Found);
        var byMember = fields.GroupBy(found => found.Reading.At.Member).SelectMany(Leaders);
        var placed = Leaders(fields.Concat(reactions))
            .Where(found => !found.Bound.Vehicles.IsEmpty || !found.Bound.Loaded.IsEmpty)
            .OrderBy(found => Rank(found.Reading.Quantity, Mesh.Structure));
        return new(set.Name, set.IsCombination)
        {
            Reactions = reactions.ConvertAll(found => found.Reading),
            ExtremesWhenAsked = new(new([.. byMember.Select(found => found.Reading)])),
            StationsWhenAsked = new(
                new(stations == 0 ? [] : [.. Mesh.Lines.SelectMany(line => Stations(line, stations))])
            ),
            Range = new(
                [.. spans.GroupBy(span => span.Span, span => span.Found.Reading).Select(span => span.ToList())],
                [.. placed.Select(Placed)]
            ),
        };
    }

    private static Found Read(Quantity quantity, Extreme extreme, Bound bound) =>
        new(new(quantity, bound.At, bound.Value) { Extreme = extreme }, bound);

    /// <summary>Of each quantity, the largest and the least; the first, on a tie.</summary>
    private static IEnumerable<Found> Leaders(IEnumerable<Found> all) =>
        all.GroupBy(found => (found.Reading.Quantity, found.Reading.Extreme))
            .Select(rivals => rivals.Aggregate((known, next) => Beats(next.Reading, known.Reading) ? next : known));

    private static bool Beats(Reading next, Reading known) =>
        (next.Value - known.Value).ToDouble() * (next.Extreme == Extreme.Min ? -1 : 1) > Peak.Tie * known.Size;

    private Found At(Quantity quantity, Extreme extreme, Place place, Side side = Side.Default) =>
        Read(quantity, extreme, _moving.At(quantity, extreme, place, set.Name, side).OrThrow());

    private IEnumerable<Quantity> ReactionsAt(int joint) =>
        Mesh.Active.Where(direction => _moving.Standing.Restrains(joint, direction)).Select(held => held.Reaction());

    private IEnumerable<Found> Reactions() =>
        from joint in _moving.Standing.SupportedJoints
        from reaction in ReactionsAt(joint)
        from extreme in Both
        select At(reaction, extreme, Mesh.PlaceOf(joint));

    /// <summary>A station on a joint within a member has both its sides.</summary>
    private IEnumerable<Reading> Stations(MemberLine line, int count) =>
        from i in Enumerable.Range(0, count)
        let place = Place.OnMember(line.Index, i == count - 1 ? line.Length : line.Length * i / (count - 1))
        let isOnJoint = i > 0 && i < count - 1 && Mesh.Locate(place, Mesh.Ordering, default).Joint >= 0
        from side in isOnJoint ? new[] { Side.Left, Side.Right } : [Side.Default]
        from quantity in Fields
        from extreme in Both
        select At(quantity, extreme, place, side).Reading with
        {
            Side = side,
        };

    private Placing Placed(Found found)
    {
        var (reading, bound) = found;
        var statics = _moving.Under(bound).OrThrow();
        var others = reading.Quantity.IsReaction()
            ? ReactionsAt(Mesh.Locate(bound.At, Mesh.Ordering, default).Joint)
            : Forces;
        var isSection = !reading.Quantity.IsReaction() && !bound.At.Distance.IsZero;
        var isInside = isSection && bound.At.Distance != Mesh.Lines[bound.At.Member].Length;
        bool IsNil(Number value, Quantity of) => Math.Abs(value.ToDouble()) <= Nil * statics.Scale(0, of.Kind());
        Reading On(Side side, Quantity quantity)
        {
            var value = statics.Ask(0, quantity, bound.At, side).Value;
            return new(quantity, bound.At, IsNil(value, quantity) ? Number.Rounded(0) : value);
        }

        bool Jumps(Quantity quantity) =>
            isInside && !IsNil(On(Side.Left, quantity).Value - On(Side.Right, quantity).Value, quantity);

        // A bound that jumps belongs to one side, and so does all that goes with it. Any other has both.
        var isSided = Jumps(reading.Quantity);
        Reading[] With(Quantity quantity) =>
            !isSided && Jumps(quantity)
                ?
                [
                    On(Side.Left, quantity) with
                    {
                        Side = Side.Left,
                    },
                    On(Side.Right, quantity) with
                    {
                        Side = Side.Right,
                    },
                ]
                : [On(bound.Side, quantity)];
        var concurrent = others.Where(other => other != reading.Quantity).SelectMany(With);
        return new(isSided ? reading with { Side = bound.Side } : reading, bound, [.. concurrent]);
    }

    private sealed record Found(Reading Reading, Bound Bound);
}
