using System.Collections;

namespace DynFunc;

/// <summary>
/// Builds a dictionary from a map. Settings are laid over the entries that are there; other data replaces them.
/// </summary>
/// <param name="factory">Makes the dictionary.</param>
/// <param name="keyType"><typeparamref name="TKey"/>, unless the entries are boxed.</param>
/// <param name="valueType"><typeparamref name="TValue"/>, unless the entries are boxed.</param>
internal sealed class MapShape<TKey, TValue>(
    ICollectionFactory<Dictionary<TKey, TValue>> factory,
    Type keyType,
    Type valueType
) : CollectionShape<Dictionary<TKey, TValue>>(factory)
    where TKey : notnull
{
    private readonly Target _key = Target.Of(keyType);
    private readonly Target _value = Target.Of(valueType);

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
            if (binder.Child(_key, map.Keys[i], slot) is not TKey key)
                continue;
            var below = defaults is not null && map.Values[i].IsContainer ? HeldAt(key, defaults, twins) : null;
            var entry = binder.Child(_value, map.Values[i], slot, below) is TValue item ? item : default!;
            if (!entries.TryAdd(key, entry))
                binder.Report(
                    new DynTypeException($"An earlier key converts to the same {Errors.TypeName(keyType)}.").At(slot)
                );
        }

        if (defaults is null)
            return entries;
        foreach (var (key, entry) in entries)
            defaults[key] = entry;
        return defaults;
    }

    private static IEqualityComparer<TKey>? ComparerOf(object? dictionary) =>
        (dictionary is null ? null : Comparers.PropertyOf(dictionary)?.GetValue(dictionary)) switch
        {
            IEqualityComparer<TKey> typed => typed,
            IEqualityComparer boxed => EqualityComparer<TKey>.Create(
                (a, b) => boxed.Equals(a, b),
                key => boxed.GetHashCode(key)
            ),
            _ => null,
        };

    private static Dictionary<TKey, TValue>? EntriesOf(object? dictionary, IEqualityComparer<TKey>? comparer)
    {
        var pairs = Native.IsActive && dictionary is not null ? BoxedPairs.Of(dictionary) : dictionary;
        return pairs is IEnumerable<KeyValuePair<TKey, TValue>> typed ? new(typed, comparer) : null;
    }

    private static Held? HeldAt(TKey key, Dictionary<TKey, TValue> defaults, Dictionary<TKey, TValue>? twins) =>
        defaults.GetValueOrDefault(key) is { } value
            ? new Held(value, twins is null ? null : twins.GetValueOrDefault(key))
            : null;
}
