namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The first item that passes a test, or Missing.</summary>
    public Dyn Find(Func<Dyn, bool> predicate) => Searching.Find(this, Callbacks.Test<Dyn, int>(predicate));

    /// <summary>The first item that passes a test, or Missing, given each item and its index.</summary>
    public Dyn Find(Func<Dyn, int, bool> predicate) => Searching.Find(this, Callbacks.Test(predicate));

    /// <summary>The first item that passes a test, or Missing, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Find<T>(Func<T, bool> predicate) => Searching.Find(this, Callbacks.Test<T, int>(predicate));

    /// <summary>
    /// The first item that passes a test, or Missing, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn Find<T>(Func<T, int, bool> predicate) => Searching.Find(this, Callbacks.Test(predicate));

    /// <summary>The first item that passes a test, or Missing, given as an expression.</summary>
    public Dyn Find(DynExpression predicate, params object?[]? args) =>
        WithExpression.Testing(this, predicate, args, Searching.Find);

    /// <summary>The index of the first item that passes a test, or -1.</summary>
    public int FindIndex(Func<Dyn, bool> predicate) => Searching.FindIndex(this, Callbacks.Test<Dyn, int>(predicate));

    /// <summary>The index of the first item that passes a test, or -1, given each item and its index.</summary>
    public int FindIndex(Func<Dyn, int, bool> predicate) => Searching.FindIndex(this, Callbacks.Test(predicate));

    /// <summary>
    /// The index of the first item that passes a test, or -1, given each item as a <typeparamref name="T"/>.
    /// </summary>
    public int FindIndex<T>(Func<T, bool> predicate) => Searching.FindIndex(this, Callbacks.Test<T, int>(predicate));

    /// <summary>
    /// The index of the first item that passes a test, or -1, given each item as a <typeparamref name="T"/> and its
    /// index.
    /// </summary>
    public int FindIndex<T>(Func<T, int, bool> predicate) => Searching.FindIndex(this, Callbacks.Test(predicate));

    /// <summary>The index of the first item that passes a test, or -1, given as an expression.</summary>
    public int FindIndex(DynExpression predicate, params object?[]? args) =>
        WithExpression.Testing(this, predicate, args, Searching.FindIndex);

    /// <summary>Whether no item fails a test.</summary>
    public bool Every(Func<Dyn, bool> predicate) => Searching.Every(this, Callbacks.Test<Dyn, int>(predicate));

    /// <summary>Whether no item fails a test, given each item and its index.</summary>
    public bool Every(Func<Dyn, int, bool> predicate) => Searching.Every(this, Callbacks.Test(predicate));

    /// <summary>Whether no item fails a test, given each item as a <typeparamref name="T"/>.</summary>
    public bool Every<T>(Func<T, bool> predicate) => Searching.Every(this, Callbacks.Test<T, int>(predicate));

    /// <summary>Whether no item fails a test, given each item as a <typeparamref name="T"/> and its index.</summary>
    public bool Every<T>(Func<T, int, bool> predicate) => Searching.Every(this, Callbacks.Test(predicate));

    /// <summary>Whether no item fails a test, given as an expression.</summary>
    public bool Every(DynExpression predicate, params object?[]? args) =>
        WithExpression.Testing(this, predicate, args, Searching.Every);

    /// <summary>Whether an item passes a test.</summary>
    public bool Any(Func<Dyn, bool> predicate) => Searching.Any(this, Callbacks.Test<Dyn, int>(predicate));

    /// <summary>Whether an item passes a test, given each item and its index.</summary>
    public bool Any(Func<Dyn, int, bool> predicate) => Searching.Any(this, Callbacks.Test(predicate));

    /// <summary>Whether an item passes a test, given each item as a <typeparamref name="T"/>.</summary>
    public bool Any<T>(Func<T, bool> predicate) => Searching.Any(this, Callbacks.Test<T, int>(predicate));

    /// <summary>Whether an item passes a test, given each item as a <typeparamref name="T"/> and its index.</summary>
    public bool Any<T>(Func<T, int, bool> predicate) => Searching.Any(this, Callbacks.Test(predicate));

    /// <summary>Whether an item passes a test, given as an expression.</summary>
    public bool Any(DynExpression predicate, params object?[]? args) =>
        WithExpression.Testing(this, predicate, args, Searching.Any);

    /// <summary>Whether the list has any item.</summary>
    public bool Any() => Head().Exists;

    /// <summary>The index of the first item equal to <paramref name="value"/>, or -1.</summary>
    public int IndexOf(object? value) => Searching.IndexOf(this, From(value));

    /// <summary>Whether an item equals <paramref name="value"/>.</summary>
    public bool Contains(object? value) => IndexOf(value) >= 0;
}
