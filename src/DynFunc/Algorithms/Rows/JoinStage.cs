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
    private ILookup<Dyn, Dyn> Lookup =>
        field ??= other.AsList().Index().ToLookup(row => otherKey(row.Item, row.Index), row => row.Item);

    public override void Push(Dyn row, int index, List<Dyn> output)
    {
        var lookup = Lookup;
        var wanted = key(row, index);
        var matches = wanted.IsNullOrMissing ? [] : lookup[wanted];
        foreach (var match in keepAll ? matches.DefaultIfEmpty() : matches)
            output.Add(result is null ? MergeRows(row, match) : Dyn.From(result(row, match)).OrNull());
    }

    /// <summary>A fault in the other side is reported even if this side has no rows.</summary>
    public override void End(List<Dyn> output) => _ = Lookup;

    private static Dyn MergeRows(Dyn row, Dyn match)
    {
        if (!match.Exists)
            return row;
        var merged = new MapBuilder(row.AsMap());
        merged.AddAbsent(match.AsMap());
        return merged.Build();
    }
}
