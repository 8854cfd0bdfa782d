namespace DynFunc;

/// <summary>The total order of values, and the stricter test behind <c>&lt;</c> and its kin.</summary>
internal static class Ordering
{
    /// <summary>The order of two values of one kind; null where a side is null, Missing or NaN.</summary>
    public static int? Test(Dyn a, Dyn b)
    {
        if (a.Form == Form.Scaled && b.Form == Form.Scaled)
            return NumberOrder.Compare(a, b);
        if (a.IsNullOrMissing || b.IsNullOrMissing)
            return null;
        if (a.Kind != b.Kind && NumberOfEnum(a).Kind == NumberOfEnum(b).Kind)
            (a, b) = (NumberOfEnum(a), NumberOfEnum(b));
        if (a.Kind != b.Kind)
            throw Errors.CannotOrder(a, b);
        if (a.Kind == DynKind.String)
            return TextOrder.ByMeaning(a, b) ?? Math.Sign(string.CompareOrdinal(a.Text, b.Text));
        return Numbers.IsNaN(a) || Numbers.IsNaN(b) ? null : Compare(a, b);
    }

    /// <summary>An enum's number, for a comparison with one; any other value as it is.</summary>
    public static Dyn NumberOfEnum(Dyn value) =>
        value.Original is Enum member
            ? Numbers.OfDecimal(Convert.ToDecimal(member, System.Globalization.CultureInfo.InvariantCulture))
            : value;

    /// <summary>
    /// Whether it is a view of an object that says itself how it is ordered, as a quantity with a unit does.
    /// </summary>
    public static bool HasOwnOrder(Dyn value) =>
        value.Form == Form.MapView
        && value.Source is IComparable own
        && value.Adapter is ModelAdapter
        && !Types.IsFramework(own.GetType());

    public static int Compare(Dyn a, Dyn b) =>
        a.IsContainer ? Cycles.Watch(a, b, (first, second) => Compare(first, second, 0)) : Compare(a, b, 0);

    private static int Compare(Dyn a, Dyn b, int depth)
    {
        var kind = a.Kind;
        if (kind != b.Kind)
            return kind < b.Kind ? -1 : 1;
        return kind switch
        {
            DynKind.Number => NumberOrder.Compare(a, b),
            DynKind.String => TextOrder.Compare(a, b),
            DynKind.List => CompareLists(a.AsList(), b.AsList(), depth),
            DynKind.Map when HasOwnOrder(a) && a.Source!.GetType() == b.Source?.GetType() => TextOrder.CompareOwn(
                (IComparable)a.Source,
                b.Source
            ),
            DynKind.Map => CompareLists(SortedEntries(a.AsMap()), SortedEntries(b.AsMap()), depth),
            _ => a.IsTrue.CompareTo(b.IsTrue),
        };
    }

    private static int CompareLists(Dyn[] a, Dyn[] b, int depth)
    {
        Limits.CheckDepth(depth);
        for (int i = 0; i < a.Length && i < b.Length; i++)
        {
            if (Compare(a[i], b[i], depth + 1) is var order and not 0)
                return order;
        }

        return a.Length.CompareTo(b.Length);
    }

    private static Dyn[] SortedEntries(OwnMap map) =>
        [
            .. Enumerable
                .Range(0, map.Count)
                .OrderBy(i => map.Keys[i], StringComparer.Ordinal)
                .SelectMany(i => new[] { map.Keys[i], map.Values[i] }),
        ];
}
