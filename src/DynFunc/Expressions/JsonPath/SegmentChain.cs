namespace DynFunc;

/// <summary>The state of one evaluation of a query.</summary>
internal sealed class QueryRun(Dyn root)
{
    private Dictionary<SegmentChain, List<Found>>? _fromRoot;
    private long _steps;

    public Dyn Root { get; } = root;

    /// <summary>A query from <c>$</c> inside a filter has one answer for every item.</summary>
    public List<Found> FromRoot(SegmentChain chain)
    {
        _fromRoot ??= [];
        return _fromRoot.TryGetValue(chain, out var found)
            ? found
            : _fromRoot[chain] = chain.Select(new Found(null!, Root), this);
    }

    /// <summary>Counts work, which nested descendant segments can make exponential.</summary>
    public void Spend(int steps)
    {
        if ((_steps += steps) > Limits.QuerySteps)
            throw Limits.TooManySteps();
    }
}

internal sealed record Segment(Selector[] Selectors, bool Descends);

/// <summary>The segments after <c>$</c> or <c>@</c>.</summary>
internal sealed class SegmentChain(Segment[] segments)
{
    /// <summary>The selectors, if the chain is names and indexes only and so selects at most one value.</summary>
    public SingleSelector[]? Singular { get; } =
        Array.TrueForAll(segments, segment => segment is { Descends: false, Selectors: [SingleSelector] })
            ? Array.ConvertAll(segments, segment => (SingleSelector)segment.Selectors[0])
            : null;

    public List<Found> Select(Found start, QueryRun run)
    {
        List<Found> current = [start];
        foreach (var segment in segments)
        {
            var next = new List<Found>(current.Count);
            foreach (var node in current)
                Apply(segment, node, next, run, 0);
            current = next;
        }

        return current;
    }

    private static void Apply(Segment segment, Found node, List<Found> output, QueryRun run, int depth)
    {
        if (!node.Value.IsContainer)
            return;
        foreach (var selector in segment.Selectors)
        {
            int before = output.Count;
            selector.Select(node, output, run);
            run.Spend(1 + output.Count - before);
            if (output.Count > Limits.QueryMatches)
                throw Limits.TooManyMatches();
        }

        if (!segment.Descends)
            return;
        Limits.CheckDepth(node.Location?.Depth ?? depth);
        var children = new Children(node.Value);
        for (int i = 0; i < children.Count; i++)
        {
            if (children.Values[i].IsContainer)
                Apply(segment, Selector.Child(node, children, i), output, run, depth + 1);
        }
    }
}
