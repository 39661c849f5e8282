using SymBeam.Numeric.Model;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Sparse;
using SymBeam.Numeric.Sparse.Factoring;

namespace SymBeam.Numeric.Systems;

/// <summary>A matrix of the unknowns, made ready for solving. Only this differs between number types.</summary>
internal abstract class Elimination<T>
    where T : struct, IScalar<T>
{
    /// <summary>Whether every pivot is positive. If not, its solutions are those of no stable structure.</summary>
    public bool IsDefinite { get; protected init; } = true;

    /// <summary>An estimate of the scaled condition number; infinite if indefinite, and NaN if none was made.</summary>
    public double Condition { get; protected init; } = double.NaN;

    /// <summary>The multiply-adds of the factorisation.</summary>
    public double Operations { get; protected init; }

    /// <summary>The order in which it took the unknowns; null for their own.</summary>
    public EliminationOrder? Order { get; protected init; }

    /// <summary>In the precision of T, or exactly.</summary>
    public static Elimination<T> Of(
        Assembly<T> assembly,
        DofMap<T> map,
        SymmetricMatrix<T> matrix,
        EliminationOrder? order,
        CancellationToken cancellation
    ) =>
        Scalar.IsExact<T>()
            ? (Elimination<T>)
                (object)
                    ExactElimination.For(
                        (Assembly<Number>)(object)assembly,
                        (DofMap<Number>)(object)map,
                        (SymmetricMatrix<Number>)(object)matrix,
                        order,
                        cancellation
                    )
            : new DirectElimination<T>(
                matrix,
                Ldl.Factor(matrix, () => assembly.Layout(map), 16 * T.Epsilon, cancellation, order)
            );

    /// <summary>Overwrites each right-hand side with its solution. Several threads may solve at once.</summary>
    public abstract void Solve(params ReadOnlySpan<T[]> sides);
}

/// <summary>A factor in the matrix's own number type.</summary>
internal sealed class DirectElimination<T> : Elimination<T>
    where T : struct, IScalar<T>
{
    public DirectElimination(SymmetricMatrix<T> matrix, Factor<T> factor)
    {
        (Factor, IsDefinite, Operations, Order) = (factor, factor.IsDefinite, factor.Operations, factor.Order);
        if (!Scalar.IsExact<T>())
        {
            Condition = IsDefinite ? Stability.Probe(matrix, factor).Condition : double.PositiveInfinity;
        }
    }

    public Factor<T> Factor { get; }

    public override void Solve(params ReadOnlySpan<T[]> sides)
    {
        foreach (var side in sides)
        {
            Factor.Solve(side);
        }
    }
}

/// <summary>Iterative refinement: residuals in a wide type, and corrections from a factor in doubles.</summary>
internal sealed class RefinedElimination<T> : Elimination<T>
    where T : struct, IScalar<T>
{
    private const int MostRounds = 40;

    private readonly SymmetricMatrix<T> _matrix;
    private readonly Condensation<T> _condensation;
    private readonly Factor<Real> _rough;

    public RefinedElimination(
        Assembly<T> assembly,
        SymmetricMatrix<T> matrix,
        EliminationOrder? order,
        CancellationToken cancellation
    )
    {
        (_matrix, _condensation) = (matrix, new(matrix));
        _rough = Ldl.Factor(
            _condensation.Rest,
            () => assembly.Layout(assembly.Map),
            16 * Real.Epsilon,
            cancellation,
            order
        );
        (IsDefinite, Operations, Order) = (_rough.IsDefinite, _rough.Operations, _rough.Order);
    }

    public override void Solve(params ReadOnlySpan<T[]> sides)
    {
        foreach (var side in sides)
        {
            Refine(side);
        }
    }

    private void Refine(T[] vector)
    {
        T[] load = [.. vector],
            product = new T[vector.Length];
        Array.Clear(vector);
        var (step, before) = (new T[vector.Length], double.PositiveInfinity);
        for (var round = 0; round < MostRounds; round++)
        {
            for (var i = 0; i < step.Length; i++)
            {
                step[i] = load[i] - product[i];
            }

            _condensation.Solve(_rough, step);
            for (var i = 0; i < step.Length; i++)
            {
                vector[i] += step[i];
            }

            var size = step.Max(value => value.Magnitude());
            var stillGains = size < before / 2;
            if (!stillGains || size <= 1e-28 * vector.Max(value => value.Magnitude()))
            {
                return;
            }

            before = size;
            _matrix.Multiply(vector, product);
        }
    }
}
