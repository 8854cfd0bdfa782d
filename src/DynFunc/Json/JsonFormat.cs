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

    /// <summary>
    /// Refuses to write JSON to a file that is named as another format. JSON is valid YAML, so that passes.
    /// </summary>
    public static void CheckTarget(string file, DynFormat? given, string call)
    {
        if (given is null && OtherFormats.ClassFor(file) is not (null or "YamlFormat"))
            throw new DynException(
                $"{file}: This would write JSON. To write {Path.GetExtension(file)}, add the package {OtherFormats.Package} and call DynFile.{call}."
            );
    }

    /// <summary>Reads JSON whatever the file's name, and says nothing of other formats.</summary>
    public static Dyn Parse(ReadOnlySpan<byte> utf8, FormatContext context) =>
        new JsonParser(context.Options, utf8.Length).Parse(utf8, TextPlace.Start(context.File));

    internal override List<ValuePlace> Places(ReadOnlySpan<byte> utf8, FormatContext context) =>
        JsonOutline.Places(utf8, TextPlace.Start(context.File));

    protected internal override Dyn Read(ReadOnlySpan<byte> utf8, FormatContext context)
    {
        try
        {
            return Parse(utf8, context);
        }
        catch (DynSyntaxException e) when (OtherFormats.ClassFor(context.File) is not null)
        {
            throw OtherFormats.WithHint(e, "Load");
        }
    }

    protected internal override IEnumerable<Dyn> ReadRows(Stream stream, FormatContext context)
    {
        var reader = new RowReader(context);
        byte[] chunk = new byte[RowBuffer.ChunkLength];
        ParallelLines? parallel = null;
        while (!reader.Buffer.Ended)
        {
            if (ParallelLines.Suits(stream, reader))
            {
                foreach (var row in (parallel ??= new(stream, reader, context)).Read())
                    yield return row;
            }

            reader.Buffer.Feed(chunk.AsSpan(0, stream.Read(chunk)));
            while (reader.TryRead(out var row))
                yield return row;
        }
    }

    protected internal override async IAsyncEnumerable<Dyn> ReadRowsAsync(
        Stream stream,
        FormatContext context,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        var reader = new RowReader(context);
        byte[] chunk = new byte[RowBuffer.ChunkLength];
        while (!reader.Buffer.Ended)
        {
            int read = await stream.ReadAsync(chunk, cancellationToken).ConfigureAwait(false);
            reader.Buffer.Feed(chunk.AsSpan(0, read));
            while (reader.TryRead(out var row))
                yield return row;
        }
    }

    protected internal override void Write(Stream stream, Dyn value, WriteOptions options)
    {
        using var printer = JsonPrinter.To(stream, options.Indented, options.HtmlSafe);
        printer.Write(value);
        printer.Append("\n");
        printer.Flush();
    }

    protected internal override long WriteRows(Stream stream, IEnumerable<Dyn> rows, WriteOptions options) =>
        RowWriter.WriteAll(stream, rows, options.RowFormat, options.HtmlSafe);

    protected internal override byte[] Edit(
        ReadOnlySpan<byte> utf8,
        IReadOnlyList<FormatEdit> edits,
        FormatContext context
    ) => new TextEditor(utf8.ToArray()).Apply(edits);
}
