namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The first of each set of equal items.</summary>
    public Dyn Uniq() => Filtering.UniqBy(this, (item, _) => item);

    /// <summary>The first item for each key.</summary>
    public Dyn UniqBy<TResult>(Func<Dyn, TResult> key) =>
        Filtering.UniqBy(this, Callbacks.Select<Dyn, int, TResult>(key));

    /// <summary>The first item for each key, given each item and its index.</summary>
    public Dyn UniqBy<TResult>(Func<Dyn, int, TResult> key) => Filtering.UniqBy(this, Callbacks.Select(key));

    /// <summary>The first item for each key, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn UniqBy<T, TResult>(Func<T, TResult> key) =>
        Filtering.UniqBy(this, Callbacks.Select<T, int, TResult>(key));

    /// <summary>The first item for each key, given each item as a <typeparamref name="T"/> and its index.</summary>
    public Dyn UniqBy<T, TResult>(Func<T, int, TResult> key) => Filtering.UniqBy(this, Callbacks.Select(key));

    /// <summary>The first item for each key, given as an expression.</summary>
    public Dyn UniqBy(DynExpression key, params object?[]? args) =>
        WithExpression.Keying(this, key, args, Filtering.UniqBy);
}
