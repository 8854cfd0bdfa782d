namespace DynFunc;

/// <summary>Turns a list into a map by a key of each item. Keys stand in order of first appearance.</summary>
internal static class Grouping
{
    public static Dyn GroupBy(Dyn list, Func<Dyn, int, Dyn> key) => Group(list, key, items => Dyn.OfList([.. items]));

    public static Dyn KeyBy(Dyn list, Func<Dyn, int, Dyn> key) => Group(list, key, items => items.Last());

    public static Dyn CountBy(Dyn list, Func<Dyn, int, Dyn> key) => Group(list, key, items => items.Count());

    private static Dyn Group(Dyn list, Func<Dyn, int, Dyn> key, Func<IEnumerable<Dyn>, Dyn> summarize)
    {
        var groups = list.AsList()
            .Index()
            .ToLookup(entry => KeyText(key(entry.Item, entry.Index)), entry => entry.Item);
        var keys = new KeyTable([.. groups.Select(group => group.Key)]);
        return Dyn.OfMap(new OwnMap(keys, [.. groups.Select(summarize)]));
    }

    /// <summary>
    /// The text that a value has as a key: the same for equal values, and <c>null</c> for null and Missing.
    /// </summary>
    private static string KeyText(Dyn key) => key.IsContainer ? Canonical(key.Snapshot()).ToJson() : Scalars.ToKey(key);

    private static Dyn Canonical(Dyn value)
    {
        switch (value.Kind)
        {
            case DynKind.Number when NumberText.TryParse(Scalars.ToKey(value), out var number):
                return number;
            case DynKind.List:
                return Dyn.OfList(Array.ConvertAll(value.AsList(), Canonical));
            case DynKind.Map:
                string[] keys = [.. value.AsMap().Keys.Order(StringComparer.Ordinal)];
                return Dyn.OfMap(new OwnMap(new KeyTable(keys), Array.ConvertAll(keys, key => Canonical(value[key]))));
            default:
                return value;
        }
    }
}
