using System.Data.Common;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;

namespace DynFunc;

/// <summary>
/// Runs a provider's query. A failure that the expressions or their values caused becomes a <see cref="DynException"/>;
/// one of the connection or the server stays what it is.
/// </summary>
/// <param name="used">The fields and functions of the query, among which is what a provider refuses.</param>
internal sealed class QueryRunner(IEnumerable<string> used)
{
    // SQLite has one code for all of these.
    private static readonly string[] s_overflows = ["integer overflow", "too large or too small"];
    private static readonly string[] s_excesses =
    [
        "stack overflow",
        "tree is too large",
        "too many SQL variables",
        "too many terms",
    ];

    public IEnumerable<object?> Rows(IQueryable query)
    {
        var rows = Guard(query.GetEnumerator, isStart: true);
        using var disposable = rows as IDisposable;
        Func<bool> next = rows.MoveNext;
        while (Guard(next, isStart: false))
            yield return rows.Current;
    }

    public IAsyncEnumerable<object?> RowsAsync(IQueryable query, CancellationToken token) =>
        (IAsyncEnumerable<object?>)
            typeof(QueryRunner)
                .GetMethod(nameof(Stream), BindingFlags.Instance | BindingFlags.NonPublic)!
                .MakeGenericMethod(query.ElementType)
                .Invoke(this, [query, token])!;

    public T Scalar<T>(IQueryable source, string method) =>
        Guard(() => source.Provider.Execute<T>(Call(source, method)), isStart: true);

    public async Task<T> ScalarAsync<T>(IQueryable source, string method, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        try
        {
            return Database.ExecuteAsync<T>(source.Provider, Call(source, method), token) is { } running
                ? await running.ConfigureAwait(false)
                : Scalar<T>(source, method);
        }
        catch (Exception e) when (Explain(e, isStart: true) is { } ours)
        {
            throw ours;
        }
    }

    private static MethodCallExpression Call(IQueryable source, string method) =>
        Expression.Call(typeof(Queryable), method, [source.ElementType], source.Expression);

    private static DynTypeException Overflow() => new("A result is beyond the range of its column's type.");

    private static DynTypeException BadText() =>
        new("A text holds a character that the database cannot store, such as U+0000.");

    private async IAsyncEnumerable<object?> Stream<T>(
        IQueryable query,
        [EnumeratorCancellation] CancellationToken token
    )
    {
        token.ThrowIfCancellationRequested();
        var source = query as IAsyncEnumerable<T> ?? Rows(query).Cast<T>().ToAsyncEnumerable();
        var rows = Guard(() => source.GetAsyncEnumerator(token), isStart: true);
        await using (rows.ConfigureAwait(false))
        {
            while (await NextAsync(rows, token).ConfigureAwait(false))
                yield return rows.Current;
        }
    }

    private async ValueTask<bool> NextAsync<T>(IAsyncEnumerator<T> rows, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        try
        {
            return await rows.MoveNextAsync().ConfigureAwait(false);
        }
        catch (Exception e) when (Explain(e, isStart: false) is { } ours)
        {
            throw ours;
        }
    }

    private T Guard<T>(Func<T> step, bool isStart)
    {
        try
        {
            return step();
        }
        catch (Exception e) when (Explain(e, isStart) is { } ours)
        {
            throw ours;
        }
    }

    /// <summary>A database's own message may quote a value, so it is not kept.</summary>
    private DynException? Explain(Exception e, bool isStart) =>
        e switch
        {
            DivideByZeroException or DbException { SqlState: "22012" } => Errors.DivisionByZero(),
            ArithmeticException or DbException { SqlState: "22003" or "22008" or "22015" } => Overflow(),
            ArgumentOutOfRangeException { TargetSite.DeclaringType: { } type } when Columns.IsDate(type) => Overflow(),
            EncoderFallbackException or DbException { SqlState: "22021" } => BadText(),
            DbException { SqlState: ['2', '2', ..] state } => new DynTypeException(
                $"The database refuses a value of this query (SQLSTATE {state})."
            ),
            DbException { SqlState: ['5', '4', ..] } => Logic.TooInvolved(),
            DbException { SqlState: "42883" or "42803" or "42804" or "42846" } => Refusal(e),
            DbException { SqlState: null } when s_overflows.Any(e.Message.Contains) => Overflow(),
            DbException { SqlState: null } when s_excesses.Any(e.Message.Contains) => Logic.TooInvolved(),
            { InnerException: DbException or TimeoutException } => null,
            _ when isStart && (e is NotSupportedException || e.GetType() == typeof(InvalidOperationException)) =>
                Refusal(e),
            _ => null,
        };

    private DynTypeException Refusal(Exception cause)
    {
        string parts = used.Any() ? $", which uses {string.Join(", ", used)}" : "";
        return new(
            $"The provider cannot translate or start this query{parts}; the inner exception says why. No rows were loaded.",
            cause
        );
    }
}
