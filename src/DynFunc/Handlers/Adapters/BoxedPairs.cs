using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace DynFunc;

/// <summary>
/// The entries of any keyed collection, read without closing a generic type over its keys and values.
/// </summary>
internal static class BoxedPairs
{
    private static readonly TypeCache<Func<object, KeyValuePair<object, object?>>> s_readers = new(ReaderOf);

    public static IEnumerable<KeyValuePair<object, object?>> Of(object collection)
    {
        if (collection is IDictionary dictionary)
        {
            for (var entries = dictionary.GetEnumerator(); entries.MoveNext(); )
                yield return new(entries.Key, entries.Value);
            yield break;
        }

        foreach (object pair in (IEnumerable)collection)
            yield return s_readers[pair.GetType()](pair);
    }

    /// <summary>Reads a KeyValuePair, or a group of a lookup.</summary>
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(KeyValuePair<,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(IGrouping<,>))]
    private static Func<object, KeyValuePair<object, object?>> ReaderOf(Type pair)
    {
        var group = Types.Interface(pair, typeof(IGrouping<,>));
        var key = Getter(group ?? pair, "Key");
        if (group is not null)
            return items => new(key.Invoke(items)!, ((IEnumerable)items).Cast<object?>().ToArray());
        var value = Getter(pair, "Value");
        return entry => new(key.Invoke(entry)!, value.Invoke(entry));
    }

    private static MethodInvoker Getter(Type type, string name) =>
        type.GetProperty(name)?.GetMethod is { } getter
            ? MethodInvoker.Create(getter)
            : throw Errors.Mismatch("entries with a key and a value", Errors.TypeName(type));
}
