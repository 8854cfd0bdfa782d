namespace DynFunc;

// GROUP BY and DISTINCT.
public sealed partial class DynQuery
{
    private static readonly KeyTable s_total = new(["total"]);
    private static readonly KeyTable s_key = new(["key"]);
    private static readonly RecordTerm s_noKeys = new(KeyTable.Empty, []);

    /// <summary>Keeps one of equal rows.</summary>
    public DynQuery Uniq()
    {
        var next = _state.Fork();
        var cells = new Cells(next.Translator, DynamicLinq.Row);
        var row = cells.Store(Translator.MissingAsNull(next.Row));
        var source = next.Translator.Select(next.Source, cells.Text()).Apply(nameof(Queryable.Distinct), null);
        return Restart(source, next.Translator, row, OrderAfter(cells));
    }

    /// <summary>
    /// Gives a row for each group: the fields of <paramref name="keys"/>, which is a map or a lone field, and then the
    /// map of <paramref name="measures"/>, in which <c>it</c> is the group's list.
    /// </summary>
    public DynQuery Summarize(DynExpression keys, DynExpression measures, params object?[]? args)
    {
        ArgumentNullException.ThrowIfNull(keys);
        ArgumentNullException.ThrowIfNull(measures);
        var translator = _state.Translator.Fork();
        var fields = translator.GroupKeys(keys, _state.Row, args);
        return Group(translator, fields, group => translator.Translate(measures, group, args));
    }

    private DynQuery Whole(DynExpression measures, object?[]? args)
    {
        ArgumentNullException.ThrowIfNull(measures);
        var translator = _state.Translator.Fork();
        return Unsorted().Group(translator, s_noKeys, group => translator.Translate(measures, group, args));
    }

    /// <summary>A query of one row with the aggregate, or of none if there are no rows.</summary>
    private DynQuery Total(string aggregate, DynExpression selector, object?[]? args)
    {
        ArgumentNullException.ThrowIfNull(selector);
        var values = Unsorted().Map(selector, args);
        var translator = values._state.Translator;
        return values.Group(translator, s_noKeys, group => new RecordTerm(
            s_total,
            [translator.Aggregate(aggregate, group)]
        ));
    }

    private DynQuery Counts(DynExpression key, object?[]? args)
    {
        ArgumentNullException.ThrowIfNull(key);
        var translator = _state.Translator.Fork();
        var keys = new RecordTerm(s_key, [Translator.MissingAsNull(translator.TranslateKey(key, _state.Row, args))]);
        return Group(translator, keys, group => new RecordTerm(s_total, [Translator.CountOf(group)]));
    }

    private DynQuery Unsorted() => new(_state with { Order = [] });

    private DynQuery Group(Translator translator, RecordTerm keys, Func<ListTerm, Term> measure)
    {
        var keyCells = new Cells(translator, $"{DynamicLinq.Row}.Key");
        var stored = (RecordTerm)keyCells.Store(keys);
        var order = OrderAfter(keyCells);
        var selector = translator.Lambda(_state.Source, keyCells.Text());
        var groups = _state.Source.Apply(nameof(Queryable.GroupBy), selector.ReturnType, selector);

        translator.Origin = groups;
        var measures = Translator.Measures(measure(translator.GroupOf(_state.Row)), stored.Names);
        var cells = new Cells(translator, DynamicLinq.Row);
        var names = new KeyTable([.. stored.Names.Keys, .. measures.Names.Keys]);
        var row = cells.Store(new RecordTerm(names, [.. stored.Fields, .. measures.Fields]));
        return Restart(
            translator.Select(groups, cells.Text()),
            translator,
            row,
            [.. order.Select(sort => sort with { Key = cells.Find(sort.Key)! })]
        );
    }

    /// <summary>SQL forgets an order when it merges rows, so it is applied again as far as its keys are left.</summary>
    private Sort[] OrderAfter(Cells cells)
    {
        Sort[] kept =
        [
            .. _state
                .Order.TakeWhile(sort => cells.Find(sort.Key) is not null)
                .Select(sort => sort with { Key = cells.Find(sort.Key)! }),
        ];
        bool isSettled =
            kept.Length == _state.Order.Length || kept.DistinctBy(sort => sort.Key).Count() == cells.Columns;
        return isSettled || _state.IsPaged
            ? kept
            : throw new DynTypeException(
                "A database query cannot keep the order of a sort whose keys Uniq or a grouping leaves out. Sort after that step."
            );
    }

    private static DynQuery Restart(IQueryable source, Translator translator, Term row, Sort[] order)
    {
        translator.Origin = source;
        return new(Sorted(new State(source, translator, row) { IsMapped = true, Order = order }));
    }
}
