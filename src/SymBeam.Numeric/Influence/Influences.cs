using System.Collections.Concurrent;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;

namespace SymBeam.Numeric.Influence;

/// <summary>Where a result is read: at a joint, or at a section of an element.</summary>
/// <param name="Joint">For a reaction or a node's displacement; otherwise -1.</param>
/// <param name="Element">Its index in the mesh, or -1.</param>
/// <param name="At">The distance along the member.</param>
/// <param name="IsLeft">Whether the section is just before that distance.</param>
internal readonly record struct Station(int Joint, int Element, Number At, bool IsLeft)
{
    /// <summary>For a place at which a static solution has the result.</summary>
    public static Station Of(Mesh mesh, Quantity quantity, Place place, Side side, Ordering ordering)
    {
        var spot = mesh.Locate(place, ordering, default);
        if (quantity.IsReaction() || (place.IsNode && !mesh.IsBeam && spot.Joint >= 0))
        {
            return new(spot.Joint, -1, default, IsLeft: false);
        }

        spot = spot.Element < 0 ? mesh.Locate(mesh.PlaceOf(spot.Joint), ordering, default) : spot;
        var atEnd = spot.At == mesh.Elements[spot.Element].Line.Length;
        var isLeft = atEnd || (side == Side.Left && !spot.At.IsZero);
        var endsElement = isLeft && !atEnd && spot.Joint >= 0;
        return new(-1, endsElement ? spot.Element - 1 : spot.Element, spot.At, isLeft);
    }

    /// <summary>The piece that holds the section, among those with these ends.</summary>
    public int PieceAmong(Number[] cuts, Ordering ordering)
    {
        var index = ordering.Floor(cuts, At, out var onCut);
        return Math.Clamp(onCut && IsLeft ? index - 1 : index, 0, cuts.Length - 2);
    }
}

/// <summary>A factored structure, as a source of influence lines in whichever number type it was solved.</summary>
internal abstract class Influences(Mesh mesh)
{
    public Mesh Mesh { get; } = mesh;

    public static Influences Of(Solution solution, CancellationToken cancellation) =>
        solution switch
        {
            Solution<Real> real => new Influences<Real>(real, cancellation),
            Solution<DoubleDouble> wide => new Influences<DoubleDouble>(wide, cancellation),
            Solution<BigFloat> widest => new Influences<BigFloat>(widest, cancellation),
            _ => new Influences<Number>((Solution<Number>)solution, cancellation),
        };

    /// <summary>The track of a unit force in a global direction.</summary>
    public abstract Track Along(Leg[] path, Direction direction);

    /// <summary>The track of distributed loads.</summary>
    public abstract Track Under(LoadSet loads);

    /// <summary>A result all along an element, or at a joint.</summary>
    public abstract Site SiteOf(Quantity quantity, int element, int joint = -1);

    /// <summary>Under a unit load down the up axis.</summary>
    public abstract InfluenceLine Line(Quantity quantity, Station station, Leg[] path, Ordering ordering);

    /// <summary>The static solution for more loads, on the kept factorisation.</summary>
    public abstract Solution Respond(LoadSet loads);
}

/// <inheritdoc cref="Influences"/>
internal sealed class Influences<T>(Solution<T> solution, CancellationToken cancellation) : Influences(solution.Mesh)
    where T : struct, IScalar<T>
{
    // A site holds the movement of every slot, so sites are kept only up to this product of elements and slots.
    private const long MostKept = 1_000_000;

    private readonly ElementStates<T>?[] _states = new ElementStates<T>?[solution.Mesh.Elements.Count];
    private readonly ConcurrentDictionary<string, Track<T>> _tracks = [];
    private readonly ConcurrentDictionary<string, Site> _sites = [];

    public FactoredSystem<T> System { get; } = solution.ResponseTo(0).System!;

    public Assembly<T> Assembly => System.Assembly;

    public ElementStates<T> StatesOf(int element) => _states[element] ??= new(Assembly, element);

    public Gauge<T> GaugeAt(Quantity quantity, int joint) =>
        quantity.IsReaction()
            ? Gauge<T>.OfReaction(Assembly, joint, quantity.Direction())
            : Gauge<T>.OfDisplacement(Assembly, joint, quantity.Direction());

    public override Track<T> Along(Leg[] path, Direction direction) =>
        _tracks.GetOrAdd($"{(int)direction} {string.Join(' ', path.Select(leg => leg.Member))}", _ =>
            Track<T>.Along(this, path, direction)
        );

    public override Track Under(LoadSet loads) => Track<T>.Under(this, new(Mesh, loads));

    public override Site SiteOf(Quantity quantity, int element, int joint = -1)
    {
        cancellation.ThrowIfCancellationRequested();
        return (long)Mesh.Elements.Count * Assembly.SlotCount <= MostKept
            ? _sites.GetOrAdd($"{(int)quantity} {element} {joint}", _ => new Site<T>(this, quantity, element, joint))
            : new Site<T>(this, quantity, element, joint);
    }

    public override InfluenceLine Line(Quantity quantity, Station station, Leg[] path, Ordering ordering) =>
        new LineBuilder<T>(this, quantity, station, ordering).Along(Along(path, (Direction)Mesh.UpAxis), cancellation);

    public override Solution Respond(LoadSet loads)
    {
        var response = new Solution<T>(Assembly, [loads], [System.Respond(new LoadPlan(Mesh, loads))], cancellation);
        response.Judge(wanted: 1);
        return response;
    }
}
