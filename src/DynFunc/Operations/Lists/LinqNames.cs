using System.Runtime.CompilerServices;

namespace DynFunc;

// LINQ's spellings.
public readonly partial struct Dyn
{
    /// <summary>As Filter: the items that pass a test.</summary>
    public Dyn Where(Func<Dyn, bool> predicate) => Filter(predicate);

    /// <summary>As Filter: the items that pass a test, given each item and its index.</summary>
    public Dyn Where(Func<Dyn, int, bool> predicate) => Filter(predicate);

    /// <summary>As Filter: the items that pass a test, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Where<T>(Func<T, bool> predicate) => Filter(predicate);

    /// <summary>
    /// As Filter: the items that pass a test, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn Where<T>(Func<T, int, bool> predicate) => Filter(predicate);

    /// <summary>As Filter: the items that pass a test, given as an expression.</summary>
    public Dyn Where(DynExpression predicate, params object?[]? args) => Filter(predicate, args);

    /// <summary>As Filter: the items that pass a test, given as a value that is true or not.</summary>
    [OverloadResolutionPriority(-1)]
    public Dyn Where(Func<Dyn, Dyn> predicate) => Where(Conditions.Test<int>(predicate));

    /// <summary>As Map: the results of a selector.</summary>
    public Dyn Select<TResult>(Func<Dyn, TResult> selector) => Map(selector);

    /// <summary>As Map: the results of a selector, given each item and its index.</summary>
    public Dyn Select<TResult>(Func<Dyn, int, TResult> selector) => Map(selector);

    /// <summary>As Map: the results of a selector, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Select<T, TResult>(Func<T, TResult> selector) => Map(selector);

    /// <summary>
    /// As Map: the results of a selector, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn Select<T, TResult>(Func<T, int, TResult> selector) => Map(selector);

    /// <summary>As Map: the results of a selector, given as an expression.</summary>
    public Dyn Select(DynExpression selector, params object?[]? args) => Map(selector, args);

    /// <summary>As <see cref="Head"/>: the first item, or Missing.</summary>
    public Dyn First() => Head();

    /// <summary>As Find: the first item, if any, that passes a test.</summary>
    public Dyn First(Func<Dyn, bool> predicate) => Find(predicate);

    /// <summary>As Find: the first item, if any, that passes a test, given each item and its index.</summary>
    public Dyn First(Func<Dyn, int, bool> predicate) => Find(predicate);

    /// <summary>
    /// As Find: the first item, if any, that passes a test, given each item as a <typeparamref name="T"/>.
    /// </summary>
    public Dyn First<T>(Func<T, bool> predicate) => Find(predicate);

    /// <summary>
    /// As Find: the first item, if any, that passes a test, given each item as a <typeparamref name="T"/> and its
    /// index.
    /// </summary>
    public Dyn First<T>(Func<T, int, bool> predicate) => Find(predicate);

    /// <summary>As Find: the first item, if any, that passes a test, given as an expression.</summary>
    public Dyn First(DynExpression predicate, params object?[]? args) => Find(predicate, args);

    /// <summary>As Find: the first item, if any, that passes a test, given as a value that is true or not.</summary>
    [OverloadResolutionPriority(-1)]
    public Dyn First(Func<Dyn, Dyn> predicate) => First(Conditions.Test<int>(predicate));

    /// <summary>As <see cref="Tail"/>: the last item, or Missing.</summary>
    public Dyn Last() => Tail();

    /// <summary>As FindLast: the last item, if any, that passes a test.</summary>
    public Dyn Last(Func<Dyn, bool> predicate) => FindLast(predicate);

    /// <summary>As FindLast: the last item, if any, that passes a test, given each item and its index.</summary>
    public Dyn Last(Func<Dyn, int, bool> predicate) => FindLast(predicate);

    /// <summary>
    /// As FindLast: the last item, if any, that passes a test, given each item as a <typeparamref name="T"/>.
    /// </summary>
    public Dyn Last<T>(Func<T, bool> predicate) => FindLast(predicate);

    /// <summary>
    /// As FindLast: the last item, if any, that passes a test, given each item as a <typeparamref name="T"/> and its
    /// index.
    /// </summary>
    public Dyn Last<T>(Func<T, int, bool> predicate) => FindLast(predicate);

    /// <summary>As FindLast: the last item, if any, that passes a test, given as an expression.</summary>
    public Dyn Last(DynExpression predicate, params object?[]? args) => FindLast(predicate, args);

    /// <summary>As FindLast: the last item, if any, that passes a test, given as a value that is true or not.</summary>
    [OverloadResolutionPriority(-1)]
    public Dyn Last(Func<Dyn, Dyn> predicate) => Last(Conditions.Test<int>(predicate));

    /// <summary>As <see cref="Drop"/>: all but the first items.</summary>
    public Dyn Skip(int count) => Drop(count);
}
