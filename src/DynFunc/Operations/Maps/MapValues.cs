namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// Replaces each value of a map, or with <paramref name="deep"/> each leaf at any depth. Missing drops the key.
    /// </summary>
    public Dyn MapValues<TResult>(Func<Dyn, TResult> selector, bool deep = false) =>
        MapValues(Callbacks.Select<Dyn, string, TResult>(selector), deep);

    /// <summary>As the other overloads, with the key too; for a leaf inside a list, the nearest key above it.</summary>
    public Dyn MapValues<TResult>(Func<Dyn, string, TResult> selector, bool deep = false)
    {
        var select = Callbacks.Select(selector);
        return deep
            ? ValueMapping.MapLeaves(this, (leaf, at) => select(leaf, ValueMapping.NearestKey(at)))
            : ValueMapping.MapEntries(this, select);
    }

    /// <summary>As the other overloads, with each value converted as by <see cref="As{T}"/>.</summary>
    public Dyn MapValues<T, TResult>(Func<T, TResult> selector, bool deep = false) =>
        deep
            ? ValueMapping.MapLeaves(this, Callbacks.Select<T, Location, TResult>(selector))
            : ValueMapping.MapEntries(this, Callbacks.Select<T, string, TResult>(selector));

    /// <summary>Replaces each value of a map by the result of an expression, in which <c>it</c> is the value.</summary>
    public Dyn MapValues(DynExpression selector, params object?[]? args) => MapValues(selector, false, args);

    /// <summary>As the other expression overload; with <paramref name="deep"/>, for each leaf at any depth.</summary>
    public Dyn MapValues(DynExpression selector, bool deep, params object?[]? args)
    {
        var bound = WithExpression.Bind(selector, args);
        if (!deep)
            return WithExpression.Checked(this, bound, map => ValueMapping.MapEntries(map, bound.Selector<string>()));
        var mapped = ValueMapping.MapLeaves(this, bound.Selector<Location>());
        bound.Finish();
        return mapped;
    }
}
