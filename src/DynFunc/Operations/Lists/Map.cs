namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The list of the results of a selector.</summary>
    public Dyn Map<TResult>(Func<Dyn, TResult> selector) => OfList(Project(Callbacks.Select<Dyn, int, TResult>(selector)));

    /// <summary>The list of the results of a selector, given each item and its index.</summary>
    public Dyn Map<TResult>(Func<Dyn, int, TResult> selector) => OfList(Project(Callbacks.Select(selector)));

    /// <summary>The list of the results of a selector, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn Map<T, TResult>(Func<T, TResult> selector) => OfList(Project(Callbacks.Select<T, int, TResult>(selector)));

    /// <summary>The list of the results of a selector, given each item as a <typeparamref name="T"/> and its index.</summary>
    public Dyn Map<T, TResult>(Func<T, int, TResult> selector) => OfList(Project(Callbacks.Select(selector)));

    /// <summary>The list of the results of a selector, given as an expression.</summary>
    public Dyn Map(DynExpression selector, params object?[]? args) => OfList(Project(Callbacks.Select<int>(selector, args)));

    /// <summary>The results of a selector with lists spread and null left out.</summary>
    public Dyn FlatMap<TResult>(Func<Dyn, TResult> selector) => Spread(Project(Callbacks.Select<Dyn, int, TResult>(selector)));

    /// <summary>The results of a selector with lists spread and null left out, given each item and its index.</summary>
    public Dyn FlatMap<TResult>(Func<Dyn, int, TResult> selector) => Spread(Project(Callbacks.Select(selector)));

    /// <summary>The results of a selector with lists spread and null left out, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn FlatMap<T, TResult>(Func<T, TResult> selector) => Spread(Project(Callbacks.Select<T, int, TResult>(selector)));

    /// <summary>The results of a selector with lists spread and null left out, given each item as a <typeparamref name="T"/> and its index.</summary>
    public Dyn FlatMap<T, TResult>(Func<T, int, TResult> selector) => Spread(Project(Callbacks.Select(selector)));

    /// <summary>The results of a selector with lists spread and null left out, given as an expression.</summary>
    public Dyn FlatMap(DynExpression selector, params object?[]? args) => Spread(Project(Callbacks.Select<int>(selector, args)));

    /// <summary>The value at a path in each item; null where there is none, so that columns stay in step.</summary>
    public Dyn Pluck(DynPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return OfList(Project((item, index) =>
        {
            try
            {
                return item.Get(path);
            }
            catch (DynException e) when (e.Under(new Slot(index)))
            {
                throw;
            }
        }));
    }

    private static Dyn Spread(Dyn[] results) => OfList([.. results.SelectMany(result => result.Kind == DynKind.List || result.IsNull ? result.AsList() : [result])]);

    private Dyn[] Project(Func<Dyn, int, Dyn> select)
    {
        var items = AsList();
        var results = Limits.Allocate<Dyn>(items.Length);
        for (int i = 0; i < items.Length; i++)
            results[i] = select(items[i], i).OrNull();
        return results;
    }
}
