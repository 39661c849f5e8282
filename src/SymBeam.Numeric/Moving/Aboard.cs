namespace SymBeam.Numeric.Moving;

/// <summary>Which parts of a vehicle can be on its path together. Of a long train, those are few.</summary>
internal sealed class Aboard
{
    // As the vehicle advances, each burden comes on the path and later leaves it.
    private readonly (int Burden, bool Leaves)[] _crossings;

    /// <param name="burdens">What the vehicle is made of.</param>
    /// <param name="slack">How far those with slack may fall back.</param>
    /// <param name="reach">The length of the path, or a little more.</param>
    public Aboard(Burden[] burdens, double slack, double reach)
    {
        var offsets = new SortedSet<double>();
        var crossings = new List<(double Front, bool Leaves, int Burden)>();
        foreach (var (index, burden) in burdens.Index())
        {
            var back = burden.HasSlack ? slack : 0;
            offsets.UnionWith([burden.From, burden.To, burden.From + back, burden.To + back]);
            crossings.AddRange((burden.From, false, index), (burden.To + back + reach, true, index));
        }

        _crossings = [.. crossings.Order().Select(crossing => (crossing.Burden, crossing.Leaves))];
        Gaps =
        [
            .. offsets
                .SelectMany(one => offsets.GetViewBetween(one - reach, one + reach), (one, other) => one - other)
                .Distinct(),
        ];
    }

    /// <summary>
    /// Every distance on the path, either way, from one axle or end of a distributed load to another.
    /// </summary>
    public double[] Gaps { get; }

    /// <summary>The largest sum, over the burdens that are on the path at once, of a size that each has.</summary>
    public double Most(double[] sizes)
    {
        var (sum, most) = (0.0, 0.0);
        foreach (var (burden, leaves) in _crossings)
        {
            sum += leaves ? -sizes[burden] : sizes[burden];
            most = Math.Max(most, sum);
        }

        return most;
    }
}
