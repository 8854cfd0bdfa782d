using System.Collections;
using System.Reflection;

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
        var shape = EntryTypes(type) is { } entry
            ? typeof(MapShape<,>).MakeGenericType(entry)
            : typeof(ListShape<>).MakeGenericType(Types.ArgumentsOf(type, typeof(IEnumerable<>)) ?? [typeof(object)]);
        return (Shape?)Activator.CreateInstance(shape, type);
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
internal abstract class CollectionShape<TItem, TPlain>(Type type) : Shape
    where TPlain : class, ICollection<TItem>
{
    private readonly Func<TPlain, object>? _finish = CollectionFactory<TItem, TPlain>.For(type);

    public override bool CanCreate => _finish is not null;

    public override object? Create(Dyn value, Binder binder)
    {
        if (_finish is null)
            throw CannotCreate(type);
        int before = binder.ProblemCount;
        var items = Read(value, binder, null);
        return binder.ProblemCount == before ? Guarded(() => _finish(items)) : null;
    }

    public override object? Fill(Held held, Dyn value, Binder binder)
    {
        var writable = held.Value is ICollection<TItem> { IsReadOnly: false } collection ? collection : null;
        if (writable is not null && held.IsShared)
            writable = CollectionFactory<TItem, TPlain>.EmptyLike(writable);
        if (writable is null && (_finish is null || !KeepsHeldItems(binder)))
            return null;
        var items = Read(value, binder, held);
        return Guarded(() =>
            writable is null ? _finish!(items) : CollectionFactory<TItem, TPlain>.Refill(writable, items)
        );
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
        catch (Exception e)
            when (e
                    is TargetInvocationException
                        or ArgumentException
                        or InvalidOperationException
                        or NotSupportedException
            )
        {
            throw new DynTypeException(
                $"{Errors.TypeName(type)} refused the items with {(e.InnerException ?? e).GetType().Name}."
            );
        }
    }
}
