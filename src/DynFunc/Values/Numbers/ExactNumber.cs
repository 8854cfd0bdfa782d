using System.Globalization;
using System.Numerics;

namespace DynFunc;

/// <summary>
/// The one spelling of a finite number: Sign × Digits × 10^Exponent, with no zero at either end of Digits.
/// The power is never computed, so <c>1e999999999</c> costs no more than its text.
/// </summary>
internal readonly record struct ExactNumber(int Sign, string Digits, BigInteger Exponent)
{
    /// <summary>How many digits stand before the decimal point; zero or negative below 1.</summary>
    public BigInteger Size => Exponent + Digits.Length;

    public static ExactNumber Of(Dyn number)
    {
        ReadOnlySpan<char> text = NumberText.ToText(number);
        BigInteger exponent = 0;
        if (text.IndexOfAny('e', 'E') is var e and >= 0)
        {
            exponent = BigInteger.Parse(text[(e + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
            text = text[..e];
        }

        if (text.IndexOf('.') is var point and >= 0)
        {
            exponent -= text.Length - point - 1;
            text = string.Concat(text[..point], text[(point + 1)..]);
        }

        var padded = text.TrimStart("-0");
        var digits = padded.TrimEnd('0');
        return digits.IsEmpty
            ? new(0, "", 0)
            : new(text[0] == '-' ? -1 : 1, digits.ToString(), exponent + (padded.Length - digits.Length));
    }

    public int CompareTo(ExactNumber other)
    {
        if (Sign != other.Sign)
            return Sign.CompareTo(other.Sign);
        int order = Size.CompareTo(other.Size);
        return Sign * Math.Sign(order != 0 ? order : string.CompareOrdinal(Digits, other.Digits));
    }

    /// <summary>Plain digits where they are reasonably few, else a mantissa and an exponent.</summary>
    public override string ToString()
    {
        string sign = Sign < 0 ? "-" : "";
        if (BigInteger.Abs(Exponent) > 40)
            return $"{sign}{Digits}e{Exponent.ToString(CultureInfo.InvariantCulture)}";
        int exponent = (int)Exponent;
        if (exponent >= 0)
            return Sign == 0 ? "0" : sign + Digits + new string('0', exponent);
        string padded = Digits.PadLeft(1 - exponent, '0');
        return sign + padded.Insert(padded.Length + exponent, ".");
    }
}
