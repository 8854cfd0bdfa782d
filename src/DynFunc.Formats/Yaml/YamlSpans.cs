namespace DynFunc.Formats;

/// <summary>
/// Finds where each node lies. The parser gives only the ends of scalars rightly, so the rest is found by passing over
/// the punctuation between them.
/// </summary>
internal sealed class YamlSpans(SourceText source)
{
    /// <summary>The spans of the keys and scalars in a member that has been measured.</summary>
    public static IEnumerable<(int Start, int End)> ScalarsOf(YamlMember member)
    {
        var node = member.Node;
        var inside = node.Members.Count == 0 ? [(node.Start, node.End)] : node.Members.SelectMany(ScalarsOf);
        return member.Key is { } key ? inside.Prepend((key.Start, key.End)) : inside;
    }

    /// <summary>Measures a node whose <see cref="YamlNode.Marker"/> is known, and all below it.</summary>
    public void Measure(YamlNode node)
    {
        if (node.Kind == YamlKind.Stream)
        {
            foreach (var document in node.Members)
                Measure(document.Node);
            return;
        }

        int at = node.Marker;
        if (node.Anchor is not null)
            at = PropertyEnd(source.Skip(at));
        if (node.HasTag)
            at = PropertyEnd(source.Skip(at));
        node.PropertiesEnd = at;
        node.Start = node.Kind == YamlKind.Empty ? at : source.Skip(at);
        node.End = Math.Clamp(EndOf(node), node.Start, source.Length);
    }

    /// <summary>Where the | or &gt; of a block scalar ends, with its indicators.</summary>
    public int HeaderEnd(YamlNode node) => PropertyEnd(node.Start);

    /// <summary>Whether a node is a pair in a flow list that has no braces of its own, as in [a: b].</summary>
    public bool IsBarePair(YamlNode node) => node is { Kind: YamlKind.Map, IsFlow: true } && source[node.Start] != '{';

    private int EndOf(YamlNode node) =>
        node.Kind switch
        {
            YamlKind.Empty => node.Start,
            YamlKind.BlockScalar => BlockScalarEnd(node),
            YamlKind.Map or YamlKind.List => MeasureMembers(node),
            _ => node.ParsedEnd,
        };

    private int PropertyEnd(int at)
    {
        if (source[at] == '!' && source[at + 1] == '<')
            return source.Text.IndexOf('>', at) + 1;
        while (source[at] is not ('\0' or ' ' or '\t' or '\r' or '\n' or ',' or '[' or ']' or '{' or '}'))
            at++;
        return at;
    }

    /// <summary>The end of its last line. Blank lines after that belong to it only under the indicator +.</summary>
    private int BlockScalarEnd(YamlNode node)
    {
        int end = Math.Min(node.ParsedEnd, source.Length);
        if (source.StartsLine(end))
            end = Math.Max(node.Start, source.EndOfLineBefore(source.LineStart(end)));
        bool keepsBlankLines = source.Text.AsSpan(node.Start..HeaderEnd(node)).Contains('+');
        bool endsInBlanks = node.Text!.TrimEnd('\n') is [.., ' ' or '\t'];
        int last = source.Text.AsSpan(0, end).TrimEnd(endsInBlanks ? "\r\n" : " \r\n").Length;
        return keepsBlankLines ? end : source.LineEnd(last);
    }

    private int MeasureMembers(YamlNode node)
    {
        bool hasBrackets = node.IsFlow && !IsBarePair(node);
        int at = Math.Min(source.Length, node.Start + (hasBrackets ? 1 : 0));
        foreach (var member in node.Members)
        {
            at = member.Start = source.Skip(at);
            if (member.Key is { } key)
            {
                key.Marker = source[at] == '?' && char.IsWhiteSpace(source[at + 1]) ? at + 1 : at;
                Measure(key);
                at = Past(':', key.End);

                // A key after a question mark may have no colon, and the next key may start with one.
                if (!node.IsFlow && source[at] is not ('\0' or ' ' or '\t' or '\r' or '\n'))
                    at = key.End;
            }
            else if (!node.IsFlow)
            {
                at = Past('-', at);
            }

            member.Node.Marker = at;
            Measure(member.Node);
            at = hasBrackets ? Past(',', member.Node.End) : member.Node.End;
        }

        return hasBrackets ? source.Skip(at) + 1 : at;
    }

    /// <summary>The offset past a character, if that is the next to follow; else the same offset.</summary>
    private int Past(char punctuation, int at) =>
        source.Skip(at) is var next && source[next] == punctuation ? next + 1 : at;
}
