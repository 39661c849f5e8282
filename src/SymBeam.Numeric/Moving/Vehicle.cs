using SymBeam.Numeric.Influence;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Moving;

/// <summary>A vehicle on its path.</summary>
internal sealed class Vehicle : Mover
{
    /// <summary>The share of a member's length that tells two places apart, even if that length is rounded.</summary>
    public const double LeastLength = 2e-9;

    // Sections at which no influence line is special.
    private static readonly double[] Ordinary = [0.381966, 0.732051];

    private readonly Mesh _mesh;
    private readonly Load.Vehicle _load;
    private readonly Axle[] _axles;
    private readonly Burden[] _burdens;
    private readonly double _slack,
        _tolerance;
    private readonly Aboard _aboard;

    public Vehicle(Influences structure, Load.Vehicle load)
    {
        (_mesh, _load) = (structure.Mesh, load);
        _axles = [.. load.Axles.Where(axle => !axle.Value.IsZero)];
        _slack = _axles.Select(axle => axle.Slack.ToDouble()).DefaultIfEmpty().Max();
        Array.ForEach(_axles, Check);
        var path = PathOf(_mesh.Structure, load);
        var directions = _axles.Select(axle => axle.Direction).Distinct().ToList();
        Tracks = [.. directions.Select(direction => structure.Along(path, direction))];
        _burdens = Array.ConvertAll(_axles, axle => new Burden(
            directions.IndexOf(axle.Direction),
            axle.Offset.ToDouble(),
            (axle.To ?? axle.Offset).ToDouble(),
            axle.Value.ToDouble(),
            HasSlack: !axle.Slack.IsZero,
            axle.IsOnlyAdverse
        ));
        var length = Tracks is [var track, ..] ? track.Length : 0;
        var ends = _burdens.SelectMany(burden => (double[])[burden.From, burden.To + (burden.HasSlack ? _slack : 0)]);
        _tolerance = 2e-13 * (length + ends.Select(Math.Abs).DefaultIfEmpty().Max());
        _aboard = new(_burdens, _slack, length + 100 * _tolerance);
    }

    public static Leg[] PathOf(Structure structure, Load.Vehicle load)
    {
        try
        {
            return Route.Of(structure, load.Path);
        }
        catch (ProblemException failure) when (load.Source.Lacks(failure))
        {
            throw load.Source.Locate(failure);
        }
    }

    public override double Worst(Curve[] lines, double factor) =>
        _burdens.Length == 0 ? 0 : new Convoy(_burdens, _slack, lines, factor, _tolerance).Park(_load.IsOneWay).Value;

    public override void Place(Curve[] lines, int sign, Number factor, Arrangement arrangement)
    {
        var convoy =
            _burdens.Length == 0 ? null : new Convoy(_burdens, _slack, lines, sign * factor.ToDouble(), _tolerance);
        if (convoy?.Park(_load.IsOneWay) is not { Heading: not 0 and var heading } parking)
        {
            return;
        }

        var slack = Math.Clamp(heading * (parking.Leading.Front - parking.Trailing.Front), 0, _slack);
        var front = Math.Abs(parking.Leading.Front) <= 10 * _tolerance ? 0 : parking.Leading.Front;
        arrangement.Vehicles.Add(new(_load.Case, front, IsReversed: heading < 0, slack));
        foreach (var (axle, burden) in _axles.Zip(_burdens))
        {
            var (stand, line) = (burden.HasSlack ? parking.Trailing : parking.Leading, convoy.LineOf(burden));
            var (near, far) = (stand.Front - heading * burden.From, stand.Front - heading * burden.To);
            var loads = burden.IsSpread
                ? Spread(axle, line, Math.Min(near, far), Math.Max(near, far))
                : Pointed(axle, line, stand with { Front = near }, arrangement.Section);
            arrangement.Loads.AddRange(loads.Select(load => (load with { Case = _load.Case }, factor)));
        }
    }

    /// <summary>
    /// On the path, the vehicle is moved with the section, or by less, so that no axle crosses it or a kink. The result
    /// is then smooth, and the worst is never below it.
    /// </summary>
    public override double Curvature(Surface[] surfaces, int piece)
    {
        var bounds = Array.ConvertAll(surfaces, surface => surface.Over(piece));
        double Of(Burden burden)
        {
            var (bound, isOnPath) = (bounds[burden.Track], surfaces[burden.Track].Own.Count > 0);
            var standing = burden.IsSpread ? bound.AreaGxx : bound.Gxx;
            var rolling = burden.IsSpread ? 8 * bound.Gx + 4 * bound.Gs : 2 * bound.Gxs + bound.Gss;
            return Math.Abs(burden.Value) * (isOnPath ? standing + rolling : standing);
        }

        return _aboard.Most(Array.ConvertAll(_burdens, Of));
    }

