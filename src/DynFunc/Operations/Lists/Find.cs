namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The first item that passes a test, or Missing.</summary>
    public Dyn Find(Func<Dyn, bool> predicate) => First(Callbacks.Test<Dyn, int>(predicate), true).Item;

    /// <summary>The first item that passes a test, or Missing, given each item and its index.</summary>
    public Dyn Find(Func<Dyn, int, bool> predicate) => First(Callbacks.Test(predicate), true).Item;

    /// <summary>The first item that passes a test, or Missing, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Find<T>(Func<T, bool> predicate) => First(Callbacks.Test<T, int>(predicate), true).Item;

    /// <summary>The first item that passes a test, or Missing, given each item as a <typeparamref name="T"/> and its index.</summary>
    public Dyn Find<T>(Func<T, int, bool> predicate) => First(Callbacks.Test(predicate), true).Item;

    /// <summary>The first item that passes a test, or Missing, given as an expression.</summary>
    public Dyn Find(DynExpression predicate, params object?[]? args) => First(Callbacks.Test<int>(predicate, args), true).Item;

    /// <summary>The index of the first item that passes a test, or -1.</summary>
    public int FindIndex(Func<Dyn, bool> predicate) => First(Callbacks.Test<Dyn, int>(predicate), true).Index;

    /// <summary>The index of the first item that passes a test, or -1, given each item and its index.</summary>
    public int FindIndex(Func<Dyn, int, bool> predicate) => First(Callbacks.Test(predicate), true).Index;

    /// <summary>The index of the first item that passes a test, or -1, given each item as a <typeparamref name="T"/>.</summary>
    public int FindIndex<T>(Func<T, bool> predicate) => First(Callbacks.Test<T, int>(predicate), true).Index;

    /// <summary>The index of the first item that passes a test, or -1, given each item as a <typeparamref name="T"/> and its index.</summary>
    public int FindIndex<T>(Func<T, int, bool> predicate) => First(Callbacks.Test(predicate), true).Index;

    /// <summary>The index of the first item that passes a test, or -1, given as an expression.</summary>
    public int FindIndex(DynExpression predicate, params object?[]? args) => First(Callbacks.Test<int>(predicate, args), true).Index;

    /// <summary>Whether no item fails a test.</summary>
    public bool Every(Func<Dyn, bool> predicate) => First(Callbacks.Test<Dyn, int>(predicate), false).Index < 0;

    /// <summary>Whether no item fails a test, given each item and its index.</summary>
    public bool Every(Func<Dyn, int, bool> predicate) => First(Callbacks.Test(predicate), false).Index < 0;

    /// <summary>Whether no item fails a test, given each item as a <typeparamref name="T"/>.</summary>
    public bool Every<T>(Func<T, bool> predicate) => First(Callbacks.Test<T, int>(predicate), false).Index < 0;

    /// <summary>Whether no item fails a test, given each item as a <typeparamref name="T"/> and its index.</summary>
    public bool Every<T>(Func<T, int, bool> predicate) => First(Callbacks.Test(predicate), false).Index < 0;

    /// <summary>Whether no item fails a test, given as an expression.</summary>
    public bool Every(DynExpression predicate, params object?[]? args) => First(Callbacks.Test<int>(predicate, args), false).Index < 0;

    /// <summary>Whether an item passes a test.</summary>
    public bool Any(Func<Dyn, bool> predicate) => First(Callbacks.Test<Dyn, int>(predicate), true).Index >= 0;

    /// <summary>Whether an item passes a test, given each item and its index.</summary>
    public bool Any(Func<Dyn, int, bool> predicate) => First(Callbacks.Test(predicate), true).Index >= 0;

    /// <summary>Whether an item passes a test, given each item as a <typeparamref name="T"/>.</summary>
    public bool Any<T>(Func<T, bool> predicate) => First(Callbacks.Test<T, int>(predicate), true).Index >= 0;

    /// <summary>Whether an item passes a test, given each item as a <typeparamref name="T"/> and its index.</summary>
    public bool Any<T>(Func<T, int, bool> predicate) => First(Callbacks.Test(predicate), true).Index >= 0;

    /// <summary>Whether an item passes a test, given as an expression.</summary>
    public bool Any(DynExpression predicate, params object?[]? args) => First(Callbacks.Test<int>(predicate, args), true).Index >= 0;

    /// <summary>Whether the list has any item.</summary>
    public bool Any() => Head().Exists;

    /// <summary>The index of the first item equal to <paramref name="value"/>, or -1.</summary>
    public int IndexOf(object? value) => Array.IndexOf(AsList(), From(value));

    /// <summary>Whether an item equals <paramref name="value"/>.</summary>
    public bool Contains(object? value) => IndexOf(value) >= 0;

    private (int Index, Dyn Item) First(Func<Dyn, int, bool> test, bool wanted)
    {
        var items = AsList();
        for (int i = 0; i < items.Length; i++)
        {
            if (test(items[i], i) == wanted)
                return (i, items[i]);
        }

        return (-1, default);
    }
}
