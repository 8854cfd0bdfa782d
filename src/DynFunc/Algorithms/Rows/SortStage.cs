using System.Runtime.InteropServices;

namespace DynFunc;

/// <summary>One key of a sort.</summary>
internal readonly record struct SortColumn(Func<Dyn, int, Dyn> Key, bool Descending);

/// <summary>
/// A stable sort in the total order of values. Where only the first rows are wanted, it holds little more than those.
/// </summary>
internal sealed class SortStage(SortColumn[] columns, int wanted = int.MaxValue) : RowStage
{
    /// <summary>The rows that may gather, beyond twice those wanted, before the surplus is dropped.</summary>
    private const int Slack = 1024;

    private readonly List<Dyn>[] _keys = Array.ConvertAll(columns, _ => new List<Dyn>());
    private readonly List<Dyn> _rows = [];

    public static Dyn Sort(Dyn list, params SortColumn[] columns) => new SortStage(columns).Run(list);

    public override void Push(Dyn row, int index, List<Dyn> output)
    {
        // Snapshots, so that a key is read once and cannot fail in the middle of the sort.
        for (int k = 0; k < columns.Length; k++)
            _keys[k].Add(columns[k].Key(row, index).Snapshot());
        _rows.Add(row);
        if (_rows.Count <= (2L * wanted) + Slack)
            return;
        int[] order = Order();
        foreach (var values in _keys.Append(_rows))
            Rearrange(values, order);
    }

    public override void End(List<Dyn> output)
    {
        Rearrange(_rows, Order());
        output.AddRange(_rows);
    }

    private static void Rearrange(List<Dyn> values, int[] order)
    {
        var kept = Array.ConvertAll(order, index => values[index]);
        values.Clear();
        values.AddRange(kept);
    }

    /// <summary>The positions of the wanted rows, in order.</summary>
    private int[] Order()
    {
        foreach (var column in _keys)
            TextOrder.Align(CollectionsMarshal.AsSpan(column));
        int[] order = [.. Enumerable.Range(0, _rows.Count)];
        try
        {
            Array.Sort(order, Compare);
        }
        catch (InvalidOperationException e) when (e.InnerException is DynException cause)
        {
            throw cause;
        }

        return order.Length > wanted ? order[..wanted] : order;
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
