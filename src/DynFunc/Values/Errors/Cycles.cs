namespace DynFunc;

/// <summary>
/// Finds out why a walk met the depth limit. Walks do not watch for cycles, so that they pay nothing for them; only
/// one that has failed is followed by this search.
/// </summary>
internal sealed class Cycles(Func<Location, bool>? passOver)
{
    private readonly Dictionary<object, Location> _open = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<object> _done = new(ReferenceEqualityComparer.Instance);

    /// <summary>Runs a walk of a value, and reports a cycle where it first closes.</summary>
    public static T Watch<T>(Dyn root, Func<Dyn, T> walk)
    {
        try
        {
            return walk(root);
        }
        catch (DynLimitException e) when (e.IsAboutDepth)
        {
            throw Explain(e, root);
        }
    }

    /// <summary>As the other overload, for a walk of two values.</summary>
    public static T Watch<T>(Dyn first, Dyn second, Func<Dyn, Dyn, T> walk)
    {
        try
        {
            return walk(first, second);
        }
        catch (DynLimitException e) when (e.IsAboutDepth)
        {
            throw Search(first, null) ?? Explain(e, second);
        }
    }

    /// <summary>An error for the first cycle outside the places that a walk passed over; else the walk's own.</summary>
    public static DynException Explain(DynLimitException tooDeep, Dyn root, Func<Location, bool>? passOver = null) =>
        Search(root, passOver) ?? tooDeep;

    private static DynException? Search(Dyn root, Func<Location, bool>? passOver)
    {
        try
        {
            return new Cycles(passOver).Visit(root, Location.Root);
        }
        catch (DynException)
        {
            // The data is simply deep, or has another fault on the way.
            return null;
        }
    }

    private static DynException Cycle(object source, Location first, Location again)
    {
        string place = first.Depth == 0 ? "at the top" : $"at {first}";
        string remedy = again.Slot.Key is null
            ? ""
            : $" Leave it out with Omit({PathText.Quote(PathText.Join("**", PathText.Of(again.Slot)))}).";
        return new DynLimitException(
            $"The data refers to itself: this is the {Errors.TypeName(source.GetType())} {place} again.{remedy}"
        ).At(again);
    }

    private DynException? Visit(Dyn node, Location at)
    {
        if (!node.IsContainer || passOver?.Invoke(at) == true)
            return null;
        if (node.Source is not { } source)
            return VisitChildren(node, at);
        if (_open.TryGetValue(source, out var first))
            return Cycle(source, first, at);
        if (!_done.Add(source))
            return null;
        if (at.Depth == Limits.Depth - 1 && node.Adapter is ModelAdapter)
            return new DynLimitException(
                $"Nesting is deeper than 512 levels. If the members of {Errors.TypeName(source.GetType())} lead on without end, it needs a handler. {Errors.HowToAddHandler(source.GetType())}"
            );

        _open[source] = at;
        var found = VisitChildren(node, at);
        _open.Remove(source);
        return found;
    }

    private DynException? VisitChildren(Dyn node, Location at)
    {
        var children = node.ChildrenAt(at);
        for (int i = 0; i < children.Count; i++)
        {
            if (Visit(children.Values[i], at.Child(children.SlotAt(i))) is { } found)
                return found;
        }

        return null;
    }
}
