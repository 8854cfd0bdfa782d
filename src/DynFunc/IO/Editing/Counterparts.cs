namespace DynFunc;

/// <summary>Pairs the members of a list or map, in order, with those that they become in its changed form.</summary>
internal static class Counterparts
{
    public static IEnumerable<(int From, int To)> Of(Children old, Children wanted) =>
        old.Table is null
            ? Pair(old.Values, wanted.Values, pairsUnequal: true)
            : Pair(old.Table.Keys, wanted.Table!.Keys, pairsUnequal: false);

    /// <summary>The old members that are still there, but not as their counterparts.</summary>
    public static HashSet<int> Moved(Children old, Children wanted, List<(int From, int To)> pairs) =>
        old.Table is null ? Moved(old.Values, wanted.Values, pairs) : Moved(old.Table.Keys, wanted.Table!.Keys, pairs);

    private static HashSet<int> Moved<T>(T[] old, T[] wanted, List<(int From, int To)> pairs)
        where T : IEquatable<T>
    {
        var staying = pairs.FindAll(pair => old[pair.From].Equals(wanted[pair.To]));
        var arriving = Enumerable
            .Range(0, wanted.Length)
            .Except(staying.Select(pair => pair.To))
            .Select(to => wanted[to])
            .ToHashSet();
        var leaving = Enumerable.Range(0, old.Length).Except(staying.Select(pair => pair.From));
        return [.. leaving.Where(from => arriving.Contains(old[from]))];
    }

    private static IEnumerable<(int, int)> Pair<T>(T[] old, T[] wanted, bool pairsUnequal)
        where T : IEquatable<T>
    {
        int shorter = Math.Min(old.Length, wanted.Length);
        int head = old.AsSpan().CommonPrefixLength(wanted);
        int tail = 0;
        while (head + tail < shorter && old[^(tail + 1)].Equals(wanted[^(tail + 1)]))
            tail++;
        var middle = PairMiddle(old[head..^tail], wanted[head..^tail], pairsUnequal);
        return Enumerable
            .Range(0, head)
            .Select(i => (i, i))
            .Concat(middle.Select(pair => (head + pair.From, head + pair.To)))
            .Concat(Enumerable.Range(0, tail).Select(i => (old.Length - tail + i, wanted.Length - tail + i)));
    }

    /// <summary>At each mismatch, passes over the member whose equal on the other side lies further off.</summary>
    private static IEnumerable<(int From, int To)> PairMiddle<T>(T[] old, T[] wanted, bool pairsUnequal)
        where T : IEquatable<T>
    {
        var (inOld, inWanted) = (IndexesOf(old), IndexesOf(wanted));
        for (int from = 0, to = 0; from < old.Length && to < wanted.Length; )
        {
            int removals = Distance(inOld, wanted[to], from);
            int insertions = Distance(inWanted, old[from], to);
            bool bothAreUnmatched = removals == int.MaxValue && insertions == int.MaxValue;
            if (removals == 0 || (bothAreUnmatched && pairsUnequal))
                yield return (from++, to++);
            else if (removals <= insertions)
                from++;
            else
                to++;
        }
    }

    private static Dictionary<T, List<int>> IndexesOf<T>(T[] items)
        where T : notnull =>
        items
            .Index()
            .GroupBy(entry => entry.Item, entry => entry.Index)
            .ToDictionary(group => group.Key, Enumerable.ToList);

    private static int Distance<T>(Dictionary<T, List<int>> indexes, T item, int start)
        where T : notnull
    {
        if (!indexes.TryGetValue(item, out var found) || found[^1] < start)
            return int.MaxValue;
        int at = found.BinarySearch(start);
        return found[at < 0 ? ~at : at] - start;
    }
}