    /// <summary>Where one axle is at the section while another is at a kink, such as the end of the path.</summary>
    public override IEnumerable<double> Corners(Site site, Surface[] surfaces, int piece)
    {
        if (surfaces is [] || surfaces[0].Own.Find(reach => reach.Piece == piece) is not { } own)
        {
            yield break;
        }

        foreach (var (kink, jumps) in surfaces.SelectMany(surface => KinksOf(site, surface, own)))
        {
            foreach (var gap in _aboard.Gaps)
            {
                var into = kink + gap - own.Start;
                var section = own.IsReversed ? own.To - into : own.From + into;
                yield return section;
                if (jumps)
                {
                    yield return section - 20 * _tolerance;
                    yield return section + 20 * _tolerance;
                }
            }
        }
    }

    private IEnumerable<(double Position, bool Jumps)> KinksOf(Site site, Surface surface, Reach own)
    {
        foreach (var share in Ordinary)
        {
            var x = own.From + share * own.Length;
            foreach (var kink in surface.At(site.FactorsAt(own.Piece, share * own.Length), x).Kinks())
            {
                if (Math.Abs(kink.Position - own.Start - own.Into(x)) > _tolerance)
                {
                    yield return kink;
                }
            }
        }
    }

    private void Check(Axle axle)
    {
        if (axle.Direction.IsRotation() || _mesh.IndexOf(axle.Direction) < 0)
        {
            throw axle.Source.Error(
                $"{DirectionExtensions.LoadNames[(int)axle.Direction]} is no force in the plane of this structure; "
                    + "remove it, or model a space frame by giving 'nodes' a z column"
            );
        }

        if (axle.To is { } to && (to - axle.Offset).ToDouble() <= 0)
        {
            throw axle.Source.Error(
                $"the load runs from {axle.Offset.ToText()} to {to.ToText()} behind the front, which is no length; "
                    + "'to' must be greater than 'offset'"
            );
        }

        if (!axle.Slack.IsZero && axle.Slack.ToDouble() != _slack)
        {
            throw axle.Source.Error(
                "axles that have slack fall back together; give each of them the same, and a positive length"
            );
        }
    }

    private IEnumerable<Load> Spread(Axle axle, Curve line, double from, double to)
    {
        List<(double From, double To)> lengths = axle.IsOnlyAdverse ? [] : [(from, to)];
        for (var piece = 0; axle.IsOnlyAdverse && piece < line.Count; piece++)
        {
            if (line[piece].ContainsAnyExcept(0))
            {
                var continues = lengths is [.., var last] && last.To == line.Knots[piece];
                var start = continues ? lengths[^1].From : Math.Max(from, line.Knots[piece]);
                lengths.RemoveRange(lengths.Count - (continues ? 1 : 0), continues ? 1 : 0);
                lengths.Add((start, Math.Min(to, line.Knots[piece + 1])));
            }
        }

        return lengths
            .SelectMany(length => Tracks[0].Between(length.From, length.To))
            .Where(over => (over.To - over.From)!.Value.ToDouble() > LeastLength * LengthOf(over.Member))
            .Select(over => new Load.Line(over, axle.Direction, axle.Value));
    }

    /// <summary>An axle at a jump is put just to the side that it leans to, where a static solution agrees.</summary>
    private IEnumerable<Load> Pointed(Axle axle, Curve line, Stand stand, Place section)
    {
        var (track, position) = (Tracks[0], stand.Front);
        bool IsAt(double knot) => Math.Abs(knot - position) <= _tolerance;
        var brink = stand.IsOnBrink ? line.Brinks().FindLastIndex(brink => IsAt(brink.Position)) : -1;
        var ordinate = brink < 0 ? line.At(position, stand.Lean * _tolerance) : line.Brinks()[brink].Value;
        var jumps = line.Kinks().Any(kink => kink.Jumps && IsAt(kink.Position));
        if (jumps && brink < 0)
        {
            var member = _mesh.Lines[track.PlaceAt(position + stand.Lean * _tolerance).Member];
            position += stand.Lean * (member.Length.IsExact ? 4 * _tolerance : LeastLength * member.Length.ToDouble());
        }

        var isOff = position < -_tolerance || position > track.Length + _tolerance;
        if (isOff || (axle.IsOnlyAdverse && ordinate == 0))
        {
            return [];
        }

        var isOnSection =
            brink >= 0 && Enumerable.Range(0, line.Count).Any(i => line.LengthOf(i) == 0 && IsAt(line.Knots[i]));
        return [new Load.Point(isOnSection ? section : track.PlaceAt(position), axle.Direction, axle.Value)];
    }

    private double LengthOf(int member) => _mesh.Lines[member].Length.ToDouble();
}
