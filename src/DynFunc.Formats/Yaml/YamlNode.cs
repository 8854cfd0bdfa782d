namespace DynFunc.Formats;

internal enum YamlKind
{
    /// <summary>A scalar with no text at all.</summary>
    Empty,
    Scalar,

    /// <summary>A scalar under | or &gt;.</summary>
    BlockScalar,
    Alias,
    Map,
    List,

    /// <summary>The documents of a text.</summary>
    Stream,
}

/// <summary>A key with its value, an item, or a document.</summary>
internal sealed class YamlMember(object step, YamlNode? key, YamlNode node)
{
    /// <summary>The key's text, or the index.</summary>
    public object Step { get; } = step;

    public YamlNode? Key { get; } = key;

    public YamlNode Node { get; } = node;

    public FormatPlace Place => (Key ?? Node).Place;

    public bool IsMerge { get; init; }

    /// <summary>Where its key or dash starts, once <see cref="YamlSpans"/> has measured it.</summary>
    public int Start { get; set; }
}

/// <summary>A value as it is written.</summary>
internal sealed class YamlNode(YamlKind kind, FormatPlace place)
{
    private Dictionary<object, int>? _indexes;
    private YamlMember[]? _merged;

    public YamlKind Kind { get; } = kind;

    public FormatPlace Place { get; } = place;

    /// <summary>The value, inside the map that a local tag makes.</summary>
    public Dyn Value { get; set; }

    /// <summary>The value without that map.</summary>
    public Dyn Content => LocalTag is null ? Value : Value[LocalTag];

    /// <summary>A scalar's text, whatever its kind.</summary>
    public string? Text { get; init; }

    public string? Anchor { get; set; }

    public bool HasTag { get; set; }

    public string? LocalTag { get; set; }

    /// <summary>What an alias stands for.</summary>
    public YamlNode? Target { get; init; }

    public bool IsFlow { get; init; }

    /// <summary>Whether nothing at all is written for it, not even a tag.</summary>
    public bool IsNothing => Kind == YamlKind.Empty && !HasTag;

    public IReadOnlyList<YamlMember> Members { get; set; } = [];

    /// <summary>Its values and characters, and the levels below it, with all aliases expanded.</summary>
    public (long Values, long Characters, int Height) Size { get; set; }

    /// <summary>The offset that the parser gives for the end of a scalar or an alias.</summary>
    public int ParsedEnd { get; init; }

    /// <summary>Where the colon, dash or document marker before it ends.</summary>
    public int Marker { get; set; }

    /// <summary>Where its anchor and tag end; <see cref="Marker"/> if it has neither.</summary>
    public int PropertiesEnd { get; set; }

    /// <summary>Where its content starts.</summary>
    public int Start { get; set; }

    public int End { get; set; }

    /// <summary>The index of the member that is written here under a key or index; -1 if there is none.</summary>
    public int IndexOf(object step) =>
        (
            _indexes ??= Members.Index().Where(at => !at.Item.IsMerge).ToDictionary(at => at.Item.Step, at => at.Index)
        ).GetValueOrDefault(step, -1);

    /// <summary>
    /// The members that make its content, merged ones included. Of merged maps the earlier wins, and a map's own keys
    /// beat them all.
    /// </summary>
    public IReadOnlyList<YamlMember> InForce()
    {
        if (Target is not null)
            return Target.InForce();
        if (_merged is not null)
            return _merged;
        if (!Members.Any(member => member.IsMerge))
            return Members;
        var merged = new OrderedDictionary<object, YamlMember>();
        foreach (var member in Members)
        {
            if (!member.IsMerge)
                merged[member.Step] = member;
            foreach (var inherited in SourcesOf(member).SelectMany(source => source.InForce()))
                merged.TryAdd(inherited.Step, inherited);
        }

        return _merged = [.. merged.Values];
    }

    private static IEnumerable<YamlNode> SourcesOf(YamlMember member)
    {
        if (!member.IsMerge)
            return [];
        return member.Node.Value.Kind == DynKind.List ? member.Node.InForce().Select(item => item.Node) : [member.Node];
    }
}
