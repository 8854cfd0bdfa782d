using Tomlyn.Syntax;

namespace DynFunc.Formats;

/// <summary>
/// Builds the nodes of a text from Tomlyn's syntax tree. Duplicates are found here, since Tomlyn's validation takes a
/// key in one item of [[a]] for that in another.
/// </summary>
internal sealed class TomlReader(SourceText source, FormatContext context)
{
    public static TomlNode Read(SourceText source, FormatContext context) =>
        new TomlReader(source, context).Read(TomlSyntax.Parse(source, context));

    private static List<string> NamesOf(KeySyntax key) =>
        [
            .. key
                .DotKeys.Select(item => item.Key)
                .Prepend(key.Key)
                .Select(name => name is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)name!).Value ?? ""),
        ];

    private static int EndOf(SyntaxNode syntax) => syntax.Span.End.Offset + 1;

    private TomlNode Read(DocumentSyntax document)
    {
        var root = new TomlNode(TomlKind.Section, null, "");
        foreach (var pair in document.KeyValues)
            ReadPair(root, pair);
        foreach (var table in document.Tables)
        {
            var section = Open(root, table);
            foreach (var pair in table.Items)
                ReadPair(section, pair);
        }

        return root;
    }

    private TomlNode Open(TomlNode root, TableSyntaxBase header)
    {
        int start = header.OpenBracket!.Span.Offset;
        var names = NamesOf(header.Name!);
        var parent = root;
        foreach (string name in names[..^1])
        {
            parent = Child(parent, name, TomlKind.Implied, start);
            if (parent.Kind == TomlKind.Sections)
                parent = parent.Children[parent.Children.Count - 1];
        }

        bool isItem = header is TableArraySyntax;
        var section = Child(parent, names[^1], isItem ? TomlKind.Sections : TomlKind.Implied, start);
        if (section.Kind != (isItem ? TomlKind.Sections : TomlKind.Implied))
            throw Duplicate(section, start);
        if (isItem)
            section = Add(section, section.Children.Count, TomlKind.Section, start);
        (section.Kind, section.KeyStart, section.End) = (TomlKind.Section, start, EndOf(header.CloseBracket!));
        return section;
    }

    private void ReadPair(TomlNode holder, KeyValueSyntax pair)
    {
        int start = pair.Key!.Span.Offset;
        var names = NamesOf(pair.Key);
        var parent = names[..^1].Aggregate(holder, (table, name) => Child(table, name, TomlKind.Dotted, start));
        holder.Written.Add(ReadValue(parent, names[^1], pair.Value!, start));
    }

    private TomlNode ReadValue(TomlNode parent, object step, ValueSyntax syntax, int keyStart)
    {
        var kind = syntax switch
        {
            ArraySyntax => TomlKind.Array,
            InlineTableSyntax => TomlKind.InlineTable,
            _ => TomlKind.Scalar,
        };
        var node = Add(parent, step, kind, keyStart);
        (node.Start, node.End) = (syntax.Span.Offset, EndOf(syntax));
        if (syntax is ArraySyntax array)
        {
            foreach (var item in array.Items.Select(item => item.Value!))
                node.Written.Add(ReadValue(node, node.Children.Count, item, item.Span.Offset));
        }
        else if (syntax is InlineTableSyntax table)
        {
            foreach (var item in table.Items)
                ReadPair(node, item.KeyValue!);
        }
        else
        {
            node.Scalar = ScalarOf(syntax, node);
        }

        return node;
    }

    private Dyn ScalarOf(ValueSyntax syntax, TomlNode node)
    {
        if (syntax is DateTimeValueSyntax)
            node.End = TomlSyntax.EndOfDate(source, node.Start);
        string Literal() => source.Text[node.Start..node.End];
        return syntax switch
        {
            StringValueSyntax { Value: { } text } when text.Contains('\r', StringComparison.Ordinal) =>
                WithPlainLineEnds(Literal()),
            StringValueSyntax text => text.Value ?? "",
            BooleanValueSyntax boolean => boolean.Value,
            DateTimeValueSyntax => FormatContext.Bare(Literal()),
            _ => NumberOf(Literal().Replace("_", "", StringComparison.Ordinal), source.PlaceOf(node.Start)),
        };
    }

    /// <summary>
    /// From the text, because Tomlyn's own value is a double, or a long that may have wrapped around.
    /// </summary>
    private Dyn NumberOf(string literal, FormatPlace place) =>
        literal switch
        {
            "inf" or "+inf" => double.PositiveInfinity,
            "-inf" => double.NegativeInfinity,
            "nan" or "+nan" or "-nan" => double.NaN,
            ['0', 'x' or 'o' or 'b', ..] => Literals.Prefixed(literal, context, place),
            _ when context.Number(literal, place) is { Exists: true } number => number,
            _ => throw context.SyntaxError(place, "a number", "a malformed one"),
        };

    /// <summary>A string of many lines has the same value whichever line ends its file was saved with.</summary>
    private string WithPlainLineEnds(string literal)
    {
        var pair = new SourceText("a=" + literal.Replace("\r\n", "\n", StringComparison.Ordinal));
        return ((StringValueSyntax)TomlSyntax.Parse(pair, context).KeyValues.First().Value!).Value!;
    }

    /// <summary>The table under a key, which is made if it is absent.</summary>
    private TomlNode Child(TomlNode parent, string key, TomlKind kind, int start)
    {
        if (!parent.Children.TryGetValue(key, out var child))
            return Add(parent, key, kind, start);
        if (kind == TomlKind.Dotted && child.Kind == TomlKind.Implied)
            child.Kind = TomlKind.Dotted;
        bool isClosed = child.IsValue || (kind == TomlKind.Dotted && child.Kind != TomlKind.Dotted);
        return isClosed ? throw Duplicate(child, start) : child;
    }

    private TomlNode Add(TomlNode parent, object step, TomlKind kind, int start)
    {
        var node = new TomlNode(kind, parent, step) { KeyStart = start };
        if (kind != TomlKind.Scalar)
            context.CheckDepth(node.Depth, source.PlaceOf(start));
        return parent.Children.TryAdd(step, node) ? node : throw Duplicate(parent.Children[step], start);
    }

    private DynSyntaxException Duplicate(TomlNode first, int start) =>
        context.SyntaxError(
            source.PlaceOf(start),
            "each key once",
            $"a duplicate key {DynPath.Of(first.Step)}",
            $"It first stands on line {source.PlaceOf(first.KeyStart).Line}."
        );
}
