namespace DynFunc;

/// <summary>An object as the map of its members, and nothing more.</summary>
internal sealed class ObjectAdapter(ObjectModel model) : ModelAdapter(model)
{
    private readonly Member[] _shown = model.Shown;
    private readonly KeyTable _keys = new(Array.ConvertAll(model.Shown, member => member.Key));

    public KeyTable Keys => _keys;

    internal override bool IsAlwaysMap => true;

    public override Dyn Get(object node, string key) =>
        _keys.IndexOf(key) is var slot and >= 0 ? _shown[slot].Read(node) : default;

    internal override Dyn Get(object node, KeyLookup key) =>
        key.SlotIn(_keys) is var slot and >= 0 ? _shown[slot].Read(node) : default;

    internal override Dyn Follow(object node, Hop[] hops, ref int next)
    {
        for (var adapter = this; hops[next++].Key!.SlotIn(adapter._keys) is var slot and >= 0; )
        {
            if (adapter._shown[slot] is not ReferenceMember member || next == hops.Length || hops[next].Key is null)
                return adapter._shown[slot].Read(node);
            object? child = member.ReadObject(node);
            if (child is null or Dyn || Handlers.Current.For(child) is not ObjectAdapter inner)
                return Dyn.From(child);
            (node, adapter) = (child, inner);
        }

        return default;
    }

    internal override OwnMap ReadMap(object node)
    {
        var values = new Dyn[_shown.Length];
        ReadValues(node, values);
        return OwnMap.Compact(_keys, values);
    }

    /// <summary>Reads a value, which may be Missing, for each of <see cref="Keys"/>.</summary>
    public void ReadValues(object node, Span<Dyn> values)
    {
        int i = 0;
        try
        {
            for (; i < values.Length; i++)
                values[i] = _shown[i].Read(node);
        }
        catch (DynException e) when (e.Under(new Slot(_keys.Keys[i])))
        {
            throw;
        }
    }
}
