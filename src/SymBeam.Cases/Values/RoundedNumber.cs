using System.Globalization;

namespace SymBeam.Cases.Values;

/// <summary>Nobody measures to nine digits, so a number that has so many is a longer one, rounded.</summary>
internal static class RoundedNumber
{
    public const int FewestDigits = 9;

    /// <summary>How far the number at the start of a text may be from what was meant; 0 for a shorter one.</summary>
    public static double RoundingOf(ReadOnlySpan<char> text)
    {
        text = text.TrimStart("+-−");
        var mantissa = text[..^text.TrimStart("0123456789.").Length];
        if (mantissa.Length < FewestDigits)
        {
            return 0;
        }

        // Zeros at the end of a whole number only give its size.
        var point = mantissa.IndexOf('.');
        var written = point < 0 ? mantissa.TrimEnd('0') : mantissa;
        var digits = written.ToString().Replace(".", "").TrimStart('0');
        if (digits.Length < FewestDigits)
        {
            return 0;
        }

        var lastPlace = point < 0 ? mantissa.Length - written.Length : point + 1 - mantissa.Length;
        var unit = Math.Pow(10, lastPlace + Exponent(text[mantissa.Length..]));

        // 6.666666666 was cut short, or it would end in 7.
        var wasCut = digits[^1] >= '5' && !digits.AsSpan(digits.Length - 4).ContainsAnyExcept(digits[^1]);
        return wasCut ? unit : unit / 2;
    }

    private static int Exponent(ReadOnlySpan<char> rest)
    {
        if (rest is not ['e' or 'E', _, ..])
        {
            return 0;
        }

        var end = rest[2..].IndexOfAnyExceptInRange('0', '9');
        var figures = end < 0 ? rest[1..] : rest[1..(end + 2)];
        return int.TryParse(figures.ToString().Replace('−', '-'), CultureInfo.InvariantCulture, out var exponent)
            ? exponent
            : 0;
    }
}
