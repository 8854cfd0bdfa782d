namespace DynFunc;

/// <summary>
/// A value being patched. A container becomes mutable when first entered, so that many operations on it do not each
/// copy it.
/// </summary>
internal sealed class Draft(Dyn value)
{
    private List<Draft>? _items;

    // A removed entry stays as null, since taking it out would move all that follow.
    private OrderedDictionary<string, Draft?>? _entries;

    public DynKind Kind => value.Kind;

    public List<Draft> Items => _items ??= [.. value.AsList().Select(item => new Draft(item))];

    public OrderedDictionary<string, Draft?> Entries =>
        _entries ??= new(value.Entries.Select(entry => KeyValuePair.Create(entry.Key, (Draft?)new Draft(entry.Value))));

    public Dyn Freeze(int depth = 0)
    {
        if (_items is null && _entries is null)
            return value;
        Limits.CheckDepth(depth);
        var values = new Dyn[_items?.Count ?? _entries!.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = (_items is null ? _entries!.GetAt(i).Value : _items[i])?.Freeze(depth + 1) ?? Dyn.Missing;
        return _items is null
            ? Dyn.OfMap(OwnMap.Compact(new KeyTable([.. _entries!.Keys]), values))
            : Dyn.OfList(values);
    }
}
