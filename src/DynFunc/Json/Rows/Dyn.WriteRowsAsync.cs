namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// Writes rows as they come, returns their number and leaves the stream open. Every write is asynchronous, as a web
    /// server's response demands. If the source fails, the rows before are written.
    /// </summary>
    public static Task<long> WriteRowsAsync(
        Stream stream,
        IAsyncEnumerable<Dyn> rows,
        WriteOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(rows);
        if (options?.Format is null or JsonFormat)
            return AsyncRowWriter.WriteAll(stream, rows, options ?? new(), cancellationToken);
        return AsyncWrites.FromThread(
            stream,
            (inlet, token) => WriteRows(inlet, rows.ToBlockingEnumerable(token), options),
            cancellationToken
        );
    }

    /// <summary>Writes any objects as rows, asynchronously, returns their number and leaves the stream open.</summary>
    public static Task<long> WriteRowsAsync<T>(
        Stream stream,
        IEnumerable<T> rows,
        WriteOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(rows);
        if (options?.Format is null or JsonFormat)
            return WriteRowsAsync(stream, rows.Select(ViewRow).ToAsyncEnumerable(), options, cancellationToken);
        return AsyncWrites.FromThread(stream, (inlet, _) => WriteRows(inlet, rows, options), cancellationToken);
    }

    /// <summary>
    /// Writes the items of a list as rows, asynchronously, returns their number and leaves the stream open.
    /// </summary>
    public static Task<long> WriteRowsAsync(
        Stream stream,
        Dyn rows,
        WriteOptions? options = null,
        CancellationToken cancellationToken = default
    ) => WriteRowsAsync(stream, rows.AsList(), options, cancellationToken);

    /// <summary>Writes rows as they come and returns their number. The file is replaced atomically.</summary>
    public static Task<long> WriteRowsAsync(
        string file,
        IAsyncEnumerable<Dyn> rows,
        WriteOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(rows);
        return ReplaceWithRows(file, options, stream => WriteRowsAsync(stream, rows, options, cancellationToken));
    }

    /// <summary>
    /// Writes any objects as rows, asynchronously, and returns their number. The file is replaced atomically.
    /// </summary>
    public static Task<long> WriteRowsAsync<T>(
        string file,
        IEnumerable<T> rows,
        WriteOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(rows);
        return ReplaceWithRows(file, options, stream => WriteRowsAsync(stream, rows, options, cancellationToken));
    }

    /// <summary>
    /// Writes the items of a list as rows, asynchronously, and returns their number. The file is replaced atomically.
    /// </summary>
    public static Task<long> WriteRowsAsync(
        string file,
        Dyn rows,
        WriteOptions? options = null,
        CancellationToken cancellationToken = default
    ) => WriteRowsAsync(file, rows.AsList(), options, cancellationToken);

    private static async Task<long> ReplaceWithRows(string file, WriteOptions? options, Func<Stream, Task<long>> write)
    {
        JsonFormat.CheckTarget(file, options?.Format, "WriteRows");
        long count = 0;
        await AtomicFile
            .WriteAsync(file, async stream => count = await write(stream).ConfigureAwait(false))
            .ConfigureAwait(false);
        return count;
    }
}
