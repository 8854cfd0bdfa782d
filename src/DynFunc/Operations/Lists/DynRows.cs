namespace DynFunc;

/// <summary>
/// Lazy Filter and Map for streamed rows. An error in an expression names the row's index among those that reach it.
/// </summary>
public static class DynRows
{
    /// <summary>The rows for which the expression is true.</summary>
    public static IEnumerable<Dyn> Filter(
        this IEnumerable<Dyn> rows,
        DynExpression predicate,
        params object?[]? args
    ) => NotNull(rows).Where(Callbacks.Test<int>(predicate, args));

    /// <summary>The rows that pass the test.</summary>
    public static IEnumerable<Dyn> Filter(this IEnumerable<Dyn> rows, Func<Dyn, bool> predicate) =>
        NotNull(rows).Where(predicate);

    /// <summary>The value of the expression for each row.</summary>
    public static IEnumerable<Dyn> Map(this IEnumerable<Dyn> rows, DynExpression selector, params object?[]? args) =>
        NotNull(rows).Select(Callbacks.Select<int>(selector, args));

    /// <summary>The result of the function for each row.</summary>
    public static IEnumerable<Dyn> Map<TResult>(this IEnumerable<Dyn> rows, Func<Dyn, TResult> selector) =>
        NotNull(rows).Select(Callbacks.Select<Dyn, int, TResult>(selector));

    /// <summary>The rows for which the expression is true.</summary>
    public static IAsyncEnumerable<Dyn> Filter(
        this IAsyncEnumerable<Dyn> rows,
        DynExpression predicate,
        params object?[]? args
    ) => NotNull(rows).Where(Callbacks.Test<int>(predicate, args));

    /// <summary>The rows that pass the test.</summary>
    public static IAsyncEnumerable<Dyn> Filter(this IAsyncEnumerable<Dyn> rows, Func<Dyn, bool> predicate) =>
        NotNull(rows).Where(predicate);

    /// <summary>The value of the expression for each row.</summary>
    public static IAsyncEnumerable<Dyn> Map(
        this IAsyncEnumerable<Dyn> rows,
        DynExpression selector,
        params object?[]? args
    ) => NotNull(rows).Select(Callbacks.Select<int>(selector, args));

    /// <summary>The result of the function for each row.</summary>
    public static IAsyncEnumerable<Dyn> Map<TResult>(this IAsyncEnumerable<Dyn> rows, Func<Dyn, TResult> selector) =>
        NotNull(rows).Select(Callbacks.Select<Dyn, int, TResult>(selector));

    private static T NotNull<T>(T rows)
        where T : class => rows ?? throw new ArgumentNullException(nameof(rows));
}
