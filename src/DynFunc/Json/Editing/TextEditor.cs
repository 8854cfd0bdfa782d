using System.Text;

namespace DynFunc;

/// <summary>Carries out one pass of edits as splices on a JSON text.</summary>
internal sealed class TextEditor
{
    private readonly byte[] _text;
    private readonly JsonOutline _root;
    private readonly TextLayout _layout;
    private readonly List<(int Start, int End, string Text)> _splices = [];

    public TextEditor(byte[] text)
    {
        (_text, _root) = (text, JsonOutline.Of(text));
        _layout = new TextLayout(text, _root);
    }

    public byte[] Apply(IReadOnlyList<FormatEdit> edits)
    {
        foreach (var edit in edits.Where(edit => edit.Kind == FormatEditKind.Replace))
            Replace(Find(edit.Path), edit.Value);
        foreach (var edit in edits.Where(edit => edit.Kind == FormatEditKind.Insert))
            Insert(Find(edit.Path), edit.Before, edit.Value);
        var removals = edits.Where(edit => edit.Kind == FormatEditKind.Remove);
        foreach (var steps in removals.GroupBy(edit => Find(edit.Path.SkipLast(1)), edit => edit.Path[^1]))
            Remove(steps.Key.Children!, [.. steps.SelectMany(steps.Key.At)]);

        var result = new List<byte>(_text.Length);
        int at = 0;
        foreach (var (start, end, text) in _splices.OrderBy(splice => splice.Start))
        {
            // Two removals may both claim the blanks between them.
            result.AddRange(_text.AsSpan(at..Math.Max(at, start)));
            result.AddRange(Encoding.UTF8.GetBytes(text));
            at = Math.Max(at, end);
        }

        return [.. result, .. _text.AsSpan(at)];
    }

    /// <summary>Of duplicate keys, the last is the one in force.</summary>
    private JsonOutline Find(IEnumerable<object> path) => path.Aggregate(_root, (node, step) => node.At(step).Last());

    private void Replace(JsonOutline node, Dyn value)
    {
        bool standsAlone = node.Children is null or []
            ? _layout.StartsLine(node.MemberStart)
            : _layout.SpansLines(node);
        string? margin = _layout.IsMultiLine && standsAlone ? _layout.MarginAt(node.MemberStart) : null;
        _splices.Add((node.Start, node.End, _layout.Print(value, margin)));
    }

    private void Remove(List<JsonOutline> children, HashSet<JsonOutline> removed)
    {
        var lastKept = children.FindLast(child => !removed.Contains(child));
        bool trailingComma = _layout.CommaAfter(children[^1]) >= 0;
        if (lastKept is not null && !trailingComma && _layout.CommaAfter(lastKept) is var spare and >= 0)
            _splices.Add((spare, spare + 1, ""));

        foreach (var member in removed)
        {
            var (start, end, comma) = (member.MemberStart, member.End, _layout.CommaAfter(member));
            if (comma == _layout.BlanksAfter(end))
                end = comma + 1;
            else if (comma >= 0)
                _splices.Add((comma, comma + 1, ""));

            int after = _layout.BlanksAfter(end);
            bool endsLine = _layout.LineEndAt(after) > 0;
            if (_layout.StartsLine(start))
                _splices.Add(
                    endsLine ? (_layout.BlanksBefore(start), after + _layout.LineEndAt(after), "") : (start, after, "")
                );
            else
            {
                // The blanks go on the side that faces no member that stays.
                bool followsAllKept = start > lastKept?.Start && lastKept.End < start;
                bool takesBlanksBefore = endsLine || followsAllKept || comma < 0;
                _splices.Add(takesBlanksBefore ? (_layout.BlanksBefore(start), end, "") : (start, after, ""));
            }
        }
    }

    private void Insert(JsonOutline parent, object? before, Dyn members)
    {
        if (parent.Children is [])
            Fill(parent, members);
        else if (before is null)
            Append(parent, members);
        else
            InsertBefore(parent, parent.At(before).First(), members);
    }

    private void Append(JsonOutline parent, Dyn members)
    {
        var last = parent.Children![^1];
        int comma = _layout.CommaAfter(last);
        if (comma < 0)
            _splices.Add((last.End, last.End, ","));
        var (lead, text) = Beside(parent, last, members);
        int end = comma < 0 ? last.End : comma + 1;
        int at = _layout.AfterComments(end);
        if (!_layout.StartsLine(last.MemberStart) && _layout.LineEndAt(at) > 0)
            at = end;
        _splices.Add((at, at, lead + text + (comma < 0 ? "" : ",")));
    }

    private void InsertBefore(JsonOutline parent, JsonOutline next, Dyn members)
    {
        var (lead, text) = Beside(parent, next, members);
        int index = parent.Children!.IndexOf(next);
        int at = _layout.AfterComments(
            1 + (index == 0 ? parent.Start : _layout.CommaAfter(parent.Children[index - 1]))
        );

        // Comments on the lines above a member stay with it.
        bool hasOwnLine = _layout.StartsLine(next.MemberStart) && _layout.LineEndAt(at) > 0;
        _splices.Add(hasOwnLine ? (at, at, $"{lead}{text},") : (next.MemberStart, next.MemberStart, $"{text},{lead}"));
    }

    /// <summary>Members in the layout of a neighbour, and the white space that goes before each.</summary>
    private (string Lead, string Text) Beside(JsonOutline parent, JsonOutline neighbour, Dyn members)
    {
        string colon = parent.IsMap ? _layout.ColonOf(neighbour) : "";
        string? margin = _layout.StartsLine(neighbour.MemberStart) ? _layout.MarginAt(neighbour.MemberStart) : null;
        bool spaced = parent.IsMap ? colon != ":" : _layout.IsMultiLine;
        if (parent.Children is [_, .., var last])
            spaced = _text[last.MemberStart - 1] == ' ';
        string gap = spaced ? " " : "";
        string lead = margin is null ? gap : _layout.LineEnd + margin;
        return (lead, Print(members, colon, lead, margin));
    }

    /// <summary>Puts the first members into an empty map or list.</summary>
    private void Fill(JsonOutline parent, Dyn members)
    {
        int close = parent.End - 1;
        bool deservesLines = parent.IsMap || members.AsList().Any(item => item.IsContainer);
        bool opens = _layout.IsMultiLine && _layout.StartsLine(parent.MemberStart) && deservesLines;
        if (!opens && !_layout.SpansLines(parent))
        {
            string gap = _layout.IsMultiLine ? " " : "";
            _splices.Add((close, close, Print(members, ":" + gap, gap, null)));
            return;
        }

        string outer = _layout.MarginAt(parent.MemberStart);
        string margin = outer + _layout.Indent;
        string lines = margin + Print(members, ": ", _layout.LineEnd + margin, margin) + _layout.LineEnd;
        int at = _layout.BlanksBefore(close);
        _splices.Add(_layout.StartsLine(close) ? (at, at, lines) : (at, close, _layout.LineEnd + lines + outer));
    }

    private string Print(Dyn members, string colon, string lead, string? margin) =>
        string.Join(
            "," + lead,
            members.Kind == DynKind.List
                ? members.Items.Select(item => _layout.Print(item, margin))
                : members.Entries.Select(entry =>
                    _layout.Print(entry.Key, null) + colon + _layout.Print(entry.Value, margin)
                )
        );
}
