using System.Runtime.InteropServices;

namespace DynFunc;

/// <summary>
/// Builds a map. Setting Missing removes a key. The starting map's key table is kept if no key comes or goes.
/// </summary>
internal sealed class MapBuilder
{
    private readonly KeyTable _start;
    private readonly List<Dyn> _values;
    private readonly List<string> _added;
    private Dictionary<string, int>? _addedSlots;

    public MapBuilder(int capacity = 0)
    {
        _start = KeyTable.Empty;
        _values = new(capacity);
        _added = new(capacity);
    }

    public MapBuilder(OwnMap start)
    {
        _start = start.Table;
        _values = [.. start.Values];
        _added = [];
    }

    public Dyn this[string key]
    {
        get => SlotOf(key) is var slot and >= 0 ? _values[slot] : default;
        set
        {
            int slot = SlotOf(key);
            if (slot >= 0)
                _values[slot] = value;
            else if (value.Exists)
                Append(key, value);
        }
    }

    /// <summary>Adds the entry unless the key is taken.</summary>
    public bool TryAdd(string key, Dyn value)
    {
        if (SlotOf(key) >= 0)
            return false;
        Append(key, value);
        return true;
    }

    /// <summary>Adds the entries whose keys are not taken.</summary>
    public void AddAbsent(OwnMap entries)
    {
        for (int i = 0; i < entries.Count; i++)
            TryAdd(entries.Keys[i], entries.Values[i]);
    }

    public OwnMap BuildMap() =>
        OwnMap.Compact(_added.Count == 0 ? _start : _start.ExtendedBy(CollectionsMarshal.AsSpan(_added)), [.. _values]);

    public Dyn Build() => Dyn.OfMap(BuildMap());

    private void Append(string key, Dyn value)
    {
        _addedSlots?.Add(key, _added.Count);
        _added.Add(key);
        _values.Add(value);
        if (_addedSlots is null && _added.Count > KeyTable.ScanLimit)
        {
            _addedSlots = KeyTable.Index(CollectionsMarshal.AsSpan(_added));
            _addedSlots.EnsureCapacity(_added.Capacity);
        }
    }

    private int SlotOf(string key)
    {
        int slot = _start.IndexOf(key);
        if (slot >= 0)
            return slot;
        slot = _addedSlots?.GetValueOrDefault(key, -1) ?? KeyTable.Scan(CollectionsMarshal.AsSpan(_added), key);
        return slot < 0 ? -1 : _start.Keys.Length + slot;
    }
}
