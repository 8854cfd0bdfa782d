using System.Text;

namespace DynFunc;

/// <summary>A place in a text. Lines end in LF, CRLF or CR.</summary>
internal readonly record struct TextPlace(string? File, long Position, long Line, long Column)
{
    public static TextPlace Start(string? file) => new(file, 0, 1, 1);

    /// <summary>The place that lies past <paramref name="utf8"/> from here.</summary>
    public TextPlace After(ReadOnlySpan<byte> utf8)
    {
        int lastBreak = utf8.LastIndexOfAny((byte)'\n', (byte)'\r');
        int returns = utf8.Count((byte)'\r');
        int breaks = utf8.Count((byte)'\n') + (returns == 0 ? 0 : returns - utf8.Count("\r\n"u8));
        long column = (lastBreak < 0 ? Column : 1) + Encoding.UTF8.GetCharCount(utf8[(lastBreak + 1)..]);
        return new(File, Position + utf8.Length, Line + breaks, column);
    }

    public override string ToString() => $"{(File is null ? "Line" : File + ", line")} {Line}, column {Column}";
}
