using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace DynFunc;

/// <summary>The encoding of some bytes (null for UTF-8) and the length of their byte-order mark.</summary>
internal readonly record struct TextEncoding(Encoding? Encoding, int MarkLength)
{
    public const string EncodingHint =
        "Save the file as UTF-8, or name its code page (ReadOptions.Encoding, --encoding).";

    /// <summary>A longer string is measured, so that no memory is wasted on it.</summary>
    private const int LongestGuessed = 16 << 20;

    /// <summary>
    /// Reads the byte-order mark, or the zero bytes that ASCII has in UTF-16 and UTF-32. Needs four bytes if there are
    /// four.
    /// </summary>
    public static TextEncoding Detect(ReadOnlySpan<byte> start, Encoding? given) =>
        start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => new(null, 3),
            [0xFF, 0xFE, 0, 0, ..] => new(Utf32(bigEndian: false), 4),
            [0, 0, 0xFE, 0xFF, ..] => new(Utf32(bigEndian: true), 4),
            [0xFF, 0xFE, ..] => new(Utf16(bigEndian: false), 2),
            [0xFE, 0xFF, ..] => new(Utf16(bigEndian: true), 2),
            _ when given is not null => new(given is UTF8Encoding ? null : Strict(given), 0),
            [not 0, 0, 0, 0, ..] => new(Utf32(bigEndian: false), 0),
            [0, 0, 0, not 0, ..] => new(Utf32(bigEndian: true), 0),
            [not 0, 0, ..] => new(Utf16(bigEndian: false), 0),
            [0, not 0, ..] => new(Utf16(bigEndian: true), 0),
            _ => new(null, 0),
        };

    public static void ValidateUtf8(ReadOnlySpan<byte> text, TextPlace start)
    {
        if (Utf8.IsValid(text))
            return;
        int at = 0;
        while (Rune.DecodeFromUtf8(text[at..], out _, out int length) == OperationStatus.Done)
            at += length;
        throw DynSyntaxException.InDocument(
            start.After(text[..at]),
            "bytes that are not UTF-8",
            "UTF-8 text",
            EncodingHint
        );
    }

    /// <summary>
    /// A string as UTF-8 without a leading byte-order mark, in an array to return to <see cref="Buffers"/>.
    /// </summary>
    public static ArraySegment<byte> EncodeRented(string text)
    {
        // Most text is nearly all ASCII, so a guess spares the pass that would measure it.
        int guess = text.Length <= LongestGuessed ? text.Length + (text.Length / 4) : Measure(text);
        byte[] buffer = Buffers.Rent<byte>(guess);
        if (TryEncode(text, buffer, out int length))
            return new(buffer, 0, length);
        Buffers.Return(buffer);
        buffer = Buffers.Rent<byte>(Measure(text));
        return new(buffer, 0, Encode(text, buffer).Length);
    }

    /// <summary>
    /// Encodes a string, without a leading byte-order mark, into <paramref name="utf8"/> and returns the part used.
    /// </summary>
    public static Span<byte> Encode(string text, Span<byte> utf8) =>
        TryEncode(text, utf8, out int length)
            ? utf8[..length]
            : throw DynSyntaxException.InDocument(
                TextPlace.Start(null).After(utf8[..length]),
                "half of a surrogate pair",
                "Unicode text"
            );

    private static bool TryEncode(string text, Span<byte> utf8, out int length)
    {
        var chars = text.AsSpan().TrimStart('\uFEFF');
        return Utf8.FromUtf16(chars, utf8, out _, out length, replaceInvalidSequences: false) == OperationStatus.Done;
    }

    /// <summary>Enough bytes for a string as UTF-8, which must be within the size limit.</summary>
    private static int Measure(string text)
    {
        // In halves, since the whole count may not fit in 32 bits.
        int half = text.Length / 2;
        long count =
            (long)Encoding.UTF8.GetByteCount(text.AsSpan(0, half)) + Encoding.UTF8.GetByteCount(text.AsSpan(half));
        Files.CheckSize(count, null);
        return (int)count;
    }

    /// <summary>The text past the byte-order mark, as valid UTF-8.</summary>
    public ReadOnlySpan<byte> ToUtf8(ReadOnlySpan<byte> bytes, string? file)
    {
        bytes = bytes[MarkLength..];
        if (Encoding is null)
        {
            ValidateUtf8(bytes, TextPlace.Start(file));
            return bytes;
        }

        try
        {
            return Encoding.UTF8.GetBytes(Encoding.GetString(bytes));
        }
        catch (DecoderFallbackException e)
        {
            // A copy, because a code page can be looked up by its number only where its provider is registered.
            var lenient = (Encoding)Encoding.Clone();
            lenient.DecoderFallback = DecoderFallback.ReplacementFallback;
            string before = lenient.GetString(bytes[..Math.Clamp(e.Index, 0, bytes.Length)]);
            throw Undecodable(TextPlace.Start(file).After(Encoding.UTF8.GetBytes(before)));
        }
    }

    public DynSyntaxException Undecodable(TextPlace place) =>
        DynSyntaxException.InDocument(place, $"bytes that are not {Encoding!.WebName}", $"{Encoding.WebName} text");

    private static UTF32Encoding Utf32(bool bigEndian) =>
        new(bigEndian, byteOrderMark: false, throwOnInvalidCharacters: true);

    private static UnicodeEncoding Utf16(bool bigEndian) =>
        new(bigEndian, byteOrderMark: false, throwOnInvalidBytes: true);

    private static Encoding Strict(Encoding encoding)
    {
        var strict = (Encoding)encoding.Clone();
        (strict.DecoderFallback, strict.EncoderFallback) = (
            DecoderFallback.ExceptionFallback,
            EncoderFallback.ExceptionFallback
        );
        return strict;
    }
}
