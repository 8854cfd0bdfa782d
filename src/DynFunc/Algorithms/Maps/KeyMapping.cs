namespace DynFunc;

/// <summary>Gives the entries of a map other keys. Two entries that land on one key are an error.</summary>
internal static class KeyMapping
{
    /// <summary>
    /// Where the new key depends on the old alone, which lets rows that shared a key table go on sharing one.
    /// </summary>
    public static Dyn ByKey(Dyn value, Func<string, string?> rename, bool deep) =>
        RenameAll(value, (key, _) => rename(key), deep, []);

    public static Dyn ByEntry(Dyn value, Func<string, Dyn, string?> rename, bool deep) =>
        RenameAll(value, rename, deep, null);

    /// <summary>Gives the key at a path, and at every match of a wildcard, a new name in the same position.</summary>
    public static Dyn Rename(Dyn value, DynPath path, string name)
    {
        Picking.CheckSuited(value, [path]);
        if (path.Steps is not [.., { IsKey: true }])
            throw new DynPathException(
                $"Rename takes the path of a key, and {path} does not end in one.",
                path.ToString()
            );

        // People often write the whole new path.
        string parent = path.Print(path.Steps.Length - 1) + ".";
        var matches = PathWalker.Existing(value, path).Where(match => match.Location.Slot.Key is not null);
        foreach (var sameKey in matches.GroupBy(match => match.Location.Slot.Key!))
        {
            bool isWholePath = name.StartsWith(parent, StringComparison.Ordinal) && !sameKey.Key.Contains('.');
            string key = isWholePath ? name[parent.Length..] : name;
            var parents = Selection.Of(sameKey.Select(match => new Found(match.Location.Parent!, default)));
            value = parents.Rewrite(value, map => ByKey(map, old => old == sameKey.Key ? key : old, deep: false));
        }

        return value;
    }

    public static Dyn Invert(Dyn value)
    {
        var map = value.AsMap();
        var inverted = new MapBuilder(map.Count);
        for (int i = 0; i < map.Count; i++)
        {
            var slot = new Slot(map.Keys[i]);
            if (map.Values[i].IsContainer)
                throw Errors.WrongKind("a value that can be a key", map.Values[i]).At(slot);
            string key = Scalars.ToKey(map.Values[i]);
            if (inverted.TryAdd(key, map.Keys[i]))
                continue;
            string first = PathText.Quote(inverted[key].Text);
            throw new DynTypeException($"It has the same value as {first}, so one of the two would be lost.").At(slot);
        }

        return inverted.Build();
    }

    private static Dyn RenameAll(
        Dyn value,
        Func<string, Dyn, string?> rename,
        bool deep,
        Dictionary<KeyTable, KeyTable>? renamed
    )
    {
        return Cycles.Watch(deep ? ValueMapping.ContainerOrMap(value) : Dyn.OfMap(value.AsMap()), root =>
            Visit(root, Location.Root)
        );

        Dyn Visit(Dyn node, Location at)
        {
            var children = node.ChildrenAt(at);
            Dyn[] values = [.. children.Values];
            for (int i = 0; deep && i < values.Length; i++)
                values[i] = values[i].IsContainer ? Visit(values[i], at.Child(children.SlotAt(i))) : values[i];
            if (children.Table is not { } old)
                return Dyn.OfList(values);
            var table = renamed?.GetValueOrDefault(old) ?? RenamedTable(children, rename, at);
            renamed?[old] = table;
            return Dyn.OfMap(new OwnMap(table, values));
        }
    }

    private static KeyTable RenamedTable(Children map, Func<string, Dyn, string?> rename, Location at)
    {
        var origins = new MapBuilder(map.Count);
        for (int i = 0; i < map.Count; i++)
        {
            string old = map.Table!.Keys[i];
            string key = rename(old, map.Values[i])
                ?? throw Errors.Mismatch("a new key", "null").At(at.Child(new Slot(old)));
            if (origins.TryAdd(key, old))
                continue;
            string both = $"{PathText.Quote(origins[key].Text)} and {PathText.Quote(old)}";
            throw new DynTypeException($"The keys {both} would both become {PathText.Quote(key)}.").At(at);
        }

        return origins.BuildMap().Table;
    }
}
