using System.Text;

namespace DynFunc;

/// <summary>Carries out one Set, or with a Missing replacement one Remove, as splices on a JSON text.</summary>
internal sealed class TextEditor
{
    private readonly byte[] _text;
    private readonly Dyn _replacement;
    private readonly JsonOutline _root;
    private readonly TextLayout _layout;
    private readonly List<(int Start, int End, string Text)> _splices = [];

    public TextEditor(byte[] text, Dyn replacement)
    {
        (_text, _replacement, _root) = (text, replacement, JsonOutline.Of(text));
        _layout = new TextLayout(text, _root);
    }

    public byte[] Apply(Selection selection)
    {
        Edit(_root, selection);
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

    private void Edit(JsonOutline node, Selection selection)
    {
        if (selection.Chosen || node.Children is not { } children)
        {
            bool indented =
                _layout.IsMultiLine
                && (node.Children is null or [] ? _layout.StartsLine(node.MemberStart) : _layout.SpansLines(node));
            _splices.Add(
                (
                    node.Start,
                    node.End,
                    _layout.Print(Build(selection), indented ? _layout.MarginAt(node.MemberStart) : null)
                )
            );
            return;
        }

        // From the end, because the last of duplicate keys is the one in force. A removal takes them all.
        var (met, removed) = (new HashSet<Slot>(), new HashSet<JsonOutline>());
        for (int i = children.Count - 1; i >= 0; i--)
        {
            if (!selection.Below!.TryGetValue(node.SlotAt(i), out var below))
                continue;
            if (below.Chosen && !_replacement.Exists)
                removed.Add(children[i]);
            else if (met.Add(node.SlotAt(i)))
                Edit(children[i], below);
        }

        if (removed.Count > 0)
            Remove(children, removed);
        else if (selection.Below!.FirstOrDefault(entry => !met.Contains(entry.Key)) is { Value: { } absent } added)
            Append(node, added.Key.Key, Build(absent));
    }

    /// <summary>The replacement, inside the parents that the path creates.</summary>
    private Dyn Build(Selection selection) =>
        selection.Chosen ? _replacement : selection.Rewrite(Dyn.Missing, _ => _replacement);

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

    private void Append(JsonOutline parent, string? key, Dyn value)
    {
        if (parent.Children is not [.., var last])
        {
            Fill(parent, key, value);
            return;
        }

        int comma = _layout.CommaAfter(last);
        if (comma < 0)
            _splices.Add((last.End, last.End, ","));
        string colon = key is null ? "" : _layout.ColonOf(last);
        string? margin = _layout.StartsLine(last.MemberStart) ? _layout.MarginAt(last.MemberStart) : null;
        bool spaced =
            parent.Children.Count > 1 ? _text[last.MemberStart - 1] == ' '
            : key is null ? _layout.IsMultiLine
            : colon != ":";
        int at = _layout.AfterComments(comma < 0 ? last.End : comma + 1);
        if (margin is null && _layout.LineEndAt(at) > 0)
            at = comma < 0 ? last.End : comma + 1;
        string lead =
            margin is not null ? _layout.LineEnd + margin
            : spaced ? " "
            : "";
        _splices.Add((at, at, lead + Member(key, colon, value, margin) + (comma < 0 ? "" : ",")));
    }

    /// <summary>Puts the first member into an empty map or list.</summary>
    private void Fill(JsonOutline parent, string? key, Dyn value)
    {
        int close = parent.End - 1;
        bool open = _layout.SpansLines(parent);
        if (
            !open
            && !(
                _layout.IsMultiLine && _layout.StartsLine(parent.MemberStart) && (key is not null || value.IsContainer)
            )
        )
        {
            _splices.Add((close, close, Member(key, _layout.IsMultiLine ? ": " : ":", value, null)));
            return;
        }

        string outer = _layout.MarginAt(parent.MemberStart);
        string line = outer + _layout.Indent + Member(key, ": ", value, outer + _layout.Indent) + _layout.LineEnd;
        int at = _layout.BlanksBefore(close);
        _splices.Add(_layout.StartsLine(close) ? (at, at, line) : (at, close, _layout.LineEnd + line + outer));
    }

    private string Member(string? key, string colon, Dyn value, string? margin) =>
        (key is null ? "" : _layout.Print(key, null) + colon) + _layout.Print(value, margin);
}
