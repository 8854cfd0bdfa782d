using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// JSON, which may have comments and trailing commas. Its rows are JSON Lines or one top-level array.
/// </summary>
internal sealed class JsonFormat : DynFormat
{
    public static readonly JsonFormat Instance = new();

    /// <summary>The format that an option names, or else JSON.</summary>
    public static DynFormat Unless(DynFormat? given) => given ?? Instance;

    internal override Dyn Read(ReadOnlySpan<byte> utf8, string? file, ReadOptions options) =>
        new JsonParser(options, utf8.Length).Parse(utf8, TextPlace.Start(file));

    internal override List<ValuePlace> Places(ReadOnlySpan<byte> utf8, TextPlace start) =>
        JsonOutline.Places(utf8, start);

    internal override IEnumerable<Dyn> ReadRows(Stream stream, string? file, ReadOptions options)
    {
        var reader = new RowReader(file, options);
        byte[] chunk = new byte[RowBuffer.ChunkLength];
        while (!reader.Buffer.Ended)
        {
            reader.Buffer.Feed(chunk.AsSpan(0, stream.Read(chunk)));
            while (reader.TryRead(out var row))
                yield return row;
        }
    }

    internal override async IAsyncEnumerable<Dyn> ReadRowsAsync(
        Stream stream,
        string? file,
        ReadOptions options,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        var reader = new RowReader(file, options);
        byte[] chunk = new byte[RowBuffer.ChunkLength];
        while (!reader.Buffer.Ended)
        {
            int read = await stream.ReadAsync(chunk, cancellationToken).ConfigureAwait(false);
            reader.Buffer.Feed(chunk.AsSpan(0, read));
            while (reader.TryRead(out var row))
                yield return row;
        }
    }

    internal override void Write(Stream stream, Dyn value, WriteOptions options)
    {
        using var printer = JsonPrinter.To(stream, options.Indented, options.HtmlSafe);
        printer.Write(value);
        printer.Append("\n");
        printer.Flush();
    }

    internal override long WriteRows(Stream stream, IEnumerable<Dyn> rows, WriteOptions options) =>
        RowWriter.WriteAll(stream, rows, options.RowFormat, options.HtmlSafe);

    internal override byte[] Edit(byte[] utf8, Selection selection, Dyn replacement) =>
        new TextEditor(utf8, replacement).Apply(selection);
}
