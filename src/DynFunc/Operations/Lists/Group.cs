namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>A map from each key to the list of its items.</summary>
    public Dyn GroupBy<TResult>(Func<Dyn, TResult> key) =>
        Grouping.GroupBy(this, Callbacks.Select<Dyn, int, TResult>(key));

    /// <summary>A map from each key to the list of its items, given each item and its index.</summary>
    public Dyn GroupBy<TResult>(Func<Dyn, int, TResult> key) => Grouping.GroupBy(this, Callbacks.Select(key));

    /// <summary>A map from each key to the list of its items, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn GroupBy<T, TResult>(Func<T, TResult> key) =>
        Grouping.GroupBy(this, Callbacks.Select<T, int, TResult>(key));

    /// <summary>
    /// A map from each key to the list of its items, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn GroupBy<T, TResult>(Func<T, int, TResult> key) => Grouping.GroupBy(this, Callbacks.Select(key));

    /// <summary>A map from each key to the list of its items, given as an expression.</summary>
    public Dyn GroupBy(DynExpression key, params object?[]? args) =>
        WithExpression.Keying(this, key, args, Grouping.GroupBy);

    /// <summary>A map from each key to the last of its items.</summary>
    public Dyn KeyBy<TResult>(Func<Dyn, TResult> key) => Grouping.KeyBy(this, Callbacks.Select<Dyn, int, TResult>(key));

    /// <summary>A map from each key to the last of its items, given each item and its index.</summary>
    public Dyn KeyBy<TResult>(Func<Dyn, int, TResult> key) => Grouping.KeyBy(this, Callbacks.Select(key));

    /// <summary>A map from each key to the last of its items, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn KeyBy<T, TResult>(Func<T, TResult> key) => Grouping.KeyBy(this, Callbacks.Select<T, int, TResult>(key));

    /// <summary>
    /// A map from each key to the last of its items, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn KeyBy<T, TResult>(Func<T, int, TResult> key) => Grouping.KeyBy(this, Callbacks.Select(key));

    /// <summary>A map from each key to the last of its items, given as an expression.</summary>
    public Dyn KeyBy(DynExpression key, params object?[]? args) =>
        WithExpression.Keying(this, key, args, Grouping.KeyBy);

    /// <summary>A map from each key to the number of its items.</summary>
    public Dyn CountBy<TResult>(Func<Dyn, TResult> key) =>
        Grouping.CountBy(this, Callbacks.Select<Dyn, int, TResult>(key));

    /// <summary>A map from each key to the number of its items, given each item and its index.</summary>
    public Dyn CountBy<TResult>(Func<Dyn, int, TResult> key) => Grouping.CountBy(this, Callbacks.Select(key));

    /// <summary>
    /// A map from each key to the number of its items, given each item as a <typeparamref name="T"/>.
    /// </summary>
    public Dyn CountBy<T, TResult>(Func<T, TResult> key) =>
        Grouping.CountBy(this, Callbacks.Select<T, int, TResult>(key));

    /// <summary>
    /// A map from each key to the number of its items, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn CountBy<T, TResult>(Func<T, int, TResult> key) => Grouping.CountBy(this, Callbacks.Select(key));

    /// <summary>A map from each key to the number of its items, given as an expression.</summary>
    public Dyn CountBy(DynExpression key, params object?[]? args) =>
        WithExpression.Keying(this, key, args, Grouping.CountBy);
}
