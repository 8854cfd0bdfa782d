using System.Globalization;
using System.Text;

namespace DynFunc.Formats;

/// <summary>Writes TOML that readers of 1.0 take too.</summary>
internal sealed class TomlWriter(Trail trail, bool omitsNulls = false)
{
    public const string NeedsMap = "A TOML document is a map. Put other values, and rows, under a key.";

    private const int Width = 100;

    /// <summary>Whether a value can be written under headers.</summary>
    public static bool FitsSections(Dyn value) =>
        value.Kind == DynKind.Map || (Trail.HasMembers(value) && value.Items.All(item => item.Kind == DynKind.Map));

    /// <summary>
    /// The lines of a table: its pairs, and then its sections, each after a blank line. Maps before the last other
    /// value are written with dotted keys, so the keys keep their order.
    /// </summary>
    public string Table(string name, Dyn map, bool needsHeader)
    {
        var entries = EntriesOf(map);
        int pairs = entries.FindLastIndex(entry => !FitsSections(entry.Value)) + 1;
        var text = new StringBuilder();
        if (needsHeader && (pairs > 0 || entries.Count == 0))
            text.Append("\n[").Append(name).Append("]\n");
        foreach (var (key, value) in entries[..pairs])
            text.Append(DottedPairs("", key, value));
        foreach (var (key, value) in entries[pairs..])
            text.Append(Sections(name, key, value));
        return text.ToString();
    }

    /// <summary>A map, or a list of maps, as sections under a key of the table with a name.</summary>
    public string Sections(string parent, string key, Dyn value)
    {
        using var step = trail.Enter(key);
        string name = parent.Length == 0 ? Key(key) : $"{parent}.{Key(key)}";
        return value.Kind == DynKind.Map ? Table(name, value, needsHeader: true) : Items(name, value);
    }

    /// <summary>A list of maps under [[headers]].</summary>
    public string Items(string name, Dyn list)
    {
        var text = new StringBuilder();
        foreach (var (index, item) in Trail.MembersOf(list))
        {
            using var step = trail.Enter(index);
            text.Append("\n[[").Append(name).Append("]]\n").Append(Table(name, item, needsHeader: false));
        }

        return text.ToString();
    }

    /// <summary>The dotted name that the keys in a path make.</summary>
    public string Name(IEnumerable<object> path) => string.Join('.', path.OfType<string>().Select(Key));

    public string Pair(string key, Dyn value)
    {
        using var step = trail.Enter(key);
        return $"{Key(key)} = {Inline(value)}";
    }

    public string Inline(Dyn value) =>
        value.Kind switch
        {
            DynKind.Map when EntriesOf(value).Count == 0 => "{}",
            DynKind.Map => $"{{ {string.Join(", ", InlineMembers(value))} }}",
            DynKind.List => $"[{string.Join(", ", InlineMembers(value))}]",
            DynKind.String when FormatContext.IsBare(value) && TomlSyntax.IsDate(value.ToString()) => value.ToString(),
            DynKind.String => Literals.Quote(value.ToString(), trail),
            DynKind.Number => Number(value),
            DynKind.Boolean => value.ToString(),
            _ => throw trail.Error("TOML cannot hold null. Remove it, or give it a value."),
        };

    public IEnumerable<string> InlineMembers(Dyn value) =>
        value.Kind == DynKind.Map
            ? EntriesOf(value).Select(entry => Pair(entry.Key, entry.Value))
            : value.Items.Select(Item);

    private string Item(Dyn item, int index)
    {
        using var step = trail.Enter(index);
        return Inline(item);
    }

    private string DottedPairs(string prefix, string key, Dyn value)
    {
        using var step = trail.Enter(key);
        string name = prefix + Key(key);
        if (value.Kind == DynKind.Map && EntriesOf(value) is [_, ..] entries)
            return string.Concat(entries.Select(entry => DottedPairs(name + ".", entry.Key, entry.Value)));
        string line = $"{name} = {Inline(value)}\n";
        return line.Length > Width && value.Kind == DynKind.List
            ? $"{name} = [\n{string.Concat(InlineMembers(value).Select(item => $"  {item},\n"))}]\n"
            : line;
    }

    private List<KeyValuePair<string, Dyn>> EntriesOf(Dyn map) =>
        [.. map.Entries.Where(entry => !(omitsNulls && entry.Value.IsNull))];

    private string Key(string key) =>
        key.Length > 0 && key.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-')
            ? key
            : Literals.Quote(key, trail);

    private string Number(Dyn number)
    {
        string text = Literals.Number(number, "");
        bool isInteger = !text.AsSpan(1).ContainsAnyExceptInRange('0', '9');
        return isInteger && !long.TryParse(text, CultureInfo.InvariantCulture, out _)
            ? throw trail.Error("TOML cannot hold an integer of more than 64 bits. Make it text.")
            : text;
    }
}
