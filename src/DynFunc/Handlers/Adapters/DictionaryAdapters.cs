using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// Dictionaries of every sort, lookups and ExpandoObject, as maps. Keys match by exact case whatever the comparer.
/// </summary>
internal sealed class DictionaryAdapters() : AdapterFamily("dictionary", typeof(IEnumerable))
{
    protected override TreeAdapter? Create(Type type)
    {
        if (type == typeof(Dictionary<string, object?>))
            return new PlainAdapter();
        if (Types.ArgumentsOf(type, typeof(ILookup<,>)) is not null)
            return new UntypedAdapter();
        if (Types.DictionaryArguments(type) is not [var key, var value])
            return typeof(IDictionary).IsAssignableFrom(type) ? new UntypedAdapter() : null;
        if (Native.IsActive)
            return key == typeof(string) && type.IsAssignableTo(typeof(IDictionary))
                ? new TextKeyAdapter<object?>(type)
                : new UntypedAdapter();
        var adapter =
            key == typeof(string)
                ? typeof(TextKeyAdapter<>).MakeGenericType(value)
                : typeof(PairsAdapter<,>).MakeGenericType(key, value);
        return (TreeAdapter?)Activator.CreateInstance(adapter, type);
    }

    private static KeyValuePair<string, Dyn> Entry<TKey, TValue>(TKey key, TValue value)
    {
        string text =
            key as string
            ?? (
                Registry.Read(key) is { IsContainer: false } scalar
                    ? Scalars.ToText(scalar)
                    : throw Errors.Mismatch(
                        "a dictionary with scalar keys",
                        $"keys of type {Errors.TypeName(key!.GetType())}"
                    )
            );
        try
        {
            return new(text, Registry.Read(value));
        }
        catch (DynException e) when (e.Under(new Slot(text)))
        {
            throw;
        }
    }

    private abstract class MapAdapter(Type type) : TreeAdapter("dictionary", type)
    {
        internal override bool IsAlwaysMap => true;

        public override Dyn Read(object value) => MapView(value);

        internal override OwnMap ReadMap(object node)
        {
            var map = new MapBuilder();
            foreach (var (key, value) in Entries(node))
            {
                if (!map.TryAdd(key, value))
                    throw new DynTypeException($"Two keys of the dictionary both read as {PathText.Quote(key)}.");
            }

            return map.BuildMap();
        }
    }

