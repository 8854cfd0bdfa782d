namespace DynFunc;

// LINQ's own methods, in forms that keep a later operation in touch with the file that the rows come from.
public static partial class DynRows
{
    /// <summary>These rows, then the others. An error in a later operation still names a row's file and line.</summary>
    public static IEnumerable<Dyn> Concat(this IEnumerable<Dyn> rows, IEnumerable<Dyn> second)
    {
        ArgumentNullException.ThrowIfNull(second);
        return NotNull(rows) is IPlannedRows || second is IPlannedRows
            ? new PlannedRows(request =>
                Enumerable.Concat(PlannedRows.Read(rows, request), PlannedRows.Read(second, request))
            )
            : Enumerable.Concat(rows, second);
    }

    /// <summary>
    /// The rows after the first ones. An error in a later operation still names a row's file and line.
    /// </summary>
    public static IEnumerable<Dyn> Skip(this IEnumerable<Dyn> rows, int count) =>
        Sliced(rows, all => Enumerable.Skip(all, count));

    /// <summary>The first rows. An error in a later operation still names a row's file and line.</summary>
    public static IEnumerable<Dyn> Take(this IEnumerable<Dyn> rows, int count) =>
        rows is SortedRows sorted ? sorted.Take(count) : Sliced(rows, all => Enumerable.Take(all, count));

    private static IEnumerable<Dyn> Sliced(IEnumerable<Dyn> rows, Func<IEnumerable<Dyn>, IEnumerable<Dyn>> slice) =>
        NotNull(rows) is IPlannedRows planned ? new PlannedRows(request => slice(planned.Read(request))) : slice(rows);
}
