using System.Globalization;
using System.Text;

namespace DynFunc;

/// <summary>Numbers from and to text, with their spelling kept.</summary>
internal static class NumberText
{
    /// <summary>Room for any number that is stored inline, and for any CLR number up to 128 bits.</summary>
    public const int InlineLength = 48;

    /// <summary>Reads a literal that is known to be a JSON number.</summary>
    public static Dyn Parse(ReadOnlySpan<byte> literal) => Read(literal, out _);

    /// <summary>Reads the JSON number at the start of a text; Missing if there is none.</summary>
    public static Dyn Read(ReadOnlySpan<byte> text, out int length)
    {
        length = 0;
        ulong mantissa = 0;
        int start = text.StartsWith((byte)'-') ? 1 : 0,
            at = Digits.Read(text, start, ref mantissa),
            digits = at - start,
            scale = 0;
        if (digits == 0 || (digits > 1 && text[start] == '0'))
            return default;
        if (at < text.Length && text[at] == '.')
        {
            int point = at;
            at = Digits.Read(text, point + 1, ref mantissa);
            if ((scale = at - point - 1) == 0)
                return default;
        }

        if (at < text.Length && text[at] is (byte)'e' or (byte)'E')
        {
            int exponent = text[at..] is [_, (byte)'+' or (byte)'-', ..] ? at + 2 : at + 1;
            at = Digits.Read(text, exponent, ref mantissa);
            return at == exponent ? default : AsLiteral(text[..(length = at)]);
        }

        // Up to 19 digits cannot have wrapped around. A negative zero needs its text to keep its sign.
        length = at;
        bool fits =
            (digits + scale <= 19 || text[start..at].TrimStart("0."u8).Length <= 19)
            && mantissa <= long.MaxValue
            && scale <= Tag.MaxScale;
        return fits && (start == 0 || mantissa != 0)
            ? Dyn.OfScaled(start == 0 ? (long)mantissa : -(long)mantissa, scale)
            : AsLiteral(text[..at]);
    }

    /// <summary>Reads text as people write numbers: spaces around it, a plus sign and leading zeros are fine.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Dyn number)
    {
        number = default;
        text = text.Trim();
        string sign = text.StartsWith('-') ? "-" : "";
        if (text.StartsWith('-') || text.StartsWith('+'))
            text = text[1..];

        var whole = TakeDigits(ref text);
        ReadOnlySpan<char> fraction = default;
        if (text.StartsWith('.'))
        {
            text = text[1..];
            if ((fraction = TakeDigits(ref text)).IsEmpty)
                return false;
        }

        if ((whole.IsEmpty && fraction.IsEmpty) || !(text.IsEmpty || IsExponent(text)))
            return false;
        whole = whole.TrimStart('0');
        number = Parse(
            Encoding.ASCII.GetBytes(
                $"{sign}{(whole.IsEmpty ? "0" : whole)}{(fraction.IsEmpty ? "" : ".")}{fraction}{text}"
            )
        );
        return true;
    }

    /// <summary>The number that a finite CLR number prints as.</summary>
    public static Dyn Reparse<T>(T value)
        where T : IUtf8SpanFormattable
    {
        Span<byte> text = stackalloc byte[InlineLength];
        value.TryFormat(text, out int length, default, CultureInfo.InvariantCulture);
        return Parse(text[..length]);
    }

    public static string ToText(Dyn number)
    {
        if (number.Form == Form.Literal)
            return number.Literal;
        Span<char> text = stackalloc char[InlineLength];
        return new string(text[..FormatInline(number, text)]);
    }

    /// <summary>Writes a Scaled or Double number into at least <see cref="InlineLength"/> characters.</summary>
    public static int FormatInline(Dyn number, Span<char> text)
    {
        int length;
        if (number.IsInteger)
            number.Mantissa.TryFormat(text, out length, default, CultureInfo.InvariantCulture);
        else if (number.Form == Form.Double)
            number.DoubleBits.TryFormat(text, out length, default, CultureInfo.InvariantCulture);
        else
            length = FormatFraction(number.Mantissa, number.Scale, text);
        return length;
    }

    private static int FormatFraction(long mantissa, int scale, Span<char> text)
    {
        int sign = mantissa < 0 ? 1 : 0;
        text[0] = '-';
        var digits = text[sign..];
        Numbers.Magnitude(mantissa).TryFormat(digits, out int count, default, CultureInfo.InvariantCulture);

        // The fraction's digits move right, to make room for the point and for any zeros that pad them.
        int point = Math.Max(1, count - scale);
        for (int place = 1; place <= scale; place++)
            digits[point + 1 + scale - place] = place <= count ? digits[count - place] : '0';
        digits[point] = '.';
        if (count <= scale)
            digits[0] = '0';
        return sign + point + 1 + scale;
    }

    private static Dyn AsLiteral(ReadOnlySpan<byte> literal) =>
        literal.Length <= Limits.NumberLength
            ? Dyn.OfLiteral(Encoding.ASCII.GetString(literal))
            : throw Limits.NumberTooLong();

    private static ReadOnlySpan<char> TakeDigits(scoped ref ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAnyExceptInRange('0', '9');
        var digits = end < 0 ? text : text[..end];
        text = text[digits.Length..];
        return digits;
    }

    private static bool IsExponent(ReadOnlySpan<char> text)
    {
        if (text[0] is not ('e' or 'E'))
            return false;
        text = text is [_, '+' or '-', ..] ? text[2..] : text[1..];
        return !TakeDigits(ref text).IsEmpty && text.IsEmpty;
    }
}
