namespace DynFunc.Formats;

/// <summary>A text, and the lines, blanks and # comments around its offsets.</summary>
internal sealed class SourceText(string text, FormatPlace? start = null)
{
    private readonly FormatPlace _start = start ?? new(0, 1, 1);

    // The last offset that was placed. They are mostly asked for in order.
    private (int At, long Line, int LineStart) _placed;

    public string Text { get; } = text;

    public int Length => Text.Length;

    /// <summary>The line end that the text uses.</summary>
    public string NewLine => field ??= NextLine(0) > LineEnd(0) ? Text[LineEnd(0)..NextLine(0)] : "\n";

    /// <summary>The character at an offset; NUL outside the text.</summary>
    public char this[int at] => (uint)at < (uint)Text.Length ? Text[at] : '\0';

    public FormatPlace PlaceOf(int at)
    {
        at = Math.Clamp(at, 0, Length);
        if (at < _placed.At)
            _placed = at >= _placed.LineStart ? _placed with { At = at } : BackTo(at);
        var (from, line, lineStart) = _placed;
        for (int i = from; i < at; i++)
        {
            if (IsBreak(i))
                (line, lineStart) = (line + 1, i + 1);
        }

        _placed = (at, line, lineStart);
        return new(_start.Position + at, _start.Line + line, at - lineStart + 1);
    }

    /// <summary>The place at a line and a column, both from 1.</summary>
    public FormatPlace PlaceOf(int line, int column)
    {
        var (at, reached) = _placed.Line < line ? (_placed.LineStart, _placed.Line + 1) : (0, 1);
        for (; reached < line && at < Length; reached++)
            at = NextLine(at);
        return PlaceOf(at + column - 1);
    }

    public int OffsetOf(FormatPlace place) => (int)(place.Position - _start.Position);

    public int LineStart(int at) => Text.AsSpan(0, at).LastIndexOfAny('\r', '\n') + 1;

    /// <summary>Where the line ends, before its CR or LF.</summary>
    public int LineEnd(int at) => Text.AsSpan(at).IndexOfAny('\r', '\n') is var length and >= 0 ? at + length : Length;

    public int NextLine(int at)
    {
        int end = LineEnd(at);
        return Math.Min(Length, end + (this[end] == '\r' && this[end + 1] == '\n' ? 2 : 1));
    }

    public int Column(int at) => at - LineStart(at);

    public int BlanksBefore(int at) => Text.AsSpan(0, at).TrimEnd(" \t").Length;

    public int BlanksAfter(int at) => Length - Text.AsSpan(at).TrimStart(" \t").Length;

    public bool StartsLine(int at) => this[BlanksBefore(at) - 1] is '\0' or '\r' or '\n';

    public bool EndsLine(int at) => this[BlanksAfter(at)] is '\0' or '\r' or '\n';

    public bool SpansLines(int start, int end) => Text.AsSpan(start..end).ContainsAny('\r', '\n');

    /// <summary>The indentation of the line that an offset lies on.</summary>
    public string MarginAt(int at) => Text[LineStart(at)..BlanksAfter(LineStart(at))];

    /// <summary>The first offset that is neither white space nor comment.</summary>
    public int Skip(int at)
    {
        while (this[at] is ' ' or '\t' or '\r' or '\n' or '#')
            at = Text[at] == '#' ? LineEnd(at) : at + 1;
        return at;
    }

    /// <summary>The start of the comment lines that stand right above the line of an offset, or of that line.</summary>
    public int CommentsAbove(int at)
    {
        int line = LineStart(at);
        while (line > 0 && LineStart(EndOfLineBefore(line)) is var above && this[BlanksAfter(above)] == '#')
            line = above;
        return line;
    }

    /// <summary>Where the line before the one that starts at <paramref name="line"/> ends.</summary>
    public int EndOfLineBefore(int line) => line - (this[line - 1] == '\n' && this[line - 2] == '\r' ? 2 : 1);

    private bool IsBreak(int at) => Text[at] == '\n' || (Text[at] == '\r' && this[at + 1] != '\n');

    private (int, long, int) BackTo(int at) =>
        (at, _placed.Line - Enumerable.Range(at, _placed.At - at).Count(IsBreak), LineStart(at));
}
