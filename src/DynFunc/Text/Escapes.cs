using System.Globalization;
using System.Text;

namespace DynFunc;

/// <summary>JSON's backslash escapes.</summary>
internal static class Escapes
{
    private const string Letters = "bfnrt\\\"'/";
    private const string Meanings = "\b\f\n\r\t\\\"'/";

    public static string Of(char c) => Meanings.IndexOf(c) is var i and >= 0 ? $"\\{Letters[i]}" : Unicode(c);

    public static string Unicode(char c) => "\\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture);

    /// <summary>Reads the escape that follows a backslash. Returns its length, or 0 if it is none.</summary>
    public static int Read(ReadOnlySpan<char> text, out char meaning)
    {
        meaning = default;
        if (
            text.Length >= 5
            && text[0] == 'u'
            && !text[1..5].Contains('\0')
            && ushort.TryParse(
                text[1..5],
                NumberStyles.AllowHexSpecifier,
                CultureInfo.InvariantCulture,
                out ushort code
            )
        )
        {
            meaning = (char)code;
            return 5;
        }

        if (text.IsEmpty || Letters.IndexOf(text[0]) is not (>= 0 and var i))
            return 0;
        meaning = Meanings[i];
        return 1;
    }

    /// <summary>
    /// The length of the escape that follows a backslash in JSON, which has none for a single quote; 0 if it is none.
    /// </summary>
    public static int LengthInJson(ReadOnlySpan<byte> utf8)
    {
        Span<char> text = stackalloc char[5];
        return utf8.StartsWith((byte)'\'')
            ? 0
            : Read(text[..Encoding.Latin1.GetChars(utf8[..Math.Min(utf8.Length, text.Length)], text)], out _);
    }

    /// <summary>
    /// Decodes the inside of a valid JSON string. Unlike System.Text.Json, it keeps half a surrogate pair.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> utf8)
    {
        string raw = Encoding.UTF8.GetString(utf8);
        if (!raw.Contains('\\'))
            return raw;
        var text = new StringBuilder(raw.Length);
        var rest = raw.AsSpan();
        for (int at; (at = rest.IndexOf('\\')) >= 0; )
        {
            int length = Read(rest[(at + 1)..], out char meaning);
            text.Append(rest[..at]).Append(meaning);
            rest = rest[(at + 1 + length)..];
        }

        return text.Append(rest).ToString();
    }
}
