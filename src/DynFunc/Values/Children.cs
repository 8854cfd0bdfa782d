namespace DynFunc;

/// <summary>
/// The children of a list or a map under one interface, for walks that treat both alike. A scalar has none.
/// </summary>
internal readonly struct Children
{
    public Children(Dyn value)
    {
        if (value.Kind == DynKind.Map)
        {
            var map = value.AsMap();
            (Table, Values) = (map.Table, map.Values);
        }
        else
        {
            Values = value.Kind == DynKind.List ? value.AsList() : [];
        }
    }

    /// <summary>The keys, or null for a list.</summary>
    public KeyTable? Table { get; }

    public Dyn[] Values { get; }

    public int Count => Values.Length;

    public Slot SlotAt(int index) => Table is null ? new Slot(index) : new Slot(Table.Keys[index]);

    /// <summary>A container like this one with other values. Missing drops an entry, and is null in a list.</summary>
    public Dyn With(Dyn[] values)
    {
        if (Table is not null)
            return Dyn.OfMap(OwnMap.Compact(Table, values));
        foreach (ref var value in values.AsSpan())
            value = value.OrNull();
        return Dyn.OfList(values);
    }
}
