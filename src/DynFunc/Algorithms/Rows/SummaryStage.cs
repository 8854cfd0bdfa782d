namespace DynFunc;

/// <summary>What one group has gathered of its rows.</summary>
internal interface IGroupTotals
{
    /// <summary>Takes a row. An error that it keeps for later names the row's <paramref name="place"/>.</summary>
    void Add(Dyn row, int index, RowPlace? place);

    /// <summary>The group's measures, which should be a map.</summary>
    Dyn Measure();
}

/// <summary>Gives a row for each group, in order of first appearance: its key fields, then its measures.</summary>
/// <param name="keys">Gives a map for a row. Without it, all rows are one group, even if there are none.</param>
/// <param name="newGroup">Starts a group.</param>
internal sealed class SummaryStage(Func<Dyn, int, Dyn>? keys, Func<IGroupTotals> newGroup) : RowStage
{
    private readonly OrderedDictionary<Dyn, IGroupTotals> _groups = [];
    private readonly IGroupTotals? _whole = keys is null ? newGroup() : null;

    public override void Push(Dyn row, int index, List<Dyn> output) =>
        (_whole ?? GroupOf(row, index)).Add(row, index, Place);

    public override void End(List<Dyn> output)
    {
        if (_whole is not null)
            output.Add(RowOf(Dyn.EmptyMap, _whole));
        output.AddRange(_groups.Select(group => RowOf(group.Key, group.Value)));
    }

    private static Dyn RowOf(Dyn key, IGroupTotals group)
    {
        var measures = group.Measure();
        if (measures.Kind != DynKind.Map)
            throw Errors.WrongKind("a map of measures, such as {n: Count()}", measures);
        var row = new MapBuilder(key.AsMap());
        foreach (var (name, value) in measures.Entries)
        {
            if (!row.TryAdd(name, value))
                throw new DynTypeException($"A key and a measure are both named {PathText.Quote(name)}.");
        }

        return row.Build();
    }

    private IGroupTotals GroupOf(Dyn row, int index)
    {
        var key = keys!(row, index);
        if (key.Kind != DynKind.Map)
            throw Errors.WrongKind("a field, or a map of keys such as {year: at.Year}", key).At(new Slot(index));
        if (!_groups.TryGetValue(key, out var group))
            _groups.Add(key.Snapshot(), group = newGroup());
        return group;
    }
}

/// <summary>Keeps a group's rows, for measures that need them all.</summary>
internal sealed class GroupRows(Func<Dyn, Dyn> measure) : IGroupTotals
{
    private readonly List<Dyn> _rows = [];

    public void Add(Dyn row, int index, RowPlace? place) => _rows.Add(row.OrNull());

    public Dyn Measure() => measure(Dyn.OfList([.. _rows]));
}