    private sealed class UntypedAdapter() : MapAdapter(typeof(IDictionary))
    {
        public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) =>
            BoxedPairs.Of(node).Select(pair => Entry(pair.Key, pair.Value));
    }

    private sealed class PairsAdapter<TKey, TValue>(Type type) : MapAdapter(type)
    {
        public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) =>
            ((IEnumerable<KeyValuePair<TKey, TValue>>)node).Select(pair => Entry(pair.Key, pair.Value));

        public override Dyn Get(object node, string key)
        {
            // Keys of the built-in kinds convert back, which spares a scan.
            if (
                !(typeof(TKey).IsPrimitive || typeof(TKey).IsEnum || typeof(TKey) == typeof(Guid))
                || node is not IDictionary<TKey, TValue> dictionary
                || Handlers.Current.For(typeof(TKey)) is not ValueHandler handler
            )
            {
                return base.Get(node, key);
            }

            TKey typed;
            try
            {
                typed = (TKey)handler.ConvertBoxed(key)!;
            }
            catch (DynException)
            {
                return base.Get(node, key);
            }

            return dictionary.TryGetValue(typed, out var value) && Entry(typed, value) is var entry && entry.Key == key
                ? entry.Value
                : default;
        }
    }

    /// <summary>In a native build it also serves, over <c>object</c>, any IDictionary with text keys.</summary>
    private class TextKeyAdapter<TValue>(Type type) : MapAdapter(type)
    {
        public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) =>
            Pairs(node).Select(pair => Entry(pair.Key, pair.Value));

        public override Dyn Get(object node, string key) => Get(node, key, null);

        internal override Dyn Get(object node, KeyLookup key) => Get(node, key.Text, key);

        private static Dyn Get(object node, string key, KeyLookup? lookup)
        {
            if (
                node is Dictionary<string, TValue> plain
                && plain.TryGetAlternateLookup<ReadOnlySpan<char>>(out var bySpan)
            )
                return bySpan.TryGetValue(key, out string? spelling, out var held) && spelling == key
                    ? Registry.Read(held)
                    : default;
            if (!TryGet(node, key, out var value))
                return default;

            // Other dictionaries do not tell how they spell a key. One that also finds it in another case may ignore
            // case.
            string other = lookup?.InOtherCase ?? KeyLookup.OtherCase(key);
            return other == key || !TryGet(node, other, out _) || Spells(node, key) ? Registry.Read(value) : default;
        }

        private static IEnumerable<KeyValuePair<string, TValue>> Pairs(object node) =>
            node as IEnumerable<KeyValuePair<string, TValue>>
            ?? BoxedPairs.Of(node).Select(pair => KeyValuePair.Create((string)pair.Key, (TValue)pair.Value!));

        private static bool TryGet(object node, string key, out TValue? value)
        {
            if (node is IDictionary<string, TValue> dictionary)
                return dictionary.TryGetValue(key, out value);
            if (node is IReadOnlyDictionary<string, TValue> readOnly)
                return readOnly.TryGetValue(key, out value);
            bool isThere = ((IDictionary)node).Contains(key);
            value = isThere ? (TValue?)((IDictionary)node)[key] : default;
            return isThere;
        }

        private static bool Spells(object node, string key) => Pairs(node).Any(pair => pair.Key == key);
    }

    /// <summary>The commonest dictionary, without interface calls.</summary>
    private sealed class PlainAdapter() : TextKeyAdapter<object?>(typeof(Dictionary<string, object?>))
    {
        internal override Dyn Get(object node, KeyLookup key)
        {
            var dictionary = (Dictionary<string, object?>)node;
            if (!IsExact(dictionary))
                return base.Get(node, key);
            return dictionary.TryGetValue(key.Text, out object? value) ? Dyn.From(value) : default;
        }

        internal override Dyn Follow(object node, Hop[] hops, ref int next)
        {
            var (dictionary, at) = ((Dictionary<string, object?>)node, next);
            while (true)
            {
                var key = hops[at].Key!;
                next = ++at;
                if (!IsExact(dictionary))
                    return base.Get(dictionary, key);
                if (!dictionary.TryGetValue(key.Text, out object? child))
                    return default;
                if (at == hops.Length || hops[at].Key is null || !IsPlain(child))
                    return Dyn.From(child);
                dictionary = (Dictionary<string, object?>)child;
            }
        }

        internal override void SiftRows(ReadOnlySpan<object?> rows, FieldTest test, Span<Verdict> verdicts)
        {
            string key = test.Key.Text;
            for (int i = 0; i < rows.Length; i++)
            {
                object? row = rows[i];
                if (!IsPlain(row))
                    continue;
                var dictionary = (Dictionary<string, object?>)row;
                var verdict = dictionary.TryGetValue(key, out object? value) ? test.OnBoxed(value) : test.OnNothing;

                // A key found in another case counts as absent, which matters only where that gives another verdict.
                if (verdict == test.OnNothing || IsExact(dictionary))
                    verdicts[i] = verdict;
            }
        }

        internal override OwnMap ReadMap(object node)
        {
            var dictionary = (Dictionary<string, object?>)node;
            var (keys, values, i) = (new string[dictionary.Count], new Dyn[dictionary.Count], 0);
            foreach (var (key, value) in dictionary)
                (keys[i], values[i++]) = Entry(key, value);
            return OwnMap.Compact(new KeyTable(keys), values);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool IsPlain([NotNullWhen(true)] object? node) =>
            node is not null && node.GetType() == typeof(Dictionary<string, object?>);

        /// <summary>Whether it finds a key only as it is spelled. Asking costs a fifth of a lookup.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool IsExact(Dictionary<string, object?> dictionary) =>
            dictionary.Comparer == EqualityComparer<string>.Default;
    }
}
