namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>Renames each key of a map, or with <paramref name="deep"/> at any depth. Two keys landing on one name is an error.</summary>
    public Dyn MapKeys(Func<string, string> selector, bool deep = false)
    {
        ArgumentNullException.ThrowIfNull(selector);
        return RenameKeys((key, _) => selector(key), deep, null);
    }

    /// <summary>As the other overloads, with the key's value too.</summary>
    public Dyn MapKeys(Func<string, Dyn, string> selector, bool deep = false)
    {
        ArgumentNullException.ThrowIfNull(selector);
        return RenameKeys(selector, deep, null);
    }

    /// <summary>Respells each key in a naming style.</summary>
    public Dyn MapKeys(KeyCase keyCase, bool deep = false) => RenameKeys((key, _) => KeyWords.Respell(key, keyCase), deep, []);

    /// <summary>Renames each key by an expression, in which <c>it</c> is the key.</summary>
    public Dyn MapKeys(DynExpression selector, params object?[]? args) => MapKeys(selector, false, args);

    /// <summary>As the other expression overload; with <paramref name="deep"/>, at any depth.</summary>
    public Dyn MapKeys(DynExpression selector, bool deep, params object?[]? args)
    {
        var select = Callbacks.Select<string>(selector, args);
        return RenameKeys((key, _) => select(key, key).ConvertAt<string>(new Slot(key)), deep, []);
    }

    /// <param name="rename">Gives the new key.</param>
    /// <param name="deep">Whether to go below the top map.</param>
    /// <param name="renamed">Where the new key depends on the old alone: lets rows that shared a key table go on sharing one.</param>
    private Dyn RenameKeys(Func<string, Dyn, string?> rename, bool deep, Dictionary<KeyTable, KeyTable>? renamed)
    {
        return Visit(deep ? ContainerOrMap() : OfMap(AsMap()), Location.Root);

        Dyn Visit(Dyn node, Location at)
        {
            var children = node.ChildrenAt(at);
            Dyn[] values = [.. children.Values];
            for (int i = 0; deep && i < values.Length; i++)
                values[i] = values[i].IsContainer ? Visit(values[i], at.Child(children.SlotAt(i))) : values[i];
            if (children.Table is not { } old)
                return OfList(values);
            var table = renamed?.GetValueOrDefault(old) ?? RenamedTable(children, rename, at);
            renamed?[old] = table;
            return OfMap(new OwnMap(table, values));
        }
    }

    private static KeyTable RenamedTable(Children map, Func<string, Dyn, string?> rename, Location at)
    {
        var origins = new MapBuilder(map.Count);
        for (int i = 0; i < map.Count; i++)
        {
            string old = map.Table!.Keys[i];
            string key = rename(old, map.Values[i]) ?? throw Errors.Mismatch("a new key", "null").At(at.Child(new Slot(old)));
            if (!origins.TryAdd(key, old))
                throw new DynTypeException($"The keys {PathText.Quote(origins[key].Text)} and {PathText.Quote(old)} would both become {PathText.Quote(key)}.").At(at);
        }

        return origins.BuildMap().Table;
    }
}
