using System.Collections;
using System.Data.Common;
using System.Linq.Expressions;
using System.Reflection;

namespace DynFunc;

/// <summary>
/// What can be learnt of a query's provider. EF Core's public members are found by name, so that the library does not
/// depend on it. Nothing here opens a connection.
/// </summary>
internal sealed class Database(IQueryable source)
{
    private readonly Type? _ef = source.Provider.GetType().Assembly.GetType("Microsoft.EntityFrameworkCore.EF");
    private bool? _isPostgres;

    /// <summary>Whether LINQ to Objects will run the query.</summary>
    public bool InMemory { get; } = source.Provider is EnumerableQuery;

    public bool ShowsSql => _ef is not null;

    public bool IsPostgres => _isPostgres ??= Inspect(source, command => command.GetType().Name) == "NpgsqlCommand";

    /// <summary>Null if the provider has no asynchronous form.</summary>
    public static Task<T>? ExecuteAsync<T>(IQueryProvider provider, Expression query, CancellationToken token)
    {
        var execute = provider
            .GetType()
            .GetInterfaces()
            .Select(type => type.GetMethod("ExecuteAsync", 1, [typeof(Expression), typeof(CancellationToken)]))
            .FirstOrDefault(method => method is not null);

        // EF Core's type argument is the task, and that of others the result.
        return execute
                ?.MakeGenericMethod(execute.ReturnType.IsGenericParameter ? typeof(Task<T>) : typeof(T))
                .Invoke(provider, BindingFlags.DoNotWrapExceptions, null, [query, token], null) as Task<T>;
    }

    /// <summary>Null if the provider refuses the query, or does not show its SQL.</summary>
    public string? SqlOf(IQueryable query) => Inspect(query, command => command.CommandText);

    /// <summary>Left alone, EF Core makes a parameter of each item for most databases.</summary>
    public Expression AsOneParameter(Expression collection) =>
        _ef?.GetMethod("Parameter") is { } mark && !IsPostgres
            ? Expression.Call(mark.MakeGenericMethod(collection.Type), collection)
            : collection;

    private string? Inspect(IQueryable query, Func<DbCommand, string> read)
    {
        if (!ShowsSql)
            return null;
        try
        {
            var rows = query.Provider.Execute<IEnumerable>(query.Expression);
            using var command =
                rows.GetType()
                    .GetMethod("CreateDbCommand", Type.EmptyTypes)
                    ?.Invoke(rows, BindingFlags.DoNotWrapExceptions, null, null, null) as DbCommand;
            return command is null ? null : read(command);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // A value converter may refuse a literal in any way. A fault of the query shows when that runs.
            return null;
        }
    }
}
