namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The first item, or Missing.</summary>
    public Dyn Head() => ListOrEmpty()[0];

    /// <summary>The last item, or Missing. For all but the first, see <see cref="Rest"/>.</summary>
    public Dyn Tail() => ListOrEmpty()[-1];

    /// <summary>All items but the first.</summary>
    public Dyn Rest() => Drop(1);

    /// <summary>The first items, or all if there are fewer.</summary>
    public Dyn Take(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        if (Form == Form.ListView && Adapter is IndexedAdapter indexed)
            return OfList(indexed.ReadFirst(_ref!, Math.Min(count, Count)));
        var items = AsList();
        return OfList(items[..Math.Min(count, items.Length)]);
    }

    /// <summary>All but the first items.</summary>
    public Dyn Drop(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var items = AsList();
        return OfList(items[Math.Min(count, items.Length)..]);
    }

    /// <summary>Lists of <paramref name="size"/> items. The last may be shorter, and is never empty.</summary>
    public Dyn Chunk(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        return OfList([.. AsList().Chunk(size).Select(OfList)]);
    }

    private Dyn ListOrEmpty() => Kind == DynKind.List ? this : OfList(AsList());
}
