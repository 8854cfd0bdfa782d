using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// Operations on streamed rows: lazy, or in memory that is bounded by the result. An error in an expression names the
/// row's file and line, or else its index among those that reach it.
/// </summary>
public static partial class DynRows
{
    /// <summary>The rows for which the expression is true.</summary>
    public static IEnumerable<Dyn> Filter(
        this IEnumerable<Dyn> rows,
        DynExpression predicate,
        params object?[]? args
    ) => Through(rows, () => Stages.Filter(predicate, args));

    /// <summary>The rows that pass the test.</summary>
    public static IEnumerable<Dyn> Filter(this IEnumerable<Dyn> rows, Func<Dyn, bool> predicate) =>
        NotNull(rows).Where(predicate);

    /// <summary>The rows for which a value, such as <c>row["active"]</c>, is true.</summary>
    [OverloadResolutionPriority(-1)]
    public static IEnumerable<Dyn> Filter(this IEnumerable<Dyn> rows, Func<Dyn, Dyn> predicate) =>
        NotNull(rows).Where(Conditions.Test<int>(predicate));

    /// <summary>The value of the expression for each row.</summary>
    public static IEnumerable<Dyn> Map(this IEnumerable<Dyn> rows, DynExpression selector, params object?[]? args) =>
        Through(rows, () => Stages.Map(selector, args));

    /// <summary>The result of the function for each row.</summary>
    public static IEnumerable<Dyn> Map<TResult>(this IEnumerable<Dyn> rows, Func<Dyn, TResult> selector) =>
        NotNull(rows).Select(Callbacks.Select<Dyn, int, TResult>(selector));

    /// <summary>As <see cref="Dyn.Unnest"/>: a row for each item of the list at a path.</summary>
    public static IEnumerable<Dyn> Unnest(
        this IEnumerable<Dyn> rows,
        DynPath path,
        ExpressionOptions? options = null
    ) => Through(rows, () => Stages.Unnest(path, options));

    /// <summary>The first row for each key. It holds the keys.</summary>
    public static IEnumerable<Dyn> UniqBy(this IEnumerable<Dyn> rows, DynExpression key, params object?[]? args) =>
        Through(rows, () => Stages.UniqBy(key, args));

    /// <summary>As the other overload, where both sides have the same key.</summary>
    public static IEnumerable<Dyn> Join(this IEnumerable<Dyn> rows, object? other, DynExpression key) =>
        Through(rows, () => Stages.Join(other, key, key, null, [], keepAll: false));

    /// <summary>
    /// Each row merged with each row of <paramref name="other"/> that has an equal key. It holds the other side.
    /// </summary>
    public static IEnumerable<Dyn> Join(
        this IEnumerable<Dyn> rows,
        object? other,
        DynExpression key,
        DynExpression otherKey,
        params object?[]? args
    ) => Through(rows, () => Stages.Join(other, key, otherKey, null, args, keepAll: false));

    /// <summary>As the other overload, where both sides have the same key.</summary>
    public static IEnumerable<Dyn> LeftJoin(this IEnumerable<Dyn> rows, object? other, DynExpression key) =>
        Through(rows, () => Stages.Join(other, key, key, null, [], keepAll: true));

    /// <summary>As Join, and a row with no match stays as it is.</summary>
    public static IEnumerable<Dyn> LeftJoin(
        this IEnumerable<Dyn> rows,
        object? other,
        DynExpression key,
        DynExpression otherKey,
        params object?[]? args
    ) => Through(rows, () => Stages.Join(other, key, otherKey, null, args, keepAll: true));

    /// <summary>
    /// A row for each group. Count, Sum, Min, Max, Average, First and Last keep a running total; any other use of a
    /// group holds its rows.
    /// </summary>
    public static IEnumerable<Dyn> Summarize(
        this IEnumerable<Dyn> rows,
        DynExpression keys,
        DynExpression measures,
        params object?[]? args
    ) => Through(rows, () => Stages.Summarize(keys, measures, args));

    /// <summary>The one row of measures for all the rows.</summary>
    public static Dyn Summarize(this IEnumerable<Dyn> rows, DynExpression measures, params object?[]? args) =>
        Through(rows, () => Stages.Summarize(measures, args)).Single();

    /// <summary>A map from each key to the number of its rows.</summary>
    public static Dyn CountBy(this IEnumerable<Dyn> rows, DynExpression key, params object?[]? args) =>
        Through(rows, () => Stages.CountBy(key, args)).Single();

    /// <summary>The sum of the values of the expression, skipping null.</summary>
    public static Dyn Sum(this IEnumerable<Dyn> rows, DynExpression selector, params object?[]? args) =>
        Through(rows, () => Stages.Sum(selector, args)).Single();

    /// <summary>As <see cref="Dyn.Describe"/> of the list of the rows, which it does not hold.</summary>
    public static Dyn Describe(this IEnumerable<Dyn> rows) => Through(rows, () => new DescribeStage()).ToDyn();

    /// <summary>Collects the rows into a list.</summary>
    public static Dyn ToDyn(this IEnumerable<Dyn> rows) => Dyn.OfList([.. NotNull(rows).Select(row => row.OrNull())]);

    /// <summary>
    /// A stable sort by keys such as <c>"total desc, id"</c>. A Take that follows holds only that many rows.
    /// </summary>
    public static SortedRows SortBy(this IEnumerable<Dyn> rows, string keys, params object?[]? args)
    {
        ArgumentNullException.ThrowIfNull(rows);

        // A mistake in the keys is reported now, and not after a long read.
        _ = DynExpression.ParseSortKeys(keys);
        return new SortedRows(wanted => RowStage.Stream(rows, () => Stages.Sort(keys, args, wanted)));
    }

    private static IEnumerable<Dyn> Through(IEnumerable<Dyn> rows, Func<RowStage> start) =>
        RowStage.Stream(NotNull(rows), Prepared(start));

    /// <summary>
    /// Makes the first stage now, so that a mistake in the call is reported by the call, and not when the rows are
    /// read.
    /// </summary>
    private static Func<RowStage> Prepared(Func<RowStage> start)
    {
        RowStage? first = start();
        return () => Interlocked.Exchange(ref first, null) ?? start();
    }

    private static T NotNull<T>(T rows)
        where T : class => rows ?? throw new ArgumentNullException(nameof(rows));
}
