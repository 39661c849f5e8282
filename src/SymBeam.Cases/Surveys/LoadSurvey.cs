using System.Collections.Concurrent;
using SymBeam.Cases.Checking;
using SymBeam.Cases.Sheets;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Symbolic;

namespace SymBeam.Cases.Surveys;

/// <summary>Gathers the static results of one load case or combination.</summary>
internal sealed class LoadSurvey(CaseAnalysis analysis, int set, List<Problem> errors)
{
    // The algebra that all the extremes of a closed form may take together, unasked.
    private const long ExtremesWork = 200_000_000;

    private const int MostStationsHeld = 3000;

    private readonly Solution _statics = analysis.Statics;
    private readonly List<Condition> _conditions = [];

    private readonly ConcurrentDictionary<int, bool> _isOnlyAxial = [];

    private Mesh Mesh => _statics.Mesh;

    private Quantity[] Displacements => field ??= [.. NamedQuantities.Displacements(Mesh)];

    private Quantity[] Forces => field ??= [.. NamedQuantities.Forces(Mesh)];

    public LoadFindings Gather(int stations)
    {
        var (name, isCombination, _) = _statics.Sets[set];
        if (_statics.RefusalOf(set) is { } refusal)
        {
            return new(name, isCombination) { Refusal = refusal };
        }

        var reactions = Reactions().ToList();
        var displacements = Mesh.IsBeam
            ? WhenAsked(parts: 1, _ => new([.. BeamDisplacements()]))
            : WhenAsked(Mesh.Structure.Nodes.Length, nodes => new([.. NodeDisplacements(nodes)]));
        var found = new LoadFindings(name, isCombination)
        {
            Idle = _statics.IdleIn(set),
            AmplificationsWhenAsked = new(() => Amplification.Of(_statics, set)),
            Reactions = reactions,
            DisplacementsWhenAsked = displacements,
            ExtremesOfMember = member => Extremes([Mesh.Lines[member]]),
            EndForcesWhenAsked = Mesh.IsBeam ? ReadingTable.Empty : ByMember(EndForces),
            Formulas = analysis.Case.IsSymbolic ? Required(Formulas()) : [],
            StationsWhenAsked = stations == 0 ? ReadingTable.Empty : Stations(stations),
            Balance = Result.Of(() => _statics.Equilibrium(set)) is { Succeeded: true } balance ? balance.Value : null,
        };
        var implied = new Ordering(null, _conditions).Conditions;
        _conditions.RemoveAll(condition => !implied.Contains(condition));
        var extremes = WhenAsked(Mesh.Lines.Length, members => Extremes(Mesh.Lines[members]));
        return found with { Conditions = _conditions, ExtremesWhenAsked = extremes };
    }

    /// <summary>The closed form of each diagram, with neighbouring pieces that are alike made one.</summary>
    public IEnumerable<DiagramFormula> Formulas() =>
        Mesh.Lines.SelectMany(line =>
            (line.Member.IsTruss ? [] : Displacements)
                .Concat(ForcesOf(line))
                .SelectMany(quantity => Formulas(line, quantity))
        );

    /// <summary>Exact results cannot wait: they may fail, and they settle the order of the symbols.</summary>
    private ReadingTable WhenAsked(int parts, Func<Range, FoundReadings> read) =>
        analysis.IsExact ? new(read(..parts)) : new(parts, read);

    private ReadingTable ByMember(Func<MemberLine, IEnumerable<Reading>> read) =>
        WhenAsked(Mesh.Lines.Length, members => new([.. Mesh.Lines[members].SelectMany(read)]));

    /// <summary>They are read at once, so that a failure is the case's, unless they are too many to hold.</summary>
    private ReadingTable Stations(int count)
    {
        var places = (long)count * Mesh.Lines.Length * _statics.Sets.Count;
        return analysis.IsExact || places <= MostStationsHeld
            ? new(new(Required(Mesh.Lines.SelectMany(line => Stations(line, count)))))
            : ByMember(line => Stations(line, count));
    }

