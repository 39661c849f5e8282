using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Sparse;
using SymBeam.Numeric.Sparse.Factoring;

namespace SymBeam.Numeric.Eigen;

/// <summary>
/// With M = K + shift B = C Cᵀ, x = C⁻ᵀy and the level μ = λ + shift, K x = λ B x becomes C⁻¹ B C⁻ᵀ y = y / μ.
/// Moving the pole from 0 to τ keeps the vectors y, and turns the eigenvalues into 1 / (μ - τ).
/// </summary>
internal sealed class StandardForm<T>(
    SymmetricMatrix<T> k,
    Factor<T> factor,
    SymmetricMatrix<T> b,
    double shift,
    Func<Layout>? layout,
    CancellationToken cancellation
)
    where T : struct, IScalar<T>
{
    /// <summary>Multiply-adds in double-double that take a few milliseconds, and about a minute.</summary>
    private const double Cheap = 1e6,
        Affordable = 2e10;

    private readonly T[] _shape = new T[k.Size];
    private readonly T[] _force = new T[k.Size];
    private (double Level, Factor<T>? Factor) _latest;
    private Factor<T>? _atPole;

    public SymmetricMatrix<T> K => k;

    public SymmetricMatrix<T> B => b;

    public double Shift => shift;

    public double Pole { get; private set; }

    public bool IsLongAndNarrow => k.Size >= 2000 && factor.Operations <= 100.0 * k.Size;

    public void MovePole(double level) => (_atPole, Pole) = (FactorAt(level), level);

    /// <summary>C⁻¹ B (x + τ (M - τB)⁻¹ B x).</summary>
    public double[] Apply(double[] y)
    {
        cancellation.ThrowIfCancellationRequested();
        b.Multiply(Filter(Shape(y, _shape)), _force);
        factor.SolveLower(_force);
        var image = new double[y.Length];
        for (var i = 0; i < image.Length; i++)
        {
            image[i] = _force[i].ToDouble();
        }

        return image;
    }

    /// <summary>Fills x with C⁻ᵀy.</summary>
    public T[] Shape(double[] y, T[] x)
    {
        for (var i = 0; i < x.Length; i++)
        {
            x[i] = T.FromDouble(y[i]);
        }

        factor.SolveUpper(x);
        return x;
    }

    /// <summary>
    /// Adds τ (M - τB)⁻¹ B x to x. That scales each mode in it by μ / (μ - τ), which all but removes those with |μ| ≪
    /// τ.
    /// </summary>
    public T[] Filter(T[] x)
    {
        if (_atPole is not null)
        {
            b.Multiply(x, _force);
            _atPole.Solve(_force);
            var pole = T.FromDouble(Pole);
            for (var i = 0; i < x.Length; i++)
            {
                x[i] += pole * _force[i];
            }
        }

        return x;
    }

    /// <summary>
    /// The Sturm count: how many levels lie between 0 and this one. A delicate count is not left to doubles.
    /// </summary>
    public int CountBelow(double level, bool delicate) =>
        typeof(T) == typeof(Real) && factor.Operations <= (delicate ? Affordable : Cheap)
            ? Factored(k.Convert<DoubleDouble>(), b.Convert<DoubleDouble>(), level).NegativePivots
            : FactorAt(level).NegativePivots;

    /// <summary>
    /// The highest level at which a single unknown would vibrate or buckle, leaving out those whose B is rounding
    /// error.
    /// </summary>
    public double HighestLocalLevel()
    {
        var (stiffness, inertia, largest, highest) = (k.Diagonal(), b.Diagonal(), 0.0, 0.0);
        foreach (var entry in inertia)
        {
            largest = Math.Max(largest, Math.Abs(entry.ToDouble()));
        }

        for (var i = 0; i < inertia.Length; i++)
        {
            if (inertia[i].ToDouble() > 1e-14 * largest)
            {
                highest = Math.Max(highest, (stiffness[i] / inertia[i]).ToDouble() + shift);
            }
        }

        return highest;
    }

    private Factor<T> FactorAt(double level)
    {
        if (_latest.Factor is null || _latest.Level != level)
        {
            // The last factor may be collected while the next is made.
            _latest = default;
            _latest = (level, Factored(k, b, level));
        }

        return _latest.Factor;
    }

    private Factor<TScalar> Factored<TScalar>(
        SymmetricMatrix<TScalar> stiffness,
        SymmetricMatrix<TScalar> inertia,
        double level
    )
        where TScalar : struct, IScalar<TScalar>
    {
        Factor<TScalar> At(double near) =>
            Ldl.Factor(
                stiffness.Plus(TScalar.FromDouble(shift) - TScalar.FromDouble(near), inertia),
                layout,
                0,
                cancellation
            );

        // A pivot that is exactly zero has no sign.
        var factored = At(level);
        return factored.Singular.Count == 0 ? factored : At(level * (1 + 1e-13));
    }
}
