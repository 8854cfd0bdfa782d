using System.Collections;
using System.Linq.Expressions;

namespace DynFunc;

/// <summary>Runs expression strings on an <see cref="IQueryable{T}"/>.</summary>
public static class DynQueryExtensions
{
    /// <summary>Starts a query whose steps the provider carries out, so that a database does the work.</summary>
    public static DynQuery AsDynQuery<T>(this IQueryable<T> source)
    {
        ArgumentNullException.ThrowIfNull(source);
        var translator = new Translator([], source.Provider is EnumerableQuery);
        var row = translator.Typed(
            DynamicLinq.Row,
            typeof(T),
            Logic.False,
            translator.InMemory || Handlers.Current.For(typeof(T)) is not ModelAdapter
        );
        return new DynQuery(source, translator, row, false, []);
    }
}

/// <summary>
/// An immutable query built from expression strings. What the provider cannot do is an error, never a load of the
/// table.
/// </summary>
public sealed class DynQuery
{
    private readonly IQueryable _source;
    private readonly Translator _translator;

    // Map only changes what a row means to later steps. The one Select is added last.
    private readonly Term _row;
    private readonly bool _mapped;
    private readonly (string Text, bool Descending)[] _order;

    internal DynQuery(IQueryable source, Translator translator, Term row, bool mapped, (string, bool)[] order) =>
        (_source, _translator, _row, _mapped, _order) = (source, translator, row, mapped, order);

    /// <summary>Keeps the rows for which the expression is true.</summary>
    public DynQuery Filter(DynExpression predicate, params object?[]? args)
    {
        ArgumentNullException.ThrowIfNull(predicate);
        var translator = _translator.Fork();
        var test = Lambda(translator, Translator.Condition(translator.Translate(predicate, _row, args)));
        return new(Apply(_source, nameof(Queryable.Where), null, test), translator, _row, _mapped, _order);
    }

    /// <summary>Replaces each row by the value of the expression.</summary>
    public DynQuery Map(DynExpression selector, params object?[]? args)
    {
        ArgumentNullException.ThrowIfNull(selector);
        var translator = _translator.Fork();
        return new(_source, translator, translator.Translate(selector, _row, args), true, _order);
    }

    /// <summary>Sorts by keys such as <c>"total desc, id"</c>. The keys of an earlier sort break ties.</summary>
    public DynQuery SortBy(string keys, params object?[]? args)
    {
        var translator = _translator.Fork();
        (string Text, bool Descending)[] order =
        [
            .. DynExpression
                .ParseSortKeys(keys)
                .SelectMany(key =>
                    translator
                        .SortTexts(translator.Translate(key.Key, _row, args))
                        .Select(text => (text, key.Descending))
                ),
            .. _order,
        ];
        var source = _source;
        for (int i = 0; i < order.Length; i++)
        {
            var key = Lambda(translator, order[i].Text);
            Expression[] arguments =
                translator.InMemory && key.ReturnType == typeof(string)
                    ? [key, Expression.Constant(StringComparer.Ordinal)]
                    : [key];
            source = Apply(
                source,
                (i == 0 ? "OrderBy" : "ThenBy") + (order[i].Descending ? "Descending" : ""),
                key.ReturnType,
                arguments
            );
        }

        return new(source, translator, _row, _mapped, order);
    }

    /// <summary>Passes over the first rows.</summary>
    public DynQuery Drop(int count) => Page(nameof(Queryable.Skip), count);

    /// <summary>Keeps the first rows.</summary>
    public DynQuery Take(int count) => Page(nameof(Queryable.Take), count);

    /// <summary>Has the provider count the rows.</summary>
    public int Count() =>
        Run(() =>
            _source.Provider.Execute<int>(
                Expression.Call(typeof(Queryable), nameof(Queryable.Count), [_source.ElementType], _source.Expression)
            )
        );

    /// <summary>Runs the query and returns its rows as a list.</summary>
    public Dyn ToDyn() => Dyn.OfList([.. Rows()]);

    /// <summary>Streams the rows. The query runs at each enumeration.</summary>
    public IEnumerable<Dyn> Rows()
    {
        var (query, rebuild) = Finish();
        return Stream(query, rebuild);
    }

    /// <summary>
    /// The provider's own query, for a look at its SQL. After a Map its columns are named c0, c1 and so on.
    /// </summary>
    public IQueryable ToQueryable() => Finish().Query;

    private static IEnumerable<Dyn> Stream(IEnumerable query, Func<Dyn, Dyn> rebuild)
    {
        var rows = Run(query.GetEnumerator);
        using var disposable = rows as IDisposable;
        Func<bool> next = rows.MoveNext;
        while (Calculating(next))
            yield return rebuild(Dyn.From(rows.Current)).OrNull();
    }

    private static T Run<T>(Func<T> start)
    {
        try
        {
            return Calculating(start);
        }
        catch (Exception e) when (e is NotSupportedException || e.GetType() == typeof(InvalidOperationException))
        {
            throw new DynTypeException(
                "The provider cannot translate or start this query; the inner exception says why. No rows were loaded.",
                e
            );
        }
    }

    /// <summary>
    /// Where the provider leaves arithmetic to the CLR, its faults are worded as those of any expression.
    /// </summary>
    private static T Calculating<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (ArithmeticException e)
        {
            throw e is DivideByZeroException
                ? Errors.DivisionByZero()
                : new DynTypeException("A result is beyond the range of its column's type.");
        }
    }

    private static IQueryable Apply(IQueryable source, string method, Type? result, params Expression[] arguments) =>
        source.Provider.CreateQuery(
            Expression.Call(
                typeof(Queryable),
                method,
                result is null ? [source.ElementType] : [source.ElementType, result],
                [source.Expression, .. arguments]
            )
        );

    private (IQueryable Query, Func<Dyn, Dyn> Rebuild) Finish()
    {
        if (!_mapped)
            return (_source, row => row);
        var translator = _translator.Fork();
        var projection = new Projection(_row, translator);
        var select = Lambda(translator, projection.Text);
        return (Apply(_source, nameof(Queryable.Select), select.ReturnType, select), projection.Rebuild);
    }

    private DynQuery Page(string method, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return new(Apply(_source, method, null, Expression.Constant(count)), _translator, _row, _mapped, _order);
    }

    private LambdaExpression Lambda(Translator translator, string text) =>
        DynamicLinq.Lambda(_source.ElementType, text, translator.Parameters);
}
