using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// Runs an algorithm with an expression as its callback, between the checks that come before and after it.
/// </summary>
internal static class WithExpression
{
    public static BoundExpression Bind(
        DynExpression expression,
        object?[]? args,
        BoundExpression? beside = null,
        [CallerArgumentExpression(nameof(expression))] string? name = null
    )
    {
        ArgumentNullException.ThrowIfNull(expression, name);
        return new BoundExpression(expression, args, beside);
    }

    public static T Testing<T>(
        Dyn list,
        DynExpression predicate,
        object?[]? args,
        Func<Dyn, Func<Dyn, int, bool>, T> algorithm
    )
    {
        var bound = Bind(predicate, args);
        return Checked(list, bound, items => algorithm(items, bound.Predicate<int>()));
    }

    /// <summary>The items for which the predicate gives <paramref name="wanted"/>.</summary>
    public static Dyn Keeping(Dyn list, DynExpression predicate, object?[]? args, bool wanted)
    {
        var bound = Bind(predicate, args);
        return Checked(list, bound, items =>
            bound.FieldTest is { } test
                ? Filtering.Keep(items, test, wanted)
                : Filtering.Keep(items, bound.Predicate<int>(), wanted)
        );
    }

    public static Dyn Selecting(
        Dyn list,
        DynExpression selector,
        object?[]? args,
        Func<Dyn, Func<Dyn, int, Dyn>, Dyn> algorithm
    )
    {
        var bound = Bind(selector, args);
        return Checked(list, bound, items => algorithm(items, bound.Selector<int>()));
    }

    public static Dyn Keying(
        Dyn list,
        DynExpression key,
        object?[]? args,
        Func<Dyn, Func<Dyn, int, Dyn>, Dyn> algorithm
    )
    {
        var bound = Bind(key, args);
        return Checked(list, bound, items => algorithm(items, bound.Key()));
    }

    /// <summary>Runs work over the children of a list or a map.</summary>
    public static T Checked<T>(Dyn container, BoundExpression bound, Func<Dyn, T> work)
    {
        bound.ObserveChildren(container);
        var result = work(container);
        bound.Finish();
        return result;
    }
}
