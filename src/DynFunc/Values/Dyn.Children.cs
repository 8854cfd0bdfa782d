using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The number of items or entries; 0 for null and Missing.</summary>
    public int Count =>
        Form switch
        {
            Form.List => ((Dyn[])_ref!).Length,
            Form.ListView => Adapter.Count(_ref!),
            Form.MapView when _ref is Overlay overlay => overlay.Count,
            Form.Map or Form.MapView => AsMap().Count,
            Form.Missing or Form.Null => 0,
            Form.HandledText when Inside is { Kind: DynKind.List } items => items.Count,
            _ => throw Errors.WrongKind("a list or a map", this),
        };

    /// <summary>The items of a list; none for null and Missing.</summary>
    public IReadOnlyList<Dyn> Items => ImmutableCollectionsMarshal.AsImmutableArray(AsList());

    /// <summary>The entries of a map, in order; none for null and Missing.</summary>
    public IReadOnlyList<KeyValuePair<string, Dyn>> Entries
    {
        get
        {
            var map = AsMap();
            var entries = new KeyValuePair<string, Dyn>[map.Count];
            for (int i = 0; i < entries.Length; i++)
                entries[i] = new(map.Keys[i], map.Values[i]);
            return entries;
        }
    }

    /// <summary>The value under one literal key, or Missing.</summary>
    public Dyn this[string key]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(key);
            if (_ref is OwnMap map)
                return map.Table.IndexOf(key) is var slot and >= 0 ? map.Values[slot] : default;
            return Form == Form.MapView ? Adapter.Get(_ref!, key) : MemberBehind(this, key);
        }
    }

    /// <summary>The item at an index, counted from the end if negative, or Missing.</summary>
    public Dyn this[int index]
    {
        get
        {
            if (_ref is Dyn[] own && (uint)index < (uint)own.Length)
                return own[index];
            if (Kind != DynKind.List)
                return Inside is { Kind: DynKind.List } items ? items[index] : default;
            int count = Form == Form.ListView ? Adapter.Count(_ref!) : Count;
            if (index < 0)
                index += count;
            if ((uint)index >= (uint)count)
                return default;
            return Form == Form.List ? ((Dyn[])_ref!)[index] : Adapter.Item(_ref!, index).OrNull();
        }
    }

    /// <summary>Lets <c>foreach</c> run over <see cref="Items"/>.</summary>
    public IEnumerator<Dyn> GetEnumerator() => ((IEnumerable<Dyn>)AsList()).GetEnumerator();

    /// <summary>The items as an array that must not be written to. A view is copied one level deep.</summary>
    internal Dyn[] AsList() =>
        Form switch
        {
            Form.List => (Dyn[])_ref!,
            Form.ListView => Adapter.ReadList(_ref!),
            Form.Missing or Form.Null => [],
            Form.HandledText when Inside is { Kind: DynKind.List } items => items.AsList(),
            _ => throw Errors.WrongKind("a list", this),
        };

    /// <summary>The entries as a map of the library's own. A view is copied one level deep.</summary>
    internal OwnMap AsMap() =>
        Form switch
        {
            Form.Map => (OwnMap)_ref!,
            Form.MapView => Adapter.ReadMap(_ref!),
            Form.Missing or Form.Null => new OwnMap(KeyTable.Empty, []),
            _ => throw Errors.WrongKind("a map", this),
        };

    /// <summary>As the string indexer, for a key that is looked up again and again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Dyn Child(KeyLookup key)
    {
        if (_ref is OwnMap map)
            return key.SlotIn(map.Table) is var slot and >= 0 ? map.Values[slot] : default;
        return Form == Form.MapView ? Adapter.Get(_ref!, key) : MemberBehind(this, key.Text);
    }

    /// <summary>
    /// Takes hops from the first on, for as long as they meet the library's own containers and need no search.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Dyn FollowOwn(Hop[] hops, out int taken)
    {
        var node = this;
        for (taken = 0; taken < hops.Length; taken++)
        {
            var (key, index) = hops[taken];
            if (key is not null && node._ref is OwnMap map && key.StandsIn(map.Table, out int slot))
                node = map.Values[slot];
            else if (key is null && node._ref is Dyn[] items && (uint)index < (uint)items.Length)
                node = items[index];
            else
                break;
        }

        return node;
    }

    /// <summary>Takes one or more hops from <paramref name="next"/> on, in a value that is a view of a map.</summary>
    internal Dyn FollowView(Hop[] hops, ref int next) => Adapter.Follow(_ref!, hops, ref next);

    /// <summary>
    /// A member of the object behind a text or a list, if there is one. It is static so that callers can keep the value
    /// in registers.
    /// </summary>
    private static Dyn MemberBehind(Dyn value, string key) =>
        value.Form switch
        {
            Form.HandledText when value.Inside is { Kind: DynKind.Map } members => members[key],
            Form.HandledText => SideMembers.Read(value.Original, key),
            Form.ListView => SideMembers.Read(value.Adapter.CollectionOf(value._ref!), key),
            _ => default,
        };
}
