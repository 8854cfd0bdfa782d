using System.Text;

namespace DynFunc.Formats;

/// <summary>
/// Writes YAML in block style. YamlDotNet's emitter would leave the strings true and 007 bare, and escape emoji.
/// </summary>
internal sealed class YamlWriter(Trail trail, int indent)
{
    private const int LongestPlainKey = 1000;

    /// <summary>Whether text with line breaks may stand under |, rather than in quotes.</summary>
    public bool UsesBlockScalars { get; init; } = true;

    /// <summary>Whether all text has double quotes, as in JSON.</summary>
    public bool QuotesAll { get; init; }

    public string Document(Dyn value)
    {
        string text = Block(value, column: 0, isTagged: false);
        return text[1..] + "\n";
    }

    /// <summary>The lines of one item of a list that is the whole document.</summary>
    public string Item(Dyn value)
    {
        var text = new StringBuilder();
        AppendItem(text, value, column: 0);
        return text.Append('\n').ToString();
    }

    /// <summary>
    /// What follows a colon or dash: a space and the first line, then a line break before each further line. Those
    /// start at a column. <paramref name="isTagged"/> says that the value has a tag already.
    /// </summary>
    public string Block(Dyn value, int column, bool isTagged)
    {
        var text = new StringBuilder();
        AppendValue(text, value, column, isTagged);
        return text.ToString();
    }

    /// <summary>The members of a list or map, with a line break before each line.</summary>
    public string Members(Dyn value, int column)
    {
        var text = new StringBuilder();
        AppendMembers(text, value, column);
        return text.ToString();
    }

    /// <summary>A value on one line.</summary>
    public string Flow(Dyn value, bool isTagged)
    {
        if (!isTagged && TagOf(value) is { } tag)
        {
            using var step = trail.Enter(tag);
            return $"{tag} {Flow(value[tag], isTagged: true)}";
        }

        return value.Kind switch
        {
            DynKind.List => $"[{string.Join(", ", FlowMembers(value))}]",
            DynKind.Map => $"{{{string.Join(", ", FlowMembers(value))}}}",
            _ => Scalar(value, inFlow: true),
        };
    }

    public IEnumerable<string> FlowMembers(Dyn value)
    {
        foreach (var (name, member) in Trail.MembersOf(value))
        {
            using var step = trail.Enter(name);
            string key = name is string text ? Text(text, inFlow: true) + ": " : "";
            yield return (key.Length > LongestPlainKey ? "? " : "") + key + Flow(member, isTagged: false);
        }
    }

    /// <summary>Text in the quotes of the value that it replaces, as far as they can hold it.</summary>
    public string Quoted(string text, char quote) =>
        quote == '\'' && Literals.IsPrintable(text)
            ? $"'{text.Replace("'", "''", StringComparison.Ordinal)}'"
            : Literals.Quote(text, trail);

    private string? TagOf(Dyn value) =>
        !QuotesAll
        && value is { Kind: DynKind.Map, Count: 1 }
        && value.Entries[0].Key is var key
        && YamlSchema.IsTag(key)
            ? key
            : null;

    private static bool FitsBlockScalar(string text) =>
        text.Contains('\n', StringComparison.Ordinal)
        && !char.IsWhiteSpace(text[0])
        && !text.EndsWith("\n\n", StringComparison.Ordinal)
        && text.Split('\n').All(line => Literals.IsPrintable(line) && !line.EndsWith(' '));

    private void AppendValue(StringBuilder text, Dyn value, int column, bool isTagged)
    {
        if (!isTagged && TagOf(value) is { } tag)
        {
            using var step = trail.Enter(tag);
            AppendValue(text.Append(' ').Append(tag), value[tag], column, isTagged: true);
        }
        else if (Trail.HasMembers(value))
        {
            AppendMembers(text, value, column);
        }
        else if (value.Kind == DynKind.String && UsesBlockScalars && FitsBlockScalar(value.ToString()))
        {
            AppendBlockScalar(text, value.ToString(), Math.Max(column, 2));
        }
        else
        {
            text.Append(' ').Append(Scalar(value, inFlow: false));
        }
    }

    private static void AppendBlockScalar(StringBuilder text, string value, int column)
    {
        text.Append(value.EndsWith('\n') ? " |" : " |-");
        foreach (string line in value.TrimEnd('\n').Split('\n'))
            text.Append('\n').Append(' ', line.Length == 0 ? 0 : column).Append(line);
    }

    private void AppendMembers(StringBuilder text, Dyn value, int column, bool continuesLine = false)
    {
        foreach (var (name, member) in Trail.MembersOf(value))
        {
            using var step = trail.Enter(name);
            if (!continuesLine)
                text.Append('\n').Append(' ', column);
            continuesLine = false;
            if (name is string key)
                AppendValue(AppendKey(text, key, column), member, column + indent, isTagged: false);
            else
                AppendItem(text, member, column);
        }
    }

    private void AppendItem(StringBuilder text, Dyn item, int column)
    {
        if (Trail.HasMembers(item) && TagOf(item) is null)
            AppendMembers(text.Append("- "), item, column + 2, continuesLine: true);
        else
            AppendValue(text.Append('-'), item, column + 2, isTagged: false);
    }

    private StringBuilder AppendKey(StringBuilder text, string key, int column)
    {
        string written = Text(key, inFlow: false);
        return written.Length > LongestPlainKey
            ? text.Append("? ").Append(written).Append('\n').Append(' ', column).Append(':')
            : text.Append(written).Append(':');
    }

    private string Scalar(Dyn value, bool inFlow) =>
        value.Kind switch
        {
            DynKind.String when !QuotesAll && FormatContext.IsBare(value) && YamlSchema.IsCode(value.ToString()) =>
                value.ToString(),
            DynKind.String => Text(value.ToString(), inFlow),
            DynKind.Number => Literals.Number(value, "."),
            _ => value.ToJson(),
        };

    private string Text(string text, bool inFlow) =>
        !QuotesAll && YamlSchema.CanBePlain(text, inFlow) ? text : Literals.Quote(text, trail);
}
