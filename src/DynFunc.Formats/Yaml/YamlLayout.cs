namespace DynFunc.Formats;

/// <summary>Reads the layout of a YAML text, so that new text can follow it.</summary>
internal sealed class YamlLayout
{
    private readonly SourceText _source;

    public YamlLayout(SourceText source, YamlNode root, int indent)
    {
        _source = source;
        Indent = IndentsIn(root).FirstOrDefault(indent);
        IsJson = root is { IsFlow: true, Members: [{ Key: { } key }, ..] } && source[key.Start] == '"';
    }

    /// <summary>The spaces of one level.</summary>
    public int Indent { get; }

    /// <summary>Whether the text is written as JSON, which it then stays.</summary>
    public bool IsJson { get; }

    public YamlWriter FlowWriter(IEnumerable<object> path) => new(new Trail(path), Indent) { QuotesAll = IsJson };

    /// <summary>A writer of lines that go after the line of an offset, in a list or map at a column.</summary>
    public YamlWriter BlockWriter(IEnumerable<object> path, int at, int column) =>
        new(new Trail(path), Indent) { UsesBlockScalars = CanEndBlockScalar(at, column) };

    /// <summary>A block scalar needs a line end, and would swallow deeper comments and blanks that follow it.</summary>
    private bool CanEndBlockScalar(int at, int column)
    {
        int line = _source.NextLine(at);
        if (line == _source.LineEnd(at))
            return false;
        while (_source[line] is '\r' or '\n')
            line++;
        return _source.MarginAt(line).Length <= column;
    }

    private IEnumerable<int> IndentsIn(YamlNode node) =>
        node.Members.SelectMany(member =>
            member is { Key: not null, Node: { Kind: YamlKind.Map, IsFlow: false } map }
                ? [Math.Max(1, _source.Column(map.Start) - _source.Column(member.Start))]
                : IndentsIn(member.Node)
        );
}
