namespace DynFunc;

/// <summary>The columns to select for a term, and how to put a fetched row back into that term's shape.</summary>
internal sealed class Projection
{
    /// <summary>
    /// Dynamic LINQ emits a type for each list of names and types, and none ever unloads. So every column is an object,
    /// and a row of more than this many holds the rest in one further column.
    /// </summary>
    private const int Widest = 64;

    private const int MostColumns = 1600;

    /// <summary>PostgreSQL gives a quotient at least this many places, whether it needs them or not.</summary>
    private const int PaddedPlaces = 12;

    private static readonly KeyLookup s_rest = new($"c{Widest}");

    private readonly List<string> _columns = [];
    private readonly Translator _translator;

    public Projection(Term term, Translator translator)
    {
        _translator = translator;
        Rebuild = Plan(term);
    }

    public string Text =>
        _columns
            .DefaultIfEmpty(Boxed("1", typeof(int)))
            .Chunk(Widest)
            .Reverse()
            .Aggregate((string?)null, (rest, part) =>
                New(rest is null ? part : [.. part, Boxed(rest, typeof(object))])
            )!;

    public Func<Dyn, Dyn> Rebuild { get; }

    private static string New(string[] columns) =>
        $"new({string.Join(", ", columns.Select((column, i) => $"{column} as c{i}"))})";

    /// <summary>A provider may give a computed enum as its number, and binary arithmetic has a negative zero.</summary>
    private static Dyn AsInMemory(Dyn value, Type type) =>
        type.IsEnum && value.IsInteger ? Dyn.From(Enum.ToObject(type, value.Mantissa))
        : Columns.IsFloat(type) && value == 0 ? 0
        : value;

    private static Dyn ReadNumber(Dyn text)
    {
        if (text.Kind != DynKind.String)
            return text;

        // Where the provider left the work to the CLR, the point is the culture's.
        string digits = text.Text.Replace(',', '.');
        if (digits.IndexOf('.') is var point and >= 0 && digits.Length - point > PaddedPlaces)
            digits = digits.TrimEnd('0').TrimEnd('.');
        return NumberText.TryParse(digits, out var number)
            ? number
            : throw Errors.Mismatch("a finite number", "another");
    }

    private Func<Dyn, Dyn> Plan(Term term)
    {
        var value = term switch
        {
            ConstantTerm constant => _ => constant.Value,
            RecordTerm record => Unless(record.IsGap, Dyn.Null, PlanRecord(record)),
            ListTerm list => PlanList(list),
            _ => PlanColumn((ColumnTerm)term),
        };
        return term is ConstantTerm ? value : Unless(term.IsMissing, Dyn.Missing, value);
    }

    private Func<Dyn, Dyn> PlanRecord(RecordTerm record)
    {
        var fields = Array.ConvertAll(record.Fields, Plan);
        return row => Dyn.OfMap(OwnMap.Compact(record.Names, Array.ConvertAll(fields, field => field(row))));
    }

    private Func<Dyn, Dyn> PlanList(ListTerm list)
    {
        Func<Dyn, Dyn> Fetch(string text) =>
            Select(_translator.InMemory ? Logic.If(list.IsAbsent, "null", text) : text, typeof(object));

        if (list.IsWhole)
            return Fetch(list.Text);
        var item = new Projection(list.Item, _translator);
        var items = Fetch($"{list.Text}.Select({list.Variable} => {item.Text}).ToList()");
        return Unless(list.HasNoSize, Dyn.Null, row =>
            Dyn.OfList(Array.ConvertAll(items(row).AsList(), each => item.Rebuild(each).OrNull()))
        );
    }

    private Func<Dyn, Dyn> PlanColumn(ColumnTerm column)
    {
        if (column.Type == typeof(decimal) && column.MayBeLong && _translator.Database.IsPostgres)
        {
            // Npgsql refuses such a number, so it is fetched as text.
            var text = PlanColumn(column with { Text = $"{column.Text}.ToString()", Type = typeof(string) });
            return row => ReadNumber(text(row));
        }

        var value = Select(_translator.OrNull(column), column.TypeOrNull);
        return column.IsComputed ? row => AsInMemory(value(row), column.Type) : value;
    }

    private Func<Dyn, Dyn> Unless(string condition, Dyn instead, Func<Dyn, Dyn> value)
    {
        if (condition == Logic.False)
            return value;
        var holds = Select(condition, typeof(bool));
        return row => holds(row).IsTrue ? instead : value(row);
    }

    private string Boxed(string text, Type type) => _translator.Cast(text, type, typeof(object));

    private Func<Dyn, Dyn> Select(string text, Type type)
    {
        if (_columns.Count == MostColumns)
            throw Logic.TooInvolved();
        var (depth, slot) = Math.DivRem(_columns.Count, Widest);
        var key = new KeyLookup($"c{slot}");
        _columns.Add(Boxed(text, type));
        return row =>
        {
            for (int i = 0; i < depth; i++)
                row = row.Child(s_rest);
            return row.Child(key);
        };
    }
}
