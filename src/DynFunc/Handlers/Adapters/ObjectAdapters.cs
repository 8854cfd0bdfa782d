namespace DynFunc;

/// <summary>Classes, structs, records and anonymous types, as maps of their public properties and fields.</summary>
internal sealed class ObjectAdapters() : AdapterFamily("object", typeof(object))
{
    protected override TreeAdapter Create(Type type) => new ObjectAdapter(type);
}

internal sealed class ObjectAdapter : TreeAdapter
{
    private readonly KeyTable _keys;
    private readonly Member[] _readable;

    public ObjectAdapter(Type type)
        : base("object", type)
    {
        Members = Member.Of(type);
        _readable = Array.FindAll(Members, member => member.CanRead);
        _keys = new KeyTable(Array.ConvertAll(_readable, member => member.Key));
    }

    /// <summary>Every member that is not ignored, write-only ones included.</summary>
    public Member[] Members { get; }

    public override Dyn Read(object value) => MapView(value);

    public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) => Dyn.OfMap(ReadMap(node)).Entries;

    public override Dyn Get(object node, string key) =>
        _keys.IndexOf(key) is var slot and >= 0 ? _readable[slot].Read(node) : default;

    internal override Dyn Get(object node, KeyLookup key) =>
        key.SlotIn(_keys) is var slot and >= 0 ? _readable[slot].Read(node) : default;

    internal override Dyn Follow(object node, KeyLookup[] keys, ref int next)
    {
        for (var adapter = this; keys[next++].SlotIn(adapter._keys) is var slot and >= 0; )
        {
            if (adapter._readable[slot] is not ReferenceMember member || next == keys.Length)
                return adapter._readable[slot].Read(node);
            object? child = member.ReadObject(node);
            if (child is null or Dyn || Handlers.Current.For(child) is not ObjectAdapter inner)
                return Dyn.From(child);
            (node, adapter) = (child, inner);
        }

        return default;
    }

    internal override OwnMap ReadMap(object node)
    {
        var values = new Dyn[_readable.Length];
        int i = 0;
        try
        {
            for (; i < values.Length; i++)
                values[i] = _readable[i].Read(node);
        }
        catch (DynException e) when (e.Under(new Slot(_keys.Keys[i])))
        {
            throw;
        }

        return OwnMap.Compact(_keys, values);
    }
}
