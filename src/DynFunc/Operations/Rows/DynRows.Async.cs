using System.Runtime.CompilerServices;

namespace DynFunc;

// The same for asynchronous streams, which are cancelled by the token of their source.
public static partial class DynRows
{
    /// <summary>The rows for which the expression is true.</summary>
    public static IAsyncEnumerable<Dyn> Filter(
        this IAsyncEnumerable<Dyn> rows,
        DynExpression predicate,
        params object?[]? args
    ) => Through(rows, () => Stages.Filter(predicate, args));

    /// <summary>The rows that pass the test.</summary>
    public static IAsyncEnumerable<Dyn> Filter(this IAsyncEnumerable<Dyn> rows, Func<Dyn, bool> predicate) =>
        NotNull(rows).Where(predicate);

    /// <summary>The rows for which a value, such as <c>row["active"]</c>, is true.</summary>
    [OverloadResolutionPriority(-1)]
    public static IAsyncEnumerable<Dyn> Filter(this IAsyncEnumerable<Dyn> rows, Func<Dyn, Dyn> predicate) =>
        NotNull(rows).Where(Conditions.Test<int>(predicate));

    /// <summary>The value of the expression for each row.</summary>
    public static IAsyncEnumerable<Dyn> Map(
        this IAsyncEnumerable<Dyn> rows,
        DynExpression selector,
        params object?[]? args
    ) => Through(rows, () => Stages.Map(selector, args));

    /// <summary>The result of the function for each row.</summary>
    public static IAsyncEnumerable<Dyn> Map<TResult>(this IAsyncEnumerable<Dyn> rows, Func<Dyn, TResult> selector) =>
        NotNull(rows).Select(Callbacks.Select<Dyn, int, TResult>(selector));

    /// <summary>As <see cref="Dyn.Unnest"/>: a row for each item of the list at a path.</summary>
    public static IAsyncEnumerable<Dyn> Unnest(
        this IAsyncEnumerable<Dyn> rows,
        DynPath path,
        ExpressionOptions? options = null
    ) => Through(rows, () => Stages.Unnest(path, options));

    /// <summary>The first row for each key. It holds the keys.</summary>
    public static IAsyncEnumerable<Dyn> UniqBy(
        this IAsyncEnumerable<Dyn> rows,
        DynExpression key,
        params object?[]? args
    ) => Through(rows, () => Stages.UniqBy(key, args));

    /// <summary>As the other overload, where both sides have the same key.</summary>
    public static IAsyncEnumerable<Dyn> Join(this IAsyncEnumerable<Dyn> rows, object? other, DynExpression key) =>
        Through(rows, () => Stages.Join(other, key, key, null, [], keepAll: false));

    /// <summary>
    /// Each row merged with each row of <paramref name="other"/> that has an equal key. It holds the other side.
    /// </summary>
    public static IAsyncEnumerable<Dyn> Join(
        this IAsyncEnumerable<Dyn> rows,
        object? other,
        DynExpression key,
        DynExpression otherKey,
        params object?[]? args
    ) => Through(rows, () => Stages.Join(other, key, otherKey, null, args, keepAll: false));

    /// <summary>As the other overload, where both sides have the same key.</summary>
    public static IAsyncEnumerable<Dyn> LeftJoin(this IAsyncEnumerable<Dyn> rows, object? other, DynExpression key) =>
        Through(rows, () => Stages.Join(other, key, key, null, [], keepAll: true));

    /// <summary>As Join, and a row with no match stays as it is.</summary>
    public static IAsyncEnumerable<Dyn> LeftJoin(
        this IAsyncEnumerable<Dyn> rows,
        object? other,
        DynExpression key,
        DynExpression otherKey,
        params object?[]? args
    ) => Through(rows, () => Stages.Join(other, key, otherKey, null, args, keepAll: true));

    /// <summary>
    /// A row for each group. Count, Sum, Min, Max, Average, First and Last keep a running total; any other use of a
    /// group holds its rows.
    /// </summary>
    public static IAsyncEnumerable<Dyn> Summarize(
        this IAsyncEnumerable<Dyn> rows,
        DynExpression keys,
        DynExpression measures,
        params object?[]? args
    ) => Through(rows, () => Stages.Summarize(keys, measures, args));

    /// <summary>The one row of measures for all the rows.</summary>
    public static Task<Dyn> SummarizeAsync(
        this IAsyncEnumerable<Dyn> rows,
        DynExpression measures,
        params object?[]? args
    ) => Through(rows, () => Stages.Summarize(measures, args)).SingleAsync().AsTask();

    /// <summary>A map from each key to the number of its rows.</summary>
    public static Task<Dyn> CountByAsync(this IAsyncEnumerable<Dyn> rows, DynExpression key, params object?[]? args) =>
        Through(rows, () => Stages.CountBy(key, args)).SingleAsync().AsTask();

    /// <summary>The sum of the values of the expression, skipping null.</summary>
    public static Task<Dyn> SumAsync(this IAsyncEnumerable<Dyn> rows, DynExpression selector, params object?[]? args) =>
        Through(rows, () => Stages.Sum(selector, args)).SingleAsync().AsTask();

    /// <summary>As <see cref="Dyn.Describe"/> of the list of the rows, which it does not hold.</summary>
    public static Task<Dyn> DescribeAsync(
        this IAsyncEnumerable<Dyn> rows,
        CancellationToken cancellationToken = default
    ) => Through(rows, () => new DescribeStage()).ToDynAsync(cancellationToken);

    /// <summary>Collects the rows into a list.</summary>
    public static async Task<Dyn> ToDynAsync(
        this IAsyncEnumerable<Dyn> rows,
        CancellationToken cancellationToken = default
    ) => (await NotNull(rows).ToListAsync(cancellationToken).ConfigureAwait(false)).ToDyn();

    private static IAsyncEnumerable<Dyn> Through(IAsyncEnumerable<Dyn> rows, Func<RowStage> start) =>
        RowStage.Stream(NotNull(rows), Prepared(start));
}
