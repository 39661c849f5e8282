using System.Collections.Concurrent;
using System.Collections.Immutable;
using SymBeam.Cases.Models;
using SymBeam.Cases.Sheets;
using SymBeam.Numeric.Influence;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Moving;
using SymBeam.Numeric.Results;
using SymBeam.Symbolic;

namespace SymBeam.Cases.Checking;

/// <summary>Answers the rows of <c>expect</c> that ask for an influence line, or for a bound on a range.</summary>
internal sealed class Ranges(CaseAnalysis analysis)
{
    private readonly List<LoadSet> _sets = LoadSets.Of(analysis.Case.Structure);
    private readonly ConcurrentDictionary<(string Load, Quantity, Extreme, int? Member), Bound> _peaks = [];
    private LoadIndex? _index;
    private AskedLine? _lastLine;

    /// <summary>Bounds are found in floating point, even where all else is in fractions.</summary>
    public MovingSolution Moving => (analysis.Floating ?? analysis).Moving;

    /// <summary>Whether a static row is one for this class.</summary>
    public bool Concerns(Expectation asked) =>
        asked.Question is Question.Influence or Question.PositionOfExtreme
        || asked is { Question: Question.Extreme, Place: not null }
        || IsEnvelope(asked.Load)
        || SetsOf(asked.Load)[0].Moves;

    public (Number Value, IReadOnlyList<Condition> Conditions, string? Note) Answer(Expectation asked)
    {
        if (asked.Question == Question.Influence)
        {
            var ordinate = Ordinate(asked);
            return (ordinate.Value, ordinate.Conditions, null);
        }

        if (asked.Question is Question.Value or Question.Buckling)
        {
            var remedy = asked.IsModal
                ? "name a load that stands still"
                : $"ask for 'max {asked.Title}' or 'min {asked.Title}'";
            var name = asked.Load ?? _sets[0].Name;
            throw asked.Row.Error(Column.Quantity, $"'{name}' has a range of results, and no one value; {remedy}");
        }

        var (set, peak, bound) = Governing(asked);
        var value = asked.Question switch
        {
            Question.PlaceOfExtreme => peak.At.Distance,
            Question.PositionOfExtreme => FrontOf(asked, set, bound),
            _ => peak.Value,
        };
        return (value, peak.Conditions, IsEnvelope(asked.Load) ? $"'{set.Name}' governs" : peak.Note);
    }

    /// <summary>What an answer is small beside.</summary>
    public double ScaleOf(Expectation asked) =>
        asked.Question switch
        {
            Question.Influence => LineAt(asked, PlacesOf(asked)[0]).Peak(Extreme.AbsMax).OrThrow().Value.ToDouble(),
            Question.PlaceOfExtreme => analysis.Statics.Mesh.Lines[asked.Member!.Value].Length.ToDouble(),
            Question.PositionOfExtreme => Moving.Mesh.Lines.Max(line => line.Length.ToDouble()),
            _ => SetsOf(asked.Load).Max(set => ScaleOf(set, asked.Quantity)),
        };

    /// <summary>The path of a load's vehicles, or with no load named that of all vehicles.</summary>
    public ImmutableArray<int> PathOf(string? load)
    {
        var structure = analysis.Case.Structure;
        var loads = load is null
            ? structure.Loads
            : SetsOf(load).SelectMany(set => set.Loads.Select(term => term.Load));
        var vehicles = loads.OfType<Load.Vehicle>().ToList();
        if (vehicles.Exists(vehicle => !vehicle.Path.SequenceEqual(vehicles[0].Path)))
        {
            throw new ProblemException("the vehicles have different paths; name the load whose path the line is along");
        }

        return vehicles.Count > 0 || structure.Members.Length == 1
            ? vehicles.FirstOrDefault()?.Path ?? []
            : throw new ProblemException(
                "in a frame, an influence line is along a path; name a load that has one under 'moving'"
            );
    }

    /// <summary>The bound over a member or everything, for a load that moves. It is found once.</summary>
    public Bound PeakOf(string load, Quantity quantity, Extreme extreme, int? member) =>
        _peaks.GetOrAdd((load, quantity, extreme, member), _ => Moving.Peak(quantity, extreme, member, load).OrThrow());

    private static Number FrontOf(Expectation asked, LoadSet set, Bound? bound)
    {
        var vehicles = set.Loads.Count(term => term.Load is Load.Vehicle);
        if (vehicles != 1)
        {
            var has = vehicles == 0 ? "no vehicle" : "several vehicles, each placed on its own";
            throw asked.Row.Error(Column.Quantity, $"'{set.Name}' has {has}; name a load that has one");
        }

        return bound!.Vehicles is [var vehicle]
            ? Number.Rounded(vehicle.Front)
            : throw asked.Row.Error(
                Column.Quantity,
                "the vehicle only relieves this result, so it is then off the structure; ask for the other extreme"
            );
    }

