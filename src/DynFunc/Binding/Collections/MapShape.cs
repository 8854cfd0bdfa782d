namespace DynFunc;

/// <summary>
/// Builds a dictionary from a map. Settings are laid over the entries that are there; other data replaces them.
/// </summary>
internal sealed class MapShape<TKey, TValue>(Type type)
    : CollectionShape<KeyValuePair<TKey, TValue>, Dictionary<TKey, TValue>>(type)
    where TKey : notnull
{
    protected override bool KeepsHeldItems(Binder binder) => binder.ForSettings;

    protected override Dictionary<TKey, TValue> Read(Dyn value, Binder binder, Held? held)
    {
        var map = value.AsMap();
        var comparer = ComparerOf(held?.Value);
        var defaults = binder.ForSettings ? EntriesOf(held?.Value, comparer) : null;
        var twins = defaults is null ? null : EntriesOf(held!.Twin, comparer);
        var entries = new Dictionary<TKey, TValue>(map.Count, comparer);
        for (int i = 0; i < map.Count; i++)
        {
            var slot = new Slot(map.Keys[i]);
            if (binder.Child(Target.Of<TKey>(), map.Keys[i], slot) is not TKey key)
                continue;
            var below = defaults is not null && map.Values[i].IsContainer ? HeldAt(key, defaults, twins) : null;
            var entry = binder.Child(Target.Of<TValue>(), map.Values[i], slot, below) is TValue item ? item : default!;
            if (!entries.TryAdd(key, entry))
                binder.Report(
                    new DynTypeException($"An earlier key converts to the same {Errors.TypeName(typeof(TKey))}.").At(
                        slot
                    )
                );
        }

        if (defaults is null)
            return entries;
        foreach (var (key, entry) in entries)
            defaults[key] = entry;
        return defaults;
    }

    private static IEqualityComparer<TKey>? ComparerOf(object? dictionary) =>
        dictionary is null ? null : Comparers.PropertyOf(dictionary)?.GetValue(dictionary) as IEqualityComparer<TKey>;

    private static Dictionary<TKey, TValue>? EntriesOf(object? dictionary, IEqualityComparer<TKey>? comparer) =>
        dictionary is IEnumerable<KeyValuePair<TKey, TValue>> pairs ? new(pairs, comparer) : null;

    private static Held? HeldAt(TKey key, Dictionary<TKey, TValue> defaults, Dictionary<TKey, TValue>? twins) =>
        defaults.GetValueOrDefault(key) is { } value
            ? new Held(value, twins is null ? null : twins.GetValueOrDefault(key))
            : null;
}
