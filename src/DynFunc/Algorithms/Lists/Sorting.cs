namespace DynFunc;

/// <summary>One key of a sort.</summary>
internal readonly record struct SortColumn(Func<Dyn, int, Dyn> Key, bool Descending);

/// <summary>A stable sort in the total order of values.</summary>
internal static class Sorting
{
    public static Dyn Sort(Dyn list, params SortColumn[] columns)
    {
        var items = list.AsList();

        // Snapshots, so that a key is read once and cannot fail in the middle of the sort.
        var keys = Array.ConvertAll(columns, column =>
            items.Select((item, index) => column.Key(item, index).Snapshot()).ToArray()
        );
        Array.ForEach(keys, TextOrder.Align);
        int[] order = [.. Enumerable.Range(0, items.Length)];
        Array.Sort(order, Compare);
        return Dyn.OfList(Array.ConvertAll(order, index => items[index]));

        int Compare(int a, int b)
        {
            for (int k = 0; k < keys.Length; k++)
            {
                int result = keys[k][a].CompareTo(keys[k][b]);
                if (result != 0)
                    return columns[k].Descending ? -result : result;
            }

            return a.CompareTo(b);
        }
    }
}
