namespace SymBeam.Numeric.Eigen;

/// <summary>
/// Vectors that one search after another overwrites. For a large model, new memory costs as much as using it.
/// </summary>
internal sealed class VectorStock(int size)
{
    private readonly List<double[]> _vectors = [];

    public double[] this[int index]
    {
        get
        {
            while (_vectors.Count <= index)
            {
                _vectors.Add(new double[size]);
            }

            return _vectors[index];
        }
    }
}
