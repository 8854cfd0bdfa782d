using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// A large map or list with changes laid over it. Each change gives a new overlay that shares all but a few nodes with
/// this one. It is read as a view, and is flattened once when something needs all of it.
/// </summary>
internal sealed class Overlay
{
    /// <summary>The order of a change that leaves its key or item where it stands.</summary>
    private const int InPlace = -1;

    private readonly Dyn _under;
    private readonly ImmutableDictionary<Slot, Change> _changes;
    private readonly int _edits;

    // Boxed, so that threads which race to set it see all of it or none.
    private StrongBox<Dyn>? _flat;

    private Overlay(Dyn under, ImmutableDictionary<Slot, Change> changes, int count, int edits) =>
        (_under, _changes, Count, _edits) = (under, changes, count, edits);

    public int Count { get; }

    public bool IsMap => _under.Form == Form.Map;

    /// <summary>The same value as a plain map or list.</summary>
    public Dyn Flat => (_flat ??= new(IsMap ? FlattenMap() : FlattenList())).Value;

    /// <param name="plain">A map or a list of the library's own.</param>
    public static Overlay On(Dyn plain) => new(plain, [], plain.Count, 0);

    /// <summary>Missing removes a key; an item cannot be removed.</summary>
    public Dyn With(Slot slot, Dyn value)
    {
        // Flattening after as many edits as there are children costs each edit a constant.
        if (_flat is not null || _edits > _under.Count)
            return On(Flat).With(slot, value);

        var (old, oldOrder) = Find(slot);
        int order = old.Exists ? oldOrder : _edits;
        int count = Count + (value.Exists ? 1 : 0) - (old.Exists ? 1 : 0);
        var changes = _changes.SetItem(slot, new Change(value, order));
        return OverlayAdapter.Instance.Read(new Overlay(_under, changes, count, _edits + 1));
    }

    private Dyn Read(Slot slot) => _flat is { } flat ? slot.In(flat.Value) : Find(slot).Value;

    private (Dyn Value, int Order) Find(Slot slot) =>
        _changes.TryGetValue(slot, out var change) ? (change.Value, change.Order) : (slot.In(_under), InPlace);

    private Dyn FlattenList()
    {
        var items = Limits.Allocate<Dyn>(Count);
        _under.AsList().CopyTo(items, 0);
        foreach (var (slot, change) in _changes)
            items[slot.Index] = change.Value;
        return Dyn.OfList(items);
    }

    private Dyn FlattenMap()
    {
        var under = _under.AsMap();
        Dyn[] values = [.. under.Values];
        var added = new List<KeyValuePair<Slot, Change>>();
        foreach (var entry in _changes)
        {
            // A key that was removed and set again leaves its old place for the end.
            bool staysInPlace = entry.Value.Order == InPlace;
            if (under.Table.IndexOf(entry.Key.Key!) is var slot and >= 0)
                values[slot] = staysInPlace ? entry.Value.Value : Dyn.Missing;
            if (!staysInPlace)
                added.Add(entry);
        }

        if (added.Count == 0)
            return Dyn.OfMap(OwnMap.Compact(under.Table, values));
        added.Sort((a, b) => a.Value.Order - b.Value.Order);
        var table = new KeyTable([.. under.Keys, .. added.Select(entry => entry.Key.Key!)]);
        return Dyn.OfMap(OwnMap.Compact(table, [.. values, .. added.Select(entry => entry.Value.Value)]));
    }

    /// <summary>A class, since the dictionary would compare structs by their values.</summary>
    /// <param name="value">The new value, or Missing.</param>
    /// <param name="order">The number of the edit that added the key, or <see cref="InPlace"/>.</param>
    private sealed class Change(Dyn value, int order)
    {
        public Dyn Value { get; } = value;

        public int Order { get; } = order;
    }

    private sealed class OverlayAdapter() : IndexedAdapter("overlay", typeof(Overlay))
    {
        public static readonly OverlayAdapter Instance = new();

        public override Dyn Read(object value) => ((Overlay)value).IsMap ? MapView(value) : ListView(value);

        public override Dyn Get(object node, string key) => ((Overlay)node).Read(new Slot(key));

        public override Dyn Item(object node, int index) => ((Overlay)node).Read(new Slot(index));

        public override int Count(object node) => ((Overlay)node).Count;

        internal override OwnMap ReadMap(object node) => ((Overlay)node).Flat.AsMap();

        internal override Dyn[] ReadList(object node) => ((Overlay)node).Flat.AsList();
    }
}
