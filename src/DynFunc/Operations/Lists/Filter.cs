namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The items that pass a test.</summary>
    public Dyn Filter(Func<Dyn, bool> predicate) => Keep(Callbacks.Test<Dyn, int>(predicate), true);

    /// <summary>The items that pass a test, given each item and its index.</summary>
    public Dyn Filter(Func<Dyn, int, bool> predicate) => Keep(Callbacks.Test(predicate), true);

    /// <summary>The items that pass a test, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Filter<T>(Func<T, bool> predicate) => Keep(Callbacks.Test<T, int>(predicate), true);

    /// <summary>The items that pass a test, given each item as a <typeparamref name="T"/> and its index.</summary>
    public Dyn Filter<T>(Func<T, int, bool> predicate) => Keep(Callbacks.Test(predicate), true);

    /// <summary>The items that pass a test, given as an expression.</summary>
    public Dyn Filter(DynExpression predicate, params object?[]? args) => Keep(Callbacks.Test<int>(predicate, args), true);

    /// <summary>The items that fail a test.</summary>
    public Dyn Reject(Func<Dyn, bool> predicate) => Keep(Callbacks.Test<Dyn, int>(predicate), false);

    /// <summary>The items that fail a test, given each item and its index.</summary>
    public Dyn Reject(Func<Dyn, int, bool> predicate) => Keep(Callbacks.Test(predicate), false);

    /// <summary>The items that fail a test, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Reject<T>(Func<T, bool> predicate) => Keep(Callbacks.Test<T, int>(predicate), false);

    /// <summary>The items that fail a test, given each item as a <typeparamref name="T"/> and its index.</summary>
    public Dyn Reject<T>(Func<T, int, bool> predicate) => Keep(Callbacks.Test(predicate), false);

    /// <summary>The items that fail a test, given as an expression.</summary>
    public Dyn Reject(DynExpression predicate, params object?[]? args) => Keep(Callbacks.Test<int>(predicate, args), false);

    /// <summary>A list of two lists: the items that pass a test, and those that fail it.</summary>
    public Dyn Partition(Func<Dyn, bool> predicate) => Split(Callbacks.Test<Dyn, int>(predicate));

    /// <summary>A list of two lists: the items that pass a test, and those that fail it, given each item and its index.</summary>
    public Dyn Partition(Func<Dyn, int, bool> predicate) => Split(Callbacks.Test(predicate));

    /// <summary>A list of two lists: the items that pass a test, and those that fail it, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Partition<T>(Func<T, bool> predicate) => Split(Callbacks.Test<T, int>(predicate));

    /// <summary>A list of two lists: the items that pass a test, and those that fail it, given each item as a <typeparamref name="T"/> and its index.</summary>
    public Dyn Partition<T>(Func<T, int, bool> predicate) => Split(Callbacks.Test(predicate));

    /// <summary>A list of two lists: the items that pass a test, and those that fail it, given as an expression.</summary>
    public Dyn Partition(DynExpression predicate, params object?[]? args) => Split(Callbacks.Test<int>(predicate, args));

    private Dyn Keep(Func<Dyn, int, bool> test, bool wanted)
    {
        // Indexes first: they are a quarter the size of the items, and cost the collector nothing.
        var (items, indexes) = (AsList(), new List<int>());
        for (int i = 0; i < items.Length; i++)
        {
            if (test(items[i], i) == wanted)
                indexes.Add(i);
        }

        var kept = new Dyn[indexes.Count];
        for (int i = 0; i < kept.Length; i++)
            kept[i] = items[indexes[i]];
        return OfList(kept);
    }

    private Dyn Split(Func<Dyn, int, bool> test)
    {
        var sides = AsList().Index().ToLookup(entry => test(entry.Item, entry.Index), entry => entry.Item);
        return OfList([OfList([.. sides[true]]), OfList([.. sides[false]])]);
    }
}
