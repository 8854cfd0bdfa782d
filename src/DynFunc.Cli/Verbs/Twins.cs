namespace DynFunc.Cli;

/// <summary>
/// Finds the path that was probably meant by one that would make a twin: a key in another case, <c>Db:Host</c> for
/// <c>Db.Host</c>, or a nested map beside keys that have dots.
/// </summary>
internal static class Twins
{
    /// <summary>Null if the path makes no twin. One with a quoted key is taken at its word.</summary>
    public static string? Find(Dyn document, PathOperand path)
    {
        if (path.Split() is not var (head, keys))
            return path.Path is null ? null : Find(document, path.Text);
        new PathOperand(head).TryGet(document, out var parents);
        string? meant = parents.Items.Select(parent => Find(parent, keys)).FirstOrDefault(found => found is not null);
        return meant is null ? null : Join(head, meant);
    }

    private static string? Find(Dyn document, string path)
    {
        if (path.AsSpan().ContainsAny("\"'*"))
            return null;
        string words = (path is ['$', '.' or '[', ..] ? path[1..] : path)
            .Replace('[', '.')
            .Replace("]", "")
            .TrimStart('.');
        var nearest = Follow(new Reach(document, [], words));
        string found = DynPath.Of(nearest.Steps).ToString();
        string rest = HasDottedKeysLike(nearest) ? DynPath.Of(nearest.Rest).ToString() : nearest.Rest;
        string meant = Join(found, rest);
        return document.Set(path, true).Get(meant).Equals(document.Get(meant)) ? meant : null;
    }

    private static string Join(string head, string rest) =>
        head == "" || rest is "" or ['[', ..] ? head + rest : $"{head}.{rest}";

    private static bool HasDottedKeysLike(Reach reach) =>
        reach.Value.Kind == DynKind.Map
        && reach.Rest.IndexOf('.') is > 0 and var dot
        && reach.Value.Entries.Any(entry =>
            entry.Key.StartsWith(reach.Rest[..(dot + 1)], StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>The existing place that takes up the most of the words. The exact spelling wins a tie.</summary>
    private static Reach Follow(Reach from) =>
        Children(from).Select(Follow).Append(from).MinBy(reach => reach.Rest.Length)!;

    private static IEnumerable<Reach> Children(Reach from)
    {
        if (
            from.Value.Kind == DynKind.List
            && from.Rest.Split('.', ':')[0] is var word
            && int.TryParse(word, out int index)
        )
            return from.Value[index].Exists ? Step(from, index, from.Value[index], word.Length) : [];
        if (from.Value.Kind != DynKind.Map || from.Rest == "")
            return [];
        string loose = from.Rest.Replace(':', '.');
        return from
            .Value.Entries.Where(entry =>
                entry.Key != "" && loose.StartsWith(entry.Key.Replace(':', '.'), StringComparison.OrdinalIgnoreCase)
            )
            .OrderBy(entry => !from.Rest.StartsWith(entry.Key, StringComparison.Ordinal))
            .SelectMany(entry => Step(from, entry.Key, entry.Value, entry.Key.Length));
    }

    private static Reach[] Step(Reach from, object step, Dyn child, int length)
    {
        string? rest = from.Rest[length..] switch
        {
            "" => "",
            ['.' or ':', _, ..] after => after[1..],
            ['_', '_', _, ..] after => after[2..],
            _ => null,
        };
        bool leadsOn = rest == "" || (rest is not null && child.Kind is DynKind.Map or DynKind.List);
        return leadsOn ? [new Reach(child, [.. from.Steps, step], rest!)] : [];
    }

    /// <summary>A value, the steps to it, and the words that are left.</summary>
    private sealed record Reach(Dyn Value, object[] Steps, string Rest);
}
