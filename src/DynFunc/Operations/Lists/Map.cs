namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The list of the results of a selector.</summary>
    public Dyn Map<TResult>(Func<Dyn, TResult> selector) =>
        Mapping.Map(this, Callbacks.Select<Dyn, int, TResult>(selector));

    /// <summary>The list of the results of a selector, given each item and its index.</summary>
    public Dyn Map<TResult>(Func<Dyn, int, TResult> selector) => Mapping.Map(this, Callbacks.Select(selector));

    /// <summary>The list of the results of a selector, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Map<T, TResult>(Func<T, TResult> selector) =>
        Mapping.Map(this, Callbacks.Select<T, int, TResult>(selector));

    /// <summary>
    /// The list of the results of a selector, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn Map<T, TResult>(Func<T, int, TResult> selector) => Mapping.Map(this, Callbacks.Select(selector));

    /// <summary>The list of the results of a selector, given as an expression.</summary>
    public Dyn Map(DynExpression selector, params object?[]? args) =>
        WithExpression.Selecting(this, selector, args, Mapping.Map);

    /// <summary>The results of a selector with lists spread and null left out.</summary>
    public Dyn FlatMap<TResult>(Func<Dyn, TResult> selector) =>
        Mapping.FlatMap(this, Callbacks.Select<Dyn, int, TResult>(selector));

    /// <summary>The results of a selector with lists spread and null left out, given each item and its index.</summary>
    public Dyn FlatMap<TResult>(Func<Dyn, int, TResult> selector) => Mapping.FlatMap(this, Callbacks.Select(selector));

    /// <summary>
    /// The results of a selector with lists spread and null left out, given each item as a <typeparamref name="T"/>.
    /// </summary>
    public Dyn FlatMap<T, TResult>(Func<T, TResult> selector) =>
        Mapping.FlatMap(this, Callbacks.Select<T, int, TResult>(selector));

    /// <summary>
    /// The results of a selector with lists spread and null left out, given each item as a <typeparamref name="T"/> and
    /// its index.
    /// </summary>
    public Dyn FlatMap<T, TResult>(Func<T, int, TResult> selector) => Mapping.FlatMap(this, Callbacks.Select(selector));

    /// <summary>The results of a selector with lists spread and null left out, given as an expression.</summary>
    public Dyn FlatMap(DynExpression selector, params object?[]? args) =>
        WithExpression.Selecting(this, selector, args, Mapping.FlatMap);

    /// <summary>The value at a path in each item; null where there is none, so that columns stay in step.</summary>
    public Dyn Pluck(DynPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Mapping.Pluck(this, path);
    }
}
