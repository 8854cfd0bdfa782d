namespace DynFunc;

/// <summary>Between a map and the list of its entries.</summary>
internal static class MapEntries
{
    private static readonly KeyTable s_entry = new(["key", "value"]);

    /// <summary>As ours, as KeyValuePair has them, and as environments in Kubernetes and AWS's tags do.</summary>
    private static readonly string[] s_keyNames = ["key", "Key", "name", "Name"];

    public static Dyn Keys(Dyn map) => Dyn.OfList(Array.ConvertAll(map.AsMap().Keys, Dyn.OfText));

    public static Dyn Values(Dyn map) => Dyn.OfList(map.AsMap().Values);

    public static Dyn ToList(Dyn map) =>
        Dyn.OfList([.. map.Entries.Select(entry => Dyn.OfMap(new OwnMap(s_entry, [entry.Key, entry.Value])))]);

    /// <summary>A later entry wins, in the first one's position.</summary>
    public static Dyn ToMap(Dyn list)
    {
        var map = new MapBuilder();
        foreach (var (index, entry) in list.AsList().Index())
        {
            var (key, value) = Split(entry);
            if (key.IsNullOrMissing || key.IsContainer)
                throw Errors.WrongKind("an entry such as {key, value} or [key, value]", entry).At(new Slot(index));
            map[Scalars.ToKey(key)] = value.OrNull();
        }

        return map.Build();
    }

    private static (Dyn Key, Dyn Value) Split(Dyn entry)
    {
        if (entry.Kind == DynKind.List)
            return entry.Count == 2 ? (entry[0], entry[1]) : default;
        var key = s_keyNames.Select(name => entry[name]).FirstOrDefault(found => found.Exists);
        var value = entry["value"].Exists ? entry["value"] : entry["Value"];

        // An entry whose value has another name must not pass for one whose value is null.
        return key.Exists && (value.Exists || entry.Count == 1) ? (key, value) : default;
    }
}
