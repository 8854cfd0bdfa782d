namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The sum of the items, skipping null; 0 if there are none.</summary>
    public Dyn Sum() => Aggregates.Sum(this, Aggregates.Itself);

    /// <summary>The sum of the results of a selector.</summary>
    public Dyn Sum<TResult>(Func<Dyn, TResult> selector) =>
        Aggregates.Sum(this, Callbacks.Select<Dyn, int, TResult>(selector));

    /// <summary>The sum of the results of a selector, given each item and its index.</summary>
    public Dyn Sum<TResult>(Func<Dyn, int, TResult> selector) => Aggregates.Sum(this, Callbacks.Select(selector));

    /// <summary>The sum of the results of a selector, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Sum<T, TResult>(Func<T, TResult> selector) =>
        Aggregates.Sum(this, Callbacks.Select<T, int, TResult>(selector));

    /// <summary>
    /// The sum of the results of a selector, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn Sum<T, TResult>(Func<T, int, TResult> selector) => Aggregates.Sum(this, Callbacks.Select(selector));

    /// <summary>The sum of the results of a selector, given as an expression.</summary>
    public Dyn Sum(DynExpression selector, params object?[]? args) =>
        WithExpression.Selecting(this, selector, args, Aggregates.Sum);

    /// <summary>The product of the items, skipping null; 1 if there are none.</summary>
    public Dyn Product() => Aggregates.Product(this, Aggregates.Itself);

    /// <summary>The product of the results of a selector.</summary>
    public Dyn Product<TResult>(Func<Dyn, TResult> selector) =>
        Aggregates.Product(this, Callbacks.Select<Dyn, int, TResult>(selector));

    /// <summary>The product of the results of a selector, given each item and its index.</summary>
    public Dyn Product<TResult>(Func<Dyn, int, TResult> selector) =>
        Aggregates.Product(this, Callbacks.Select(selector));

    /// <summary>The product of the results of a selector, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Product<T, TResult>(Func<T, TResult> selector) =>
        Aggregates.Product(this, Callbacks.Select<T, int, TResult>(selector));

    /// <summary>
    /// The product of the results of a selector, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn Product<T, TResult>(Func<T, int, TResult> selector) =>
        Aggregates.Product(this, Callbacks.Select(selector));

    /// <summary>The product of the results of a selector, given as an expression.</summary>
    public Dyn Product(DynExpression selector, params object?[]? args) =>
        WithExpression.Selecting(this, selector, args, Aggregates.Product);

    /// <summary>The least of the items, skipping null; Missing if there are none.</summary>
    public Dyn Min() => Aggregates.Min(this, Aggregates.Itself);

    /// <summary>The least of the results of a selector.</summary>
    public Dyn Min<TResult>(Func<Dyn, TResult> selector) =>
        Aggregates.Min(this, Callbacks.Select<Dyn, int, TResult>(selector));

    /// <summary>The least of the results of a selector, given each item and its index.</summary>
    public Dyn Min<TResult>(Func<Dyn, int, TResult> selector) => Aggregates.Min(this, Callbacks.Select(selector));

    /// <summary>The least of the results of a selector, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Min<T, TResult>(Func<T, TResult> selector) =>
        Aggregates.Min(this, Callbacks.Select<T, int, TResult>(selector));

    /// <summary>
    /// The least of the results of a selector, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn Min<T, TResult>(Func<T, int, TResult> selector) => Aggregates.Min(this, Callbacks.Select(selector));

    /// <summary>The least of the results of a selector, given as an expression.</summary>
    public Dyn Min(DynExpression selector, params object?[]? args) =>
        WithExpression.Selecting(this, selector, args, Aggregates.Min);

    /// <summary>The greatest of the items, skipping null; Missing if there are none.</summary>
    public Dyn Max() => Aggregates.Max(this, Aggregates.Itself);

    /// <summary>The greatest of the results of a selector.</summary>
    public Dyn Max<TResult>(Func<Dyn, TResult> selector) =>
        Aggregates.Max(this, Callbacks.Select<Dyn, int, TResult>(selector));

    /// <summary>The greatest of the results of a selector, given each item and its index.</summary>
    public Dyn Max<TResult>(Func<Dyn, int, TResult> selector) => Aggregates.Max(this, Callbacks.Select(selector));

    /// <summary>The greatest of the results of a selector, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Max<T, TResult>(Func<T, TResult> selector) =>
        Aggregates.Max(this, Callbacks.Select<T, int, TResult>(selector));

    /// <summary>
    /// The greatest of the results of a selector, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn Max<T, TResult>(Func<T, int, TResult> selector) => Aggregates.Max(this, Callbacks.Select(selector));

    /// <summary>The greatest of the results of a selector, given as an expression.</summary>
    public Dyn Max(DynExpression selector, params object?[]? args) =>
        WithExpression.Selecting(this, selector, args, Aggregates.Max);

    /// <summary>The mean of the items, skipping null; Missing if there are none.</summary>
    public Dyn Average() => Aggregates.Average(this, Aggregates.Itself);

    /// <summary>The mean of the results of a selector.</summary>
    public Dyn Average<TResult>(Func<Dyn, TResult> selector) =>
        Aggregates.Average(this, Callbacks.Select<Dyn, int, TResult>(selector));

    /// <summary>The mean of the results of a selector, given each item and its index.</summary>
    public Dyn Average<TResult>(Func<Dyn, int, TResult> selector) =>
        Aggregates.Average(this, Callbacks.Select(selector));

    /// <summary>The mean of the results of a selector, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Average<T, TResult>(Func<T, TResult> selector) =>
        Aggregates.Average(this, Callbacks.Select<T, int, TResult>(selector));

    /// <summary>
    /// The mean of the results of a selector, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn Average<T, TResult>(Func<T, int, TResult> selector) =>
        Aggregates.Average(this, Callbacks.Select(selector));

    /// <summary>The mean of the results of a selector, given as an expression.</summary>
    public Dyn Average(DynExpression selector, params object?[]? args) =>
        WithExpression.Selecting(this, selector, args, Aggregates.Average);
}
