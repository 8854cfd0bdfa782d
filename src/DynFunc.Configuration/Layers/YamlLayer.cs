using System.Text;
using System.Text.RegularExpressions;

namespace DynFunc.Configuration;

/// <summary>
/// Reads two habits of YAML against the layers below: a key with nothing after it leaves a section as it is, and a
/// dotted key is a path.
/// </summary>
internal sealed partial class YamlLayer(byte[] utf8, Dictionary<Location, long?> writtenLines)
{
    private readonly string[] _text = Encoding.UTF8.GetString(utf8).Replace("\r\n", "\n").Split('\n', '\r');

    /// <summary>The line of each place in what <see cref="Over"/> gave.</summary>
    public Dictionary<Location, long?> Lines { get; } = new(writtenLines);

    public Dyn Over(Dyn below, Dyn layer) => Read(below, new Found(Location.Root, layer), Location.Root);

    private static Dyn ChildOf(Dyn below, string key) =>
        below.Kind == DynKind.Map
        && Array.Find(below.AsMap().Keys, own => Spelling.HaveSameWords(own, key)) is { } found
            ? below[found]
            : Dyn.Missing;

    /// <summary>
    /// The keys by which the parts of a dotted key lead to a value below; a key there may itself have dots. With
    /// <paramref name="mayAdd"/> they may go on from a section. Null if they lead nowhere.
    /// </summary>
    private static string[]? KeysOf(Dyn below, string[] parts, bool mayAdd)
    {
        for (int count = parts.Length; count > 0; count--)
        {
            string key = string.Join('.', parts[..count]);
            var child = ChildOf(below, key);
            if (child.Exists && count == parts.Length)
                return [key];
            if (child.Kind != DynKind.Map)
                continue;
            if (KeysOf(child, parts[count..], mayAdd) is { } rest)
                return [key, .. rest];
            if (mayAdd)
                return [key, string.Join('.', parts[count..])];
        }

        return null;
    }

    [GeneratedRegex(@"(^|\s)#.*")]
    private static partial Regex Comment();

    private Dyn Read(Dyn below, Found written, Location at)
    {
        var (from, value) = written;
        Lines[at] = writtenLines.GetValueOrDefault(from);
        var children = value.ChildrenAt(from);
        if (value.Kind != DynKind.Map)
        {
            for (int i = 0; i < children.Count; i++)
                Read(default, new(from.Child(new Slot(i)), children.Values[i]), at.Child(new Slot(i)));
            return value;
        }

        var map = new MapBuilder(children.Count);
        for (int i = 0; i < children.Count; i++)
        {
            string name = children.SlotAt(i).Key!;
            var child = new Found(from.Child(new Slot(name)), children.Values[i]);
            string[] keys = PathOf(name, below, isAtTop: at.Depth == 0);
            var under = keys.Aggregate(below, ChildOf);
            string key = string.Join(':', keys);
            if (!(under.Kind == DynKind.Map && IsLeftEmpty(child)))
                map[key] = Read(under, child, at.Child(new Slot(key)));
        }

        return map.Build();
    }

    /// <summary>Within a section a new dotted key, such as a host's name, is more likely meant as it stands.</summary>
    private static string[] PathOf(string key, Dyn below, bool isAtTop) =>
        key.Split('.') is { Length: > 1 and <= Limits.SourceDepth } parts && !parts.Contains("")
            ? KeysOf(below, parts, mayAdd: isAtTop) ?? [key]
            : [key];

    private bool IsLeftEmpty(Found node)
    {
        if (!node.Value.IsNull || writtenLines.GetValueOrDefault(node.Location) is not { } line)
            return false;
        var code = _text.Skip((int)line - 1).Select(text => Comment().Replace(text, "").Trim());
        string[] lines = [.. code.Where(text => text.Length > 0).Take(2)];
        return lines is [[.., ':'], ..] and not [_, "~" or "null" or "Null" or "NULL"];
    }
}
