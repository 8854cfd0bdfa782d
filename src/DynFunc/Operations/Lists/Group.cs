namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>A map from each key to the list of its items.</summary>
    public Dyn GroupBy<TResult>(Func<Dyn, TResult> key) => Group(Callbacks.Select<Dyn, int, TResult>(key), items => OfList([.. items]));

    /// <summary>A map from each key to the list of its items, given each item and its index.</summary>
    public Dyn GroupBy<TResult>(Func<Dyn, int, TResult> key) => Group(Callbacks.Select(key), items => OfList([.. items]));

    /// <summary>A map from each key to the list of its items, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn GroupBy<T, TResult>(Func<T, TResult> key) => Group(Callbacks.Select<T, int, TResult>(key), items => OfList([.. items]));

    /// <summary>A map from each key to the list of its items, given each item as a <typeparamref name="T"/> and its index.</summary>
    public Dyn GroupBy<T, TResult>(Func<T, int, TResult> key) => Group(Callbacks.Select(key), items => OfList([.. items]));

    /// <summary>A map from each key to the list of its items, given as an expression.</summary>
    public Dyn GroupBy(DynExpression key, params object?[]? args) => Group(Callbacks.Select<int>(key, args), items => OfList([.. items]));

    /// <summary>A map from each key to the last of its items.</summary>
    public Dyn KeyBy<TResult>(Func<Dyn, TResult> key) => Group(Callbacks.Select<Dyn, int, TResult>(key), items => items.Last());

    /// <summary>A map from each key to the last of its items, given each item and its index.</summary>
    public Dyn KeyBy<TResult>(Func<Dyn, int, TResult> key) => Group(Callbacks.Select(key), items => items.Last());

    /// <summary>A map from each key to the last of its items, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn KeyBy<T, TResult>(Func<T, TResult> key) => Group(Callbacks.Select<T, int, TResult>(key), items => items.Last());

    /// <summary>A map from each key to the last of its items, given each item as a <typeparamref name="T"/> and its index.</summary>
    public Dyn KeyBy<T, TResult>(Func<T, int, TResult> key) => Group(Callbacks.Select(key), items => items.Last());

    /// <summary>A map from each key to the last of its items, given as an expression.</summary>
    public Dyn KeyBy(DynExpression key, params object?[]? args) => Group(Callbacks.Select<int>(key, args), items => items.Last());

    /// <summary>A map from each key to the number of its items.</summary>
    public Dyn CountBy<TResult>(Func<Dyn, TResult> key) => Group(Callbacks.Select<Dyn, int, TResult>(key), items => items.Count());

    /// <summary>A map from each key to the number of its items, given each item and its index.</summary>
    public Dyn CountBy<TResult>(Func<Dyn, int, TResult> key) => Group(Callbacks.Select(key), items => items.Count());

    /// <summary>A map from each key to the number of its items, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn CountBy<T, TResult>(Func<T, TResult> key) => Group(Callbacks.Select<T, int, TResult>(key), items => items.Count());

    /// <summary>A map from each key to the number of its items, given each item as a <typeparamref name="T"/> and its index.</summary>
    public Dyn CountBy<T, TResult>(Func<T, int, TResult> key) => Group(Callbacks.Select(key), items => items.Count());

    /// <summary>A map from each key to the number of its items, given as an expression.</summary>
    public Dyn CountBy(DynExpression key, params object?[]? args) => Group(Callbacks.Select<int>(key, args), items => items.Count());

    /// <summary>The text that a value has as a key: the same for equal values, and <c>null</c> for null and Missing.</summary>
    private static string KeyText(Dyn key) => key.IsContainer ? Canonical(key.Snapshot()).ToJson() : Scalars.ToKey(key);

    private static Dyn Canonical(Dyn value)
    {
        if (!value.IsContainer)
            return value.Kind == DynKind.Number && NumberText.TryParse(Scalars.ToKey(value), out var number) ? number : value;
        if (value.Kind == DynKind.List)
            return OfList(Array.ConvertAll(value.AsList(), Canonical));
        string[] keys = [.. value.AsMap().Keys.Order(StringComparer.Ordinal)];
        return OfMap(new OwnMap(new KeyTable(keys), Array.ConvertAll(keys, key => Canonical(value[key]))));
    }

    private Dyn Group(Func<Dyn, int, Dyn> key, Func<IEnumerable<Dyn>, Dyn> summarize)
    {
        var groups = AsList().Index().ToLookup(entry => KeyText(key(entry.Item, entry.Index)), entry => entry.Item);
        return OfMap(new OwnMap(new KeyTable([.. groups.Select(group => group.Key)]), [.. groups.Select(summarize)]));
    }
}
