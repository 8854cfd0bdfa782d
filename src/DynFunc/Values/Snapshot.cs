namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>A copy that no later change to a viewed object reaches.</summary>
    public Dyn Snapshot() => IsContainer ? Cycles.Watch(this, root => root.Snapshot(0)) : Snapshot(0);

    private Dyn Snapshot(int depth)
    {
        if (!IsContainer)
            return Form == Form.TextView || Handled is { CanChange: true } ? OfText(Text) : this;

        Limits.CheckDepth(depth);
        var children = new Children(this);
        var values = Source is null ? null : children.Values.AsSpan().ToArray();
        int i = 0;
        try
        {
            for (; i < children.Count; i++)
            {
                var child = children.Values[i].Snapshot(depth + 1);
                if (!child.IsSameAs(children.Values[i]))
                    (values ??= [.. children.Values])[i] = child;
            }
        }
        catch (DynException e) when (e.Under(children.SlotAt(i)))
        {
            throw;
        }

        return values is null ? this : children.With(values);
    }
}
