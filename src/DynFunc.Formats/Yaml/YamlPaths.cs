namespace DynFunc.Formats;

/// <summary>The paths of the values that a node gives.</summary>
internal static class YamlPaths
{
    /// <summary>All of them, each with its place. What comes from an anchor has its place there.</summary>
    public static IEnumerable<(IReadOnlyList<object>, FormatPlace)> Places(
        YamlNode node,
        object[] path,
        FormatPlace place
    )
    {
        object[] inside = Inside(node, path);
        var below = node.InForce().SelectMany(member => Places(member.Node, [.. inside, member.Step], member.Place));
        return (inside == path ? below : below.Prepend((inside, place))).Prepend((path, place));
    }

    /// <summary>Those of aliases and merged keys.</summary>
    public static IEnumerable<IReadOnlyList<object>> Copies(YamlNode node, object[] path)
    {
        if (node.Kind == YamlKind.Alias)
            return [path];
        return node.InForce()
            .SelectMany(member =>
            {
                object[] below = [.. Inside(node, path), member.Step];
                return node.IndexOf(member.Step) < 0 ? [below] : Copies(member.Node, below);
            });
    }

    private static object[] Inside(YamlNode node, object[] path) =>
        (node.Target ?? node).LocalTag is { } tag ? [.. path, tag] : path;
}
