namespace DynFunc;

/// <summary>A hash join: the other side is indexed, and this side's rows pass by.</summary>
/// <param name="other">The other side's rows.</param>
/// <param name="key">This side's key. Null and Missing match nothing.</param>
/// <param name="otherKey">The other side's key.</param>
/// <param name="result">What a pair becomes; by default one row, in which this side's fields win.</param>
/// <param name="keepAll">Whether a row with no match is paired with Missing.</param>
internal sealed class JoinStage(
    Dyn other,
    Func<Dyn, int, Dyn> key,
    Func<Dyn, int, Dyn> otherKey,
    Func<Dyn, Dyn, object?>? result,
    bool keepAll
) : RowStage
{
    private bool? _otherHasDates;
    private (Dyn Key, Dyn Row)[] Keyed =>
        field ??= [.. other.AsList().Select((row, index) => (otherKey(row, index), row))];

    private ILookup<Dyn, Dyn> ByValue => field ??= Keyed.ToLookup(pair => pair.Key, pair => pair.Row);

    private ILookup<Dyn, Dyn> ByMoment => field ??= Keyed.ToLookup(pair => InUtc(pair.Key), pair => pair.Row);

    private bool OtherHasDates => _otherHasDates ??= Array.Exists(Keyed, pair => HasDate(pair.Key));

    public override void Push(Dyn row, int index, List<Dyn> output)
    {
        bool otherHasDates = OtherHasDates;
        var wanted = key(row, index);
        IEnumerable<Dyn> matches = [];
        if (!wanted.IsNullOrMissing)
            matches = otherHasDates || HasDate(wanted) ? ByMoment[InUtc(wanted)] : ByValue[wanted];
        foreach (var match in keepAll ? matches.DefaultIfEmpty() : matches)
            output.Add(result is null ? MergeRows(row, match) : Dyn.From(result(row, match)).OrNull());
    }

    /// <summary>A fault in the other side is reported even if this side has no rows.</summary>
    public override void End(List<Dyn> output) => _ = Keyed;

    private static bool HasDate(Dyn key) =>
        key.IsContainer ? Array.Exists(new Children(key).Values, IsDate) : IsDate(key);

    private static bool IsDate(Dyn value) => value.Handled?.Moment is not null;

    /// <summary>Beside a CLR date, as in a comparison, each date in a key stands for its moment.</summary>
    private static Dyn InUtc(Dyn key)
    {
        static Dyn One(Dyn part) =>
            part.Kind == DynKind.String && TextOrder.MomentOf(part) is { } ticks
                ? Dyn.From(new DateTime(ticks, DateTimeKind.Utc))
                : part;

        var parts = new Children(key);
        return key.IsContainer ? parts.With(Array.ConvertAll(parts.Values, One)) : One(key);
    }

    private static Dyn MergeRows(Dyn row, Dyn match)
    {
        if (!match.Exists)
            return row;
        var merged = new MapBuilder(row.AsMap());
        merged.AddAbsent(match.AsMap());
        return merged.Build();
    }
}
