using SymBeam.Numeric.Model;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Meshing;

/// <summary>A load on a member, with its factor, its checked ends and the elements that it covers.</summary>
internal sealed record MemberLoad(Load Load, Number Factor, Number From, Number To, int FirstElement, int LastElement);

/// <summary>A force, couple or ground movement at a joint.</summary>
internal readonly record struct JointLoad(int Joint, Direction Direction, Number Value, LoadAxes Axes, Source Source)
{
    /// <summary>The index of the one support that a ground movement is of; null for all at the joint.</summary>
    public int? Support { get; init; }
}

/// <summary>One load case or combination, sorted onto the joints and elements of a mesh.</summary>
internal sealed class LoadPlan
{
    private readonly Mesh _mesh;
    private readonly List<MemberLoad> _onMembers = [];
    private readonly int[] _starts;
    private readonly MemberLoad[] _byElement;

    public LoadPlan(Mesh mesh, LoadSet set)
    {
        _mesh = mesh;
        foreach (var (load, factor) in set.Loads)
        {
            try
            {
                Add(load, factor);
            }
            catch (ProblemException failure) when (load.Source.Lacks(failure))
            {
                throw load.Source.Locate(failure);
            }
        }

        _starts = new int[mesh.Elements.Count + 2];
        foreach (var load in _onMembers)
        {
            for (var element = load.FirstElement; element <= load.LastElement; element++)
            {
                _starts[element + 2]++;
            }
        }

        for (var i = 2; i < _starts.Length; i++)
        {
            _starts[i] += _starts[i - 1];
        }

        _byElement = new MemberLoad[_starts[^1]];
        foreach (var load in _onMembers)
        {
            for (var element = load.FirstElement; element <= load.LastElement; element++)
            {
                _byElement[_starts[element + 1]++] = load;
            }
        }
    }

    public List<JointLoad> JointLoads { get; } = [];

    public List<JointLoad> Settlements { get; } = [];

    public bool Heats => _onMembers.Exists(load => load.Load is Load.Heating or Load.Gradient);

    public ReadOnlySpan<MemberLoad> On(int element) => _byElement.AsSpan(_starts[element].._starts[element + 1]);

    private void Add(Load load, Number factor)
    {
        switch (load)
        {
            case Load.Point point:
                AddPoint(point, factor);
                break;
            case Load.Settlement settlement:
                AddSettlement(settlement, factor);
                break;
            case Load.Line line:
                if (line.EndIntensity is not null && !line.Intensity.IsConstant)
                {
                    throw new ProblemException(
                        "a distributed load either uses x or has an end value; remove one of the two"
                    );
                }

                var isZero = line.Intensity.IsZero && (line.EndIntensity?.IsZero ?? true);
                Spread(load, factor, line.Over, Acts(line.Direction, isZero, ["qx", "qy", "qz", "qmx", "qmy", "qmz"]));
                break;
            case Load.FieldPoint or Load.FieldLine when _mesh.Structure.Options.Formulation is null:
                throw new ProblemException("a load on a field needs an element that has it; name a formulation");
            case Load.FieldPoint point:
                var spot = _mesh.Locate(point.At, _mesh.Ordering, point.Source);
                _onMembers.Add(new(point, factor, spot.At, spot.At, spot.Element, spot.Element));
                break;
            case Load.FieldLine { EndIntensity: not null, Intensity.IsConstant: false }:
                throw new ProblemException("a distributed load either uses x or has an end value; remove one");
            case Load.FieldLine line:
                Spread(load, factor, line.Over, acts: true);
                break;
            case Load.Heating heating:
                Spread(load, factor, heating.Over, !heating.Rise.IsZero);
                break;
            case Load.Gradient gradient:
                var across = gradient.AcrossZ ? Direction.Uz : Direction.Uy;
                Spread(load, factor, gradient.Over, Acts(across, gradient.Difference.IsZero, ["dT", "dTy", "dTz"]));
                break;
            case Load.Gravity gravity when Acts(gravity.Direction, gravity.Acceleration.IsZero, ["gx", "gy", "gz"]):
                AddWeight(gravity, factor);
                break;
        }
    }

