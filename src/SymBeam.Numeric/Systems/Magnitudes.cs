using SymBeam.Numeric.Model;

namespace SymBeam.Numeric.Systems;

/// <summary>A magnitude for each kind of result.</summary>
internal struct Magnitudes
{
    public double Translation,
        Rotation,
        Force,
        Moment;

    public readonly double Of(QuantityKind kind) =>
        kind switch
        {
            QuantityKind.Translation => Translation,
            QuantityKind.Rotation => Rotation,
            QuantityKind.Force => Force,
            QuantityKind.Moment => Moment,
            _ => 0,
        };

    public void Add(double factor, in Magnitudes other)
    {
        Translation += factor * other.Translation;
        Rotation += factor * other.Rotation;
        Force += factor * other.Force;
        Moment += factor * other.Moment;
    }

    public void Include(bool rotation, double displacement, double force)
    {
        if (rotation)
        {
            (Rotation, Moment) = (Math.Max(Rotation, displacement), Math.Max(Moment, force));
        }
        else
        {
            (Translation, Force) = (Math.Max(Translation, displacement), Math.Max(Force, force));
        }
    }
}
