using System.Globalization;
using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Sparse;
using SymBeam.Numeric.Sparse.Factoring;
using SymBeam.Numeric.Systems;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Eigen;

/// <summary>The modes of one mesh, in the narrowest arithmetic that its conditioning allows.</summary>
/// <param name="mesh">The structure.</param>
/// <param name="family">Makes its elements.</param>
/// <param name="count">How many modes.</param>
/// <param name="axialForces">For buckling, N along each member; null for vibration.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class MeshModes(
    Mesh mesh,
    ElementFamily family,
    int count,
    List<DiagramPiece>[]? axialForces,
    CancellationToken cancellation
)
{
    private const double Wanted = 1e-9,
        Promised = 1e-8;

    private Stability? _stability;

    /// <inheritdoc cref="SpectrumSearch{T}.GivesUpAbove"/>
    public Predicate<double>? GivesUpAbove { get; init; }

    public Modes Solve() => Attempt<Real>(3e9) ?? Attempt<DoubleDouble>(2e7) ?? Attempt<BigFloat>(-1)!;

    /// <summary>
    /// Null if digits would be lost and the next wider arithmetic is affordable, at up to <paramref name="widenBelow"/>
    /// multiply-adds.
    /// </summary>
    private Modes? Attempt<T>(double widenBelow)
        where T : struct, IScalar<T>
    {
        var assembly = new Assembly<T>(mesh, family, cancellation, spinsFreely: HasSpinInertia);
        var spins = FreeSpins(assembly);
        var locals = Array.ConvertAll(assembly.Parts, part => MassOrSoftening(part.Element));
        var (stiffness, other) = (assembly.Stiffness(), Assemble(assembly, locals));
        var (factor, condition) = Factorise(assembly, stiffness);
        if (_stability is null && !(condition < Stability.Doubtful))
        {
            _stability = Stability.Of(mesh, family, cancellation);
        }

        // A structure that can move freely still vibrates, if what moves has mass. A shift makes its matrix definite.
        var (rigid, shift) = (_stability?.Mechanisms ?? 0, 0.0);
        if (rigid + spins > 0)
        {
            shift = Shift(assembly, locals);
            (factor, condition) = Factorise(assembly, stiffness.Plus(T.FromDouble(shift), other));
        }

        var error = condition * T.Epsilon;
        if (error > Wanted / 10 && factor.Operations < widenBelow)
        {
            return null;
        }

        if (!(error < 1e-4))
        {
            throw new ProblemException(
                _stability?.Refusal
                    ?? new(
                        "the modes cannot be found: the stiffnesses or lengths differ by too many orders of magnitude"
                    )
            );
        }

        var pairs = Pencil.Lowest(
            stiffness,
            factor,
            other,
            shift,
            count + spins,
            () => assembly.Layout(assembly.Map),
            cancellation,
            GivesUpAbove
        );
        var dropped = Math.Min(spins, pairs.Values.Length);
        pairs = pairs with { Values = pairs.Values[dropped..], Vectors = pairs.Vectors[dropped..] };
        var shapes = Array.ConvertAll(pairs.Vectors, vector =>
            assembly.Map.Expand(Array.ConvertAll(vector, T.FromDouble))
        );
        double Reported(double eigenvalue) => axialForces is null ? Math.Sqrt(eigenvalue) : eigenvalue;
        double[] values = [.. pairs.Values.Select((eigenvalue, i) => i < rigid ? 0 : Reported(eigenvalue))];
        var modes = new Modes(values, () => AsSolution(assembly, shapes))
        {
            Participation = axialForces is null ? MassParticipation.Of(assembly, locals, shapes) : [],
        };
        AddDoubts(modes, error, pairs.Confirmed, rigid);
        return modes;
    }

    private T[]? MassOrSoftening<T>(FiniteElement<T> element)
        where T : struct, IScalar<T> =>
        axialForces is null
            ? element.Mass(mesh.Structure.Options.LumpedMass)
            : element.GeometricStiffness(AxialForces.Compression(element, axialForces[element.Span.Line.Index]));

    private Solution<T> AsSolution<T>(Assembly<T> assembly, T[][] shapes)
        where T : struct, IScalar<T>
    {
        var names = shapes.Select((_, i) => (i + 1).ToString(CultureInfo.InvariantCulture));
        var responses = Array.ConvertAll(shapes, shape => new Response<T>(assembly, null, shape));
        return new(assembly, [.. names.Select(name => new LoadSet(name, false, []))], responses, cancellation);
    }

    /// <summary>Holding the idle spin of such a member would change its torsional modes.</summary>
    private bool HasSpinInertia(MemberLine line) =>
        axialForces is null && !mesh.Structure.Options.LumpedMass && line.Member.Section.RhoIp is { IsZero: false };

    /// <summary>The idle spins that were left free. They come out as the lowest modes, and are dropped.</summary>
    private int FreeSpins<T>(Assembly<T> assembly)
        where T : struct, IScalar<T>
    {
        if (assembly.Idle is null || !Array.Exists(mesh.Lines, HasSpinInertia))
        {
            return 0;
        }

        var spins = (IdleSpins<T>.Find(assembly, null, cancellation)?.Count ?? 0) - (assembly.Spins?.Count ?? 0);
        return spins <= ModelLimits.Modes
            ? spins
            : throw new ProblemException(
                $"members with rhoIp can spin in {spins} ways, beyond the limit of {ModelLimits.Modes} modes; "
                    + "release T at one end of each only"
            );
    }

    private void AddDoubts(Modes modes, double error, bool confirmed, int rigid)
    {
        if (error > Promised)
        {
            var size = error.ToString("0e0", CultureInfo.InvariantCulture);
            var doubt =
                $"rounding may have cost the modes a relative error of up to {size}, "
                + "since the stiffnesses differ so widely";
            modes.Doubts.Add(new(doubt));
        }

        if (!confirmed)
        {
            modes.Doubts.Add(new("a Sturm count could not confirm that no mode was missed"));
        }

        if (rigid > (mesh.Structure.Supports.IsEmpty ? mesh.Active.Length : 0))
        {
            var (refusal, verb) = (_stability!.Refusal!, rigid == 1 ? "has" : "have");
            modes.Doubts.Add(
                refusal with
                {
                    Message = $"{rigid} of the modes {verb} frequency 0, since {refusal.Message}",
                }
            );
        }
    }

    private (Factor<T> Factor, double Condition) Factorise<T>(Assembly<T> assembly, SymmetricMatrix<T> matrix)
        where T : struct, IScalar<T>
    {
        var factor = Ldl.Factor(matrix, () => assembly.Layout(assembly.Map), 16 * T.Epsilon, cancellation);
        return (factor, factor.IsDefinite ? Stability.Probe(matrix, factor).Condition : double.PositiveInfinity);
    }

    private SymmetricMatrix<T> Assemble<T>(Assembly<T> assembly, T[]?[] locals)
        where T : struct, IScalar<T>
    {
        var matrix = new SymmetricMatrix<T>(assembly.Map.Count, assembly.EntryCount());
        foreach (var (part, local) in assembly.Parts.Zip(locals).Where(pair => pair.Second is not null))
        {
            assembly.Map.Add(matrix, part, local);
        }

        foreach (var (slot, _, mass) in axialForces is null ? MassParticipation.PointMasses(assembly) : [])
        {
            assembly.Map.Add(matrix, slot, slot, T.FromDouble(mass));
        }

        return matrix;
    }

    /// <summary>
    /// About the lowest elastic eigenvalue: the softest section, bent or stretched over the whole size, against the
    /// whole mass.
    /// </summary>
    private double Shift<T>(Assembly<T> assembly, T[]?[] masses)
        where T : struct, IScalar<T>
    {
        var origin = mesh.PositionOf(0);
        var size = Enumerable
            .Range(0, mesh.Joints.Count)
            .Max(joint => Scalar.From<Real>(mesh.PositionOf(joint) - origin).Size);
        var stiffnesses = assembly.Parts.Select(part => part.Element.StiffnessAcross(size));
        var softest = stiffnesses.Where(stiffness => stiffness > 0).DefaultIfEmpty(1).Min();
        return softest / MassParticipation.Total(assembly, masses, 1);
    }
}
