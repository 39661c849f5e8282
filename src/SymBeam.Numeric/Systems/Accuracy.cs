using SymBeam.Numeric.Elements;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;

namespace SymBeam.Numeric.Systems;

/// <summary>The rounding error of the results under one load.</summary>
/// <param name="Relative">The largest, as a share of the largest result of its kind.</param>
/// <param name="Absolute">That of each kind.</param>
/// <param name="Noise">The level below which each kind is only rounding.</param>
internal readonly record struct ErrorEstimate(double Relative, Magnitudes Absolute, Magnitudes Noise);

/// <summary>
/// Estimates the rounding error of a floating-point response, kind by kind. The structure is loaded with its own
/// residual plus the rounding that each end force can hold, and what that does is compared with the results themselves.
/// </summary>
internal static class Accuracy
{
    // A kind of result this small beside the others, such as the moments in a freely expanding beam, is nil.
    private const double Nil = 1e-12;

    /// <param name="response">Displacements and forces of it that are only rounding are made zero.</param>
    /// <param name="fieldsOf">Its fields along an element of the mesh.</param>
    /// <param name="wanted">An error that need not be estimated more closely.</param>
    public static ErrorEstimate Of<T>(Response<T> response, Func<int, Piece<T>[]> fieldsOf, double wanted)
        where T : struct, IScalar<T>
    {
        response.Clean();
        var assembly = response.Assembly;
        var epsilon = T.Epsilon * assembly.Map.Growth;
        var correction = Perturbation(response, epsilon);
        response.System!.Elimination.Solve(correction);
        var change = new Response<T>(assembly, null, assembly.Map.Expand(correction));

        var ends = Survey(response, change, epsilon);
        var (scale, error, floor) = (ends.Scale, ends.Error, Floor(ends));
        var translationError = error.Translation + epsilon * scale.Translation;
        foreach (var (element, _, offset) in assembly.Parts)
        {
            var forceError = epsilon * response.Sizes[offset];
            error.Rotation = Math.Max(error.Rotation, element.RotationError(translationError, forceError));
        }

        // The joints may stand still while the spans between them do not, so look inside until the scales suffice.
        for (var i = 0; i < assembly.Mesh.Elements.Count && !(Worst(error, scale, floor) <= wanted); i++)
        {
            IncludeInterior(ref scale, fieldsOf(i), assembly.Mesh.Active);
        }

        for (var i = 0; i < response.Local.Length; i++)
        {
            if (response.Local[i].Magnitude() < change.Local[i].Magnitude())
            {
                response.Local[i] = default;
            }
        }

        return new(Worst(error, scale, floor), error, Noise(error, scale, ends.Reach));
    }

    /// <summary>The errors of a combination's load cases add up, even where their results cancel.</summary>
    /// <param name="combination">The combination.</param>
    /// <param name="ofCases">The estimates of the load cases.</param>
    /// <param name="wanted">An error that need not be estimated more closely.</param>
    public static ErrorEstimate Of<T>(CombinedEffect<T> combination, ErrorEstimate[] ofCases, double wanted)
        where T : struct, IScalar<T>
    {
        Magnitudes error = default,
            noise = default,
            scale = default;
        foreach (var term in combination.Terms)
        {
            error.Add(term.Factor.Magnitude(), ofCases[term.Set].Absolute);
            noise.Add(term.Factor.Magnitude(), ofCases[term.Set].Noise);
        }

        var mesh = combination.Assembly.Mesh;
        for (var i = 0; i < mesh.Elements.Count && !(Worst(error, scale, floor: default) <= wanted); i++)
        {
            IncludeInterior(ref scale, combination.Fields(i, mesh.Ordering), mesh.Active);
        }

        return new(Worst(error, scale, floor: default), error, noise);
    }

