namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The items that pass a test.</summary>
    public Dyn Filter(Func<Dyn, bool> predicate) => Filtering.Filter(this, Callbacks.Test<Dyn, int>(predicate));

    /// <summary>The items that pass a test, given each item and its index.</summary>
    public Dyn Filter(Func<Dyn, int, bool> predicate) => Filtering.Filter(this, Callbacks.Test(predicate));

    /// <summary>The items that pass a test, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Filter<T>(Func<T, bool> predicate) => Filtering.Filter(this, Callbacks.Test<T, int>(predicate));

    /// <summary>The items that pass a test, given each item as a <typeparamref name="T"/> and its index.</summary>
    public Dyn Filter<T>(Func<T, int, bool> predicate) => Filtering.Filter(this, Callbacks.Test(predicate));

    /// <summary>The items that pass a test, given as an expression.</summary>
    public Dyn Filter(DynExpression predicate, params object?[]? args) =>
        WithExpression.Keeping(this, predicate, args, wanted: true);

    /// <summary>The items that fail a test.</summary>
    public Dyn Reject(Func<Dyn, bool> predicate) => Filtering.Reject(this, Callbacks.Test<Dyn, int>(predicate));

    /// <summary>The items that fail a test, given each item and its index.</summary>
    public Dyn Reject(Func<Dyn, int, bool> predicate) => Filtering.Reject(this, Callbacks.Test(predicate));

    /// <summary>The items that fail a test, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Reject<T>(Func<T, bool> predicate) => Filtering.Reject(this, Callbacks.Test<T, int>(predicate));

    /// <summary>The items that fail a test, given each item as a <typeparamref name="T"/> and its index.</summary>
    public Dyn Reject<T>(Func<T, int, bool> predicate) => Filtering.Reject(this, Callbacks.Test(predicate));

    /// <summary>The items that fail a test, given as an expression.</summary>
    public Dyn Reject(DynExpression predicate, params object?[]? args) =>
        WithExpression.Keeping(this, predicate, args, wanted: false);

    /// <summary>A list of two lists: the items that pass a test, and those that fail it.</summary>
    public Dyn Partition(Func<Dyn, bool> predicate) => Filtering.Partition(this, Callbacks.Test<Dyn, int>(predicate));

    /// <summary>
    /// A list of two lists: the items that pass a test, and those that fail it, given each item and its index.
    /// </summary>
    public Dyn Partition(Func<Dyn, int, bool> predicate) => Filtering.Partition(this, Callbacks.Test(predicate));

    /// <summary>
    /// A list of two lists: the items that pass a test, and those that fail it, given each item as a
    /// <typeparamref name="T"/>.
    /// </summary>
    public Dyn Partition<T>(Func<T, bool> predicate) => Filtering.Partition(this, Callbacks.Test<T, int>(predicate));

    /// <summary>
    /// A list of two lists: the items that pass a test, and those that fail it, given each item as a
    /// <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn Partition<T>(Func<T, int, bool> predicate) => Filtering.Partition(this, Callbacks.Test(predicate));

    /// <summary>
    /// A list of two lists: the items that pass a test, and those that fail it, given as an expression.
    /// </summary>
    public Dyn Partition(DynExpression predicate, params object?[]? args) =>
        WithExpression.Testing(this, predicate, args, Filtering.Partition);
}
