namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>A stable sort by expressions such as <c>"age desc, name"</c>, in the total order of values.</summary>
    public Dyn SortBy(string keys, params object?[]? args) => Stages.Sort(keys, args, int.MaxValue).Run(this);

    /// <summary>A stable sort by a key in the total order of values.</summary>
    public Dyn SortBy<TResult>(Func<Dyn, TResult> key, bool descending = false) =>
        SortStage.Sort(this, new SortColumn(Callbacks.Select<Dyn, int, TResult>(key), descending));

    /// <summary>A stable sort by a key in the total order of values, given each item and its index.</summary>
    public Dyn SortBy<TResult>(Func<Dyn, int, TResult> key, bool descending = false) =>
        SortStage.Sort(this, new SortColumn(Callbacks.Select(key), descending));

    /// <summary>
    /// A stable sort by a key in the total order of values, given each item as a <typeparamref name="T"/>.
    /// </summary>
    public Dyn SortBy<T, TResult>(Func<T, TResult> key, bool descending = false) =>
        SortStage.Sort(this, new SortColumn(Callbacks.Select<T, int, TResult>(key), descending));

    /// <summary>
    /// A stable sort by a key in the total order of values, given each item as a <typeparamref name="T"/> and its
    /// index.
    /// </summary>
    public Dyn SortBy<T, TResult>(Func<T, int, TResult> key, bool descending = false) =>
        SortStage.Sort(this, new SortColumn(Callbacks.Select(key), descending));

    /// <summary>A stable sort by a key in the total order of values, given as an expression.</summary>
    public Dyn SortBy(DynExpression key, params object?[]? args) =>
        WithExpression.Keying(this, key, args, (list, select) => SortStage.Sort(list, new SortColumn(select, false)));
}
