namespace DynFunc;

/// <summary>
/// Finds items that two lists have in common, in order. Myers' search gives the best answer where the lists are alike;
/// when it runs out of its linear budget, the items that occur once on each side become anchors and the gaps are
/// searched.
/// </summary>
internal sealed class Alignment
{
    private const int StepsPerItem = 16;
    private const int StepsAlways = 2048;

    private readonly int[] _from;
    private readonly int[] _to;
    private readonly List<(int From, int To)> _pairs = [];

    private Alignment(Dyn[] from, Dyn[] to)
    {
        var ids = new Dictionary<Dyn, int>(from.Length);
        int Id(Dyn item)
        {
            ref int id = ref System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(
                ids,
                item,
                out bool known
            );
            return known ? id : id = ids.Count - 1;
        }

        (_from, _to) = (Array.ConvertAll(from, Id), Array.ConvertAll(to, Id));
        if (Search(0..from.Length, 0..to.Length))
            return;
        ForEachGap(Anchors(ids.Count), from.Length, to.Length, (removed, added) =>
        {
            Search(removed, added);
            if (removed.End.Value < from.Length)
                _pairs.Add((removed.End.Value, added.End.Value));
        });
    }

    public static List<(int From, int To)> Of(Dyn[] from, Dyn[] to) => new Alignment(from, to)._pairs;

    /// <summary>Visits what lies before each pair and after the last, be it empty or not.</summary>
    public static void ForEachGap(
        List<(int From, int To)> pairs,
        int fromLength,
        int toLength,
        Action<Range, Range> visit
    )
    {
        var (i, j) = (0, 0);
        foreach (var (nextFrom, nextTo) in pairs.Append((fromLength, toLength)))
        {
            visit(i..nextFrom, j..nextTo);
            (i, j) = (nextFrom + 1, nextTo + 1);
        }
    }

    /// <summary>Adds the pairs of a shortest edit script; false if that takes more than the budget.</summary>
    private bool Search(Range fromRange, Range toRange)
    {
        ReadOnlySpan<int> a = _from.AsSpan(fromRange),
            b = _to.AsSpan(toRange);
        if (a.IsEmpty || b.IsEmpty)
            return true;

        // rounds[d][n] is how far into a the best path with d edits gets on diagonal 2n - d.
        var rounds = new List<int[]>();
        for (long budget = StepsAlways + ((long)StepsPerItem * (a.Length + b.Length)); budget > 0; )
        {
            int d = rounds.Count;
            rounds.Add(new int[d + 1]);
            for (int n = 0; n <= d; n++)
            {
                int x = Entry(rounds, d, n).X,
                    y = x - ((2 * n) - d);
                int run = x < a.Length && y < b.Length ? a[x..].CommonPrefixLength(b[y..]) : 0;
                rounds[d][n] = x + run;
                budget -= 1 + (run / 8);
                if (x + run >= a.Length && y + run >= b.Length)
                {
                    AddPath(rounds, n, fromRange.Start.Value, toRange.Start.Value);
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Where a path enters a diagonal, and from which path of the round before.</summary>
    private static (int X, int Previous) Entry(List<int[]> rounds, int d, int n) =>
        d == 0 ? (0, 0)
        : n == 0 || (n < d && rounds[d - 1][n - 1] < rounds[d - 1][n]) ? (rounds[d - 1][n], n)
        : (rounds[d - 1][n - 1] + 1, n - 1);

    private void AddPath(List<int[]> rounds, int n, int fromStart, int toStart)
    {
        int first = _pairs.Count;
        for (int d = rounds.Count - 1; d >= 0; d--)
        {
            var (start, previous) = Entry(rounds, d, n);
            for (int x = rounds[d][n] - 1; x >= start; x--)
                _pairs.Add((fromStart + x, toStart + x - ((2 * n) - d)));
            n = previous;
        }

        _pairs.Reverse(first, _pairs.Count - first);
    }

    /// <summary>The longest run, in order on both sides, of the items that occur once on each.</summary>
    private List<(int From, int To)> Anchors(int idCount)
    {
        var (inFrom, inTo, place) = (new int[idCount], new int[idCount], new int[idCount]);
        foreach (int id in _from)
            inFrom[id]++;
        for (int j = 0; j < _to.Length; j++)
            (inTo[_to[j]], place[_to[j]]) = (inTo[_to[j]] + 1, j);

        // ends[k] is the smallest place in `to` at which a run of k + 1 anchors ends.
        var (ends, before) = (new List<int>(), new (int From, int PreviousTo)[_to.Length]);
        for (int i = 0; i < _from.Length; i++)
        {
            if (inFrom[_from[i]] != 1 || inTo[_from[i]] != 1)
                continue;
            int j = place[_from[i]],
                length = ~ends.BinarySearch(j);
            before[j] = (i, length > 0 ? ends[length - 1] : -1);
            if (length == ends.Count)
                ends.Add(j);
            ends[length] = j;
        }

        var anchors = new List<(int, int)>(ends.Count);
        for (int j = ends.Count > 0 ? ends[^1] : -1; j >= 0; j = before[j].PreviousTo)
            anchors.Add((before[j].From, j));
        anchors.Reverse();
        return anchors;
    }
}
