namespace DynFunc;

/// <summary>The columns to select for a term, and how to put a fetched row back into that term's shape.</summary>
internal sealed class Projection
{
    private readonly List<string> _columns = [];
    private readonly Translator _translator;

    public Projection(Term term, Translator translator)
    {
        _translator = translator;
        Rebuild = Plan(term);
    }

    public string Text =>
        $"new({string.Join(", ", _columns.DefaultIfEmpty("1").Select((column, i) => $"{column} as c{i}"))})";

    public Func<Dyn, Dyn> Rebuild { get; }

    private Func<Dyn, Dyn> Plan(Term term)
    {
        switch (term)
        {
            case ConstantTerm constant:
                return _ => constant.Value;
            case RecordTerm record:
                var fields = Array.ConvertAll(record.Fields, Plan);
                return row => Dyn.OfMap(OwnMap.Compact(record.Names, Array.ConvertAll(fields, field => field(row))));
            case ListTerm list:
                var item = new Projection(list.Item, _translator);
                string items = $"{list.Text}.Select({list.Variable} => {item.Text}).ToList()";
                var fetched = Select(
                    list.IsGap == Logic.False || !_translator.InMemory ? items : $"iif({list.IsGap}, null, {items})",
                    list.IsMissing
                );
                return row =>
                    fetched(row) is { IsContainer: true } rows
                        ? Dyn.OfList(Array.ConvertAll(rows.AsList(), each => item.Rebuild(each).OrNull()))
                        : fetched(row);
            default:
                var column = (ColumnTerm)term;
                return Select(_translator.OrNull(column), column.IsMissing);
        }
    }

    private Func<Dyn, Dyn> Select(string text, string isMissing)
    {
        var value = new KeyLookup($"c{_columns.Count}");
        _columns.Add(text);
        if (isMissing == Logic.False)
            return row => row.Child(value);
        var missing = Select(isMissing, Logic.False);
        return row => missing(row).IsTrue ? default : row.Child(value);
    }
}
