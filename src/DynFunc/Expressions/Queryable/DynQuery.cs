using System.Linq.Expressions;

namespace DynFunc;

/// <summary>
/// An immutable query built from expression strings. What the provider cannot do is an error, never a load of the
/// table.
/// </summary>
public sealed partial class DynQuery
{
    private readonly State _state;

    private DynQuery(State state) => _state = state;

    /// <summary>Keeps the rows for which the expression is true.</summary>
    public DynQuery Filter(DynExpression predicate, params object?[]? args)
    {
        ArgumentNullException.ThrowIfNull(predicate);
        var next = _state.Fork();
        string test = Translator.Condition(next.Translator.Translate(predicate, next.Row, args));
        return new(next with { Source = next.Translator.Where(next.Source, test) });
    }

    /// <summary>Replaces each row by the value of the expression.</summary>
    public DynQuery Map(DynExpression selector, params object?[]? args)
    {
        ArgumentNullException.ThrowIfNull(selector);
        var next = _state.Fork();
        return new(next with { Row = next.Translator.Translate(selector, next.Row, args), IsMapped = true });
    }

    /// <summary>Sorts by keys such as <c>"total desc, id"</c>. The keys of an earlier sort break ties.</summary>
    public DynQuery SortBy(string keys, params object?[]? args)
    {
        var next = _state.Fork();
        var order = new List<Sort>();
        foreach (var (key, descending) in DynExpression.ParseSortKeys(keys))
        {
            var term = next.Translator.TranslateKey(key, next.Row, args);
            if (term is not ConstantTerm)
                order.Add(new(Translator.Sortable(term), descending));
        }

        return new(Sorted(next with { Order = [.. order, .. next.Order], IsPaged = false }));
    }

    /// <summary>Passes over the first rows.</summary>
    public DynQuery Drop(int count) => Page(nameof(Queryable.Skip), count);

    /// <summary>Keeps the first rows.</summary>
    public DynQuery Take(int count) => Page(nameof(Queryable.Take), count);

    /// <summary>
    /// Hides all but these fields, such as <c>Customer.Name</c>, from later steps, their errors and the results. The
    /// name of an object allows its plain fields, and not the objects that it leads to.
    /// </summary>
    public DynQuery AllowFields(params IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        var next = _state.Fork();
        next.Translator.ServesClients = true;
        return new(next with { Row = next.Translator.Narrow(next.Row, paths), IsMapped = true });
    }

    /// <summary>
    /// Makes later steps read text as the number, boolean or enum of the column that it meets, as the values of a query
    /// string need. Text that is no such value is an error.
    /// </summary>
    public DynQuery ConvertText()
    {
        var next = _state.Fork();
        next.Translator.ConvertsText = true;
        return new(next);
    }

    internal static DynQuery Start(IQueryable source, ExpressionOptions options)
    {
        var translator = new Translator(source, options);
        return new(new State(source, translator, translator.ItemOf(DynamicLinq.Row, source.ElementType)));
    }

    private static State Sorted(State state)
    {
        var (source, translator) = (state.Source, state.Translator);
        string method = nameof(Queryable.OrderBy);
        foreach (var (column, descending) in state.Order)
        {
            foreach (string text in translator.SortTexts(column))
            {
                var key = translator.Lambda(source, text);
                Expression[] arguments =
                    translator.InMemory && key.ReturnType == typeof(string)
                        ? [key, Expression.Constant(StringComparer.Ordinal)]
                        : [key];
                source = source.Apply(descending ? $"{method}Descending" : method, key.ReturnType, arguments);
                method = nameof(Queryable.ThenBy);
            }
        }

        return state with
        {
            Source = source,
        };
    }

    private DynQuery Page(string method, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var source = _state.Source.Apply(method, null, Expression.Constant(count));
        return new(_state with { Source = source, IsPaged = true });
    }

    private sealed record Sort(ColumnTerm Key, bool Descending);

    /// <param name="Source">The provider's query so far.</param>
    /// <param name="Translator">Holds the values that the terms refer to.</param>
    /// <param name="Row">What an element of the source means to later steps. The Select for it is added last.</param>
    private sealed record State(IQueryable Source, Translator Translator, Term Row)
    {
        public bool IsMapped { get; init; }

        public Sort[] Order { get; init; } = [];

        /// <summary>Whether the order has served to choose rows.</summary>
        public bool IsPaged { get; init; }

        public State Fork() => this with { Translator = Translator.Fork() };
    }
}
