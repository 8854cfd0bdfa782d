namespace DynFunc;

/// <summary>Finds the place that each item of an overlay's list takes in the list below.</summary>
internal sealed class ItemMatcher
{
    private readonly ListMerge _how;
    private readonly DynPath? _key;
    private readonly Dictionary<(bool IsKeyed, Dyn Value), int> _places = [];

    public ItemMatcher(Dyn[] below, MergeOptions options)
    {
        _how = options.Lists;
        _key = options.IgnoreCase ? _how.Key?.InAnyCase() : _how.Key;
        if (_how == ListMerge.Append || _how == ListMerge.ByIndex)
            return;
        for (int i = 0; i < below.Length; i++)
            _places.TryAdd(Identity(below[i]), i);
    }

    /// <summary>
    /// The place of the item that this one meets, or else <paramref name="end"/>; and whether it has a key.
    /// </summary>
    public (int Place, bool IsKeyed) PlaceOf(Dyn item, int index, int end)
    {
        if (_how == ListMerge.Append)
            return (end, false);
        if (_how == ListMerge.ByIndex)
            return (index, false);
        var identity = Identity(item);
        return (_places.TryAdd(identity, end) ? end : _places[identity], identity.IsKeyed);
    }

    /// <summary>An item is known by its key if it has one, else by all of it.</summary>
    private (bool IsKeyed, Dyn Value) Identity(Dyn item)
    {
        var key = _key is null ? Dyn.Missing : item.Get(_key);
        return key.IsNullOrMissing ? (false, item) : (true, key);
    }
}