    private List<DiagramFormula> Formulas(MemberLine line, Quantity quantity)
    {
        var (pieces, conditions) = _statics.Diagram(set, quantity, line.Index);
        Rely(conditions);
        var formulas = new List<DiagramFormula>();
        foreach (var piece in pieces)
        {
            var expression = piece.InX();
            if (formulas is [.., var last] && last.Expression == expression)
            {
                formulas[^1] = last with { To = piece.To };
            }
            else
            {
                formulas.Add(new(line.Index, quantity, piece.From, piece.To, expression));
            }
        }

        return formulas;
    }

    /// <summary>A truss member has only N, unless something bends it.</summary>
    private Quantity[] ForcesOf(MemberLine line) =>
        line.Member.IsTruss && _isOnlyAxial.GetOrAdd(line.Index, IsOnlyAxial) ? [Quantity.N] : Forces;

    private bool IsOnlyAxial(int member) =>
        Forces
            .Skip(1)
            .SelectMany(force => _statics.Diagram(set, force, member).Pieces)
            .All(piece => piece.Coefficients.All(value => value.IsZero));

    /// <summary>As many as come before a failure, which becomes an error of the case.</summary>
    private List<T> Required<T>(IEnumerable<T> items)
    {
        var found = new List<T>();
        try
        {
            found.AddRange(items);
        }
        catch (ProblemException failure)
        {
            errors.Add(failure.Problem);
        }

        return found;
    }

    private Reading Read(Quantity quantity, Place place, Side side = Side.Default)
    {
        var answer = _statics.Ask(set, quantity, place, side);
        Rely(answer.Conditions);
        return new(quantity, place, answer.Value)
        {
            Side = side,
            Floating = analysis.Floating is null ? null : FloatingValue(quantity, place, side),
        };
    }

    private double? FloatingValue(Quantity quantity, Place place, Side side) =>
        Floating(floating => floating.Ask(set, quantity, place, side).Value);

    private double? Floating(Func<Solution, Number> ask)
    {
        var value = analysis.Floating is { } floating ? Result.Of(() => ask(floating.Statics).ToDouble()) : null;
        return value is { Succeeded: true } ? value.Value : null;
    }

    private void Rely(IReadOnlyList<Condition> conditions)
    {
        if (conditions.Count > 0)
        {
            _conditions.AddRange([.. conditions.Except(_conditions)]);
        }
    }

    private IEnumerable<Reading> Reactions() =>
        from joint in _statics.SupportedJoints
        from reaction in NamedQuantities.Reactions(Mesh)
        where _statics.Restrains(joint, reaction)
        select Read(reaction, Mesh.PlaceOf(joint));

    private IEnumerable<Reading> EndForces(MemberLine line) =>
        from end in new[] { default, line.Length }
        from force in ForcesOf(line)
        select Read(force, Place.OnMember(line.Index, end));

    /// <summary>A hinged joint has no rotation of its own, and is left without one.</summary>
    private IEnumerable<Reading> NodeDisplacements(Range nodes) =>
        from node in Enumerable.Range(nodes.Start.Value, nodes.End.Value - nodes.Start.Value).Select(Place.AtNode)
        where Mesh.IsUsed(node)
        from quantity in Displacements
        where _statics.HasValue(quantity, node)
        select Read(quantity, node);

