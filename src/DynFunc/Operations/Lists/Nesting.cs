namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// A row for each item of the list at a path, with the item in the list's place. A row with no items stays, with
    /// null there.
    /// </summary>
    public Dyn Unnest(DynPath path, ExpressionOptions? options = null) => Stages.Unnest(path, options).Run(this);

    /// <summary>The list with nested lists replaced by their items, <paramref name="depth"/> levels down.</summary>
    public Dyn Flat(int depth = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(depth);
        return Mapping.Flat(this, depth);
    }
}
