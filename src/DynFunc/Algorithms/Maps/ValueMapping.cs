namespace DynFunc;

/// <summary>Replaces or drops the values of a map.</summary>
internal static class ValueMapping
{
    public static Dyn MapEntries(Dyn value, Func<Dyn, string, Dyn> select)
    {
        var map = value.AsMap();
        var values = new Dyn[map.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = select(map.Values[i], map.Keys[i]);
        return Dyn.OfMap(OwnMap.Compact(map.Table, values));
    }

    public static Dyn KeepEntries(Dyn map, Func<Dyn, string, bool> test, bool wanted) =>
        MapEntries(map, (value, key) => test(value, key) == wanted ? value : Dyn.Missing);

    public static Dyn MapLeaves(Dyn value, Func<Dyn, Location, Dyn> select) =>
        ContainerOrMap(value).ReplaceLeaves(Location.Root, select);

    /// <summary>The key of a place, or inside a list the nearest key above it.</summary>
    public static string NearestKey(Location at) => at.Parent is null ? "" : at.Slot.Key ?? NearestKey(at.Parent);

    /// <summary>What a deep map operation starts from: a list of rows will do.</summary>
    public static Dyn ContainerOrMap(Dyn value) => value.IsContainer ? value : Dyn.OfMap(value.AsMap());
}
