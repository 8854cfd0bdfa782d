namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The list with one more item at its start.</summary>
    public Dyn Prepend(object? item) => OfList([From(item).OrNull(), .. AsList()]);

    /// <summary>The list with one more item at its end.</summary>
    public Dyn Append(object? item) => OfList([.. AsList(), From(item).OrNull()]);

    /// <summary>The items of this list, then those of each other one.</summary>
    public Dyn Concat(params object?[]? lists) => OfList([.. AsList(), .. Arguments(lists).SelectMany(list => list.AsList())]);

    /// <summary>Lists of the first items, of the second items and so on, as far as the longest goes. Shorter lists give null.</summary>
    public Dyn Zip(params object?[]? lists)
    {
        Dyn[][] columns = [AsList(), .. Arguments(lists).Select(list => list.AsList())];
        return OfList([.. Enumerable.Range(0, columns.Max(column => column.Length))
            .Select(i => OfList(Array.ConvertAll(columns, column => i < column.Length ? column[i] : Null)))]);
    }

    /// <summary>The list with <paramref name="value"/> at each index in a range. Negative bounds count from the end.</summary>
    public Dyn Fill(object? value, int start = 0, int endExclusive = int.MaxValue)
    {
        Dyn[] items = [.. AsList()];
        int Bound(int index) => Math.Clamp(index < 0 ? index + items.Length : index, 0, items.Length);
        items.AsSpan(Bound(start), Math.Max(0, Bound(endExclusive) - Bound(start))).Fill(From(value).OrNull());
        return OfList(items);
    }

    /// <summary>The items as one text. Null is empty, and a list or map is JSON.</summary>
    public string JoinText(string separator = ",")
    {
        ArgumentNullException.ThrowIfNull(separator);
        return string.Join(separator, AsList().Select(item => item.IsNull ? "" : item.IsContainer ? item.ToJson() : Scalars.ToText(item)));
    }
}