    private static Ends Survey<T>(Response<T> response, Response<T> change, double epsilon)
        where T : struct, IScalar<T>
    {
        var ends = new Ends { Softest = double.PositiveInfinity };
        var parts = response.Assembly.Parts;
        for (var part = 0; part < parts.Length; part++)
        {
            var (element, _, offset) = parts[part];
            var elastic = (response.Assembly.Unstressed ?? parts)[part].Element.Stiffness;
            ends.Reach = Math.Max(ends.Reach, element.Length.ToDouble());
            var (dofs, matrix) = (element.Dofs, element.Stiffness);
            for (var i = 0; i < dofs.Length; i++)
            {
                if (dofs[i].Site == DofSite.Interior)
                {
                    continue;
                }

                var (at, isAngle) = (offset + i, dofs[i].IsAngle);
                var rounding = epsilon * response.Sizes[at];

                // An axial force can leave any share of a stiffness, or give a trace of one to what had none.
                var own = elastic[i * dofs.Length + i].Magnitude();
                var stiffness = own == 0 ? 0 : Math.Max(own, matrix[i * dofs.Length + i].Magnitude());
                var slack = stiffness > 0 ? rounding / stiffness : 0;
                ends.Scale.Include(isAngle, response.Local[at].Magnitude(), response.Forces[at].Magnitude());
                ends.Error.Include(
                    isAngle,
                    change.Local[at].Magnitude() + slack,
                    change.Forces[at].Magnitude() + rounding
                );
                if (!isAngle && stiffness != 0)
                {
                    ends.Softest = Math.Min(ends.Softest, stiffness);
                    ends.Stiffest = Math.Max(ends.Stiffest, stiffness);
                }
            }
        }

        return ends;
    }

    /// <summary>The size below which each kind of result is nil.</summary>
    private static Magnitudes Floor(in Ends ends)
    {
        var moved = Math.Max(ends.Scale.Translation, ends.Scale.Rotation * ends.Reach);
        var pushed = Math.Max(ends.Scale.Force, ends.Scale.Moment / ends.Reach);
        if (ends.Stiffest != 0)
        {
            (moved, pushed) = (Math.Max(moved, pushed / ends.Stiffest), Math.Max(pushed, moved * ends.Softest));
        }

        return new()
        {
            Translation = Nil * moved,
            Rotation = Nil * moved / ends.Reach,
            Force = Nil * pushed,
            Moment = Nil * pushed * ends.Reach,
        };
    }

    private static void IncludeInterior<T>(ref Magnitudes scale, Piece<T>[] pieces, Direction[] directions)
        where T : struct, IScalar<T>
    {
        foreach (var piece in pieces)
        {
            var at = piece.Length * T.FromDouble(0.4);
            foreach (var direction in directions)
            {
                var displacement = Series.At(piece.Displacement(direction), at).Magnitude();
                scale.Include(direction.IsRotation(), displacement, Series.At(piece.Force(direction), at).Magnitude());
            }
        }
    }

    private static Magnitudes Noise(Magnitudes error, Magnitudes scale, double reach)
    {
        static bool IsDrowned(double error, double scale) => scale <= 100 * error;
        static double Level(double error, double scale) => IsDrowned(error, scale) ? 100 * error : error;
        var fromShears = IsDrowned(error.Moment, scale.Moment) ? 100 * error.Force * reach : 0;
        return new()
        {
            Translation = Level(error.Translation, scale.Translation),
            Rotation = Level(error.Rotation, scale.Rotation),
            Force = Level(error.Force, scale.Force),
            Moment = Math.Max(Level(error.Moment, scale.Moment), fromShears),
        };
    }

    private static double Worst(Magnitudes error, Magnitudes scale, Magnitudes floor)
    {
        var worst = 0.0;
        for (var kind = QuantityKind.Translation; kind <= QuantityKind.Moment; kind++)
        {
            if (error.Of(kind) != 0)
            {
                worst = Math.Max(worst, error.Of(kind) / Math.Max(scale.Of(kind), floor.Of(kind)));
            }
        }

        return double.IsNaN(worst) ? double.PositiveInfinity : worst;
    }

    /// <summary>Like elements round alike, so half of it follows the displacements; the rest is scattered.</summary>
    private static T[] Perturbation<T>(Response<T> response, double epsilon)
        where T : struct, IScalar<T>
    {
        var forces = response.Unbalanced();
        foreach (var part in response.Assembly.Parts)
        {
            foreach (var (dof, slot, weight) in part.Shares)
            {
                var sign = Math.CopySign(0.5, response.Displacements[slot].ToDouble()) + Stability.Scatter(slot) / 2;
                forces[slot] += T.FromDouble(epsilon * sign * weight.Magnitude() * response.Sizes[part.Offset + dof]);
            }
        }

        return response.Assembly.Map.Reduce(forces);
    }

    /// <summary>What the elements' ends show: sizes, errors, the longest element and the range of stiffness.</summary>
    private struct Ends
    {
        public Magnitudes Scale,
            Error;
        public double Reach,
            Softest,
            Stiffest;
    }
}
