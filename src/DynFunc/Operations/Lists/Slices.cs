namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The first item, or Missing.</summary>
    public Dyn Head() => Slicing.ItemAt(this, 0);

    /// <summary>The last item, or Missing. For all but the first, see <see cref="Rest"/>.</summary>
    public Dyn Tail() => Slicing.ItemAt(this, -1);

    /// <summary>All items but the first.</summary>
    public Dyn Rest() => Drop(1);

    /// <summary>The first items, or all if there are fewer.</summary>
    public Dyn Take(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return Slicing.Take(this, count);
    }

    /// <summary>All but the first items.</summary>
    public Dyn Drop(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return Slicing.Drop(this, count);
    }

    /// <summary>Lists of <paramref name="size"/> items. The last may be shorter, and is never empty.</summary>
    public Dyn Chunk(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        return Slicing.Chunk(this, size);
    }
}
