using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>The one mutable type: a growable list that threads may share. Each member acts on it in one step.</summary>
public sealed class DynList : IValueHolder
{
    private readonly Lock _gate = new();
    private readonly List<Dyn> _items;

    private DynList(List<Dyn> items) => _items = items;

    /// <summary>The number of items.</summary>
    public int Count
    {
        get
        {
            lock (_gate)
                return _items.Count;
        }
    }

    /// <summary>The items as they are now.</summary>
    public IReadOnlyList<Dyn> Items => ToDyn().Items;

    Dyn IValueHolder.Value => ToDyn();

    /// <summary>A list of the arguments, read as by <see cref="Dyn.List"/>.</summary>
    public static DynList New(params object?[]? items) => Of(Dyn.List(items));

    /// <summary>
    /// A list of <paramref name="length"/> zero values of a kind, with room for <paramref name="capacity"/> before it
    /// grows.
    /// </summary>
    public static DynList Make(DynKind kind, int length, int? capacity = null)
    {
        int room = capacity ?? length;
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        ArgumentOutOfRangeException.ThrowIfLessThan(room, length, nameof(capacity));
        try
        {
            var items = room <= Limits.MadeItems ? new List<Dyn>(room) : throw Limits.TooManyItems();
            items.AddRange(Enumerable.Repeat(Dyn.Zero(kind).OrNull(), length));
            return new DynList(items);
        }
        catch (OutOfMemoryException)
        {
            throw Limits.OutOfMemory();
        }
    }

    /// <summary>Adds an item at the end.</summary>
    public void Add(object? item)
    {
        var value = Dyn.From(item).OrNull();
        lock (_gate)
            _items.Add(value);
    }

    /// <summary>Removes the item at an index and returns it.</summary>
    public Dyn Remove(int index)
    {
        lock (_gate)
        {
            var item = _items[index];
            _items.RemoveAt(index);
            return item;
        }
    }

    /// <summary>An iterator over the items as they are now.</summary>
    public DynIterator Iterator() => new(ToDyn());

    /// <summary>A new list of the function's results.</summary>
    public DynList Map<TResult>(Func<Dyn, TResult> selector) => Of(ToDyn().Map(selector));

    /// <summary>A new list of the expression's results.</summary>
    public DynList Map(DynExpression selector, params object?[]? args) => Of(ToDyn().Map(selector, args));

    /// <summary>A new list of the items that pass the test.</summary>
    public DynList Filter(Func<Dyn, bool> predicate) => Of(ToDyn().Filter(predicate));

    /// <summary>A new list of the items for which a value is true.</summary>
    [OverloadResolutionPriority(-1)]
    public DynList Filter(Func<Dyn, Dyn> predicate) => Of(ToDyn().Filter(predicate));

    /// <summary>A new list of the items for which the expression is true.</summary>
    public DynList Filter(DynExpression predicate, params object?[]? args) => Of(ToDyn().Filter(predicate, args));

    /// <summary>The items as they are now, as an immutable list.</summary>
    public Dyn ToDyn()
    {
        lock (_gate)
            return Dyn.OfList([.. _items]);
    }

    /// <summary>Compact JSON.</summary>
    public override string ToString() => ToDyn().ToString();

    private static DynList Of(Dyn list) => new([.. list.AsList()]);
}
