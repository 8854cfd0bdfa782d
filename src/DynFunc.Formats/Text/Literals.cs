using System.Globalization;
using System.Numerics;
using System.Text;

namespace DynFunc.Formats;

/// <summary>The strings and numbers that YAML and TOML spell alike.</summary>
internal static class Literals
{
    private const int LongestNumber = 10_000;

    /// <summary>
    /// Whether text needs no escape: no control character or line break, and no half of a surrogate pair.
    /// </summary>
    public static bool IsPrintable(ReadOnlySpan<char> text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (IsPairAt(text, i))
                i++;
            else if (NeedsEscape(text[i]) || char.IsSurrogate(text[i]))
                return false;
        }

        return true;
    }

    public static void CheckUnicode(string text, Trail trail)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (IsPairAt(text, i))
                i++;
            else if (char.IsSurrogate(text[i]))
                throw trail.Error("Text with half of a surrogate pair cannot be written as UTF-8.");
        }
    }

    /// <summary>Text in double quotes, with backslash escapes.</summary>
    public static string Quote(string text, Trail trail)
    {
        CheckUnicode(text, trail);
        var quoted = new StringBuilder("\"");
        foreach (char c in text)
        {
            _ = c switch
            {
                '"' or '\\' => quoted.Append('\\').Append(c),
                '\n' => quoted.Append("\\n"),
                '\r' => quoted.Append("\\r"),
                '\t' => quoted.Append("\\t"),
                _ when NeedsEscape(c) => quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}"),
                _ => quoted.Append(c),
            };
        }

        return quoted.Append('"').ToString();
    }

    /// <summary>A number's own spelling; or inf, -inf or nan, with a prefix such as YAML's point.</summary>
    public static string Number(Dyn number, string prefix) =>
        number.ToString() switch
        {
            "NaN" => $"{prefix}nan",
            "Infinity" => $"{prefix}inf",
            "-Infinity" => $"-{prefix}inf",
            var text when FormatContext.IsFloat(number) && !text.AsSpan().ContainsAny('.', 'E') => text + ".0",
            var text => text,
        };

    /// <summary>The value of valid digits after 0x, 0o or 0b.</summary>
    public static Dyn Prefixed(string literal, FormatContext context, FormatPlace place)
    {
        if (literal.Length > LongestNumber)
            throw context.LimitError(place, "A number is longer than 10,000 characters.");
        int radix = literal[1] switch
        {
            'x' => 16,
            'o' => 8,
            _ => 2,
        };
        var value = BigInteger.Zero;
        foreach (char digit in literal.AsSpan(2))
            value =
                (value * radix) + (char.IsAsciiDigit(digit) ? digit - '0' : char.ToLowerInvariant(digit) - 'a' + 10);
        return context.Number(value.ToString(CultureInfo.InvariantCulture), place);
    }

    private static bool IsPairAt(ReadOnlySpan<char> text, int i) =>
        i + 1 < text.Length && char.IsSurrogatePair(text[i], text[i + 1]);

    private static bool NeedsEscape(char c) =>
        char.IsControl(c) || c is '\u2028' or '\u2029' or '\uFEFF' or >= '\uFFFE';
}
