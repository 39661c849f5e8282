using System.Globalization;
using SymBeam.Numeric.Members;
using SymBeam.Numeric.Meshing;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Symbolic;

namespace SymBeam.Numeric.Eigen;

/// <summary>
/// Chooses the mesh for the high-degree kernels. Their relative error in an eigenvalue is about 2e-13·(kh)^12 for a
/// wavenumber k, so the highest mode of a first solution says how short the elements must be. Where anything varies
/// along a member that bound is only a guide, and the elements are halved until the values stand still.
/// </summary>
internal sealed class Convergence(
    Structure structure,
    int count,
    List<DiagramPiece>[]? axialForces,
    CancellationToken cancellation
)
{
    private const double LongestWave = 1.8,
        Aim = 2e-9,
        Promised = 1e-8;
    private const int MostRounds = 10,
        MostPerStretch = 2000,
        MostElements = 200_000;

    private double _eigenvalue,
        _firstLength = double.PositiveInfinity;

    // The factor at which some section's compression reaches its GAs. Ever shorter waves buckle ever closer to it, so
    // no mode lies above.
    private double _shearLimit = double.PositiveInfinity;
    private int _halvings;
    private bool _varies;

    public Modes Solve()
    {
        // Start with about one element for each half wave.
        _firstLength = NewMesh().Lines.Sum(line => line.Length.ToDouble()) / count;
        var (mesh, modes) = FirstSolution();
        Modes? beforeHalving = null;
        for (var round = 1; ; round++)
        {
            LimitByShear(modes);
            var change = Change(beforeHalving, modes);
            var isComplete = modes.Values.Count == count;
            if (isComplete)
            {
                var highest = axialForces is null ? Math.Pow(modes.Values[^1], 2) : modes.Values[^1];
                _eigenvalue = Math.Max(_eigenvalue, highest);
            }

            var next = NewMesh();
            beforeHalving = null;
            if (next.Elements.Count == mesh.Elements.Count)
            {
                // Too few modes may be all that there are, as with point masses or trusses; a few halvings show that.
                var isSettled = isComplete ? !_varies || change <= Aim : change <= Aim && _halvings >= 3;
                if (isSettled)
                {
                    return modes;
                }

                beforeHalving = modes;
                _halvings++;
                next = NewMesh();
            }

            if (round == MostRounds || next.Elements.Count > MostElements)
            {
                modes.Doubts.AddRange(change <= Promised ? [] : [Unconverged(change)]);
                return modes;
            }

            (mesh, modes) = (next, ModesOf(next));
        }
    }

    /// <summary>The largest relative change in a value; infinite if there is nothing to compare with.</summary>
    private static double Change(Modes? before, Modes after) =>
        before?.Values.Count == after.Values.Count
            ? after.Values.Zip(before.Values, (a, b) => a == b ? 0 : Math.Abs(a / b - 1)).DefaultIfEmpty().Max()
            : double.PositiveInfinity;

    private static Problem Unconverged(double change)
    {
        var size = change.ToString("0e0", CultureInfo.InvariantCulture);
        var evidence = double.IsFinite(change) ? $": the last halving of the elements changed them by {size}" : "";
        return new(
            $"the modes could not be converged to 1e-8{evidence}; "
                + "split the member where its properties change sharply, or ask for fewer modes"
        );
    }

    private static bool Varies(Section section)
    {
        Profile?[] stiffnesses = [section.EA, section.EI, section.EIy, section.GJ, section.GAs, section.GAsz];
        Profile?[] others = [section.RhoA, section.RhoI, section.RhoIy, section.RhoIp, section.Foundation];
        return stiffnesses.Concat(others).Any(property => property is { IsConstant: false });
    }

    /// <summary>The largest value of a function of the axial force and the place.</summary>
    private static double Largest(List<DiagramPiece> force, Func<double, double, double> function)
    {
        var largest = 0.0;
        foreach (var piece in force)
        {
            var (start, length) = (piece.From.ToDouble(), (piece.To - piece.From).ToDouble());
            largest = Math.Max(largest, Sampling.Largest(0, length, s => function(piece.AtOffset(s), start + s)));
        }

        return largest;
    }

    private Modes ModesOf(Mesh mesh, Predicate<double>? givesUpAbove = null) =>
        new MeshModes(mesh, MemberFamily.HighDegree, count, axialForces, cancellation)
        {
            GivesUpAbove = givesUpAbove,
        }.Solve();

    /// <summary>
    /// Crowded modes are slow to part, so the mesh is changed at once if it is too coarse for the lowest.
    /// </summary>
    private (Mesh Mesh, Modes Modes) FirstSolution()
    {
        var first = NewMesh();
        var mesh = first;
        bool Refines(double belowAll)
        {
            _eigenvalue = Math.Clamp(belowAll, 0, _shearLimit);
            var needed = NewMesh();
            var isOutgrown = needed.Elements.Count > first.Elements.Count && needed.Elements.Count <= MostElements;
            mesh = isOutgrown ? needed : first;
            return isOutgrown;
        }

        var modes = ModesOf(first, Refines);
        return (mesh, mesh == first ? modes : ModesOf(mesh));
    }

    private void LimitByShear(Modes modes)
    {
        if (modes.Values is [.., var highest] && highest >= _shearLimit)
        {
            modes.Values = [.. modes.Values.Select(value => Math.Min(value, _shearLimit))];
            var doubt =
                $"at a factor of {Number.Rounded(_shearLimit).ToText()} the compression in a Timoshenko member "
                + "reaches its GAs, and it buckles in shear; higher modes are given that factor";
            modes.Doubts.Add(new(doubt));
        }
    }

    private Mesh NewMesh() =>
        new(structure, exact: false, new(AtLoads: axialForces is not null, Divisions), bendingOnly: true);

    private int Divisions(MemberLine line, Section section, Number from, Number to)
    {
        var isTruss = line.Member.IsTruss;
        if (isTruss && axialForces is not null && section.EA is null or { IsConstant: true })
        {
            return 1;
        }

        var force = axialForces is null ? [] : AxialForces.Covering(axialForces[line.Index], from, to).ToList();
        var varies = force.Count > 1 || force.Exists(piece => !piece.IsConstant) || Varies(section);
        var (start, end, length) = (from.ToDouble(), to.ToDouble(), (to - from).ToDouble());
        if (!isTruss)
        {
            NoteShearLimit(section.GAs, force, start, end);
            NoteShearLimit(structure.Kind == StructureKind.Space ? section.GAsz : null, force, start, end);
        }

        var waves = new Wavenumber(section, structure.Kind, isTruss)
        {
            SquaredFrequency = axialForces is null ? _eigenvalue : 0,
            Tension = _eigenvalue * Largest(force, (n, _) => n),
            Compression = _eigenvalue * Largest(force, (n, _) => -n),
            LeastReserve = varies ? 0.1 : 1e-4,
        };
        var wavenumber = varies ? Sampling.Largest(start, end, waves.At) : waves.At(0);
        var needed = Math.Max(length / _firstLength * 0.999, length * wavenumber / LongestWave);
        _varies |= varies || needed > MostPerStretch;
        return (int)Math.Clamp(Math.Ceiling(needed), 1, MostPerStretch) << _halvings;
    }

    private void NoteShearLimit(Profile? shear, List<DiagramPiece> force, double start, double end)
    {
        if (shear is not null)
        {
            bool IsOutside(double x) => x < start || x > end * (1 + 1e-12);
            _shearLimit = Math.Min(_shearLimit, 1 / Largest(force, (n, x) => IsOutside(x) ? 0 : -n / shear.At(x)));
        }
    }
}
