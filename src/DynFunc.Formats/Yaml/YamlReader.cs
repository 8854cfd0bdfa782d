using System.Diagnostics.CodeAnalysis;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace DynFunc.Formats;

/// <summary>Builds the nodes of a text from the parser's events, within the limits.</summary>
internal sealed class YamlReader(SourceText source, YamlEvents events, FormatContext context)
{
    private const long AliasedValues = 5_000_000;
    private const long AliasedCharacters = 256 << 20;

    // An anchor is null while its own node is being read.
    private readonly Dictionary<string, YamlNode?> _anchors = [];
    private long _aliasedValues;
    private long _aliasedCharacters;

    /// <summary>The stream of all documents.</summary>
    public static YamlNode Read(SourceText source, FormatContext context) =>
        YamlEvents.Pull(source, context, events => new YamlReader(source, events, context).ReadStream());

    private YamlNode ReadStream()
    {
        List<YamlMember> documents = [];
        var stream = new YamlNode(YamlKind.Stream, source.PlaceOf(0)) { Members = documents };
        for (var next = events.Next(); next is not StreamEnd; next = events.Next())
        {
            if (next is not DocumentStart start)
                continue;
            _anchors.Clear();
            var node = ReadNode(events.Next(), 0);
            node.Marker = (int)(start.IsImplicit ? start.Start : start.End).Index;
            documents.Add(new(documents.Count, null, node) { Start = (int)start.Start.Index });
        }

        stream.Value = ListOf(documents);
        return stream;
    }

    private YamlNode ReadNode(ParsingEvent start, int depth)
    {
        var place = PlaceOf(start);
        if (start is AnchorAlias alias)
            return ReadAlias(alias, place, depth);
        if (start is not NodeEvent properties)
            throw Error(place, "a value", "none");

        if (!properties.Anchor.IsEmpty)
            _anchors[properties.Anchor.Value] = null;
        string? tag = properties.Tag.IsEmpty ? null : properties.Tag.Value;
        if (IsLocal(tag))
            context.CheckDepth(depth++, place);
        var node = start is Scalar scalar
            ? ReadScalar(scalar, IsLocal(tag) ? null : tag, place)
            : ReadMembers(Opened(start, place), depth);
        ApplyProperties(node, properties.Anchor.IsEmpty ? null : properties.Anchor.Value, tag);
        return node;
    }

    private static bool IsLocal([NotNullWhen(true)] string? tag) => tag is ['!', _, ..];

    private static YamlNode Opened(ParsingEvent start, FormatPlace place) =>
        start is SequenceStart list
            ? new(YamlKind.List, place) { IsFlow = list.Style == SequenceStyle.Flow }
            : new(YamlKind.Map, place) { IsFlow = ((MappingStart)start).Style == MappingStyle.Flow };

    private void ApplyProperties(YamlNode node, string? anchor, string? tag)
    {
        (node.Anchor, node.HasTag) = (anchor, tag is not null);
        if (IsLocal(tag))
        {
            node.LocalTag = tag;
            node.Value = context.Map([tag], [node.Value]);
            node.Size = node.Size with { Height = node.Size.Height + 1 };
        }

        if (anchor is not null)
            _anchors[anchor] ??= node;
    }

    private FormatPlace PlaceOf(ParsingEvent start) => source.PlaceOf(events.OffsetOf(start));

    private YamlNode ReadScalar(Scalar scalar, string? tag, FormatPlace place)
    {
        string text = events.TextOf(scalar);
        bool isPlain = scalar.Style == ScalarStyle.Plain;
        var kind = scalar.Style switch
        {
            ScalarStyle.Literal or ScalarStyle.Folded => YamlKind.BlockScalar,
            ScalarStyle.Plain when text.Length == 0 => YamlKind.Empty,
            _ => YamlKind.Scalar,
        };
        return new(kind, place)
        {
            Value = YamlSchema.Resolve(text, isPlain, tag, context, place),
            Text = text,
            Size = (1, text.Length, 0),
            ParsedEnd = (int)scalar.End.Index,
        };
    }

