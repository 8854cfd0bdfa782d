namespace DynFunc;

/// <summary>
/// Cuts JSON Lines or a top-level array into rows. It does no input itself, so one reader serves both sync and async.
/// </summary>
internal sealed class RowReader(FormatContext context)
{
    /// <summary>
    /// How far a first line that starts with <c>[</c> is followed to see whether it is a row of JSON Lines.
    /// </summary>
    private const int LongestSniffed = 1 << 20;

    private readonly JsonParser _parser = JsonParser.ForRows(context);
    private RowFormat _format = context.Options.RowFormat;
    private ArrayPart _part;
    private ItemScanner _scanner;
    private int _searched;

    private enum ArrayPart
    {
        Before,
        Items,
        After,
    }

    public RowBuffer Buffer { get; } = new(context.File, context.Options.Encoding);

    public bool ReadsLines => _format == RowFormat.Lines;

    /// <summary>The length of the line end, if any, that starts the text.</summary>
    public static int LineEndLength(ReadOnlySpan<byte> text) =>
        text.StartsWith("\r\n"u8) ? 2 : Math.Min(text.Length, 1);

    /// <summary>
    /// Hands over the start of the next line, which must be fed again unless its reader passes over it.
    /// </summary>
    public ReadOnlySpan<byte> TakeUnread()
    {
        _searched = 0;
        return Buffer.TakeUnread();
    }

    /// <summary>False when the buffer needs feeding, or has ended.</summary>
    public bool TryRead(out Dyn row)
    {
        try
        {
            return TryReadNext(out row);
        }
        catch (DynSyntaxException e) when (OtherFormats.ClassFor(context.File) is not null)
        {
            throw OtherFormats.WithHint(e, "ReadRows");
        }
    }

    private bool TryReadNext(out Dyn row)
    {
        row = default;
        if (_format == RowFormat.Auto && (_format = Sniff(Buffer.Unread)) == RowFormat.Auto)
            return false;
        while (!row.Exists)
        {
            if (!(_format == RowFormat.Lines ? ReadLine(out row) : ReadArrayPart(out row)))
                return false;
        }

        return true;
    }

    private RowFormat Sniff(ReadOnlySpan<byte> text)
    {
        text = text[JsonTrivia.Skip(text, 0)..];
        if (text is not [(byte)'[', ..])
            return Buffer.Ended || text is [not (byte)'/', ..] ? RowFormat.Lines : RowFormat.Auto;

        int lineEnd = text.IndexOfAny((byte)'\n', (byte)'\r');
        if (lineEnd >= 0 && !text[..lineEnd].TrimEnd(JsonTrivia.Blanks).EndsWith((byte)']'))
            return RowFormat.Array;
        if (lineEnd >= 0 && text[lineEnd..].TrimStart(JsonTrivia.Blanks) is [var next, ..])
            return next is (byte)',' or (byte)']' or (byte)'/' ? RowFormat.Array : RowFormat.Lines;
        if (!Buffer.Ended && text.Length <= LongestSniffed)
            return RowFormat.Auto;

        // One line that holds an array may be one row or all of them. Only the file's name can tell.
        return Path.GetExtension(context.File)?.ToUpperInvariant() is ".JSONL" or ".NDJSON"
            ? RowFormat.Lines
            : RowFormat.Array;
    }

    private bool ReadLine(out Dyn row)
    {
        row = default;
        var text = Buffer.Unread;
        int found = text[_searched..].IndexOfAny((byte)'\n', (byte)'\r');
        int end = found < 0 ? text.Length : _searched + found;
        if (text.IsEmpty || (!Buffer.Ended && text[end..] is [] or [(byte)'\r']))
        {
            _searched = end;
            return false;
        }

        // Files that were joined with cat keep their byte-order marks.
        var line = text[..end].StartsWith("\uFEFF"u8) ? text[3..end] : text[..end];
        row = ParseRow(line);
        context.RowLine = Buffer.Place.Line;
        Buffer.ConsumeLine(end + LineEndLength(text[end..]));
        _searched = 0;
        return true;
    }

    private bool ReadArrayPart(out Dyn row)
    {
        row = default;
        var text = Buffer.Unread;
        if (_part == ArrayPart.Items)
            return ReadItem(text, out row);

        int at = JsonTrivia.Skip(text, 0);
        if (!Buffer.Ended && text[at..] is [] or [(byte)'/'] or [(byte)'/', (byte)'*', ..])
            return false;
        if (_part == ArrayPart.After)
            return at == text.Length
                ? false
                : throw Broken(
                    text[..at],
                    "more text",
                    "the end of the input after the array",
                    "If each line is a row, read it as RowFormat.Lines."
                );
        if (!text[at..].StartsWith((byte)'['))
            throw Broken(text[..at], at == text.Length ? "empty input" : "something else", "'['");
        Buffer.Consume(at + 1);
        _part = ArrayPart.Items;
        return true;
    }

    private bool ReadItem(ReadOnlySpan<byte> text, out Dyn row)
    {
        row = default;
        int end = _scanner.FindEnd(text);
        if (end < 0)
            return Buffer.Ended
                ? throw Broken(text, "the end of the input", "',' or ']'", "The array is cut short.")
                : false;

        row = ParseRow(text[..end]);
        context.RowLine = Buffer.Place.After(text[..JsonTrivia.Skip(text, 0)]).Line;
        if (text[end] == ']')
            _part = ArrayPart.After;
        else if (!row.Exists && JsonTrivia.Skip(text, 0) == end)
            throw Broken(text[..end], "','", "a value");
        Buffer.Consume(end + 1);
        _scanner = default;
        return true;
    }

    /// <summary>Missing for blank text, and for a bad row that the callback was told of.</summary>
    private Dyn ParseRow(ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'{', ..] && JsonTrivia.Skip(text, 0) == text.Length)
            return default;
        try
        {
            TextEncoding.ValidateUtf8(text, Buffer.Place);
            return _parser.Parse(text, Buffer.Place);
        }
        catch (DynException e) when (context.Options.OnBadRow is { } onBadRow)
        {
            onBadRow(e);
            return default;
        }
        catch (DynSyntaxException) when (_format == RowFormat.Lines && text.Trim(JsonTrivia.Blanks) is [(byte)'{'])
        {
            throw Broken(
                text,
                "the end of the line",
                "a whole value on each line",
                "Rows are JSON Lines or one top-level array; this looks like one indented document."
            );
        }
    }

    private DynSyntaxException Broken(ReadOnlySpan<byte> before, string found, string expected, string hint = "") =>
        DynSyntaxException.InDocument(Buffer.Place.After(before), found, expected, hint);
}
