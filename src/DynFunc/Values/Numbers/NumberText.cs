using System.Globalization;
using System.Text;

namespace DynFunc;

/// <summary>Numbers from and to text, with their spelling kept.</summary>
internal static class NumberText
{
    /// <summary>Room for any number that is stored inline, and for any CLR number up to 128 bits.</summary>
    public const int InlineLength = 48;

    /// <summary>Reads a literal that is known to be a JSON number.</summary>
    public static Dyn Parse(ReadOnlySpan<byte> literal)
    {
        bool negative = literal[0] == '-';
        long mantissa = 0;
        int scale = 0;
        for (int i = negative ? 1 : 0; i < literal.Length; i++)
        {
            uint digit = (uint)(literal[i] - '0');
            if (digit <= 9 && mantissa < long.MaxValue / 10)
                mantissa = (mantissa * 10) + digit;
            else if (literal[i] == '.')
                scale = literal.Length - i - 1;
            else
                return AsLiteral(literal);
        }

        return scale > Tag.MaxScale || (negative && mantissa == 0) ? AsLiteral(literal) : Dyn.OfScaled(negative ? -mantissa : mantissa, scale);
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
        number = Parse(Encoding.ASCII.GetBytes($"{sign}{(whole.IsEmpty ? "0" : whole)}{(fraction.IsEmpty ? "" : ".")}{fraction}{text}"));
        return true;
    }

    /// <summary>The number that a finite CLR number prints as.</summary>
    public static Dyn Reparse<T>(T value) where T : IUtf8SpanFormattable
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
        int at = InlineLength;
        ulong rest = Numbers.Magnitude(mantissa);
        for (int place = 0; place <= scale || rest != 0; place++)
        {
            if (place == scale)
                text[--at] = '.';
            (rest, ulong digit) = Math.DivRem(rest, 10);
            text[--at] = (char)('0' + digit);
        }

        if (mantissa < 0)
            text[--at] = '-';
        text[at..InlineLength].CopyTo(text);
        return InlineLength - at;
    }

    private static Dyn AsLiteral(ReadOnlySpan<byte> literal) =>
        literal.Length <= Limits.NumberLength ? Dyn.OfLiteral(Encoding.ASCII.GetString(literal)) : throw Limits.NumberTooLong();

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
