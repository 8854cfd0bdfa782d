namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// One row for each group, in order of first appearance: its key fields, then its measures. <paramref name="keys"/>
    /// gives a map or is a lone field. In <paramref name="measures"/>, such as <c>{n: Count()}</c>, <c>it</c> is the
    /// group's list.
    /// </summary>
    public Dyn Summarize(DynExpression keys, DynExpression measures, params object?[]? args) =>
        Stages.Summarize(keys, measures, args).Run(this);

    /// <summary>The one row of measures, such as <c>{total: Sum(price)}</c>, for all the items.</summary>
    public Dyn Summarize(DynExpression measures, params object?[]? args) =>
        Stages.Summarize(measures, args).Run(this)[0];

    /// <summary>
    /// As the expression overload, with functions that give maps: from an item, and from a group's list.
    /// </summary>
    public Dyn Summarize(Func<Dyn, object?> keys, Func<Dyn, object?> measures)
    {
        var key = Callbacks.Select<Dyn, int, object?>(keys);
        ArgumentNullException.ThrowIfNull(measures);
        return new SummaryStage(key, () => new GroupRows(group => From(measures(group)))).Run(this);
    }

    /// <summary>
    /// A row for each path in this value, with <c>path</c>, <c>kinds</c>, <c>count</c> and <c>nulls</c>, and none of
    /// the values.
    /// </summary>
    public Dyn Describe() => DescribeStage.Describe(this);
}
