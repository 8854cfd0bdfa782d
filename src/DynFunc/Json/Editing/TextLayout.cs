using System.Text;

namespace DynFunc;

/// <summary>Reads the layout of a JSON text, so that new text can follow it.</summary>
internal sealed class TextLayout
{
    private readonly byte[] _text;

    public TextLayout(byte[] text, JsonOutline root)
    {
        _text = text;
        int lineEnd = text.AsSpan().IndexOfAny((byte)'\r', (byte)'\n');
        LineEnd =
            lineEnd < 0 || text[lineEnd] == '\n' ? "\n"
            : text.AsSpan(lineEnd).StartsWith("\r\n"u8) ? "\r\n"
            : "\r";
        var first = root.Children?.Find(child => StartsLine(child.MemberStart));
        Indent =
            first is not null
            && MarginAt(first.MemberStart) is var margin
            && margin.Length > MarginAt(root.Start).Length
                ? margin[MarginAt(root.Start).Length..]
                : "  ";
        IsMultiLine = root.Children is null or [] ? lineEnd >= 0 : SpansLines(root);
    }

    public string LineEnd { get; }

    /// <summary>One level of indentation.</summary>
    public string Indent { get; }

    public bool IsMultiLine { get; }

    public string Slice(int start, int end) => Encoding.UTF8.GetString(_text, start, end - start);

    public bool SpansLines(JsonOutline node) => _text.AsSpan(node.Start..node.End).ContainsAny((byte)'\r', (byte)'\n');

    /// <summary>Where the spaces and tabs that end at <paramref name="at"/> begin.</summary>
    public int BlanksBefore(int at) => _text.AsSpan(0, at).TrimEnd(" \t"u8).Length;

    /// <summary>Where the spaces and tabs that begin at <paramref name="at"/> end.</summary>
    public int BlanksAfter(int at) => _text.Length - _text.AsSpan(at).TrimStart(" \t"u8).Length;

    public bool StartsLine(int at) =>
        BlanksBefore(at) is var start && (start == 0 || _text[start - 1] is (byte)'\r' or (byte)'\n');

    /// <summary>The length of the line end at <paramref name="at"/>; 0 if there is none.</summary>
    public int LineEndAt(int at) =>
        _text.AsSpan(at) switch
        {
            [(byte)'\r', (byte)'\n', ..] => 2,
            [(byte)'\r' or (byte)'\n', ..] => 1,
            _ => 0,
        };

    /// <summary>The indentation of the line that <paramref name="at"/> lies on.</summary>
    public string MarginAt(int at)
    {
        int start = _text.AsSpan(0, at).LastIndexOfAny((byte)'\r', (byte)'\n') + 1;
        return Slice(start, BlanksAfter(start));
    }

    /// <summary>The position of the comma after a value, or -1.</summary>
    public int CommaAfter(JsonOutline node) => JsonTrivia.Skip(_text, node.End) is var at && _text[at] == ',' ? at : -1;

    /// <summary>
    /// The end of the comments that follow <paramref name="at"/> on its line, and of the blanks that close that line.
    /// </summary>
    public int AfterComments(int at)
    {
        while (JsonTrivia.CommentLength(_text.AsSpan(BlanksAfter(at))) is var length and > 0)
            at = BlanksAfter(at) + length;
        return LineEndAt(BlanksAfter(at)) > 0 ? BlanksAfter(at) : at;
    }

    /// <summary>The colon of a map's member with the spaces around it.</summary>
    public string ColonOf(JsonOutline member) =>
        _text[member.Start - 1] == ':' ? ":"
        : BlanksBefore(member.Start) is var end && _text[end - 1] == ':' && _text[end - 2] == ' ' ? " : "
        : ": ";

    /// <summary>JSON for a value: indented from <paramref name="margin"/>, or on one line if that is null.</summary>
    public string Print(Dyn value, string? margin)
    {
        using var writer = new JsonPrinter { Indent = margin is null ? null : Indent, NewLine = LineEnd + margin };
        writer.Write(value);
        return writer.ToString();
    }
}
