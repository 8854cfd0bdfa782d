namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The first item, if any, with the least key that is not null.</summary>
    public Dyn MinBy<TResult>(Func<Dyn, TResult> key) =>
        Aggregates.MinBy(this, Callbacks.Select<Dyn, int, TResult>(key));

    /// <summary>The first item, if any, with the least key that is not null, given each item and its index.</summary>
    public Dyn MinBy<TResult>(Func<Dyn, int, TResult> key) => Aggregates.MinBy(this, Callbacks.Select(key));

    /// <summary>
    /// The first item, if any, with the least key that is not null, given each item as a <typeparamref name="T"/>.
    /// </summary>
    public Dyn MinBy<T, TResult>(Func<T, TResult> key) =>
        Aggregates.MinBy(this, Callbacks.Select<T, int, TResult>(key));

    /// <summary>
    /// The first item, if any, with the least key that is not null, given each item as a <typeparamref name="T"/> and
    /// its index.
    /// </summary>
    public Dyn MinBy<T, TResult>(Func<T, int, TResult> key) => Aggregates.MinBy(this, Callbacks.Select(key));

    /// <summary>The first item, if any, with the least key that is not null, given as an expression.</summary>
    public Dyn MinBy(DynExpression key, params object?[]? args) =>
        WithExpression.Keying(this, key, args, Aggregates.MinBy);

    /// <summary>The first item, if any, with the greatest key that is not null.</summary>
    public Dyn MaxBy<TResult>(Func<Dyn, TResult> key) =>
        Aggregates.MaxBy(this, Callbacks.Select<Dyn, int, TResult>(key));

    /// <summary>
    /// The first item, if any, with the greatest key that is not null, given each item and its index.
    /// </summary>
    public Dyn MaxBy<TResult>(Func<Dyn, int, TResult> key) => Aggregates.MaxBy(this, Callbacks.Select(key));

    /// <summary>
    /// The first item, if any, with the greatest key that is not null, given each item as a <typeparamref name="T"/>.
    /// </summary>
    public Dyn MaxBy<T, TResult>(Func<T, TResult> key) =>
        Aggregates.MaxBy(this, Callbacks.Select<T, int, TResult>(key));

    /// <summary>
    /// The first item, if any, with the greatest key that is not null, given each item as a <typeparamref name="T"/>
    /// and its index.
    /// </summary>
    public Dyn MaxBy<T, TResult>(Func<T, int, TResult> key) => Aggregates.MaxBy(this, Callbacks.Select(key));

    /// <summary>The first item, if any, with the greatest key that is not null, given as an expression.</summary>
    public Dyn MaxBy(DynExpression key, params object?[]? args) =>
        WithExpression.Keying(this, key, args, Aggregates.MaxBy);
}
