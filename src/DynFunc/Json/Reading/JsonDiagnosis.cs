using System.Text;
using System.Text.Json;

namespace DynFunc;

/// <summary>Works out where and why a text is not JSON, in words that quote none of it.</summary>
internal static class JsonDiagnosis
{
    public static DynSyntaxException Explain(ReadOnlySpan<byte> utf8, TextPlace start)
    {
        var (last, end, open) = ReadToFault(utf8);
        var (at, expected) = Locate(utf8, last, end, open);
        string path = open.Where(slot => slot.Index >= 0)
            .Aggregate(Location.Root, (parent, slot) => parent.Child(slot))
            .ToString();
        var (found, hint) = Describe(utf8[at..]);

        if (last == JsonTokenType.None && at == utf8.Length)
            found = utf8.Trim(JsonTrivia.Blanks).IsEmpty ? "empty input" : "only comments";
        else if (expected == "the end of the document" && utf8[at..] is [(byte)'{' or (byte)'[', ..])
            (found, hint) = ("another value", "If this is JSON Lines, read it as rows.");
        else if (found == "a string" && expected is "a value" or "a key in double quotes")
            (at, expected, found, hint) = InString(utf8, at);
        else if (found == "a number" && expected == "a value")
            (found, hint) = (
                "a malformed number",
                "JSON numbers have no leading zero or plus sign, and digits on both sides of the point."
            );
        return DynSyntaxException.InDocument(start.After(utf8[..at]), found, expected, hint, path);
    }

    /// <summary>
    /// The last good token, its end, and the current key or index (-1 before the first) in each open container.
    /// </summary>
    private static (JsonTokenType Last, int End, List<Slot> Open) ReadToFault(ReadOnlySpan<byte> utf8)
    {
        var reader = JsonTrivia.ReaderOf(utf8);
        var (last, end, open) = (JsonTokenType.None, 0, new List<Slot>());
        while (TryRead(ref reader))
        {
            (last, end) = (reader.TokenType, (int)reader.BytesConsumed);
            if (last is JsonTokenType.EndArray or JsonTokenType.EndObject)
                open.RemoveAt(open.Count - 1);
            else if (last == JsonTokenType.PropertyName)
                open[^1] = new Slot(Escapes.Decode(reader.ValueSpan));
            else if (open is [.., { Key: null } item])
                open[^1] = new Slot(item.Index + 1);
            if (last is JsonTokenType.StartArray or JsonTokenType.StartObject)
                open.Add(new Slot(last == JsonTokenType.StartArray ? null : "", -1));
        }

        return (last, end, open);
    }

    private static bool TryRead(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.Read();
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static (int At, string Expected) Locate(
        ReadOnlySpan<byte> utf8,
        JsonTokenType last,
        int end,
        List<Slot> open
    )
    {
        int at = JsonTrivia.Skip(utf8, end);
        if (last is JsonTokenType.None or JsonTokenType.PropertyName)
            return (at, "a value");
        if (open.Count == 0)
            return (at, "the end of the document");

        bool inList = open[^1].Key is null;
        if (last is not (JsonTokenType.StartArray or JsonTokenType.StartObject))
        {
            if (!utf8[at..].StartsWith((byte)','))
                return (at, inList ? "',' or ']'" : "',' or '}'");
            at = JsonTrivia.Skip(utf8, at + 1);
        }

        open[^1] = inList ? new Slot(open[^1].Index + 1) : new Slot("", -1);
        if (inList)
            return (at, "a value");
        if (utf8[at..].StartsWith((byte)'"') && InString(utf8, at) is { Expected: "" } key)
            return (JsonTrivia.Skip(utf8, key.At), "':'");
        return (at, "a key in double quotes");
    }

    /// <summary>
    /// The fault inside the string that opens at <paramref name="at"/>; if it has none, its end and nothing expected.
    /// </summary>
    private static (int At, string Expected, string Found, string Hint) InString(ReadOnlySpan<byte> utf8, int at)
    {
        for (at++; at < utf8.Length; at++)
        {
            if (utf8[at] == '"')
                return (at + 1, "", "", "");
            if (utf8[at] < ' ')
                return (
                    at,
                    "the closing quote",
                    utf8[at] is (byte)'\n' or (byte)'\r' ? "a line break" : "a control character",
                    @"Inside a string, write it as an escape such as \n or \t."
                );
            if (utf8[at] != '\\')
                continue;
            int length = Escapes.LengthInJson(utf8[(at + 1)..]);
            if (length == 0)
                return (
                    at,
                    @"an escape such as \n or \u00e9",
                    "an unknown escape",
                    @"Write a backslash, as in a Windows path, as \\."
                );
            at += length;
        }

        return (at, "the closing quote", "the end of the input", "");
    }

    private static (string Found, string Hint) Describe(ReadOnlySpan<byte> rest)
    {
        string text = Encoding.UTF8.GetString(rest[..Math.Min(rest.Length, 12)]);
        bool StartsWith(params string[] words) => words.Any(word => text.StartsWith(word, StringComparison.Ordinal));
        return text switch
        {
            "" => ("the end of the input", ""),
            _ when StartsWith("```") => ("a Markdown code fence", "Remove the lines of backticks."),
            _ when StartsWith("NaN", "Infinity", "-Infinity") => (
                "NaN or Infinity",
                "JSON has no such numbers; write null or a string."
            ),
            _ when StartsWith("True", "False", "None", "TRUE", "FALSE", "NULL", "Null", "undefined") => (
                "a literal of another language",
                "JSON spells them true, false and null."
            ),
            _ when StartsWith("/*") => ("a comment that is never closed", ""),
            ['#', ..] => ("a # comment", "Start a comment with //."),
            ['\'', ..] => ("single quotes", "JSON strings and keys take double quotes."),
            ['“' or '”' or '„' or '‘' or '’', ..] => (
                "curly quotes",
                "JSON strings and keys take straight double quotes."
            ),
            ['"', ..] => ("a string", ""),
            ['<', ..] => ("markup such as HTML or XML", ""),
            ['\uFEFF', ..] => ("a byte-order mark inside the text", ""),
            [>= '0' and <= '9' or '-' or '+' or '.', ..] => ("a number", ""),
            ['{' or '}' or '[' or ']' or ',' or ':' or '=' or ';', ..] => ($"'{text[0]}'", ""),
            [< ' ', ..] => ("a control character or binary data", ""),
            _ when char.IsWhiteSpace(text[0]) || text[0] == '\u200B' => (
                "a no-break or other special space",
                "Replace it with a plain space."
            ),
            _ => ("unquoted text", ""),
        };
    }
}
