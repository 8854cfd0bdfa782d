using System.Runtime.CompilerServices;

namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>Streams the rows of a JSON Lines file or of a top-level array. The file is opened at each enumeration.</summary>
    public static IEnumerable<Dyn> ReadRows(string file, ReadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(file);
        return StreamRows(null, file, options);
    }

    /// <summary>Streams the rows of JSON Lines or of a top-level array, and leaves the stream open.</summary>
    public static IEnumerable<Dyn> ReadRows(Stream stream, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return StreamRows(stream, Files.NameOf(stream), options);
    }

    /// <summary>As <see cref="ReadRows(string, ReadOptions)"/>, asynchronously.</summary>
    public static IAsyncEnumerable<Dyn> ReadRowsAsync(string file, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(file);
        return StreamRowsAsync(null, file, options, cancellationToken);
    }

    /// <summary>As <see cref="ReadRows(Stream, ReadOptions)"/>, asynchronously.</summary>
    public static IAsyncEnumerable<Dyn> ReadRowsAsync(Stream stream, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return StreamRowsAsync(stream, Files.NameOf(stream), options, cancellationToken);
    }

    /// <summary>Writes rows as they come and returns their number. The file is replaced atomically, so it may be the one being read.</summary>
    public static long WriteRows<T>(string file, IEnumerable<T> rows, RowFormat format = RowFormat.Lines)
    {
        ArgumentNullException.ThrowIfNull(rows);
        long count = 0;
        AtomicFile.Write(file, stream => count = WriteRows(stream, rows, format));
        return count;
    }

    /// <summary>Writes rows as they come, returns their number and leaves the stream open. If the source fails, the rows before are written.</summary>
    public static long WriteRows<T>(Stream stream, IEnumerable<T> rows, RowFormat format = RowFormat.Lines)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(rows);
        using var writer = new JsonPrinter(stream);
        bool array = format == RowFormat.Array;
        long count = 0;
        try
        {
            foreach (var row in rows)
            {
                writer.Append(!array ? "" : count == 0 ? "[\n" : ",\n");
                WriteRow(writer, row, count++);
                writer.Append(array ? "" : "\n");
            }

            writer.Append(!array ? "" : count == 0 ? "[]\n" : "\n]\n");
        }
        finally
        {
            writer.Flush();
        }

        return count;
    }

    /// <summary>Writes the items of a list as rows, and returns their number. The file is replaced atomically.</summary>
    public static long WriteRows(string file, Dyn rows, RowFormat format = RowFormat.Lines) => WriteRows(file, rows.AsList(), format);

    /// <summary>Writes the items of a list as rows, returns their number and leaves the stream open.</summary>
    public static long WriteRows(Stream stream, Dyn rows, RowFormat format = RowFormat.Lines) => WriteRows(stream, rows.AsList(), format);

    private static void WriteRow<T>(JsonPrinter writer, T row, long index)
    {
        try
        {
            writer.Write(Registry.Read(row));
        }
        catch (DynException e) when (e.Under($"[{index}]"))
        {
            throw;
        }
    }

    private static IEnumerable<Dyn> StreamRows(Stream? stream, string? file, ReadOptions? options)
    {
        using var opened = stream is null ? Files.Open(file!) : null;
        var (source, reader, chunk) = (stream ?? opened!, new RowReader(file, options ?? ReadOptions.Default), new byte[RowBuffer.ChunkLength]);
        while (!reader.Buffer.Ended)
        {
            reader.Buffer.Feed(chunk.AsSpan(0, source.Read(chunk)));
            while (reader.TryRead(out var row))
                yield return row;
        }
    }

    private static async IAsyncEnumerable<Dyn> StreamRowsAsync(Stream? stream, string? file, ReadOptions? options, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using var opened = stream is null ? Files.Open(file!) : null;
        var (source, reader, chunk) = (stream ?? opened!, new RowReader(file, options ?? ReadOptions.Default), new byte[RowBuffer.ChunkLength]);
        while (!reader.Buffer.Ended)
        {
            int read = await source.ReadAsync(chunk, cancellationToken).ConfigureAwait(false);
            reader.Buffer.Feed(chunk.AsSpan(0, read));
            while (reader.TryRead(out var row))
            {
                cancellationToken.ThrowIfCancellationRequested();
                yield return row;
            }
        }
    }
}