    /// <summary>False for a zero load. One out of the plane is refused, never dropped.</summary>
    private bool Acts(Direction direction, bool isZero, ReadOnlySpan<string> names)
    {
        if (!isZero && _mesh.IndexOf(direction) < 0)
        {
            throw new ProblemException(
                $"{names[(int)direction]} acts out of the plane of this structure; "
                    + "remove it, or model a space frame by giving 'nodes' a z column"
            );
        }

        return !isZero;
    }

    private void AddSettlement(Load.Settlement settlement, Number factor)
    {
        var joint = _mesh.Locate(settlement.At, _mesh.Ordering, settlement.Source).Joint;
        if (joint < 0)
        {
            throw new ProblemException(_mesh.NoSupportAt(settlement.At, "to impose a displacement on"));
        }

        if (Acts(settlement.Direction, settlement.Value.IsZero, DirectionExtensions.Names))
        {
            var movement = factor * settlement.Value;
            Settlements.Add(
                new(joint, settlement.Direction, movement, settlement.Axes, settlement.Source)
                {
                    Support = settlement.OfSupport,
                }
            );
        }
    }

    private void AddPoint(Load.Point point, Number factor)
    {
        var spot = _mesh.Locate(point.At, _mesh.Ordering, point.Source);
        if (point.Axes == LoadAxes.Local && point.At.IsNode && !_mesh.IsBeam)
        {
            throw new ProblemException(
                "a load at a node has no local axes; name a member and a distance along it, or use global axes"
            );
        }

        if (!Acts(point.Direction, point.Value.IsZero, DirectionExtensions.LoadNames))
        {
            return;
        }

        if (point.Direction.IsRotation() && _mesh.IsBeam && _mesh.IsSprungHinge(spot))
        {
            throw new ProblemException(
                $"the couple at {_mesh.NameOf(spot.Joint)} could act on either side of the hinge's spring; "
                    + "move it just to one side of the hinge"
            );
        }

        // At the end of a frame's member the load is still on the member, inside any release.
        if (spot.Joint >= 0 && (point.At.IsNode || _mesh.IsBeam))
        {
            JointLoads.Add(new(spot.Joint, point.Direction, factor * point.Value, LoadAxes.Global, point.Source));
        }
        else
        {
            _onMembers.Add(new(point, factor, spot.At, spot.At, spot.Element, spot.Element));
        }
    }

    private void AddWeight(Load.Gravity gravity, Number factor)
    {
        var structure = _mesh.Structure;
        var elements = gravity.Over is { Member: var member }
            ? _mesh.Elements.GetRange(_mesh.Lines[member].FirstElement, _mesh.Lines[member].ElementCount)
            : _mesh.Elements;
        var hasPointMass = gravity.Over is null && !structure.Masses.IsEmpty;
        if (!hasPointMass && !elements.Exists(element => element.Section.HasMass))
        {
            throw new ProblemException(
                "nothing here has mass for this acceleration to act on; "
                    + "give rhoA, or rho with A or a shape, or add 'masses'"
            );
        }

        foreach (var extent in gravity.Over is { } over ? [over] : _mesh.Lines.Select(line => new Extent(line.Index)))
        {
            Spread(gravity, factor, extent, acts: true);
        }

        foreach (var mass in gravity.Over is null ? structure.Masses : [])
        {
            var joint = _mesh.Locate(mass.At, _mesh.Ordering, mass.Source).Joint;
            var weight = factor * gravity.Acceleration * mass.Mass;
            JointLoads.Add(new(joint, gravity.Direction, weight, LoadAxes.Global, gravity.Source));
        }
    }

    private void Spread(Load load, Number factor, Extent extent, bool acts)
    {
        var line = _mesh.Lines[extent.Member];
        if (acts && extent is { From: null, To: null })
        {
            _onMembers.Add(
                new(load, factor, default, line.Length, line.FirstElement, line.FirstElement + line.ElementCount - 1)
            );
            return;
        }

        var (from, to) = line.Check(extent, _mesh.Ordering, load.Source);
        if (!acts)
        {
            return;
        }

        var start = _mesh.Locate(Place.OnMember(line.Index, from), _mesh.Ordering, load.Source);
        var end = _mesh.Locate(Place.OnMember(line.Index, to), _mesh.Ordering, load.Source);
        var endsAtJoint = end.At == _mesh.Elements[end.Element].From;
        _onMembers.Add(new(load, factor, start.At, end.At, start.Element, endsAtJoint ? end.Element - 1 : end.Element));
    }
}
