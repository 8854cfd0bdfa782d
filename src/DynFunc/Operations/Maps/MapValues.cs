namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>Replaces each value of a map, or with <paramref name="deep"/> each leaf at any depth. Missing drops the key.</summary>
    public Dyn MapValues<TResult>(Func<Dyn, TResult> selector, bool deep = false) => MapValues(Callbacks.Select<Dyn, string, TResult>(selector), deep);

    /// <summary>As the other overloads, with the key too; for a leaf inside a list, the nearest key above it.</summary>
    public Dyn MapValues<TResult>(Func<Dyn, string, TResult> selector, bool deep = false)
    {
        var select = Callbacks.Select(selector);
        return deep ? MapAllLeaves((leaf, at) => select(leaf, NearestKey(at))) : MapEntries(select);
    }

    /// <summary>As the other overloads, with each value converted as by <see cref="As{T}"/>.</summary>
    public Dyn MapValues<T, TResult>(Func<T, TResult> selector, bool deep = false) =>
        deep ? MapAllLeaves(Callbacks.Select<T, Location, TResult>(selector)) : MapEntries(Callbacks.Select<T, string, TResult>(selector));

    /// <summary>Replaces each value of a map by the result of an expression, in which <c>it</c> is the value.</summary>
    public Dyn MapValues(DynExpression selector, params object?[]? args) => MapValues(selector, false, args);

    /// <summary>As the other expression overload; with <paramref name="deep"/>, for each leaf at any depth.</summary>
    public Dyn MapValues(DynExpression selector, bool deep, params object?[]? args) =>
        deep ? MapAllLeaves(Callbacks.Select<Location>(selector, args)) : MapEntries(Callbacks.Select<string>(selector, args));

    private static string NearestKey(Location at) => at.Parent is null ? "" : at.Slot.Key ?? NearestKey(at.Parent);

    private Dyn MapAllLeaves(Func<Dyn, Location, Dyn> select) => ContainerOrMap().ReplaceLeaves(Location.Root, select);

    /// <summary>What a deep map operation starts from: a list of rows will do.</summary>
    private Dyn ContainerOrMap() => IsContainer ? this : OfMap(AsMap());

    private Dyn MapEntries(Func<Dyn, string, Dyn> select)
    {
        var map = AsMap();
        var values = new Dyn[map.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = select(map.Values[i], map.Keys[i]);
        return OfMap(OwnMap.Compact(map.Table, values));
    }
}
