using System.Text.Json;

namespace DynFunc;

/// <summary>White space and comments.</summary>
internal static class JsonTrivia
{
    public static ReadOnlySpan<byte> Blanks => " \t\r\n"u8;

    /// <summary>
    /// The first position from <paramref name="at"/> that is neither; the start of a block comment that is never
    /// closed.
    /// </summary>
    public static int Skip(ReadOnlySpan<byte> text, int at)
    {
        while (true)
        {
            while (at < text.Length && text[at] is (byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t')
                at++;
            if (!text[at..].StartsWith((byte)'/') || CommentLength(text[at..]) is not (> 0 and var length))
                return at;
            at += length;
        }
    }

    /// <summary>
    /// A reader over a copy with spaces in place of the comments. It could skip most comments itself, but refuses one
    /// between a key and its colon, and one that holds a Unicode line separator.
    /// </summary>
    public static Utf8JsonReader ReaderOf(ReadOnlySpan<byte> text)
    {
        byte[] copy = Limits.Allocate<byte>(text.Length);
        text.CopyTo(copy);
        bool inString = false;
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] == '"')
            {
                inString = !inString;
            }
            else if (inString)
            {
                at += text[at] == '\\' ? 1 : 0;
            }
            else if (text[at] == '/' && CommentLength(text[at..]) is var length and > 0)
            {
                copy.AsSpan(at, length).Fill((byte)' ');
                at += length - 1;
            }
        }

        return new(copy, new JsonReaderOptions { AllowTrailingCommas = true, MaxDepth = Limits.Depth });
    }

    /// <summary>
    /// The length of the comment at the start, without its line end; 0 if there is none or it is never closed.
    /// </summary>
    public static int CommentLength(ReadOnlySpan<byte> text)
    {
        if (text.StartsWith("//"u8))
            return text.IndexOfAny((byte)'\r', (byte)'\n') is var end and >= 0 ? end : text.Length;
        return text.StartsWith("/*"u8) && text[2..].IndexOf("*/"u8) is var close and >= 0 ? close + 4 : 0;
    }
}
