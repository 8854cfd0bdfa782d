using System.Reflection;

namespace DynFunc;

/// <summary>
/// Collections that are looked up by name without being dictionaries: queries, forms, cookies and HTTP headers.
/// </summary>
internal sealed class KeyedAdapters() : AdapterFamily("keyed", typeof(System.Collections.IEnumerable))
{
    /// <summary>The type of the values, if a type is such a collection.</summary>
    public static Type? ValueTypeOf(Type type)
    {
        if (
            Types.ArgumentsOf(type, typeof(IEnumerable<>)) is not [var pair]
            || Types.ArgumentsOf(pair, typeof(KeyValuePair<,>)) is not [var key, var value]
        )
            return null;
        var methods = type.GetInterfaces()
            .Append(type)
            .SelectMany(face => face.GetMethods(BindingFlags.Public | BindingFlags.Instance));
        return
            key == typeof(string)
            && methods.Any(method =>
                method.Name is "TryGetValue" or "TryGetValues"
                && method.GetParameters() is [var first, _]
                && first.ParameterType == key
            )
            ? value
            : null;
    }

    protected override TreeAdapter? Create(Type type)
    {
        if (ValueTypeOf(type) is not { } value)
            return null;
        bool isHttp =
            Types.Is(type, "System.Net.Http.Headers.HttpHeaders")
            || type.GetInterfaces().Any(face => face.Namespace == "Microsoft.AspNetCore.Http");
        if (!isHttp && Types.DictionaryArguments(type) is not null)
            return null;
        return (TreeAdapter?)Activator.CreateInstance(typeof(KeyedAdapter<>).MakeGenericType(value), type, isHttp);
    }

    /// <summary>
    /// HTTP's names match in any case, as the collections themselves have it: clients choose the spelling.
    /// </summary>
    private sealed class KeyedAdapter<TValue>(Type type, bool isHttp) : TreeAdapter("keyed", type)
    {
        public override Dyn Read(object value) => MapView(value);

        public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) =>
            Pairs(node).Select(pair => KeyValuePair.Create(pair.Key, ValueOf(pair.Value)));

        public override Dyn Get(object node, string key) =>
            Find(node, key) is { Key: not null } pair ? ValueOf(pair.Value) : default;

        internal override string SpellingOf(object node, string key) => Find(node, key).Key;

        private static IEnumerable<KeyValuePair<string, TValue>> Pairs(object node) =>
            (IEnumerable<KeyValuePair<string, TValue>>)node;

        private KeyValuePair<string, TValue> Find(object node, string key) =>
            Pairs(node)
                .LastOrDefault(pair =>
                    pair.Key.Equals(key, isHttp ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal)
                );

        private Dyn ValueOf(TValue value) =>
            isHttp && value is IEnumerable<string?> texts ? HeaderValues.Read(texts) : Registry.Read(value);
    }
}

/// <summary>
/// The values under one name. A lone one is text, which still reads as a list of one where a list is wanted.
/// </summary>
internal sealed class HeaderValues() : IndexedAdapter("list", typeof(string))
{
    private static readonly HeaderValues s_lone = new();

    public static Dyn Read(IEnumerable<string?> values) =>
        values.ToArray() switch
        {
            [] or [null] => Dyn.Null,
            [var lone] => Dyn.OfHandledText(lone, lone, s_lone),
            var several => Dyn.From(several),
        };

    public override int Count(object node) => 1;

    public override Dyn Item(object node, int index) => (string)node;
}
