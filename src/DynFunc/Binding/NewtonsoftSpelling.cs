using System.Buffers;
using System.Reflection;
using Newtonsoft.Json;

namespace DynFunc;

/// <summary>
/// Recovers a token as it was written. JsonTextReader has turned <c>4.10</c> into a double, and a date-like string into
/// a DateTime, before any converter sees them, and offers no way back; but the text still lies just behind its private
/// cursor. Where that cannot be reached, the reader's own value is used.
/// </summary>
internal static class NewtonsoftSpelling
{
    private static readonly FieldInfo? s_chars = typeof(JsonTextReader).GetField(
        "_chars",
        BindingFlags.Instance | BindingFlags.NonPublic
    );
    private static readonly FieldInfo? s_cursor = typeof(JsonTextReader).GetField(
        "_charPos",
        BindingFlags.Instance | BindingFlags.NonPublic
    );
    private static readonly SearchValues<char> s_numeric = SearchValues.Create("0123456789+-.eE");

    public static Dyn ValueAt(JsonReader reader)
    {
        var value = Dyn.From(reader.Value);
        if (
            reader.TokenType is not (JsonToken.Float or JsonToken.Date)
            || reader is not JsonTextReader
            || s_chars?.GetValue(reader) is not char[] chars
            || s_cursor?.GetValue(reader) is not int cursor
            || cursor < 1
            || cursor > chars.Length
        )
        {
            return value;
        }

        ReadOnlySpan<char> behind = chars.AsSpan(0, cursor);
        if (reader.TokenType == JsonToken.Date)
            return behind[^1] is '"' or '\'' ? StringAtEnd(behind) : value;

        return
            NumberText.TryParse(behind[(behind.LastIndexOfAnyExcept(s_numeric) + 1)..], out var written)
            && Numbers.ToDouble(written) == Numbers.ToDouble(value)
            ? written
            : value;
    }

    /// <summary>The reader may have dropped the opening quote from its buffer, but nothing after that.</summary>
    private static string? StringAtEnd(ReadOnlySpan<char> text)
    {
        char quote = text[^1];
        var inside = text[(text[..^1].LastIndexOf(quote) + 1)..^1];
        if (!inside.Contains('\\'))
            return inside.ToString();
        using var reader = new JsonTextReader(new StringReader($"{quote}{inside}{quote}"));
        return reader.ReadAsString();
    }
}