    private IEnumerable<Reading> BeamDisplacements()
    {
        var (beam, supported) = (Mesh.Lines[0], _statics.SupportedJoints.ToHashSet());
        var listsEveryJoint = Mesh.Structure.Options.Element != ElementKind.Exact;
        for (var station = 0; station <= beam.ElementCount; station++)
        {
            var before = Mesh.Elements[Math.Max(station - 1, 0)];
            var after = Mesh.Elements[Math.Min(station, beam.ElementCount - 1)];
            var isEnd = station == 0 || station == beam.ElementCount;
            var isHinge = !isEnd && (after.StartRelease != Directions.None || !after.StartSprings.IsEmpty);
            var startsSegment = before.Source != after.Source;
            if (!(isEnd || isHinge || startsSegment || listsEveryJoint || supported.Contains(after.StartJoint)))
            {
                continue;
            }

            foreach (var side in isHinge ? [Side.Left, Side.Right] : new[] { Side.Default })
            {
                foreach (var quantity in Displacements)
                {
                    yield return Read(quantity, Place.OnBeam(beam.Stations[station]), side);
                }
            }
        }
    }

    private IEnumerable<Reading> Stations(MemberLine line, int count)
    {
        var hasStress = _statics.Peak(Quantity.Stress, Extreme.Max, line.Index, _statics.Sets[set].Name).Succeeded;
        Quantity[] quantities =
        [
            .. Displacements,
            .. Forces,
            .. hasStress ? [Quantity.Stress] : Array.Empty<Quantity>(),
        ];
        var places = Enumerable
            .Range(0, count)
            .Select(i => Place.OnMember(line.Index, i == count - 1 ? line.Length : line.Length * i / (count - 1)));
        return places.SelectMany(place => quantities.Select(quantity => Read(quantity, place)));
    }

    private FoundReadings Extremes(MemberLine[] lines)
    {
        var wanted = lines.SelectMany(ExtremesOf).ToList();
        var budget = analysis.Case.IsSymbolic ? ExtremesWork / wanted.Count : ModelLimits.QueryWork;
        var (found, missing) = (new List<Reading>(), new List<string>());
        string? why = null;
        foreach (var (line, quantity, extreme) in wanted)
        {
            try
            {
                found.Add(Peak(quantity, extreme, line.Index, budget));
            }
            catch (ProblemException failure)
            {
                missing.Add(quantity.Name(Mesh.Structure));
                why ??=
                    failure is TooLargeException && analysis.Case.IsSymbolic
                        ? "their algebra is long, so ask for the one that you need under 'expect'"
                        : failure.Message;
            }
        }

        return new(found, why is null ? null : new([.. missing.Distinct()], why));
    }

    private IEnumerable<Wanted> ExtremesOf(MemberLine line)
    {
        var isTruss = line.Member.IsTruss;
        var displacements = Displacements.Where(quantity => Mesh.IsBeam || (!isTruss && quantity < Quantity.Rx));
        foreach (var quantity in ForcesOf(line).Concat(displacements))
        {
            yield return new(line, quantity, Extreme.Max);
            yield return new(line, quantity, Extreme.Min);
        }

        var section = Mesh.Elements[line.FirstElement].Section;
        if (section.Modulus is not null || (isTruss && section.Area is not null))
        {
            yield return new(line, Quantity.Stress, Extreme.Max);
        }
    }

    private Reading Peak(Quantity quantity, Extreme extreme, int member, long budget)
    {
        var peak = _statics.AskPeak(set, quantity, extreme, member, budget);

        return new(quantity, peak.At, peak.Value)
        {
            Extreme = extreme,
            Note = peak.Conditions.Count == 0 ? peak.Note : NoteOn(peak),
            Floating = analysis.Floating is null ? null : FloatingPeak(quantity, extreme, member),
        };
    }

    private double? FloatingPeak(Quantity quantity, Extreme extreme, int member) =>
        Floating(floating => floating.AskPeak(set, quantity, extreme, member).Value);

    private string? NoteOn(Peak peak)
    {
        var further = peak.Conditions.Except(_conditions).ToList();
        if (further.Count == 0)
        {
            return peak.Note;
        }

        return $"for {string.Join(", ", further)}" + (peak.Note is null ? "" : $"; {peak.Note}");
    }

    private sealed record Wanted(MemberLine Line, Quantity Quantity, Extreme Extreme);
}
