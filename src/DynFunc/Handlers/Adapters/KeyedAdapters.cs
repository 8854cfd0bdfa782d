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
        if (key == typeof(string) && IsHttp(type))
            return value;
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
        if (ValueTypeOf(type) is null)
            return null;
        bool isHttp = IsHttp(type);
        return isHttp || Types.DictionaryArguments(type) is null ? new KeyedAdapter(type, isHttp) : null;
    }

    private static bool IsHttp(Type type) =>
        Types.Is(type, "System.Net.Http.Headers.HttpHeaders")
        || type.GetInterfaces().Any(face => face.Namespace == "Microsoft.AspNetCore.Http");

    /// <summary>
    /// HTTP's names match in any case, as the collections themselves have it: clients choose the spelling.
    /// </summary>
    private sealed class KeyedAdapter(Type type, bool isHttp) : TreeAdapter("keyed", type)
    {
        public override Dyn Read(object value) => MapView(value);

        public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) =>
            Pairs(node).Select(pair => KeyValuePair.Create(pair.Key, ValueOf(pair.Value)));

        public override Dyn Get(object node, string key) =>
            Find(node, key) is { Key: not null } pair ? ValueOf(pair.Value) : default;

        internal override string SpellingOf(object node, string key) => Find(node, key).Key;

        private static IEnumerable<KeyValuePair<string, object?>> Pairs(object node) =>
            BoxedPairs.Of(node).Select(pair => KeyValuePair.Create((string)pair.Key, pair.Value));

        private KeyValuePair<string, object?> Find(object node, string key) =>
            Pairs(node)
                .LastOrDefault(pair =>
                    pair.Key.Equals(key, isHttp ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal)
                );

        private Dyn ValueOf(object? value) =>
            isHttp && value is IEnumerable<string?> texts ? HeaderValues.Read(texts) : Dyn.From(value);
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
