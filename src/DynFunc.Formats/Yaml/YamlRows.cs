using System.Text;

namespace DynFunc.Formats;

/// <summary>
/// Cuts text into documents and gives each as a row; or the items of the only document, if that is a list. It does no
/// input itself, so it serves both sync and async.
/// </summary>
internal sealed class YamlRows(FormatContext context, bool alwaysDocuments)
{
    private const int LongestDocument = 64 << 20;

    private readonly StringBuilder _line = new();
    private bool _followsReturn;
    private readonly StringBuilder _document = new();
    private FormatPlace _start = new(0, 1, 1);
    private int _lines;
    private bool _hasBegun;
    private long _count;

    // A first document that is a list waits until it is known whether another follows.
    private YamlNode? _held;

    public bool Ended { get; private set; }

    /// <summary>Takes more text, or none at the end, and gives the rows that it completes.</summary>
    public IEnumerable<Dyn> Feed(ReadOnlyMemory<char> chunk)
    {
        foreach (var row in chunk.IsEmpty ? End() : LinesIn(chunk.Span).SelectMany(Take))
        {
            context.RowLine = row.Place.Line;
            yield return row.Value;
        }
    }

    private List<string> LinesIn(ReadOnlySpan<char> chunk)
    {
        if (_document.Length + _line.Length > LongestDocument)
            throw context.LimitError(
                _start,
                "A YAML document that is read as rows is longer than 64 MiB. Is a quote not closed?"
            );
        List<string> lines = [];
        foreach (char c in chunk)
        {
            if (c is not ('\r' or '\n'))
            {
                _line.Append(c);
            }
            else if (c == '\r' || !_followsReturn)
            {
                lines.Add(_line.Append('\n').ToString());
                _line.Clear();
            }

            _followsReturn = c == '\r';
        }

        return lines;
    }

    private IEnumerable<YamlNode> End()
    {
        Ended = true;
        foreach (var row in Take(_line.ToString()))
            yield return row;
        foreach (var row in Cut().Concat(ItemsOf(_held)))
            yield return row;
    }

    private static IEnumerable<YamlNode> ItemsOf(YamlNode? list) => list?.Members.Select(item => item.Node) ?? [];

    private List<YamlNode> Take(string line)
    {
        if (_document.Length == 0 || line.StartsWith("\uFEFF---", StringComparison.Ordinal))
            line = line.TrimStart('\uFEFF');
        var rows = _hasBegun && IsMarker(line, "---") ? Cut() : [];
        _document.Append(line);
        _lines++;
        _hasBegun |= !line.StartsWith('%') && line.AsSpan().TrimStart() is [not '#', ..];
        return IsMarker(line, "...") ? Cut() : rows;
    }

    private static bool IsMarker(string line, string marker) =>
        line.StartsWith(marker, StringComparison.Ordinal) && line.AsSpan(3) is [] or [' ' or '\t' or '\n', ..];

    private List<YamlNode> Cut()
    {
        var source = new SourceText(_document.ToString(), _start);
        _start = new(_start.Position + source.Length, _start.Line + _lines, 1);
        (_lines, _hasBegun, _document.Length) = (0, false, 0);
        List<YamlNode> rows = [];
        foreach (var document in Parse(source).Where(node => !node.IsNothing))
            Add(document, rows);
        return rows;
    }

    private void Add(YamlNode document, List<YamlNode> rows)
    {
        if (_held is not null)
            rows.Add(_held);
        _held = null;
        var layout = alwaysDocuments ? RowFormat.Lines : context.Options.RowFormat;
        bool isFirst = _count++ == 0;
        bool isList = document.Value.Kind == DynKind.List;
        if (isList && layout == RowFormat.Array)
            rows.AddRange(ItemsOf(document));
        else if (isList && layout == RowFormat.Auto && isFirst)
            _held = document;
        else
            rows.Add(document);
    }

    private IEnumerable<YamlNode> Parse(SourceText source)
    {
        try
        {
            return YamlReader.Read(source, context).Members.Select(member => member.Node);
        }
        catch (DynException e) when (context.Options.OnBadRow is { } onBadRow)
        {
            onBadRow(e);
            return [];
        }
    }
}
