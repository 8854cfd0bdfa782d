namespace DynFunc;

/// <summary>Puts lists and items together.</summary>
internal static class Combining
{
    public static Dyn Prepend(Dyn list, Dyn item) => Dyn.OfList([item.OrNull(), .. list.AsList()]);

    public static Dyn Append(Dyn list, Dyn item)
    {
        var own = list.ToOwnList();
        return own.WithItem(own.Count, item.OrNull());
    }

    public static Dyn Concat(Dyn[] lists)
    {
        var parts = Array.ConvertAll(lists, list => list.AsList());
        var items = Limits.Allocate<Dyn>(parts.Sum(part => (long)part.Length));
        int next = 0;
        foreach (var part in parts)
        {
            part.CopyTo(items, next);
            next += part.Length;
        }

        return Dyn.OfList(items);
    }

    public static Dyn Zip(Dyn[] lists)
    {
        var columns = Array.ConvertAll(lists, list => list.AsList());
        Dyn Row(int i) => Dyn.OfList(Array.ConvertAll(columns, column => i < column.Length ? column[i] : Dyn.Null));

        return Dyn.OfList([.. Enumerable.Range(0, columns.Max(column => column.Length)).Select(Row)]);
    }

    public static Dyn Fill(Dyn list, Dyn value, int start, int endExclusive)
    {
        Dyn[] items = [.. list.AsList()];
        int Bound(int index) => Math.Clamp(index < 0 ? index + items.Length : index, 0, items.Length);

        items.AsSpan(Bound(start), Math.Max(0, Bound(endExclusive) - Bound(start))).Fill(value.OrNull());
        return Dyn.OfList(items);
    }

    public static string JoinText(Dyn list, string separator) => string.Join(separator, list.AsList().Select(TextOf));

    /// <summary>A value as part of a text: nothing for null and Missing, and JSON for a list or a map.</summary>
    public static string TextOf(Dyn value) =>
        value.Kind switch
        {
            DynKind.Null or DynKind.Missing => "",
            DynKind.List or DynKind.Map => value.ToJson(),
            _ => Scalars.ToText(value),
        };
}
