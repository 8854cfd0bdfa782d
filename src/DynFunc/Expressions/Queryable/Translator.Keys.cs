namespace DynFunc;

// The keys of sorts and groups.
internal sealed partial class Translator
{
    public static ColumnTerm Sortable(Term key) =>
        KindOf(key) < DynKind.List ? (ColumnTerm)key : throw Cannot("sorting by a list or a map");

    public static Term MissingAsNull(Term term) =>
        term is ConstantTerm constant
            ? new ConstantTerm(constant.Value.OrNull())
            : term with
            {
                IsMissing = Logic.False,
            };

    public static RecordTerm Measures(Term measures, KeyTable keys)
    {
        var record = AsRecord(measures, "a map of measures, such as {n: Count()}");
        return record.Names.Keys.FirstOrDefault(keys.Keys.Contains) is { } name
            ? throw new DynTypeException($"A key and a measure are both named {PathText.Quote(name)}.")
            : record;
    }

    /// <summary>What to order by so that Missing comes before null, and both before any value.</summary>
    public IEnumerable<string> SortTexts(ColumnTerm key)
    {
        if (key.IsMissing != Logic.False && key.IsMissing != key.IsGap)
            yield return Logic.Not(key.IsMissing);

        // PostgreSQL puts null last.
        if (key.IsGap != Logic.False && !key.IsRequired && Database.IsPostgres)
            yield return Logic.Not(key.IsGap);
        yield return OrNull(AsMoment((ColumnTerm)NumberOf(key)));
    }

    /// <summary>As <see cref="DynFunc.GroupKeys"/> makes them in memory.</summary>
    public RecordTerm GroupKeys(DynExpression keys, Term row, object?[]? args)
    {
        var term = TranslateKey(keys, row, args);
        var body = (keys.Tree as LambdaNode)?.Body ?? keys.Tree;
        if (ExpressionPrinter.ImpliedName(body) is { } name)
            return new(new KeyTable([name]), [MissingAsNull(term)]);
        var record = AsRecord(term, "a field, or a map of keys such as {year: at.Year}");
        return body is NewNode ? record with { Fields = Array.ConvertAll(record.Fields, MissingAsNull) } : record;
    }

    /// <summary>The list of a group's rows, for the step after a GROUP BY.</summary>
    public ListTerm GroupOf(Term row)
    {
        string variable = NewVariable();
        var item = Rename(MissingAsNull(row), DynamicLinq.Row, variable);
        return new(DynamicLinq.Row, variable, item, Logic.False, Logic.False) { IsGroup = true };
    }

    private static RecordTerm AsRecord(Term term, string expected) =>
        term switch
        {
            RecordTerm record => record,
            ConstantTerm { Value.Kind: DynKind.Map } map => new(
                map.Value.AsMap().Table,
                [.. map.Value.AsMap().Values.Select(value => new ConstantTerm(value))]
            ),
            _ => throw Errors.Mismatch(expected, Errors.Describe(KindOf(term))),
        };
}
