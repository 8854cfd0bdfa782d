using System.Runtime.CompilerServices;

namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// Streams the rows of a JSON Lines file or of a top-level array. The file is opened at each enumeration.
    /// </summary>
    public static IEnumerable<Dyn> ReadRows(string file, ReadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(file);
        return new PlannedRows(request => StreamRows(null, file, options, request));
    }

    /// <summary>Streams the rows of JSON Lines or of a top-level array, and leaves the stream open.</summary>
    public static IEnumerable<Dyn> ReadRows(Stream stream, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new PlannedRows(request => StreamRows(stream, Files.NameOf(stream), options, request));
    }

    /// <summary>As <see cref="ReadRows(string, ReadOptions)"/>, asynchronously.</summary>
    public static IAsyncEnumerable<Dyn> ReadRowsAsync(
        string file,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(file);
        return StreamRowsAsync(null, file, options, cancellationToken);
    }

    /// <summary>As <see cref="ReadRows(Stream, ReadOptions)"/>, asynchronously.</summary>
    public static IAsyncEnumerable<Dyn> ReadRowsAsync(
        Stream stream,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        return StreamRowsAsync(stream, Files.NameOf(stream), options, cancellationToken);
    }

    /// <summary>
    /// Writes rows as they come and returns their number. The file is replaced atomically, so it may be the one being
    /// read.
    /// </summary>
    public static long WriteRows<T>(string file, IEnumerable<T> rows, RowFormat format = RowFormat.Lines) =>
        WriteRows(file, rows, new WriteOptions { RowFormat = format });

    /// <summary>
    /// Writes rows as they come, returns their number and leaves the stream open. If the source fails, the rows before
    /// are written.
    /// </summary>
    public static long WriteRows<T>(Stream stream, IEnumerable<T> rows, RowFormat format = RowFormat.Lines) =>
        WriteRows(stream, rows, new WriteOptions { RowFormat = format });

    /// <summary>
    /// Writes the items of a list as rows, and returns their number. The file is replaced atomically.
    /// </summary>
    public static long WriteRows(string file, Dyn rows, RowFormat format = RowFormat.Lines) =>
        WriteRows(file, rows.AsList(), format);

    /// <summary>Writes the items of a list as rows, returns their number and leaves the stream open.</summary>
    public static long WriteRows(Stream stream, Dyn rows, RowFormat format = RowFormat.Lines) =>
        WriteRows(stream, rows.AsList(), format);

    /// <summary>
    /// Writes rows in the format of the options, and returns their number. The file is replaced atomically.
    /// </summary>
    [OverloadResolutionPriority(-1)]
    public static long WriteRows<T>(string file, IEnumerable<T> rows, WriteOptions options)
    {
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentNullException.ThrowIfNull(options);
        JsonFormat.CheckTarget(file, options.Format, "WriteRows");
        long count = 0;
        AtomicFile.Write(file, stream => count = WriteRows(stream, rows, options));
        return count;
    }

    /// <summary>Writes rows in the format of the options, returns their number and leaves the stream open.</summary>
    [OverloadResolutionPriority(-1)]
    public static long WriteRows<T>(Stream stream, IEnumerable<T> rows, WriteOptions options)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentNullException.ThrowIfNull(options);
        var views = rows as IEnumerable<Dyn> ?? rows.Select(ViewRow);

        // A format may look ahead through rows that are all at hand, as CSV does for its columns.
        if (options.Format is not null && rows.TryGetNonEnumeratedCount(out _))
            views = views.ToArray();
        return JsonFormat.Unless(options.Format).WriteRows(stream, views, options);
    }

    private static Dyn ViewRow<T>(T row, int index)
    {
        try
        {
            return Registry.Read(row);
        }
        catch (DynException e) when (e.Under(new Slot(index)))
        {
            throw;
        }
    }

    private static IEnumerable<Dyn> StreamRows(Stream? stream, string? file, ReadOptions? options, RowRequest request)
    {
        using var opened = stream is null ? Files.Open(file!) : null;

        // In any case, for the expressions that ignore it.
        var fields = request.Fields?.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var context = request.Place.Reading = new FormatContext(file, options) { Fields = fields };
        try
        {
            foreach (var row in JsonFormat.Unless(options?.Format).ReadRows(stream ?? opened!, context))
                yield return row;
        }
        finally
        {
            request.Place.Reading = null;
        }
    }

    private static async IAsyncEnumerable<Dyn> StreamRowsAsync(
        Stream? stream,
        string? file,
        ReadOptions? options,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        using var opened = stream is null ? Files.Open(file!) : null;
        var context = new FormatContext(file, options);
        var rows = JsonFormat.Unless(options?.Format).ReadRowsAsync(stream ?? opened!, context, cancellationToken);
        await foreach (var row in rows.ConfigureAwait(false))
        {
            cancellationToken.ThrowIfCancellationRequested();
            yield return row;
        }
    }
}