    /// <summary>A load of the user's with that name comes first.</summary>
    private bool IsEnvelope(string? load) => Case.NamesEnvelope(load) && !_sets.Exists(set => set.Name == load);

    private List<LoadSet> SetsOf(string? load)
    {
        if (!IsEnvelope(load))
        {
            return [(_index ??= new(_sets)).Named(load)];
        }

        var written = analysis.Case.WrittenCombinations.ToHashSet();
        return _sets.FindAll(set => written.Count > 0 ? written.Contains(set.Name) : !set.IsCombination);
    }

    private double ScaleOf(LoadSet set, Quantity quantity)
    {
        if (!set.Moves)
        {
            return analysis.Statics.Scale(analysis.Statics.SetNamed(set.Name), quantity.Kind());
        }

        var peak = Result.Of(() => PeakOf(set.Name, quantity, Extreme.AbsMax, member: null));
        return peak.Succeeded ? peak.Value.Value.ToDouble() : 0;
    }

    private (LoadSet Set, Peak Peak, Bound? Bound) Governing(Expectation asked)
    {
        var rivals = SetsOf(asked.Load).ConvertAll(set => Extremum(set, asked));
        var ordering = analysis.Case.IsSymbolic ? analysis.Statics.Mesh.Ordering.Fork() : Ordering.OfNumbers;
        var sign = asked.Extreme == Extreme.Min ? -1 : 1;
        var best = rivals.Aggregate(
            (known, next) => sign * ordering.Compare(next.Peak.Value, known.Peak.Value) > 0 ? next : known
        );
        var conditions = rivals.SelectMany(rival => rival.Peak.Conditions).Union(ordering.Conditions);
        return best with { Peak = best.Peak with { Conditions = [.. conditions] } };
    }

    private (LoadSet Set, Peak Peak, Bound? Bound) Extremum(LoadSet set, Expectation asked)
    {
        if (set.Moves)
        {
            var bound = asked.Place is { } at
                ? Moving.At(asked.Quantity, asked.Extreme, at, set.Name, asked.Side).OrThrow()
                : PeakOf(set.Name, asked.Quantity, asked.Extreme, asked.Member);
            return (set, new(bound.Value, bound.At, []), bound);
        }

        var (statics, index) = (analysis.Statics, analysis.Statics.SetNamed(set.Name));
        if (asked.Place is not { } place)
        {
            return (set, statics.AskPeak(index, asked.Quantity, asked.Extreme, asked.Member), null);
        }

        var (answer, ordering) = (statics.Ask(index, asked.Quantity, place, asked.Side), statics.Mesh.Ordering.Fork());
        var value = asked.Extreme == Extreme.AbsMax ? Elementary.Abs(answer.Value, ordering) : answer.Value;
        return (set, new(value, place, [.. answer.Conditions.Union(ordering.Conditions)]), null);
    }

    /// <summary>Rows that tabulate one line follow each other, and share it.</summary>
    private InfluenceLine LineAt(Expectation asked, Place place)
    {
        var subject = (asked.Quantity, place, asked.Side, asked.Load);
        if (_lastLine is not { } last || last.Subject != subject)
        {
            var line = analysis.Moving.Influence(asked.Quantity, place, asked.Side, PathOf(asked.Load)).OrThrow();
            _lastLine = last = new(subject, line);
        }

        return last.Line;
    }

    /// <summary>A force that is asked for with no place must be the same at both ends of its member.</summary>
    private Place[] PlacesOf(Expectation asked)
    {
        if (asked.Place is { } place)
        {
            return [place];
        }

        var line = analysis.Moving.Mesh.Lines[asked.Member!.Value];
        return
        [
            Place.OnMember(line.Index, line.Length / 2),
            Place.OnMember(line.Index, 0),
            Place.OnMember(line.Index, line.Length),
        ];
    }

    private Answer Ordinate(Expectation asked)
    {
        var lines = Array.ConvertAll(PlacesOf(asked), place => LineAt(asked, place));
        var ordinates = Array.ConvertAll(lines, line => line.At(asked.Position!.Value));
        if (ordinates[0].Problem is { } problem)
        {
            throw asked.Row.Error(Column.Position, problem.Message);
        }

        var (first, noise) = (ordinates[0].Value.Value, 1e4 * lines[0].Noise);
        bool Agrees(Number other) => other == first || Math.Abs((other - first).ToDouble()) <= noise;
        return Array.TrueForAll(ordinates, ordinate => Agrees(ordinate.OrThrow().Value))
            ? ordinates[0].Value
            : throw asked.Row.Missing(Column.At, $"{asked.Subject.Word} varies along this member, so give a distance");
    }

    private sealed record AskedLine((Quantity, Place, Side, string? Load) Subject, InfluenceLine Line);
}
