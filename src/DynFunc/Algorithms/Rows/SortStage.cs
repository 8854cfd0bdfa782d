using System.Runtime.InteropServices;

namespace DynFunc;

/// <summary>One key of a sort.</summary>
internal sealed record SortColumn(Func<Dyn, int, Dyn> Key, bool Descending);

/// <summary>
/// A stable sort in the total order of values. Where only the first rows are wanted, it holds little more than those.
/// </summary>
internal sealed class SortStage(SortColumn[] columns, int wanted = int.MaxValue) : RowStage
{
    /// <summary>The rows that may gather, beyond twice those wanted, before the surplus is dropped.</summary>
    private const int Slack = 1024;

    /// <summary>Fewer rows do not repay the ranks.</summary>
    private const int LeastRanked = 32;

    private readonly List<Dyn>[] _keys = Array.ConvertAll(columns, _ => new List<Dyn>());
    private readonly List<Dyn> _rows = [];

    public static Dyn Sort(Dyn list, params SortColumn[] columns) => new SortStage(columns).Run(list);

    public override void Push(Dyn row, int index, List<Dyn> output)
    {
        for (int k = 0; k < columns.Length; k++)
            _keys[k].Add(KeyOf(columns[k].Key(row, index)));
        _rows.Add(row);
        if (_rows.Count <= (2L * wanted) + Slack)
            return;
        int[] order = Order();
        foreach (var values in _keys.Append(_rows))
            Rearrange(values, order);
    }

    public override void End(List<Dyn> output)
    {
        int[] order = Order();
        output.EnsureCapacity(output.Count + order.Length);
        foreach (int index in order)
            output.Add(_rows[index]);
    }

    /// <summary>
    /// An integer that never contradicts the order of values, and sorts far faster. Numbers get the bits of their
    /// nearest double, and other values one rank for each kind, in the gaps beyond the infinities.
    /// </summary>
    private static long RankOf(Dyn key)
    {
        if (key.Kind > DynKind.Number)
            return long.MaxValue - (DynKind.Map - key.Kind);
        if (key.Kind < DynKind.Number || Numbers.IsNaN(key))
            return long.MinValue + (int)key.Kind;

        // Adding zero drops the sign of a negative zero.
        long bits = BitConverter.DoubleToInt64Bits(Numbers.ToDouble(key) + 0.0);
        return bits < 0 ? bits ^ long.MaxValue : bits;
    }

    /// <summary>A snapshot, so that a key is read once and cannot fail in the middle of the sort.</summary>
    private static Dyn KeyOf(Dyn key)
    {
        if (key.Form != Form.MapView)
            return key.Snapshot();

        // The members of an anonymous object sort in the order written, and not by name as a map's do.
        if (
            key.Adapter is ObjectAdapter { Type.Name: var name }
            && name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal)
        )
            return Dyn.OfList(Array.ConvertAll(key.AsMap().Values, KeyOf));
        return Ordering.HasOwnOrder(key) ? key : key.Snapshot();
    }

    private static void Rearrange(List<Dyn> values, int[] order)
    {
        var all = values.ToArray();
        values.Clear();
        foreach (int index in order)
            values.Add(all[index]);
    }

    /// <summary>The positions of the wanted rows, in order.</summary>
    private int[] Order()
    {
        foreach (var column in _keys)
            TextOrder.Align(CollectionsMarshal.AsSpan(column));
        int[] order = new int[_rows.Count];
        for (int i = 0; i < order.Length; i++)
            order[i] = i;
        try
        {
            if (order.Length < LeastRanked)
                Array.Sort(order, Compare);
            else
                SortByRank(order);
        }
        catch (InvalidOperationException e) when (e.InnerException is DynException cause)
        {
            throw cause;
        }

        return order.Length > wanted ? order[..wanted] : order;
    }

    private void SortByRank(int[] order)
    {
        long[] ranks = new long[order.Length];
        for (int i = 0; i < ranks.Length; i++)
            ranks[i] = columns[0].Descending ? ~RankOf(_keys[0][i]) : RankOf(_keys[0][i]);
        Array.Sort(ranks, order);
        for (int start = 0, count; start < Math.Min(order.Length, wanted); start += count)
        {
            int differing = ranks.AsSpan(start).IndexOfAnyExcept(ranks[start]);
            count = differing < 0 ? ranks.Length - start : differing;
            SortTies(order.AsSpan(start, count));
        }
    }

    /// <summary>Orders rows whose first keys have one rank.</summary>
    private void SortTies(Span<int> order)
    {
        bool areSame = columns.Length == 1;
        for (int i = 1; areSame && i < order.Length; i++)
            areSame = _keys[0][order[i]].IsSameAs(_keys[0][order[0]]);
        if (areSame)
            order.Sort();
        else if (order.Length > 1)
            order.Sort(Compare);
    }

    private int Compare(int a, int b)
    {
        for (int k = 0; k < _keys.Length; k++)
        {
            int result = _keys[k][a].CompareTo(_keys[k][b]);
            if (result != 0)
                return columns[k].Descending ? -result : result;
        }

        return a.CompareTo(b);
    }
}
