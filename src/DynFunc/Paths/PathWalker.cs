namespace DynFunc;

/// <summary>A value and where it lies.</summary>
internal readonly record struct Found(Location Location, Dyn Value);

/// <summary>
/// Resolves a path, wildcards and dotted keys included, to concrete locations. Every verb goes through here.
/// </summary>
internal sealed class PathWalker
{
    private readonly DynPath _path;
    private readonly Step[] _steps;
    private readonly List<Found> _matches = [];
    private readonly Action<Location>? _onRow;
    private readonly Removal? _removal;

    // Two ** in one path can reach a place by many routes.
    private readonly HashSet<(Location, int)>? _visited;
    private (int Step, Found Parent) _furthestMiss = (-1, default);

    private PathWalker(Dyn root, DynPath path, bool create, Action<Location>? onRow, Removal? removal = null)
    {
        path = path.For(root);
        (_path, _steps, _onRow, _removal) = (path, path.Steps, onRow, removal);
        _visited = path.HasWildcard && _steps.Count(step => step == Step.Descendants) > 1 ? [] : null;
        try
        {
            Walk(root, 0, Location.Root, create);
        }
        catch (DynLimitException e) when (e.IsAboutDepth)
        {
            throw Cycles.Explain(e, root, removal is null ? null : removal.Takes);
        }
    }

    /// <summary>
    /// The values that exist. <paramref name="onRow"/> hears of each list item that a <c>*</c> passes through.
    /// </summary>
    public static List<Found> Existing(Dyn root, DynPath path, Action<Location>? onRow = null) =>
        new PathWalker(root, path, false, onRow)._matches;

    /// <summary>
    /// The places that a write would go to, absent ones included. It is an error if one cannot be created.
    /// </summary>
    public static List<Found> Writable(Dyn root, DynPath path) => new PathWalker(root, path, true, null)._matches;

    /// <summary>The values that exist, without those that lie inside one that is being removed.</summary>
    public static List<Found> Removable(Dyn root, DynPath path, Removal removal) =>
        new PathWalker(root, path, false, null, removal)._matches;

    /// <summary>Why a path has no match.</summary>
    public static DynPathException Explain(Dyn root, DynPath path)
    {
        var walker = new PathWalker(root, path, false, null);
        var (step, parent) = walker._furthestMiss;
        return PathErrors.Absent(walker._path, step, parent);
    }

    private void Walk(Dyn node, int i, Location at, bool create)
    {
        if (_visited?.Add((at, i)) == false)
            return;
        if (i == _steps.Length)
        {
            if (create || node.Exists)
            {
                _matches.Add(new(at, node));
                _removal?.Note(at);
            }

            return;
        }

        if (i > _furthestMiss.Step)
            _furthestMiss = (i, new(at, node));
        if (_steps[i].IsWildcard)
            WalkWildcard(node, i, at, create);
        else if (Choose(node.Inside, i, at) is { Value.Exists: true } choice)
            Walk(choice.Value, choice.Next, at.Child(choice.Slot), create);
        else if (create)
            Walk(default, i + 1, at.Child(NewSlot(node, i, at)), create);
    }

    private void WalkWildcard(Dyn node, int i, Location at, bool create)
    {
        bool deep = _steps[i] == Step.Descendants;
        if (deep)
            Walk(node, i + 1, at, create: false);
        else if (create && !node.IsContainer && !node.IsNullOrMissing)
            throw PathErrors.CannotWrite(_path, i, new(at, node));

        bool isLoneItem = !deep && node.Inside.Kind == DynKind.List;
        var children = (isLoneItem ? node.Inside : node).ChildrenAt(at);
        for (int n = 0; n < children.Count; n++)
        {
            var child = children.Values[n];
            if (deep && !child.IsContainer && i + 1 < _steps.Length)
                continue;
            var place = at.Child(children.SlotAt(n));
            if (deep && child.IsContainer && _removal?.Takes(place) == true)
                continue;
            if (!deep && children.Table is null)
                _onRow?.Invoke(place);
            Walk(child, deep ? i : i + 1, place, create && !deep);
        }
    }

    /// <summary>
    /// Of the existing children that a step can mean, the one from which the path gets furthest; the nested reading on
    /// a tie.
    /// </summary>
    private Choice Choose(Dyn node, int i, Location at)
    {
        Choice best = default;
        int bestReach = -1;
        for (int reading = 0; reading < ReadingCount(node, i); reading++)
        {
            if (Read(node, i, reading, at) is not { Value.Exists: true } choice)
                continue;
            if (!best.Value.Exists)
            {
                best = choice;
                continue;
            }

            bestReach = bestReach < 0 ? Reach(best.Value, best.Next, at.Child(best.Slot)) : bestReach;
            if (Reach(choice.Value, choice.Next, at.Child(choice.Slot)) is var reach && reach > bestReach)
                (best, bestReach) = (choice, reach);
        }

        return best;
    }

    /// <summary>How many steps the path gets through from here, at best.</summary>
    private int Reach(Dyn node, int i, Location at)
    {
        if (i == _steps.Length)
            return i;
        if (_steps[i].IsWildcard)
        {
            var rest = new PathWalker(node, new DynPath(_steps[i..], _path.IgnoreCase), false, null);
            return rest._matches.Count > 0 ? _steps.Length : i + rest._furthestMiss.Step;
        }

        int best = i;
        for (int reading = 0; reading < ReadingCount(node, i) && best < _steps.Length; reading++)
        {
            if (Read(node, i, reading, at) is { Value.Exists: true } choice)
                best = Math.Max(best, Reach(choice.Value, choice.Next, at.Child(choice.Slot)));
        }

        return best;
    }

    private int ReadingCount(Dyn node, int i) =>
        node.Kind switch
        {
            DynKind.Map when _steps[i].IsKey => _path.ReadingsAt(i).Length,
            DynKind.List when _steps[i].Index is not null => 1,
            _ => 0,
        };

    private Choice Read(Dyn node, int i, int reading, Location at)
    {
        var slot =
            node.Kind == DynKind.Map ? new Slot(_path.ReadingsAt(i)[reading].Text) : new Slot(_steps[i].Index!.Value);
        try
        {
            if (slot.Key is null)
                return new(node[slot.Index], slot.Index < 0 ? new Slot(slot.Index + node.Count) : slot, i + 1);
            var child = PathReader.Lookup(node, _path.ReadingsAt(i)[reading], _path.IgnoreCase, out string key);
            return new(child, new Slot(key), i + reading + 1);
        }
        catch (DynException e) when (e.Under(at.Child(slot).ToString()))
        {
            throw;
        }
    }

    private Slot NewSlot(Dyn parent, int i, Location at)
    {
        var step = _steps[i];
        if (step.IsKey && (parent.IsNullOrMissing || parent.Kind == DynKind.Map))
            return new Slot(step.Key.Text);
        bool appends =
            (parent.IsNullOrMissing || parent.Kind == DynKind.List)
            && (step.Index == parent.Count || step is { Kind: StepKind.Token, Key.Text: "-" });
        return appends ? new Slot(parent.Count) : throw PathErrors.CannotWrite(_path, i, new(at, parent));
    }

    private readonly record struct Choice(Dyn Value, Slot Slot, int Next);
}
