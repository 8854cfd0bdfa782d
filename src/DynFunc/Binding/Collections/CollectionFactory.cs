using System.Collections.Frozen;
using System.Reflection;

namespace DynFunc;

/// <summary>Finds how a collection type is made from a plain list or dictionary.</summary>
internal sealed class CollectionFactory<TItem, TPlain>(Type type, Func<TItem, object?>? keyOf = null)
    : ICollectionFactory<TPlain>
    where TPlain : class, ICollection<TItem>
{
    public Type Type => type;

    public Func<TPlain, object>? Finisher()
    {
        if (type.IsAssignableFrom(typeof(TPlain)))
            return items => items;
        if (type == typeof(TItem[]))
            return items => items.ToArray();
        if (type.IsAssignableFrom(typeof(HashSet<TItem>)))
            return items => items.ToHashSet();
        if (type.IsAssignableTo(typeof(FrozenSet<TItem>)))
            return items => items.ToFrozenSet();
        if (StaticFactory(type) is { } factory)
            return items =>
                factory.Invoke(
                    null,
                    [
                        InBuildOrder(type, items),
                        .. factory.GetParameters().Skip(1).Select(optional => optional.DefaultValue),
                    ]
                )!;
        if (!type.IsAbstract && type.IsAssignableTo(typeof(ICollection<TItem>)) && type.GetConstructor([]) is { } empty)
            return items => Refill(empty.Invoke(null), items);
        if (Taking(type, typeof(TPlain)) is { } copying)
            return items => copying.Invoke([InBuildOrder(type, items)]);
        if (Taking(type, typeof(TItem[])) is { } wrapping)
            return items => wrapping.Invoke([items.ToArray()]);
        return ForFSharpMap(type);
    }

    public bool IsWritable(object collection) => collection is ICollection<TItem> { IsReadOnly: false };

    public object Refill(object collection, TPlain items)
    {
        var typed = (ICollection<TItem>)collection;
        typed.Clear();
        Refusal.AddEach(collection, items, typed.Add, keyOf);
        return collection;
    }

    private static ConstructorInfo? Taking(Type type, Type argument) =>
        Array.Find(type.GetConstructors(), constructor =>
            constructor.GetParameters() is [var only] && only.ParameterType.IsAssignableFrom(argument)
        );

    /// <summary>A stack enumerates from its top, so it is pushed in reverse to read back the same.</summary>
    private static object InBuildOrder(Type type, TPlain items) =>
        Types.IsFramework(type) && type.Name.Contains("Stack", StringComparison.Ordinal)
            ? items.Reverse().ToList()
            : items;

    /// <summary>
    /// <c>ImmutableList.CreateRange</c> for <c>ImmutableList&lt;T&gt;</c> or <c>IImmutableList&lt;T&gt;</c>, and so on.
    /// </summary>
    private static MethodInfo? StaticFactory(Type type)
    {
        string name = type.Name.Split('`')[0][(type.IsInterface ? 1 : 0)..];
        var (holder, method) = type.Namespace switch
        {
            "System.Collections.Immutable" => (name.Replace("ImmutableSet", "ImmutableHashSet"), "CreateRange"),
            "System.Collections.Frozen" when name == nameof(FrozenDictionary) => (
                name,
                nameof(FrozenDictionary.ToFrozenDictionary)
            ),
            "Microsoft.FSharp.Collections" when name == "FSharpList" => ("ListModule", "OfSeq"),
            _ => ("", ""),
        };
        var candidates =
            holder.Length == 0 ? [] : type.Assembly.GetType($"{type.Namespace}.{holder}")?.GetMethods() ?? [];
        var found = Array.Find(candidates, candidate =>
            candidate.Name == method && candidate.GetParameters() is [_] or [_, { IsOptional: true }]
        );
        return found?.MakeGenericMethod(type.GetGenericArguments());
    }

    /// <summary>An F# map is made from tuples.</summary>
    private static Func<TPlain, object>? ForFSharpMap(Type type)
    {
        if (Types.NameOf(type) != "Microsoft.FSharp.Collections.FSharpMap`2")
            return null;
        var tuple = typeof(Tuple<,>).MakeGenericType(type.GenericTypeArguments);
        return items =>
        {
            var tuples = Array.CreateInstance(tuple, items.Count);
            int next = 0;
            foreach (System.Collections.DictionaryEntry entry in (System.Collections.IDictionary)items)
                tuples.SetValue(Activator.CreateInstance(tuple, entry.Key, entry.Value), next++);
            return Activator.CreateInstance(type, [tuples])!;
        };
    }
}
