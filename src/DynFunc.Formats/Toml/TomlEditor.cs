namespace DynFunc.Formats;

/// <summary>Carries out one pass of edits as splices on a TOML text.</summary>
internal sealed class TomlEditor
{
    private readonly SourceText _source;
    private readonly TomlNode _root;
    private readonly FormatContext _context;
    private readonly Splices _splices;
    private readonly TomlLines _lines;

    // Inline tables and lists of sections whose change no splice can make are written anew, with these values.
    private readonly Dictionary<TomlNode, Dyn> _rewritten = [];

    public TomlEditor(SourceText source, TomlNode root, FormatContext context)
    {
        (_source, _root, _context, _splices) = (source, root, context, new(source));
        _lines = new TomlLines(source, _splices);
    }

    public byte[] Apply(IReadOnlyList<FormatEdit> edits)
    {
        foreach (var edit in edits.Where(edit => edit.IsMove))
            CheckMove(edit);
        foreach (var edit in edits.Where(edit => edit.Kind == FormatEditKind.Replace))
            Replace(Find(edit.Path), edit.Value);
        foreach (var group in edits.Where(edit => edit.Kind == FormatEditKind.Insert).GroupBy(edit => Find(edit.Path)))
            Insert(group.Key, [.. group]);
        var removed = edits.Where(edit => edit.Kind == FormatEditKind.Remove).Select(edit => Find(edit.Path));
        foreach (var group in removed.GroupBy(node => node.Parent!))
            Remove(group.Key, [.. group]);
        foreach (var (table, value) in _rewritten)
            Replace(table, value);
        _lines.Finish();
        return _splices.Apply();
    }

    private static TomlWriter WriterAt(TomlNode node) => new(new Trail(node.Path));

    private static bool IsDottedInline(TomlNode node) =>
        node is { Kind: TomlKind.Dotted, Holder.Kind: TomlKind.InlineTable };

    private TomlNode Find(IEnumerable<object> path) => path.Aggregate(_root, (node, step) => node.Children[step]);

    private void CheckMove(FormatEdit edit)
    {
        foreach (var part in Find(edit.Path).Parts())
        {
            var scalars = part.AndBelow().Where(node => node.Kind == TomlKind.Scalar && node.End <= part.LastEnd);
            var spans = scalars.Select(node => (node.KeyStart, node.End)).Order();
            Moves.RefuseCommented(_source, (part.KeyStart, part.LastEnd), spans, edit, _context);
        }
    }

    private void Replace(TomlNode node, Dyn value)
    {
        if (node.Parent is null)
            throw FormatContext.WriteError([], TomlWriter.NeedsMap);
        if (node.IsValue)
        {
            _splices.Replace(node.Start, node.End, InStyleOf(node, value) ?? WriterAt(node).Inline(value));
        }
        else if (IsDottedInline(node) || node.Parent.Kind == TomlKind.Sections)
        {
            Rewrite(node, _ => value);
        }
        else
        {
            _lines.Remove(node);
            _lines.Add(node.Parent, (string)node.Step, value, before: null);
        }
    }

    /// <summary>
    /// Text in the manner of the date or the literal string that it replaces; null where that cannot be.
    /// </summary>
    private string? InStyleOf(TomlNode old, Dyn value)
    {
        if (value.Kind != DynKind.String)
            return null;
        string text = value.ToString();
        if (FormatContext.IsBare(old.Scalar) && TomlSyntax.IsDate(text))
            return text;
        bool fitsLiteral = Literals.IsPrintable(text) && !text.Contains('\'', StringComparison.Ordinal);
        return _source[old.Start] == '\'' && fitsLiteral ? $"'{text}'" : null;
    }

    /// <summary>Changes a value by writing anew the inline table, or the list of sections, that holds it.</summary>
    private void Rewrite(TomlNode node, Func<Dyn, Dyn> change)
    {
        var holder = node.Kind == TomlKind.Section ? node.Parent! : node.Holder;
        var value = _rewritten.TryGetValue(holder, out var changed) ? changed : holder.ToValue(_context);
        _rewritten[holder] = value.Update(DynPath.Of([.. node.Path.Skip(holder.Depth)]), change);
    }

    private void Insert(TomlNode node, FormatEdit[] edits)
    {
        if (node.Kind == TomlKind.Sections && !edits.All(edit => TomlWriter.FitsSections(edit.Value)))
        {
            var items = node.ToValue(_context).Items.ToList();
            foreach (var edit in Enumerable.Reverse(edits))
                items.InsertRange(edit.Before as int? ?? items.Count, edit.Value.Items);
            Replace(node, FormatContext.List([.. items]));
            return;
        }

        foreach (var edit in edits)
            Insert(node, edit.Value, edit.Before is null ? null : node.Children[edit.Before]);
    }

    private void Insert(TomlNode node, Dyn members, TomlNode? before)
    {
        if (node.Kind == TomlKind.Sections)
        {
            _lines.AddItems(node, members, before);
        }
        else if (IsDottedInline(node))
        {
            Rewrite(node, map => map.Extend(members));
        }
        else if (node.IsValue)
        {
            int index = before is null ? node.Written.Count : node.Written.IndexOf(before.Parts().First());
            BracketsOf(node).Insert(index, WriterAt(node).InlineMembers(members));
        }
        else
        {
            foreach (var (key, value) in members.Entries)
                _lines.Add(node, key, value, before);
        }
    }

    private void Remove(TomlNode parent, List<TomlNode> members)
    {
        // These exist only through their members.
        bool wouldVanish = parent.Kind is TomlKind.Implied or TomlKind.Dotted or TomlKind.Sections;
        if (wouldVanish && members.Count == parent.Children.Count)
            Replace(parent, Dyn.Zero(parent.Kind == TomlKind.Sections ? DynKind.List : DynKind.Map));
        else if (IsDottedInline(parent))
            members.ForEach(member => Rewrite(parent, map => map.Remove(DynPath.Of(member.Step))));
        else if (parent.IsValue)
            RemoveInline(parent, members);
        else
            members.ForEach(_lines.Remove);
    }

    private void RemoveInline(TomlNode holder, List<TomlNode> members)
    {
        var parts = members.SelectMany(member => member.Parts()).ToHashSet();
        BracketsOf(holder)
            .Remove(holder.Written.Index().Where(at => parts.Contains(at.Item)).Select(at => at.Index).ToHashSet());
    }

    private Brackets BracketsOf(TomlNode node) =>
        new(
            _source,
            _splices,
            node.Start,
            node.End - 1,
            [.. node.Written.Select(member => (member.KeyStart, member.End))]
        );
}
