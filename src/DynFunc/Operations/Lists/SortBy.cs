namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>A stable sort by expressions such as <c>"age desc, name"</c>, in the total order of values.</summary>
    public Dyn SortBy(string keys, params object?[]? args) => Sort([.. DynExpression.ParseSortKeys(keys).Select(key => (key.Key.AsSelector<int>(args), key.Descending))]);

    /// <summary>A stable sort by a key in the total order of values.</summary>
    public Dyn SortBy<TResult>(Func<Dyn, TResult> key, bool descending = false) => Sort([(Callbacks.Select<Dyn, int, TResult>(key), descending)]);

    /// <summary>A stable sort by a key in the total order of values, given each item and its index.</summary>
    public Dyn SortBy<TResult>(Func<Dyn, int, TResult> key, bool descending = false) => Sort([(Callbacks.Select(key), descending)]);

    /// <summary>A stable sort by a key in the total order of values, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn SortBy<T, TResult>(Func<T, TResult> key, bool descending = false) => Sort([(Callbacks.Select<T, int, TResult>(key), descending)]);

    /// <summary>A stable sort by a key in the total order of values, given each item as a <typeparamref name="T"/> and its index.</summary>
    public Dyn SortBy<T, TResult>(Func<T, int, TResult> key, bool descending = false) => Sort([(Callbacks.Select(key), descending)]);

    /// <summary>A stable sort by a key in the total order of values, given as an expression.</summary>
    public Dyn SortBy(DynExpression key, params object?[]? args) => Sort([(Callbacks.Select<int>(key, args), false)]);

    private Dyn Sort((Func<Dyn, int, Dyn> Key, bool Descending)[] keys)
    {
        var items = AsList();

        // Snapshots, so that a key is read once and cannot fail in the middle of the sort.
        var columns = Array.ConvertAll(keys, key => items.Select((item, index) => key.Key(item, index).Snapshot()).ToArray());
        int[] order = [.. Enumerable.Range(0, items.Length)];
        Array.Sort(order, (a, b) =>
        {
            for (int k = 0; k < columns.Length; k++)
            {
                if (columns[k][a].CompareTo(columns[k][b]) is var result and not 0)
                    return keys[k].Descending ? -result : result;
            }

            return a.CompareTo(b);
        });
        return OfList(Array.ConvertAll(order, index => items[index]));
    }
}
