namespace DynFunc;

/// <summary>
/// What <see cref="Dyn.MapLeaves(KindHandlers)"/> does with each kind of leaf. A kind with no function is left as it
/// is.
/// </summary>
public sealed class KindHandlers
{
    /// <summary>Replaces each string.</summary>
    public Func<string, object?>? String { get; init; }

    /// <summary>Replaces each number.</summary>
    public Func<Dyn, object?>? Number { get; init; }

    /// <summary>Replaces each boolean.</summary>
    public Func<bool, object?>? Boolean { get; init; }

    /// <summary>Replaces each null.</summary>
    public Func<object?>? Null { get; init; }
}

public readonly partial struct Dyn
{
    /// <summary>Replaces the leaves at every depth, each by the function for its kind.</summary>
    public Dyn MapLeaves(KindHandlers handlers)
    {
        ArgumentNullException.ThrowIfNull(handlers);
        return ReplaceLeaves(Location.Root, (leaf, _) => leaf.Kind switch
            {
                DynKind.String when handlers.String is { } text => From(text(leaf.Text)),
                DynKind.Number when handlers.Number is { } number => From(number(leaf)),
                DynKind.Boolean when handlers.Boolean is { } boolean => From(boolean(leaf.IsTrue)),
                DynKind.Null when handlers.Null is { } none => From(none()),
                _ => leaf,
            });
    }

    internal Dyn ReplaceLeaves(Location at, Func<Dyn, Location, Dyn> replace) =>
        Cycles.Watch(this, root => root.ReplaceBelow(at, replace));

    private Dyn ReplaceBelow(Location at, Func<Dyn, Location, Dyn> replace)
    {
        if (!IsContainer)
            return replace(this, at);
        var children = ChildrenAt(at);
        var values = new Dyn[children.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = children.Values[i].ReplaceBelow(at.Child(children.SlotAt(i)), replace);
        return children.With(values);
    }

    /// <summary>
    /// The children, for a walk that tracks its location. It checks the depth, and an error names the location.
    /// </summary>
    internal Children ChildrenAt(Location at)
    {
        try
        {
            if (IsContainer)
                Limits.CheckDepth(at.Depth);
            return new Children(this);
        }
        catch (DynException e) when (e.Under(at.ToString()))
        {
            throw;
        }
    }
}
