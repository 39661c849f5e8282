using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;

namespace SymBeam.Numeric.Statics;

/// <summary>One load on a system in which every one-sided part acts. Idle ones are opened by further loads.</summary>
internal sealed class OneSidedProblem<T>
    where T : struct, IScalar<T>
{
    // Of the largest load, a force in a part that counts as none.
    private const double Nil = 1e-12;

    private readonly LoadSet _set;
    private readonly PartForces<T> _reader;

    public OneSidedProblem(FactoredSystem<T> system, LoadSet set, PartForces<T> reader)
    {
        (System, _set, _reader) = (system, set, reader);
        var shut = Opened(new T[Parts.Count]);
        var loads = shut.Loading!.OnJoints.Concat(shut.Loading.Equivalents);
        Noise = Scalar.IsExact<T>() ? 0 : Nil * loads.Max(load => load.Magnitude()) + T.Epsilon * TermsIn(shut);
        ShutForces = reader.Of(shut);
        Travels = [.. Parts.Select(TravelOf)];
    }

    public FactoredSystem<T> System { get; }

    public List<OneSidedPart> Parts => _reader.Parts;

    /// <summary>The force in each part with every gap crossed, and none opened.</summary>
    public IReadOnlyList<T> ShutForces { get; }

    /// <summary>For each part, the opening at which it meets a stop on its other side, if there is one.</summary>
    public T?[] Travels { get; }

    /// <summary>A force that counts as none.</summary>
    public double Noise { get; }

    private Mesh Mesh => System.Assembly.Mesh;

    /// <summary>The response with every gap crossed, and then the parts opened this far.</summary>
    public Response<T> Opened(T[] openings)
    {
        var loads = _set.Loads.ToList();
        foreach (var (i, part) in Parts.Index())
        {
            var gap = part is OneSidedPart.Stop stop ? stop.Support.Gap : default;
            var opening = openings[i].ToNumber() - gap;
            loads.AddRange(opening.IsZero ? [] : part.Opening.Select(load => (load, opening)));
        }

        return System.Respond(new LoadPlan(Mesh, _set with { Loads = loads }));
    }

    /// <summary>The forces in the parts at these openings, and their rounding: loads are only doubles.</summary>
    public (T[] Forces, double Rounding) ForcesAt(T[] openings)
    {
        var response = Opened(openings);
        return (_reader.Of(response), Real.Epsilon * TermsIn(response));
    }

    /// <summary>It is the same under every load.</summary>
    public OpeningEffect<T> EffectOf(int index)
    {
        var part = Parts[index];
        var response = RespondToOpening(part);
        var spring = (part as OneSidedPart.Stop)?.Support.Springs.Sum(spring => spring.Stiffness.ToDouble()) ?? 0;
        return new(_reader.Of(response), Scalar.IsExact<T>() ? 0 : response.Sizes.Max() + spring);
    }

    /// <summary>A generous bound on the terms that a force in it is summed from.</summary>
    private static double TermsIn(Response<T> response) => 1e3 * response.Sizes.Max();

    private static T? TravelOf(OneSidedPart part) =>
        part is OneSidedPart.Stop { Facing: var (_, facing) } stop
            ? Scalar.From<T>(stop.Support.Gap + facing.Gap)
            : null;

    private Response<T> RespondToOpening(OneSidedPart part)
    {
        var opening = new LoadSet("", false, [.. part.Opening.Select(load => (load, (Number)1))]);
        try
        {
            return System.Respond(new LoadPlan(Mesh, opening));
        }
        catch (LockedException)
        {
            throw part.Source.Error(
                $"rigid parts leave no room while {LinearState.Letting(Mesh, [part])}, so what it carries is not "
                    + "settled; give it a finite stiffness, with an EA or a spring"
            );
        }
    }
}
