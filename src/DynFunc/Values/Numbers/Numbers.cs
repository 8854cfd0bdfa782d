using System.Globalization;
using System.Numerics;

namespace DynFunc;

/// <summary>Numbers from and to the CLR's number types.</summary>
internal static class Numbers
{
    private const long ExactInDouble = 1L << 53;

    public static ReadOnlySpan<double> ExactPowers =>
        [
            1,
            1e1,
            1e2,
            1e3,
            1e4,
            1e5,
            1e6,
            1e7,
            1e8,
            1e9,
            1e10,
            1e11,
            1e12,
            1e13,
            1e14,
            1e15,
            1e16,
            1e17,
            1e18,
            1e19,
            1e20,
            1e21,
            1e22,
        ];

    public static ulong Magnitude(long value) => value < 0 ? (ulong)-(value + 1) + 1 : (ulong)value;

    public static bool IsNaN(Dyn value) => value.Form == Form.Double && double.IsNaN(value.DoubleBits);

    public static bool IsFinite(Dyn number) => number.Form != Form.Double || double.IsFinite(number.DoubleBits);

    public static Dyn Widen<T>(T value)
        where T : IFloatingPointIeee754<T> =>
        Dyn.OfDouble(T.IsFinite(value) ? ToDouble(NumberText.Reparse(value)) : double.CreateTruncating(value));

    public static Dyn OfDecimal(decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        if (bits[2] != 0 || bits[1] < 0)
            return NumberText.Reparse(value);
        long mantissa = ((long)bits[1] << 32) | (uint)bits[0];
        return Dyn.OfScaled(bits[3] < 0 ? -mantissa : mantissa, value.Scale);
    }

    public static Dyn OfBigInteger(BigInteger value)
    {
        // A decimal digit holds less than 4 bits: this spares printing a number that is far too long.
        if (value.GetBitLength() > 4L * Limits.NumberLength)
            throw Limits.NumberTooLong();
        return NumberText.Parse(System.Text.Encoding.ASCII.GetBytes(value.ToString(CultureInfo.InvariantCulture)));
    }

    /// <summary>The nearest double, which is infinite for a number beyond its range.</summary>
    public static double ToDouble(Dyn number)
    {
        if (number.Form == Form.Double)
            return number.DoubleBits;
        if (
            number.Form == Form.Scaled
            && Magnitude(number.Mantissa) <= ExactInDouble
            && number.Scale < ExactPowers.Length
        )
            return number.Mantissa / ExactPowers[number.Scale];
        return Parse<double>(number);
    }

    /// <summary>The nearest value of a binary floating-point type.</summary>
    public static T Parse<T>(Dyn number)
        where T : IFloatingPointIeee754<T>
    {
        Span<char> buffer = stackalloc char[NumberText.InlineLength];
        ReadOnlySpan<char> text =
            number.Form == Form.Literal ? number.Literal : buffer[..NumberText.FormatInline(number, buffer)];
        return T.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    /// <summary>True if a decimal holds the number with no digit lost.</summary>
    public static bool TryGetExactDecimal(Dyn number, out decimal value)
    {
        if (number.Form == Form.Double && IsFinite(number))
            number = NumberText.Reparse(number.DoubleBits);
        return TryGetDecimal(number, out value)
            && (number.Form == Form.Scaled || ExactNumber.Of(value) == ExactNumber.Of(number));
    }

    /// <summary>The nearest decimal; false beyond its range.</summary>
    public static bool TryGetDecimal(Dyn number, out decimal value)
    {
        if (number.Form != Form.Scaled)
            return decimal.TryParse(
                NumberText.ToText(number),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out value
            );
        ulong magnitude = Magnitude(number.Mantissa);
        value = new decimal((int)magnitude, (int)(magnitude >> 32), 0, number.Mantissa < 0, (byte)number.Scale);
        return true;
    }

    /// <summary>
    /// False for a number with a fraction. One with more digits than a literal may have is a limit error.
    /// </summary>
    public static bool TryGetWhole(Dyn number, out BigInteger value)
    {
        value = default;
        if (!IsFinite(number) || ExactNumber.Of(number) is not { Exponent.Sign: >= 0 } exact)
            return false;
        if (exact.Size > Limits.NumberLength)
            throw Limits.NumberTooLong();
        if (exact.Sign != 0)
            value =
                exact.Sign
                * BigInteger.Parse(exact.Digits, CultureInfo.InvariantCulture)
                * BigInteger.Pow(10, (int)exact.Exponent);
        return true;
    }
}
