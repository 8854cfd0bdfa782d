namespace DynFunc;

/// <summary>
/// A file format, for <see cref="ReadOptions.Format"/> and <see cref="WriteOptions.Format"/>. It deals in UTF-8 text
/// and streams: files, encodings, size limits and atomic saves are the same for all formats, and are not its business.
/// </summary>
public abstract class DynFormat
{
    private protected DynFormat() { }

    /// <summary>Reads a document from valid UTF-8 without a byte-order mark.</summary>
    internal abstract Dyn Read(ReadOnlySpan<byte> utf8, string? file, ReadOptions options);

    /// <summary>Where each value of a valid document starts, in the order of the text.</summary>
    internal abstract List<ValuePlace> Places(ReadOnlySpan<byte> utf8, TextPlace start);

    internal abstract IEnumerable<Dyn> ReadRows(Stream stream, string? file, ReadOptions options);

    internal abstract IAsyncEnumerable<Dyn> ReadRowsAsync(
        Stream stream,
        string? file,
        ReadOptions options,
        CancellationToken cancellationToken
    );

    internal abstract void Write(Stream stream, Dyn value, WriteOptions options);

    /// <summary>Writes rows as they come, and returns their number.</summary>
    internal abstract long WriteRows(Stream stream, IEnumerable<Dyn> rows, WriteOptions options);

    /// <summary>
    /// A valid document with the replacement at each chosen place, and every other byte kept. Missing removes.
    /// </summary>
    internal abstract byte[] Edit(byte[] utf8, Selection selection, Dyn replacement);
}
