namespace DynFunc.Formats;

/// <summary>Puts a value in the place of a node. Its anchor stays, and so do the comments on its first line.</summary>
internal sealed class YamlReplacer(SourceText source, YamlSpans spans, YamlLayout layout, Splices splices)
{
    public void Replace(YamlTarget target, Dyn value, IReadOnlyList<object> path)
    {
        var node = target.Node;
        int outer = target.Parent is { IsFlow: false } parent ? source.Column(parent.Start) : 0;
        int step = target.Parent?.Kind switch
        {
            null => 0,
            YamlKind.List => 2,
            _ => layout.Indent,
        };
        if (value.Kind == DynKind.String && FormatContext.IsBare(node.Value))
            value = FormatContext.Bare(value.ToString());
        string text;
        if (value.Kind == DynKind.String && node.Kind == YamlKind.Scalar && source[node.Start] is '"' or '\'')
            text = " " + layout.FlowWriter(path).Quoted(value.ToString(), source[node.Start]);
        else if (target.IsInFlow || node is { IsFlow: true, Members.Count: > 0 })
            text = " " + layout.FlowWriter(path).Flow(value, target.IsInsideTag);
        else
            text = layout.BlockWriter(path, node.End, outer).Block(value, outer + step, target.IsInsideTag);

        DropTag(target);
        var (head, body) = AtFirstBreak(text);
        bool followsBareDash = target.Parent?.Kind == YamlKind.List && node.PropertiesEnd == node.Marker;
        if (head.Length == 0 && followsBareDash)
            (head, body) = AtFirstBreak(" " + body.TrimStart('\n', ' '));
        bool isOneToken = node.Kind is YamlKind.Scalar or YamlKind.Alias || node.IsFlow;
        if (isOneToken && !text.Contains('\n', StringComparison.Ordinal))
            splices.Replace(node.Start, node.End, Gap(node) + head[1..]);
        else if (target.Parent is null)
            ReplaceDocument(node, head, body);
        else
            ReplaceLines(node, MissingColon(target, outer) + head, body);
    }

    private static (string Head, string Body) AtFirstBreak(string text) =>
        text.IndexOf('\n', StringComparison.Ordinal) is var at and >= 0 ? (text[..at], text[at..]) : (text, "");

    /// <summary>After a quoted key, as in {"a":1}, a value may touch its colon; a plain one may not.</summary>
    private string Gap(YamlNode node) => source[node.Start - 1] == ':' && !layout.IsJson ? " " : "";

    /// <summary>The colon that a key lacks, as b does in {a: 1, b}, or after a question mark.</summary>
    private string MissingColon(YamlTarget target, int column)
    {
        if (target.Parent?.Kind != YamlKind.Map || source[target.Node.Marker - 1] == ':')
            return "";
        return target.IsInFlow ? ":" : $"\n{new string(' ', column)}:";
    }

    /// <summary>Removes a tag that told the old value's kind.</summary>
    private void DropTag(YamlTarget target)
    {
        var node = target.Node;
        if (!node.HasTag || target.IsInsideTag)
            return;
        int start = source.Skip(node.Marker);
        if (node.Anchor is not null)
            splices.Replace(start, node.PropertiesEnd, "&" + node.Anchor);
        else if (source[start - 1] == ' ' && !source.StartsLine(start))
            splices.Remove(start - 1, node.PropertiesEnd);
        else
            splices.Remove(start, Math.Min(node.Start, source.BlanksAfter(node.PropertiesEnd)));
    }

    private void ReplaceDocument(YamlNode node, string head, string body)
    {
        if (
            node.Kind == YamlKind.Empty
            && node.Start == source.Length
            && source.Text.AsSpan().TrimEnd() is not [.., '-']
        )
        {
            splices.Insert(node.Start, (source.StartsLine(node.Start) ? "" : "\n") + (head + body)[1..] + "\n");
            return;
        }

        string text = source.StartsLine(node.Start) ? (head + body)[1..] : head + body;
        splices.Replace(source.BlanksBefore(node.Start), body.Length > 0 ? source.LineEnd(node.End) : node.End, text);
    }

    /// <summary>Replaces what stands on the line of the colon or dash, and then the lines below it.</summary>
    private void ReplaceLines(YamlNode node, string head, string body)
    {
        int from = node.PropertiesEnd;
        int headEnd = node.Kind == YamlKind.BlockScalar ? spans.HeaderEnd(node) : node.End;
        if (source.SpansLines(from, node.Start))
            headEnd = from;
        splices.Replace(from, headEnd, head);
        if (body.Length > 0 || headEnd < node.End)
            splices.Replace(source.LineEnd(headEnd), source.LineEnd(node.End), body);
    }
}
