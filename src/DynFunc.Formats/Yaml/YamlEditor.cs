namespace DynFunc.Formats;

/// <summary>
/// Carries out one pass of edits as splices on a YAML text: finds their places, and adds and removes members.
/// </summary>
internal sealed class YamlEditor
{
    private const string Shared =
        "The value is reached through an alias or a merge key, so it has no text of its own to edit.";

    private readonly SourceText _source;
    private readonly YamlNode _root;
    private readonly FormatContext _context;
    private readonly YamlSpans _spans;
    private readonly Splices _splices;
    private readonly YamlLayout _layout;
    private readonly YamlReplacer _replacer;
    private bool _hasEndedLastLine;

    public YamlEditor(SourceText source, YamlNode root, FormatContext context, int indent)
    {
        (_source, _root, _context, _spans, _splices) = (source, root, context, new(source), new(source));
        _spans.Measure(root);
        _layout = new YamlLayout(source, root, indent);
        _replacer = new YamlReplacer(source, _spans, _layout, _splices);
    }

    public byte[] Apply(IReadOnlyList<FormatEdit> edits)
    {
        foreach (var edit in edits.Where(edit => edit.Kind == FormatEditKind.Replace))
            Replace([.. edit.Path], edit.Value);
        foreach (var group in edits.Where(edit => edit.Kind == FormatEditKind.Insert).GroupBy(edit => Find(edit.Path)))
            Insert(group.Key, [.. group]);
        var removals = edits.Where(edit => edit.Kind == FormatEditKind.Remove);
        foreach (var group in removals.GroupBy(edit => Find(edit.Path.SkipLast(1))))
            Remove(group.Key, [.. group]);
        return _splices.Apply();
    }

    private YamlTarget Find(IEnumerable<object> path)
    {
        var target = new YamlTarget(_root, null);
        foreach (object step in path)
            target = target.Child(step) ?? throw _context.EditError([.. path], Shared);
        return target;
    }

    private void Replace(object[] path, Dyn value)
    {
        if (path.Length == 0 && _root.Kind == YamlKind.Stream)
            throw _context.EditError(path, "The documents of a file can be replaced only by a list.");

        // A merged key is overridden by one of the map's own.
        if (
            path is [.. var above, string key]
            && Find(above) is { Node.Kind: YamlKind.Map } map
            && map.Child(key) is null
        )
            InsertMembers(map, map.Node.Members.Count, _context.Map([key], [value]), above);
        else
            _replacer.Replace(Find(path), value, path);
    }

    private void Insert(YamlTarget target, FormatEdit[] edits)
    {
        var (node, path) = (target.Node, edits[0].Path);
        if (node.Kind == YamlKind.Alias)
            throw _context.EditError([.. path], Shared);
        if (target.IsTag || _spans.IsBarePair(node))
        {
            var front = edits.Where(edit => edit.Before is not null).Select(edit => edit.Value);
            var back = edits.Where(edit => edit.Before is null).Select(edit => edit.Value);
            _replacer.Replace(
                target,
                MapOf(front.Append(target.Value).Concat(back).SelectMany(map => map.Entries)),
                path
            );
        }
        else if (IsBetterAsBlock(target, edits[0].Value))
        {
            _replacer.Replace(target, edits[0].Value, path);
        }
        else
        {
            foreach (var edit in edits)
            {
                int index = edit.Before is null ? -1 : node.IndexOf(edit.Before);
                InsertMembers(target, index < 0 ? node.Members.Count : index, edit.Value, path);
            }
        }
    }

    /// <summary>In block style, {} and [] are just how an empty map and list are written.</summary>
    private bool IsBetterAsBlock(YamlTarget target, Dyn members) =>
        target is { IsInFlow: false, Node: { IsFlow: true, Members: [] } node }
        && !_source.SpansLines(node.Start, node.End)
        && (members.Kind == DynKind.Map || members.Items.Any(Trail.HasMembers));

    private void InsertMembers(YamlTarget target, int index, Dyn members, IReadOnlyList<object> path)
    {
        var node = target.Node;
        if (node.Kind == YamlKind.Stream)
        {
            InsertDocuments(index, members, path);
        }
        else if (node.IsFlow)
        {
            BracketsOf(node).Insert(index, _layout.FlowWriter(path).FlowMembers(members));
        }
        else
        {
            int first = node.Members[0].Start;
            int column = _source.Column(first);
            int at = index == 0 ? first : _source.LineEnd(node.Members[index - 1].Node.End);
            if (index == 0 && target.Parent is not null && _source.StartsLine(first))
                at = _source.EndOfLineBefore(_source.CommentsAbove(first));
            KeepLastBlockScalar(at);
            string lines = _layout.BlockWriter(path, at, column).Members(members, column);
            _splices.Insert(at, at == first ? $"{lines[(1 + column)..]}\n{new string(' ', column)}" : lines);
        }
    }

