namespace DynFunc.Configuration;

/// <summary>
/// Finds what a configuration path names in a value. A key that kept its colons is found by its parts too, so that
/// <c>Mail</c> names the section that <c>Mail:Host</c> and <c>Mail:Port</c> imply.
/// </summary>
internal sealed class Sections(Dyn root)
{
    private readonly Lazy<ColonKeys> _nested = new(() => ColonKeys.All(root));

    /// <summary>The path as the value takes it: as written if that names something, and else split at colons.</summary>
    public DynPath Resolve(DynPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        path = path.InAnyCase();
        if (Has(path))
            return path;
        path = ConfigPath.Split(path);
        if (Has(path) || Implied(path) is not [{ Value.IsContainer: false } only])
            return path;
        var slots = _nested.Value.WrittenAt(only.Location).ToSlots();
        return DynPath.Of([.. slots.Select(slot => slot.Key ?? (object)slot.Index)]).InAnyCase();
    }

    /// <summary>The places that a path names; for an implied section, those of its leaves.</summary>
    public List<Found> Find(DynPath path)
    {
        path = Resolve(path);
        if (PathWalker.Existing(root, path) is { Count: > 0 } matches)
            return matches;
        var leaves = Implied(path).SelectMany(Leaves.Of);
        return [.. leaves.Select(leaf => leaf with { Location = _nested.Value.WrittenAt(leaf.Location) })];
    }

    /// <summary>The section that colon keys imply at a resolved path, with each leaf replaced; or Missing.</summary>
    public Dyn Gather(DynPath path, Func<Found, Dyn> replace) =>
        Implied(path) is [var (at, section)]
            ? section.ReplaceLeaves(at, (leaf, place) => replace(new Found(_nested.Value.WrittenAt(place), leaf)))
            : Dyn.Missing;

    private bool Has(DynPath path) => PathWalker.Existing(root, path).Count > 0;

    private List<Found> Implied(DynPath path) => PathWalker.Existing(_nested.Value.Value, path);
}
