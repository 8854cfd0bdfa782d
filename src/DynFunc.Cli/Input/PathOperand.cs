using System.Text.RegularExpressions;

namespace DynFunc.Cli;

/// <summary>A PATH: a path where it parses as one, and else a JSONPath query or a path in jq's spelling.</summary>
internal sealed partial class PathOperand
{
    private readonly DynJsonPath? _query;

    public PathOperand(string text)
    {
        Text = text is ['.', ..] ? FromJq(text) : text;
        Iterates = IsJqIteration(text);
        try
        {
            Path = DynPath.Parse(Text);
        }
        catch (DynSyntaxException) when (Text is ['$', '.' or '[', ..] || Text.Contains("[?"))
        {
            _query = QueryOf(Text);
            Text = _query.ToString();
        }
    }

    public string Text { get; }

    /// <summary>Whether it has jq's <c>[]</c>, whose matches jq prints one to a line.</summary>
    public bool Iterates { get; }

    /// <summary>Null for a query.</summary>
    public DynPath? Path { get; }

    /// <summary>A query, whose $ may be left out.</summary>
    public static DynJsonPath QueryOf(string text) =>
        DynJsonPath.Parse(
            text switch
            {
                ['$', ..] or "" => text,
                "." => "$",
                ['.', '[', ..] => "$" + text[1..].Replace("[]", "[*]"),
                ['.', ..] => "$" + text.Replace("[]", "[*]"),
                ['[', ..] => "$" + text,
                _ => "$." + text,
            }
        );

    /// <summary>The value, or for a query or a wildcard the list of the matches.</summary>
    public bool TryGet(Dyn document, out Dyn value) =>
        Path is null ? (value = document.Query(_query!)).Count > 0 : document.TryGet(Path, out value);

    /// <summary>The path itself, or one for each match of the query.</summary>
    public IEnumerable<DynPath> PathsIn(Dyn document) =>
        Path is not null
            ? [Path]
            : document.QueryPaths(_query!).Items.Select(path => DynPath.Parse(path.ToString()[1..]));

    /// <summary>Changes each place. A query creates only the plain keys that follow its last bracket.</summary>
    public Dyn Update(Dyn document, Func<Dyn, Dyn> change)
    {
        if (Path is not null)
            return document.Update(Path, change);
        return Split() is var (head, keys)
            ? document.UpdateAll(head, parent => parent.Update(keys, change))
            : document.UpdateAll(_query!, change);
    }

    /// <summary>The part that selects many values, and the plain keys under each; null if there are not both.</summary>
    public (string Head, string Keys)? Split()
    {
        int end = Path is null ? Text.LastIndexOf(']') : Text.LastIndexOf("*]", StringComparison.Ordinal) + 1;
        string rest = end > 0 ? Text[(end + 1)..] : "";
        return rest is ['.', _, ..] && !rest.Contains("..") && !rest.Contains('*')
            ? (Text[..(end + 1)], rest[1..])
            : null;
    }

    public string WhyAbsent(Dyn document) =>
        Path is null ? $"Nothing matches {Text}." : Suggestions.WhyAbsent(document, Path);

    private static bool IsJqIteration(string text) =>
        text is ['.', ..] && JqStep().Matches(text).Any(step => step.Groups["inside"] is { Success: true, Length: 0 });

    private static string FromJq(string text)
    {
        if (text == ".")
            return "";
        var steps = JqStep().Matches(text);
        if (steps.Sum(step => step.Length) < text.Length)
            throw new UsageException(
                "PATH is not a path. Write a.b[0].c, or a[*].c for every item, or a JSONPath query such as "
                    + "'$.a[?@.id == 2].c'. For more, use dynfunc eval."
            );
        var ours = steps.Select(step =>
            step.Groups["inside"] is { Success: true } inside ? $"[{(inside.Length == 0 ? "*" : inside)}]" : step.Value
        );
        return string.Concat(ours).TrimStart('.');
    }

    [GeneratedRegex("""\.?\[(?<inside>"(?:[^"\\]|\\.)*"|-?\d*|\*)\]|\.(?<inside>"(?:[^"\\]|\\.)*")|\.[\w$@-]+""")]
    private static partial Regex JqStep();
}
