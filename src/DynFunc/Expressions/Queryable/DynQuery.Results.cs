namespace DynFunc;

// Running a query.
public sealed partial class DynQuery
{
    /// <summary>Runs the query and returns its rows as a list.</summary>
    public Dyn ToDyn() => Dyn.OfList([.. Rows()]);

    /// <summary>Streams the rows. The query runs at each enumeration.</summary>
    public IEnumerable<Dyn> Rows()
    {
        var (query, rebuild) = Finish();
        return Runner.Rows(query).Select(rebuild);
    }

    /// <summary>Has the provider count the rows.</summary>
    public int Count() => Runner.Scalar<int>(_state.Source, nameof(Queryable.Count));

    /// <summary>Whether there is a row.</summary>
    public bool Any() => Runner.Scalar<bool>(_state.Source, nameof(Queryable.Any));

    /// <summary>Whether the expression is true of a row.</summary>
    public bool Any(DynExpression predicate, params object?[]? args) => Filter(predicate, args).Any();

    /// <summary>The sum of the values of the expression, skipping null.</summary>
    public Dyn Sum(DynExpression selector, params object?[]? args) =>
        TotalIn(Total(nameof(Sum), selector, args).ToDyn(), 0);

    /// <summary>The least value of the expression, skipping null; Missing if there is none.</summary>
    public Dyn Min(DynExpression selector, params object?[]? args) =>
        TotalIn(Total(nameof(Min), selector, args).ToDyn());

    /// <summary>The greatest value of the expression, skipping null; Missing if there is none.</summary>
    public Dyn Max(DynExpression selector, params object?[]? args) =>
        TotalIn(Total(nameof(Max), selector, args).ToDyn());

    /// <summary>The mean of the values of the expression, skipping null; Missing if there is none.</summary>
    public Dyn Average(DynExpression selector, params object?[]? args) =>
        TotalIn(Total(nameof(Average), selector, args).ToDyn());

    /// <summary>A map from each key to the number of its rows.</summary>
    public Dyn CountBy(DynExpression key, params object?[]? args) => CountsIn(Counts(key, args).ToDyn());

    /// <summary>One map of measures, such as <c>{n: Count(), most: Max(total)}</c>, for all the rows.</summary>
    public Dyn Summarize(DynExpression measures, params object?[]? args) =>
        SummaryIn(Whole(measures, args).ToDyn(), measures, args);

    /// <summary>
    /// The provider's own query, for a look at its SQL. After a Map its columns are named c0, c1 and so on.
    /// </summary>
    public IQueryable ToQueryable() => Finish().Query;

    private QueryRunner Runner => new(_state.Translator.Used);

    private static Dyn TotalIn(Dyn rows, Dyn ofNone = default) => rows.Count == 0 ? ofNone : rows[0][s_total.Keys[0]];

    /// <summary>Keys that differ in the database may have the same text, as null and <c>"null"</c> do.</summary>
    private static Dyn CountsIn(Dyn rows)
    {
        var groups = Grouping.GroupBy(rows, (row, _) => row[s_key.Keys[0]]).AsMap();
        var counts = Array.ConvertAll(groups.Values, group => Aggregates.Sum(group, (row, _) => row[s_total.Keys[0]]));
        return Dyn.OfMap(new OwnMap(groups.Table, counts));
    }

    /// <summary>No rows make no group in a database, so their measures are worked out here.</summary>
    private Dyn SummaryIn(Dyn rows, DynExpression measures, object?[]? args) =>
        rows.Count > 0
            ? rows[0]
            : new SummaryStage(null, _state.Translator.Bind(measures, args).Measures()).Run(rows)[0];

    private (IQueryable Query, Func<object?, Dyn> Rebuild) Finish()
    {
        if (!_state.IsMapped)
            return (_state.Source, row => Dyn.From(row).OrNull());
        var translator = _state.Translator.Fork();
        var projection = new Projection(_state.Row, translator);
        return (translator.Select(_state.Source, projection.Text), row => projection.Rebuild(Dyn.From(row)).OrNull());
    }
}
