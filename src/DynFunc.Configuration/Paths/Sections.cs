namespace DynFunc.Configuration;

/// <summary>
/// Finds what a configuration path names in a value. A key that kept its colons is found by its parts too, so that
/// <c>Mail</c> names the section that <c>Mail:Host</c> and <c>Mail:Port</c> imply.
/// </summary>
internal sealed class Sections(Dyn root, History history)
{
    private readonly Lazy<ColonKeys> _nested = new(() => ColonKeys.All(root));

    /// <summary>The path as the value takes it: as written if that names something, and else split at colons.</summary>
    public DynPath Resolve(DynPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        path = path.InAnyCase();
        if (Has(path))
            return path;
        var split = ConfigPath.Split(path);
        if (split.HasWildcard)
            return split;
        if (Follow(split)?.Own is { } own)
            return DynPath.Of([.. own.Location.ToSlots().Select(slot => slot.Key ?? (object)slot.Index)]).InAnyCase();

        // In a list with a gap, L:1 is not the second item if that was written as L:5.
        return Has(split) ? path : split;
    }

    /// <summary>The places that a path names; for an implied section, those of its colon keys.</summary>
    public List<Found> Find(DynPath path)
    {
        path = Resolve(path);
        if (!path.HasWildcard)
            return Has(path) ? PathWalker.Existing(root, path) : [.. At(path).Implied.Select(entry => entry.Found)];

        var matches = PathWalker.Existing(root, path);
        var known = matches.SelectMany(Leaves.Of).Select(leaf => leaf.Location).ToHashSet();
        var implied = PathWalker
            .Existing(_nested.Value.Value, path)
            .SelectMany(Leaves.Of)
            .Select(leaf => leaf with { Location = _nested.Value.WrittenAt(leaf.Location) });
        return [.. matches, .. implied.Where(leaf => known.Add(leaf.Location))];
    }

    /// <summary>The section at a resolved path, which is empty if the path names nothing.</summary>
    public Section At(DynPath path)
    {
        if (path.HasWildcard)
            return new Section(history) { Own = new Found(Location.Root, root.Get(path)) };
        var section = Follow(path);
        if (PathWalker.Existing(root, path) is [var exact] && !exact.Location.Equals(section?.Own?.Location))
            return new Section(history) { Own = exact };
        return section ?? new Section(history);
    }

    /// <summary>The section that colon keys imply at a resolved path, with each value replaced; or Missing.</summary>
    public Dyn Gather(DynPath path, Func<Found, Dyn> replace)
    {
        var map = new MapBuilder();
        foreach (var (key, found) in At(path).Implied)
            map[key] = replace(found);
        return map.Build() is { Count: > 0 } section ? ColonKeys.All(section).Value : Dyn.Missing;
    }

    private bool Has(DynPath path) => PathWalker.Existing(root, path).Count > 0;

    private Section? Follow(DynPath path) =>
        new Section(history) { Own = new Found(Location.Root, root) }.Find(path.For(root));
}