    /// <summary>
    /// A block scalar that ends the text without a line end would gain one from new lines, unless told not to.
    /// </summary>
    private void KeepLastBlockScalar(int at)
    {
        var last = _root;
        while (last.Members is [.., var member])
            last = member.Node;
        if (_hasEndedLastLine || last.Kind != YamlKind.BlockScalar || at < _source.Length || last.Text!.EndsWith('\n'))
            return;
        _hasEndedLastLine = true;
        int end = _spans.HeaderEnd(last);
        string header = _source.Text[last.Start..end];
        if (!header.Contains('-', StringComparison.Ordinal))
            _splices.Replace(last.Start, end, header.Replace("+", "", StringComparison.Ordinal) + "-");
    }

    private void InsertDocuments(int index, Dyn documents, IReadOnlyList<object> path)
    {
        int at = index < _root.Members.Count ? _source.LineStart(_root.Members[index].Start) : _source.Length;
        KeepLastBlockScalar(at);
        var writer = _layout.BlockWriter(path, at, 0);
        string text = string.Concat(documents.Items.Select(document => "---\n" + writer.Document(document)));
        bool nextLacksMarker =
            at < _source.Length && _root.Members[index] is var next && next.Start == next.Node.Marker;
        _splices.Insert(at, (_source.StartsLine(at) ? "" : "\n") + text + (nextLacksMarker ? "---\n" : ""));
    }

    private void Remove(YamlTarget target, FormatEdit[] edits)
    {
        var (node, path) = (target.Node, edits[0].Path);
        if (target.IsTag || _spans.IsBarePair(node))
        {
            _replacer.Replace(target, Dyn.Zero(DynKind.Map), path);
            return;
        }

        var indexes = edits.Select(edit => node.IndexOf(edit.Path[^1])).ToHashSet();
        if (indexes.Contains(-1))
            throw _context.EditError([.. path], Shared);
        foreach (var edit in edits.Where(edit => edit.IsMove))
        {
            var member = node.Members[node.IndexOf(edit.Path[^1])];
            Moves.RefuseCommented(
                _source,
                (member.Start, member.Node.End),
                YamlSpans.ScalarsOf(member),
                edit,
                _context
            );
        }

        if (node.Kind == YamlKind.Stream)
            RemoveDocuments(indexes);
        else if (node.IsFlow)
            BracketsOf(node).Remove(indexes);
        else
            RemoveLines(target, indexes);
    }

    private void RemoveDocuments(HashSet<int> indexes)
    {
        // The marker ... after a document is left only to end the one before it.
        bool isOpen = false;
        foreach (var (index, document) in _root.Members.Index())
        {
            int end = _source.NextLine(document.Node.End);
            int closed = end;
            while (_source.Text.AsSpan(_source.Skip(closed)).StartsWith("..."))
                closed = _source.NextLine(_source.Skip(closed));
            if (indexes.Contains(index))
                _splices.Remove(document.Start, isOpen ? end : closed);
            isOpen = (isOpen || !indexes.Contains(index)) && closed == end;
        }
    }

    private void RemoveLines(YamlTarget target, HashSet<int> indexes)
    {
        var node = target.Node;
        var kept = node.Members.Where((_, index) => !indexes.Contains(index)).FirstOrDefault();
        string empty = node.Kind == YamlKind.Map ? "{}" : "[]";
        foreach (int index in indexes)
        {
            var (start, end) = (node.Members[index].Start, node.Members[index].Node.End);
            if (_source.SpansLines(start, end))
                end = _source.LineEnd(end);
            bool followsDash = !_source.StartsLine(start);
            if (index == 0 && kept is null && (followsDash || target.Parent is null))
                _splices.Replace(start, end, empty);
            else if (index == 0 && kept is null)
                RemoveLast(node, start, end, empty);
            else if (!followsDash)
                _splices.RemoveLine(start, end);
            else if (kept is null || kept.Start < end || _source.Text.AsSpan(end..kept.Start).Contains('#'))
                _splices.Remove(_source.BlanksBefore(start), end);
            else
                _splices.Remove(start, kept.Start);
        }
    }

    private void RemoveLast(YamlNode node, int start, int end, string empty)
    {
        _splices.Insert(node.PropertiesEnd, " " + empty);
        _splices.RemoveLine(start, end);
    }

    private Dyn MapOf(IEnumerable<KeyValuePair<string, Dyn>> entries)
    {
        var all = entries.ToArray();
        return _context.Map([.. all.Select(entry => entry.Key)], [.. all.Select(entry => entry.Value)]);
    }

    private Brackets BracketsOf(YamlNode node) =>
        new(
            _source,
            _splices,
            node.Start,
            node.End - 1,
            [.. node.Members.Select(member => (member.Start, member.Node.End))]
        );
}
