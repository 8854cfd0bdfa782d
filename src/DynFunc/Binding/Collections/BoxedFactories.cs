using System.Collections;
using System.Diagnostics.CodeAnalysis;
using static System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes;

namespace DynFunc;

/// <summary>Makes arrays, lists and sets in a native build, from boxed items.</summary>
internal sealed class BoxedListFactory(Type type, Type item) : ICollectionFactory<List<object?>>
{
    public Type Type => type;

    [DynamicDependency(PublicParameterlessConstructor, typeof(List<>))]
    [DynamicDependency(PublicConstructors | PublicProperties, typeof(HashSet<>))]
    [DynamicDependency(PublicMethods | PublicProperties, typeof(ICollection<>))]
    public Func<List<object?>, object>? Finisher()
    {
        if (BoxedCollections.MakerOf(type, [typeof(List<>), typeof(HashSet<>)], item) is { } make && IsWritable(make()))
            return items => Refill(make(), items);
        return type.IsArray || (type.IsInterface && type.IsAssignableFrom(item.MakeArrayType())) ? ToArray : null;
    }

    public bool IsWritable(object collection) =>
        collection is IList list
            ? !list.IsReadOnly && !list.IsFixedSize
            : ContractOf(collection)?.GetProperty(nameof(IList.IsReadOnly))!.GetValue(collection) is false;

    public object Refill(object collection, List<object?> items)
    {
        if (collection is IList list)
        {
            list.Clear();
            Refusal.AddEach(list, items, each => list.Add(each));
            return list;
        }

        var contract = ContractOf(collection)!;
        var add = contract.GetMethod(nameof(IList.Add))!;
        contract.GetMethod(nameof(IList.Clear))!.Invoke(collection, null);
        Refusal.AddEach(collection, items, each => add.Invoke(collection, [each]));
        return collection;
    }

    private static Type? ContractOf(object collection) =>
        Array.Find(collection.GetType().GetInterfaces(), face => Types.NameOf(face) == typeof(ICollection<>).FullName);

    private Array ToArray(List<object?> items)
    {
        var array = Array.CreateInstanceFromArrayType(type.IsArray ? type : item.MakeArrayType(), items.Count);
        for (int i = 0; i < items.Count; i++)
            array.SetValue(items[i], i);
        return array;
    }
}

/// <summary>Makes dictionaries in a native build, from boxed entries.</summary>
internal sealed class BoxedMapFactory(Type type, Type key, Type value) : ICollectionFactory<Dictionary<object, object?>>
{
    public Type Type => type;

    [DynamicDependency(PublicConstructors | PublicProperties, typeof(Dictionary<,>))]
    [DynamicDependency(PublicConstructors | PublicProperties, typeof(SortedDictionary<,>))]
    public Func<Dictionary<object, object?>, object>? Finisher() =>
        BoxedCollections.MakerOf(type, [typeof(Dictionary<,>)], key, value) is { } make && IsWritable(make())
            ? entries => Refill(make(), entries)
            : null;

    public bool IsWritable(object collection) => collection is IDictionary { IsReadOnly: false };

    public object Refill(object collection, Dictionary<object, object?> items)
    {
        var dictionary = (IDictionary)collection;
        dictionary.Clear();
        Refusal.AddEach(dictionary, items, entry => dictionary.Add(entry.Key, entry.Value), entry => entry.Key);
        return dictionary;
    }
}

internal static class BoxedCollections
{
    /// <summary>
    /// What makes an empty collection of the type or, for an interface, of the first stand-in that has it. Null if the
    /// build has no code for one.
    /// </summary>
    public static Func<object>? MakerOf(Type type, Type[] standIns, params Type[] arguments)
    {
        var candidates = type.IsInterface ? standIns.Select(open => open.MakeGenericType(arguments)) : [type];
        return candidates.Where(type.IsAssignableFrom).Select(MakerOf).FirstOrDefault(make => make is not null);
    }

    private static Func<object>? MakerOf(Type concrete)
    {
        if (concrete.IsAbstract || concrete.GetConstructor([]) is not { } empty)
            return null;
        try
        {
            var invoker = System.Reflection.ConstructorInvoker.Create(empty);
            return () => invoker.Invoke();
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }
}
