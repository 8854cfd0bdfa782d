using System.Collections;

namespace DynFunc;

/// <summary>Chooses how arrays, lists, sets and dictionaries are built, mutable or not.</summary>
internal static class CollectionShapes
{
    public static Shape? For(Type type)
    {
        if (!type.IsAssignableTo(typeof(IEnumerable)))
            return null;
        if (type.IsArray && !type.IsSZArray)
            return new GridShape(type);
        if (EntryTypes(type) is [var key, var value])
        {
            return Native.IsActive
                ? new MapShape<object, object?>(new BoxedMapFactory(type, key, value), key, value)
                : Close(MapOf<int, int>, type, key, value);
        }

        var item = Types.ArgumentsOf(type, typeof(IEnumerable<>))?[0] ?? typeof(object);
        return Native.IsActive
            ? new ListShape<object?>(new BoxedListFactory(type, item), item)
            : Close(ListOf<int>, type, item);
    }

    private static ListShape<T> ListOf<T>(Type type) => new(new CollectionFactory<T, List<T>>(type), typeof(T));

    private static MapShape<TKey, TValue> MapOf<TKey, TValue>(Type type)
        where TKey : notnull =>
        new(
            new CollectionFactory<KeyValuePair<TKey, TValue>, Dictionary<TKey, TValue>>(type, entry => entry.Key),
            typeof(TKey),
            typeof(TValue)
        );

    /// <summary>Calls a generic method with other type arguments than those of the sample.</summary>
    private static Shape Close(Func<Type, Shape> sample, Type type, params Type[] arguments)
    {
        var method = sample.Method.GetGenericMethodDefinition().MakeGenericMethod(arguments);
        return method.CreateDelegate<Func<Type, Shape>>()(type);
    }

    private static Type[]? EntryTypes(Type type)
    {
        if (Types.DictionaryArguments(type) is { } generic)
            return generic;
        if (type.IsAssignableTo(typeof(IDictionary)))
            return [typeof(string), typeof(object)];
        return KeyedAdapters.ValueTypeOf(type) is { } value ? [typeof(string), value] : null;
    }
}

/// <summary>
/// Reads the items into a plain <typeparamref name="TPlain"/>, then turns that into the type asked for.
/// </summary>
internal abstract class CollectionShape<TPlain>(ICollectionFactory<TPlain> factory) : Shape
{
    private readonly Func<TPlain, object>? _finish = factory.Finisher();

    public override bool CanCreate => _finish is not null;

    public override object? Create(Dyn value, Binder binder)
    {
        if (_finish is null)
            throw CannotCreate(factory.Type);
        int before = binder.ProblemCount;
        var items = Read(value, binder, null);
        return binder.ProblemCount == before ? Guarded(() => _finish(items)) : null;
    }

    public override object? Fill(Held held, Dyn value, Binder binder)
    {
        object? writable = factory.IsWritable(held.Value) ? held.Value : null;
        if (writable is not null && held.IsShared)
            writable = Comparers.EmptyLike(writable);
        if (writable is null && (_finish is null || !KeepsHeldItems(binder)))
            return null;
        int before = binder.ProblemCount;
        var items = Read(value, binder, held);
        if (binder.ProblemCount != before)
            return null;
        return Guarded(() => writable is null ? _finish!(items) : factory.Refill(writable, items));
    }

    /// <summary>Whether what a collection holds already is part of the result.</summary>
    protected virtual bool KeepsHeldItems(Binder binder) => false;

    protected abstract TPlain Read(Dyn value, Binder binder, Held? held);

    private object Guarded(Func<object> build)
    {
        try
        {
            return build();
        }
        catch (Exception e) when (Refusal.Is(e))
        {
            throw Refusal.OfAll(factory.Type, e);
        }
    }
}
