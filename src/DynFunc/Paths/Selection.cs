namespace DynFunc;

/// <summary>A set of locations as a tree, so that any number of them are changed in one pass over the input.</summary>
internal sealed class Selection
{
    /// <summary>Whether this very place is in the set, and not just on the way to one.</summary>
    public bool Chosen { get; private set; }

    /// <summary>The steps that lead further, in the order first asked.</summary>
    public OrderedDictionary<Slot, Selection>? Below { get; private set; }

    public static Selection Of(IEnumerable<Found> matches)
    {
        var root = new Selection();
        root.Choose(matches);
        return root;
    }

    public void Choose(IEnumerable<Found> matches)
    {
        foreach (var match in matches)
            Open(match.Location).Chosen = true;
    }

    /// <summary>Adds the way to a location, without choosing it.</summary>
    public Selection Open(Location location)
    {
        if (location.Parent is null)
            return this;
        var below = Open(location.Parent).Below ??= [];
        if (!below.TryGetValue(location.Slot, out var child))
            below.Add(location.Slot, child = new Selection());
        return child;
    }

    /// <summary>
    /// Replaces each chosen value, inner ones first. Missing removes it. Absent parents are created as needed.
    /// </summary>
    public Dyn Rewrite(Dyn node, Func<Dyn, Dyn> change)
    {
        if (Below is not null)
        {
            var rewritten = Below.GetAt(0).Key.Key is null ? RewriteList(node, change) : RewriteMap(node, change);
            node = node.IsNullOrMissing && rewritten.Count == 0 ? node : rewritten;
        }

        return Chosen ? change(node) : node;
    }

    private Dyn RewriteMap(Dyn node, Func<Dyn, Dyn> change)
    {
        if (Below!.Count == 1)
        {
            var (only, inner) = Below.GetAt(0);
            node = node.ToOwnMap();
            return node.WithEntry(only.Key!, inner.Rewrite(only.In(node), change));
        }

        var map = new MapBuilder(node.AsMap());
        foreach (var (slot, below) in Below)
            map[slot.Key!] = below.Rewrite(map[slot.Key!], change);
        return map.Build();
    }

    private Dyn RewriteList(Dyn node, Func<Dyn, Dyn> change)
    {
        node = node.ToOwnList();
        var changes = new List<(int Index, Dyn Item)>(Below!.Count);
        foreach (var (slot, below) in Below)
            changes.Add((slot.Index, below.Rewrite(slot.In(node), change)));
        if (changes is [(var only, { Exists: true } replacement)])
            return node.WithItem(only, replacement);

        // The extra place takes an appended item.
        Dyn[] items = [.. node.AsList(), default];
        foreach (var (index, item) in changes)
            items[index] = item;
        return Dyn.OfList(Array.FindAll(items, item => item.Exists));
    }
}
