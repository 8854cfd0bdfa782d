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
    private Dyn[] OtherRows => field ??= other.AsList();

    private Dyn[] OtherKeys => field ??= Mapping.Map(Dyn.OfList(OtherRows), otherKey).AsList();

    private KeyIndex ByValue => field ??= new(OtherKeys);

    private KeyIndex ByMoment => field ??= new(Array.ConvertAll(OtherKeys, InUtc));

    private bool OtherHasDates => _otherHasDates ??= Array.Exists(OtherKeys, HasDate);

    public override void Push(Dyn row, int index, List<Dyn> output)
    {
        bool otherHasDates = OtherHasDates;
        var wanted = key(row, index);
        var (lookup, sought) = otherHasDates || HasDate(wanted) ? (ByMoment, InUtc(wanted)) : (ByValue, wanted);
        int first = wanted.IsNullOrMissing ? KeyIndex.None : lookup.FirstWith(sought);
        if (first == KeyIndex.None && keepAll)
            output.Add(Pair(row, Dyn.Missing));
        for (int at = first; at != KeyIndex.None; at = lookup.After(at))
            output.Add(Pair(row, OtherRows[at]));
    }

    /// <summary>A fault in the other side is reported even if this side has no rows.</summary>
    public override void End(List<Dyn> output) => _ = OtherKeys;

    private Dyn Pair(Dyn row, Dyn match) =>
        result is null ? MergeRows(row, match) : Dyn.From(result(row, match)).OrNull();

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
