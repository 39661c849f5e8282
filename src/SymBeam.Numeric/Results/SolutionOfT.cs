using System.Runtime.InteropServices;
using SymBeam.Numeric.Blueprints;
using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Results;

/// <summary>Reads results off the responses, in whichever number type they were solved.</summary>
internal sealed class Solution<T> : Solution
    where T : struct, IScalar<T>
{
    private readonly Assembly<T> _assembly;
    private readonly LoadEffects<T> _effects;
    private readonly FieldSearch<T> _search;

    /// <param name="assembly">The structure.</param>
    /// <param name="sets">The load cases, then the combinations.</param>
    /// <param name="responses">To the first of those. The rest are combined from them.</param>
    /// <param name="cancellation">Stops later questions.</param>
    public Solution(Assembly<T> assembly, List<LoadSet> sets, Response<T>[] responses, CancellationToken cancellation)
        : base(assembly.Mesh, sets, cancellation)
    {
        _assembly = assembly;
        _effects = new(assembly.Mesh, sets, responses);
        _search = new(_effects, cancellation);
    }

    internal override IEnumerable<int> SupportedJoints =>
        _assembly
            .Restraints.All.Where(restraint => restraint.IsGrounded)
            .Select(restraint => restraint.Joint)
            .Union(NamedHolds.Select(hold => hold.Joint))
            .Order();

    /// <summary>It keeps the factored system that gave it.</summary>
    public Response<T> ResponseTo(int set) => _effects.ResponseTo(set);

    /// <summary>Estimates the error, and clears what is only rounding. Call it before the solution is shared.</summary>
    /// <param name="wanted">An error that need not be estimated more closely.</param>
    /// <param name="known">An error that the responses have apart from rounding.</param>
    public double Judge(double wanted, double known = 0) => Error = _effects.Judge(wanted, known);

    internal override bool Restrains(int joint, Direction direction) =>
        _assembly.Slots.Of(joint, direction) is >= 0 and var slot
        && _assembly.Restraints.At(joint).Any(i => !_assembly.Restraints.All[i].WeightOn(slot).IsZero);

    internal override bool HasValue(Quantity displacement, Place node) =>
        _assembly.IsDeterminate(Mesh.Locate(node, Mesh.Ordering, default).Joint, displacement.Direction());

    internal override SystemMatrices Matrices() =>
        SystemMatrices.Of(_assembly, [.. Sets.Select((set, index) => (set.Name, ResponseTo(index).Loading!))]);

    internal override Number Evaluate(int set, Quantity quantity, Place place, Side side, Ordering ordering)
    {
        var spot = Mesh.Locate(place, ordering, default);
        if (quantity.IsNamedReaction())
        {
            return NamedReaction(set, spot.Joint, quantity, place);
        }

        if (quantity.IsReaction())
        {
            return Cleared(set, quantity, Reaction(set, spot.Joint, quantity.Direction(), place));
        }

        var ridesOnMember = spot.Joint < 0 && quantity.IsDisplacement();
        if (place.IsNode && !Mesh.IsBeam && !ridesOnMember)
        {
            return Cleared(set, quantity, AtNode(set, quantity, spot.Joint, place));
        }

        var onMember = spot.Element < 0 ? Mesh.Locate(Mesh.PlaceOf(spot.Joint), ordering, default) : spot;
        return OnMember(set, quantity, onMember, side, ordering);
    }

    private Number OnMember(int set, Quantity quantity, Spot spot, Side side, Ordering ordering)
    {
        var line = Mesh.Elements[spot.Element].Line;
        var (atStart, atEnd) = (spot.At.IsZero, spot.At == line.Length);
        var isBeyond = (atStart && side == Side.Left) || (atEnd && side == Side.Right);
        if (isBeyond && !quantity.IsDisplacement())
        {
            var where = atStart ? "left of its start" : "right of its end";
            throw new ProblemException(
                $"nothing of {line.Title} lies to the {where}; leave 'side' empty for the inner side"
            );
        }

        var left = atEnd || (side == Side.Left && !atStart);
        var element = left && !atEnd && spot.Joint >= 0 ? spot.Element - 1 : spot.Element;

        // Load by load where it can be, so that the order of the loads among themselves is not asked for.
        ReadOnlySpan<Piece<T>[]> terms = _effects[set].FieldsByLoad(element, ordering) is { } byLoad
            ? CollectionsMarshal.AsSpan(byLoad)
            : [_effects.PiecesOf(set, element, ordering)];
        var section = new CutSection<T>(terms, _assembly.Axes[line.Index], spot.At, left, ordering);
        if (quantity != Quantity.Stress)
        {
            return Cleared(set, quantity, section.Read(quantity));
        }

        return Stress.At(
            Mesh.Elements[element],
            spot.At,
            Cleared(set, Quantity.N, section.Read(Quantity.N)),
            Cleared(set, Quantity.My, section.Read(Quantity.My)),
            Cleared(set, Quantity.Mz, section.Read(Quantity.Mz)),
            ordering
        );
    }

    internal override Peak FieldPeak(int set, Quantity quantity, Extreme extreme, int? member, Ordering ordering)
    {
        var (first, count) = member is { } index
            ? (Mesh.Lines[index].FirstElement, Mesh.Lines[index].ElementCount)
            : (0, Mesh.Elements.Count);
        if (this is Solution<Number> exact)
        {
            return ExactPeaks.Find(
                exact.PiecesAlong(set, first, count, ordering),
                exact._assembly.Axes,
                quantity,
                extreme,
                ordering
            );
        }

        return _search.Find(set, quantity, extreme, first, count);
    }

    internal override List<DiagramPiece> DiagramOf(int set, Quantity quantity, int member, Ordering ordering) =>
        [
            .. PiecesAlong(set, Mesh.Lines[member].FirstElement, Mesh.Lines[member].ElementCount, ordering)
                .Select(item =>
                    Fields.Diagram(
                        item.Piece,
                        _assembly.Axes[member],
                        quantity,
                        _effects.NoiseOf(set).Of(quantity.Kind())
                    )
                ),
        ];

    internal override Balance BalanceOf(int set, Ordering ordering) =>
        Resultants.Of(
            _effects[set],
            element => _effects.PiecesOf(set, element, ordering),
            SupportedJoints,
            (joint, direction) => Reaction(set, joint, direction, default)
        );

    private List<(MeshElement Element, Piece<T> Piece)> PiecesAlong(int set, int first, int count, Ordering ordering) =>
        [
            .. Enumerable
                .Range(first, count)
                .SelectMany(element =>
                    _effects.PiecesOf(set, element, ordering).Select(piece => (Mesh.Elements[element], piece))
                ),
        ];

    private T AtNode(int set, Quantity quantity, int joint, Place place)
    {
        if (!quantity.IsDisplacement())
        {
            throw new ProblemException(
                $"{quantity.Name()} belongs to a member, not to node '{Mesh.NameOf(place)}'; "
                    + "name the member, and give a distance along it"
            );
        }

        return HasValue(quantity, place)
            ? _effects[set].DisplacementOf(_assembly.Slots.Of(joint, quantity.Direction()))
            : throw new ProblemException(
                $"node '{Mesh.NameOf(place)}' is a hinge, so it has no one rotation {quantity.Name()}; "
                    + "name a member, and give the distance of its end"
            );
    }

    private Number NamedReaction(int set, int joint, Quantity quantity, Place place)
    {
        var dof = NamedQuantities.DofOf(Blueprint.Of(Mesh.Structure.Options)!, quantity);
        if (dof.Direction is { } reversed)
        {
            return Cleared(set, reversed.Reaction(), -Reaction(set, joint, reversed, place));
        }

        RefuseUnlessListed(joint, place);
        var value = Restrains(joint, quantity)
            ? _effects[set].ReactionOn(_assembly.Slots.Of(joint, dof.Name))
            : default;
        return Cleared(set, dof.IsAngle ? Quantity.RMz : Quantity.RFy, value);
    }

    private T Reaction(int set, int joint, Direction direction, Place place)
    {
        var (slot, supported, rigid) = (joint < 0 ? -1 : _assembly.Slots.Of(joint, direction), false, false);
        T springs = default;
        foreach (var i in joint < 0 ? [] : _assembly.Restraints.At(joint))
        {
            supported = true;
            var restraint = _assembly.Restraints.All[i];
            var weight = restraint.WeightOn(slot);
            rigid |= !weight.IsZero && (!restraint.IsSpring || _effects[set].MovesGround);
            springs += restraint.IsSpring ? weight * _effects[set].SpringForce(i) : default;
        }

        if (!supported)
        {
            RefuseUnlessListed(joint, place);
        }

        return rigid ? _effects[set].ReactionOn(slot) : springs;
    }

    /// <summary>
    /// A support that holds nothing which moves, such as a spring of stiffness 0, has a reaction of 0.
    /// </summary>
    private void RefuseUnlessListed(int joint, Place place)
    {
        if (!Mesh.Structure.Supports.Any(support => Mesh.Locate(support.At, Mesh.Ordering, default).Joint == joint))
        {
            throw new ProblemException(Mesh.NoSupportAt(place, "to give a reaction"));
        }
    }

    private Number Cleared(int set, Quantity quantity, T value) =>
        !Scalar.IsExact<T>() && value.Magnitude() <= _effects.NoiseOf(set).Of(quantity.Kind())
            ? Number.Rounded(0)
            : value.ToNumber();
}
