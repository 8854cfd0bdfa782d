namespace DynFunc;

// Running a query without holding a thread. A provider that has no way to do so runs it at once.
public sealed partial class DynQuery
{
    /// <summary>As <see cref="ToDyn"/>.</summary>
    public async Task<Dyn> ToDynAsync(CancellationToken cancellationToken = default) =>
        Dyn.OfList(await RowsAsync(cancellationToken).ToArrayAsync(cancellationToken).ConfigureAwait(false));

    /// <summary>As <see cref="Rows"/>.</summary>
    public IAsyncEnumerable<Dyn> RowsAsync(CancellationToken cancellationToken = default)
    {
        var (query, rebuild) = Finish();
        return Runner.RowsAsync(query, cancellationToken).Select(rebuild);
    }

    /// <summary>As <see cref="Count"/>.</summary>
    public Task<int> CountAsync(CancellationToken cancellationToken = default) =>
        Runner.ScalarAsync<int>(_state.Source, nameof(Queryable.Count), cancellationToken);

    /// <summary>As <see cref="Any()"/>.</summary>
    public Task<bool> AnyAsync(CancellationToken cancellationToken = default) =>
        Runner.ScalarAsync<bool>(_state.Source, nameof(Queryable.Any), cancellationToken);

    /// <summary>As <see cref="Any(DynExpression, object[])"/>.</summary>
    public Task<bool> AnyAsync(
        DynExpression predicate,
        CancellationToken cancellationToken = default,
        params object?[]? args
    ) => Filter(predicate, args).AnyAsync(cancellationToken);

    /// <summary>As <see cref="Sum"/>.</summary>
    public Task<Dyn> SumAsync(
        DynExpression selector,
        CancellationToken cancellationToken = default,
        params object?[]? args
    ) => Total(nameof(Sum), selector, args).FetchAsync(rows => TotalIn(rows, 0), cancellationToken);

    /// <summary>As <see cref="Min"/>.</summary>
    public Task<Dyn> MinAsync(
        DynExpression selector,
        CancellationToken cancellationToken = default,
        params object?[]? args
    ) => Total(nameof(Min), selector, args).FetchAsync(rows => TotalIn(rows), cancellationToken);

    /// <summary>As <see cref="Max"/>.</summary>
    public Task<Dyn> MaxAsync(
        DynExpression selector,
        CancellationToken cancellationToken = default,
        params object?[]? args
    ) => Total(nameof(Max), selector, args).FetchAsync(rows => TotalIn(rows), cancellationToken);

    /// <summary>As <see cref="Average"/>.</summary>
    public Task<Dyn> AverageAsync(
        DynExpression selector,
        CancellationToken cancellationToken = default,
        params object?[]? args
    ) => Total(nameof(Average), selector, args).FetchAsync(rows => TotalIn(rows), cancellationToken);

    /// <summary>As <see cref="CountBy"/>.</summary>
    public Task<Dyn> CountByAsync(
        DynExpression key,
        CancellationToken cancellationToken = default,
        params object?[]? args
    ) => Counts(key, args).FetchAsync(CountsIn, cancellationToken);

    /// <summary>As <see cref="Summarize(DynExpression, object[])"/>.</summary>
    public Task<Dyn> SummarizeAsync(
        DynExpression measures,
        CancellationToken cancellationToken = default,
        params object?[]? args
    ) => Whole(measures, args).FetchAsync(rows => SummaryIn(rows, measures, args), cancellationToken);

    private async Task<Dyn> FetchAsync(Func<Dyn, Dyn> finish, CancellationToken cancellationToken) =>
        finish(await ToDynAsync(cancellationToken).ConfigureAwait(false));
}
