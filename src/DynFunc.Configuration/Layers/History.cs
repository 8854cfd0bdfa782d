namespace DynFunc.Configuration;

/// <summary>One value that a path had. <see cref="Order"/> grows with each later layer.</summary>
internal sealed record Assignment(Source Source, Dyn Value, int Order);

/// <summary>
/// Every value that each path has had, oldest first, whether one was a secret, and the indexes that layers gave to list
/// items.
/// </summary>
internal sealed class History
{
    private readonly Dictionary<string, Trail> _byPath = new(StringComparer.OrdinalIgnoreCase);
    private int _count;

    public IReadOnlyList<Assignment> Of(string path) => _byPath.GetValueOrDefault(path)?.Assignments ?? [];

    /// <summary>The assignment in force at a place, or at the nearest place above it.</summary>
    public Assignment? Nearest(Location? at) =>
        at is null ? null
        : Of(at.ToString()) is [.., var last] ? last
        : Nearest(at.Parent);

    public void Record(
        Location inResult,
        Location inLayer,
        Dyn value,
        bool whole,
        Func<Location, Source> sourceOf,
        Func<Location, List<int>?>? indexesOf = null
    )
    {
        var trail = TrailAt(inResult);
        trail.Assignments.Add(new(sourceOf(inLayer), value, _count++));
        trail.Indexes = indexesOf?.Invoke(inLayer);
        var children = value.ChildrenAt(inResult);
        for (int i = 0; whole && i < children.Count; i++)
        {
            var slot = children.SlotAt(i);
            Record(inResult.Child(slot), inLayer.Child(slot), children.Values[i], whole, sourceOf, indexesOf);
        }
    }

    public void MarkSecret(Location at) => TrailAt(at).IsSecret = true;

    /// <summary>Whether a place, or one above it, was marked.</summary>
    public bool IsSecret(Location? at) =>
        at is not null && (_byPath.GetValueOrDefault(at.ToString())?.IsSecret == true || IsSecret(at.Parent));

    /// <summary>Takes the past of each place along to another.</summary>
    public void Move(IEnumerable<(Location From, Location To)> moves)
    {
        var taken = new List<(Trail Trail, Location To)>();
        foreach (var (from, to) in moves)
        {
            if (_byPath.Remove(from.ToString(), out var trail))
                taken.Add((trail, to));
        }

        foreach (var (trail, to) in taken)
        {
            var target = TrailAt(to);
            target.Assignments.AddRange(trail.Assignments);
            target.Assignments.Sort((a, b) => a.Order.CompareTo(b.Order));
            target.Indexes ??= trail.Indexes;
            target.IsSecret |= trail.IsSecret;
        }
    }

    /// <summary>
    /// The index by which layers know each item of a list. It is the item's position, unless an index past the end left
    /// a gap.
    /// </summary>
    public List<int> IndexesOf(Location list, int count)
    {
        List<int> indexes = [.. _byPath.GetValueOrDefault(list.ToString())?.Indexes?.Take(count) ?? []];
        while (indexes.Count < count)
            indexes.Add(indexes is [.., var last] ? last + 1 : 0);
        return indexes;
    }

    /// <summary>The item that layers know by an index; null if there is none, or no list.</summary>
    public Slot? SlotOf(Found list, int index) =>
        list.Value.Kind == DynKind.List
        && IndexesOf(list.Location, list.Value.Count).BinarySearch(index) is >= 0 and var position
            ? new Slot(position)
            : null;

    public void SetIndexes(Location list, List<int> indexes) => TrailAt(list).Indexes = indexes;

    /// <summary>An <see cref="ItemFinder"/>: a new item goes where its index sorts.</summary>
    public int FindItem(Location list, List<Dyn> items, int index)
    {
        var indexes = IndexesOf(list, items.Count);
        int position = indexes.BinarySearch(index);
        if (position >= 0)
            return position;

        position = ~position;
        var later = Enumerable.Range(position, items.Count - position);
        Move(later.SelectMany(i => Moves(items[i], list.Child(new Slot(i)), list.Child(new Slot(i + 1)))));
        items.Insert(position, Dyn.Missing);
        indexes.Insert(position, index);
        SetIndexes(list, indexes);
        return position;
    }

    private static List<(Location From, Location To)> Moves(Dyn value, Location from, Location to)
    {
        List<(Location, Location)> moves = [(from, to)];
        var children = value.ChildrenAt(from);
        for (int i = 0; i < children.Count; i++)
            moves.AddRange(Moves(children.Values[i], from.Child(children.SlotAt(i)), to.Child(children.SlotAt(i))));
        return moves;
    }

    private Trail TrailAt(Location at)
    {
        string path = at.ToString();
        return _byPath.TryGetValue(path, out var trail) ? trail : _byPath[path] = new Trail();
    }

    private sealed class Trail
    {
        public List<Assignment> Assignments { get; } = [];

        public List<int>? Indexes { get; set; }

        public bool IsSecret { get; set; }
    }
}