    private YamlNode ReadAlias(AnchorAlias alias, FormatPlace place, int depth)
    {
        if (!_anchors.TryGetValue(alias.Value.Value, out var target))
            throw Error(
                place,
                "an anchor before its alias",
                "an alias without an anchor",
                "Text that starts with * needs quotes."
            );
        if (target is null)
            throw Error(place, "a value that ends", "an alias inside its own anchor");
        _aliasedValues += target.Size.Values;
        _aliasedCharacters += target.Size.Characters;
        if (_aliasedValues > AliasedValues || _aliasedCharacters > AliasedCharacters)
            throw context.LimitError(place, "Aliases expand to more than 5 million values or 256 MiB of text.");
        context.CheckDepth(depth + target.Size.Height - 1, place);
        return new(YamlKind.Alias, place)
        {
            Value = target.Value,
            Text = target.Text,
            Size = target.Size,
            Target = target,
            ParsedEnd = (int)alias.End.Index,
        };
    }

    private YamlNode ReadMembers(YamlNode node, int depth)
    {
        context.CheckDepth(depth, node.Place);
        List<YamlMember> members = [];
        var (values, characters, height) = (1L, 0L, 0);
        for (var next = events.Next(); next is not (MappingEnd or SequenceEnd); next = events.Next())
        {
            var member =
                node.Kind == YamlKind.Map
                    ? ReadEntry(next, depth + 1)
                    : new(members.Count, null, ReadNode(next, depth + 1));
            members.Add(member);
            values += member.Node.Size.Values;
            characters += member.Node.Size.Characters + (member.Key?.Size.Characters ?? 0);
            height = Math.Max(height, member.Node.Size.Height);
        }

        (node.Members, node.Size) = (members, (values, characters, height + 1));
        node.Value = node.Kind == YamlKind.Map ? MapOf(node) : ListOf(members);
        return node;
    }

    private YamlMember ReadEntry(ParsingEvent start, int depth)
    {
        if (start is MappingStart or SequenceStart || ReadNode(start, depth) is not { Text: { } text } key)
            throw Error(PlaceOf(start), "text as a key", "a list or a map");
        var value = ReadNode(events.Next(), depth);
        bool isMerge = text == "<<" && start is Scalar { Style: ScalarStyle.Plain, Tag.IsEmpty: true };
        if (
            isMerge
            && !IsPlainMap(value)
            && !(value.Value.Kind == DynKind.List && value.InForce().All(item => IsPlainMap(item.Node)))
        )
            throw Error(key.Place, "a map or a list of maps after <<", "another value");
        return new(text, key, value) { IsMerge = isMerge };
    }

    private static bool IsPlainMap(YamlNode node) => (node.Target ?? node) is { Kind: YamlKind.Map, LocalTag: null };

    private static Dyn ListOf(List<YamlMember> items) => FormatContext.List([.. items.Select(item => item.Node.Value)]);

    private Dyn MapOf(YamlNode node)
    {
        var lines = new Dictionary<string, long>(node.Members.Count);
        foreach (var member in node.Members.Where(member => !member.IsMerge))
        {
            string key = (string)member.Step;
            if (!lines.TryAdd(key, member.Place.Line))
                throw Error(
                    member.Place,
                    "each key once",
                    $"a duplicate key {DynPath.Of(key)}",
                    $"It first stands on line {lines[key]}."
                );
        }

        var entries = node.InForce();
        return context.Map(
            [.. entries.Select(entry => (string)entry.Step)],
            [.. entries.Select(entry => entry.Node.Value)]
        );
    }

    private DynSyntaxException Error(FormatPlace place, string expected, string found, string? hint = null) =>
        context.SyntaxError(place, expected, found, Lookalikes.HintAt(source, source.OffsetOf(place)) ?? hint);
}
