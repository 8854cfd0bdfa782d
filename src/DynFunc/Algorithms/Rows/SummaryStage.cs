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
    private readonly OrderedDictionary<OwnMap, IGroupTotals> _groups = new(new KeyComparer());
    private readonly IGroupTotals? _whole = keys is null ? newGroup() : null;

    public override void Push(Dyn row, int index, List<Dyn> output) =>
        (_whole ?? GroupOf(row, index)).Add(row, index, Place);

    public override void End(List<Dyn> output)
    {
        if (_whole is not null)
            output.Add(RowOf(Dyn.EmptyMap.AsMap(), _whole));
        foreach (var (key, group) in _groups)
            output.Add(RowOf(key, group));
    }

    private static Dyn RowOf(OwnMap key, IGroupTotals group)
    {
        var measures = group.Measure();
        if (measures.Kind != DynKind.Map)
            throw Errors.WrongKind("a map of measures, such as {n: Count()}", measures);
        var row = new MapBuilder(key);
        var named = measures.AsMap();
        for (int i = 0; i < named.Count; i++)
        {
            if (!row.TryAdd(named.Keys[i], named.Values[i]))
                throw new DynTypeException($"A key and a measure are both named {PathText.Quote(named.Keys[i])}.");
        }

        return row.Build();
    }

    private IGroupTotals GroupOf(Dyn row, int index)
    {
        var key = keys!(row, index);
        if (key.Kind != DynKind.Map)
            throw Errors.WrongKind("a field, or a map of keys such as {year: at.Year}", key).At(new Slot(index));
        var fields = key.AsMap();
        if (!_groups.TryGetValue(fields, out var group))
            _groups.Add(Dyn.OfMap(fields).Snapshot().AsMap(), group = newGroup());
        return group;
    }

    /// <summary>Hashes the values alone, since the keys of all groups have the same names.</summary>
    private sealed class KeyComparer : IEqualityComparer<OwnMap>
    {
        public bool Equals(OwnMap? x, OwnMap? y) =>
            x!.Table == y!.Table && x.Count == 1 ? x.Values[0] == y.Values[0] : Dyn.OfMap(x) == Dyn.OfMap(y);

        public int GetHashCode(OwnMap key)
        {
            int hash = 0;
            foreach (var value in key.Values)
                hash += value.GetHashCode();
            return hash;
        }
    }
}

/// <summary>Keeps a group's rows, for measures that need them all.</summary>
internal sealed class GroupRows(Func<Dyn, Dyn> measure) : IGroupTotals
{
    private readonly List<Dyn> _rows = [];

    public void Add(Dyn row, int index, RowPlace? place) => _rows.Add(row.OrNull());

    public Dyn Measure() => measure(Dyn.OfList([.. _rows]));
}
