using System.Globalization;
using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>Compares and hashes numbers by value, however they are stored.</summary>
internal static class NumberOrder
{
    /// <summary>No two numbers of up to 15 digits share their nearest double.</summary>
    private const long DistinctInDouble = 1_000_000_000_000_000;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Compare(Dyn a, Dyn b) =>
        a.Form == Form.Scaled && b.Form == Form.Scaled && a.Scale == b.Scale
            ? (a.Mantissa > b.Mantissa ? 1 : 0) - (a.Mantissa < b.Mantissa ? 1 : 0)
            : CompareUnlike(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsDistinctInDouble(long digits) => digits is > -DistinctInDouble and < DistinctInDouble;

    /// <summary>A double that orders as the number does, where one is at hand; NaN for any other value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AsPlainDouble(Dyn value) =>
        value.Form switch
        {
            Form.Double => value.DoubleBits,
            Form.Scaled when IsDistinctInDouble(value.Mantissa) && value.Scale < Numbers.ExactPowers.Length =>
                value.Mantissa / Numbers.ExactPowers[value.Scale],
            _ => double.NaN,
        };

    public static int Hash(Dyn number)
    {
        if (!Numbers.IsFinite(number))
            return number.DoubleBits.GetHashCode();
        if (number.Form == Form.Double)
            number = NumberText.Reparse(number.DoubleBits);
        if (number.Form == Form.Scaled)
        {
            var (digits, exponent) = (Numbers.Magnitude(number.Mantissa), -number.Scale);
            for (; digits != 0 && digits % 10 == 0; digits /= 10)
                exponent++;
            return Hash(Math.Sign(number.Mantissa), digits, exponent);
        }

        var exact = ExactNumber.Of(number);
        return
            ulong.TryParse("0" + exact.Digits, CultureInfo.InvariantCulture, out ulong small)
            && exact.Exponent.GetBitLength() < 31
            ? Hash(exact.Sign, small, (int)exact.Exponent)
            : exact.GetHashCode();
    }

    private static int Hash(int sign, ulong digits, int exponent) =>
        sign == 0 ? 0 : HashCode.Combine(sign, (uint)digits, (uint)(digits >> 32), exponent);

    private static int CompareUnlike(Dyn a, Dyn b)
    {
        // Rounding keeps order, so doubles that differ settle it. An infinity lies beyond any literal, however large.
        if (!Numbers.IsFinite(a) || !Numbers.IsFinite(b))
            return (Numbers.IsFinite(a) ? 0 : a.DoubleBits).CompareTo(Numbers.IsFinite(b) ? 0 : b.DoubleBits);
        int order = Numbers.ToDouble(a).CompareTo(Numbers.ToDouble(b));
        return order != 0 || (StandsForItsDouble(a) && StandsForItsDouble(b))
            ? order
            : ExactNumber.Of(a).CompareTo(ExactNumber.Of(b));
    }

    private static bool StandsForItsDouble(Dyn number) =>
        number.Form == Form.Double || (number.Form == Form.Scaled && IsDistinctInDouble(number.Mantissa));
}
