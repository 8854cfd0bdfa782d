namespace DynFunc;

// Changing one child. A small container is copied; a large one gets an overlay, so a loop of changes is near linear.
public readonly partial struct Dyn
{
    /// <summary>Whether it is a map that no foreign object stands behind.</summary>
    internal bool IsOwnMap => _ref is OwnMap or Overlay { IsMap: true };

    /// <summary>This map, read once if it is a view, so that it may be read and then changed.</summary>
    internal Dyn ToOwnMap() => IsOwnMap ? this : OfMap(AsMap());

    /// <summary>As <see cref="ToOwnMap"/>, for a list.</summary>
    internal Dyn ToOwnList() => _ref is Overlay { IsMap: false } ? this : OfList(AsList());

    /// <summary>A map with the value under the key. Missing removes the key.</summary>
    internal Dyn WithEntry(string key, Dyn value)
    {
        if (_ref is Overlay { IsMap: true } overlay)
            return overlay.With(new Slot(key), value);
        var map = AsMap();
        return map.Count > KeyTable.WidestRow
            ? Overlay.On(OfMap(map)).With(new Slot(key), value)
            : OfMap(map.With(key, value));
    }

    /// <summary>A list with the item, which must exist, at the index or just past the end.</summary>
    internal Dyn WithItem(int index, Dyn item)
    {
        if (_ref is Overlay { IsMap: false } overlay)
            return overlay.With(new Slot(index), item);
        var old = AsList();
        if (old.Length > KeyTable.WidestRow)
            return Overlay.On(OfList(old)).With(new Slot(index), item);
        var items = new Dyn[Math.Max(old.Length, index + 1)];
        old.CopyTo(items.AsSpan());
        items[index] = item;
        return OfList(items);
    }
}
