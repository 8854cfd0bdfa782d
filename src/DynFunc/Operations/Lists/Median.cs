namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The middle number, or the mean of the middle two, skipping null; Missing if there are none.</summary>
    public Dyn Median() => Aggregates.Median(this, Aggregates.Itself);

    /// <summary>The median of the results of a selector.</summary>
    public Dyn Median<TResult>(Func<Dyn, TResult> selector) =>
        Aggregates.Median(this, Callbacks.Select<Dyn, int, TResult>(selector));

    /// <summary>The median of the results of a selector, given each item and its index.</summary>
    public Dyn Median<TResult>(Func<Dyn, int, TResult> selector) => Aggregates.Median(this, Callbacks.Select(selector));

    /// <summary>The median of the results of a selector, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Median<T, TResult>(Func<T, TResult> selector) =>
        Aggregates.Median(this, Callbacks.Select<T, int, TResult>(selector));

    /// <summary>
    /// The median of the results of a selector, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn Median<T, TResult>(Func<T, int, TResult> selector) =>
        Aggregates.Median(this, Callbacks.Select(selector));

    /// <summary>The median of the results of a selector, given as an expression.</summary>
    public Dyn Median(DynExpression selector, params object?[]? args) =>
        WithExpression.Selecting(this, selector, args, Aggregates.Median);
}
