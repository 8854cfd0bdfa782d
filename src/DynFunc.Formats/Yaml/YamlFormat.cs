using System.Runtime.CompilerServices;
using System.Text;

namespace DynFunc.Formats;

/// <summary>
/// YAML 1.2 with the core schema and merge keys. Several documents load as a list and stream as rows. A local tag
/// becomes a map of one key, such as <c>{"!Ref":"Vpc"}</c>, and is written back as a tag.
/// </summary>
public sealed class YamlFormat : DynFormat
{
    private const int ChunkLength = 1024;

    /// <summary>
    /// Makes the value the list of all documents: even one or none loads as a list, and a list is written as documents.
    /// </summary>
    public bool AlwaysList { get; init; }

    /// <summary>
    /// Lets an edit under an anchor change its aliases too. By default that is refused, as it changes values that the
    /// path does not name.
    /// </summary>
    public bool AliasesFollowEdits { get; init; }

    /// <summary>
    /// Is told when several documents are loaded as a list, which would be saved as one. By default nobody is.
    /// </summary>
    public Action<string>? OnNotice { get; init; }

    /// <summary>The spaces for each level in what is written, from 2 to 8. An edit follows its file.</summary>
    public int Indent
    {
        get;
        init => field = value is >= 2 and <= 8 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    } = 2;

    /// <inheritdoc/>
    protected override Dyn Read(ReadOnlySpan<byte> utf8, FormatContext context)
    {
        var root = RootOf(SourceOf(utf8), context);
        if (root.Kind == YamlKind.Stream && !AlwaysList)
            OnNotice?.Invoke(
                $"{context.Describe(root.Members[1].Place)}: Read {root.Members.Count} documents as one list. "
                    + "To write a list as documents, ask for that (YamlFormat.AlwaysList, --documents)."
            );
        return root.Value;
    }

    /// <inheritdoc/>
    protected override IEnumerable<Dyn> ReadRows(Stream stream, FormatContext context)
    {
        using var text = new StreamReader(context.Decode(stream));
        char[] chunk = new char[ChunkLength];
        for (var rows = new YamlRows(context, AlwaysList); !rows.Ended; )
        {
            foreach (var row in rows.Feed(chunk.AsMemory(0, text.Read(chunk))))
                yield return row;
        }
    }

    /// <inheritdoc/>
    protected override async IAsyncEnumerable<Dyn> ReadRowsAsync(
        Stream stream,
        FormatContext context,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        using var text = new StreamReader(context.Decode(stream));
        char[] chunk = new char[ChunkLength];
        for (var rows = new YamlRows(context, AlwaysList); !rows.Ended; )
        {
            int length = await text.ReadAsync(chunk, cancellationToken).ConfigureAwait(false);
            foreach (var row in rows.Feed(chunk.AsMemory(0, length)))
                yield return row;
        }
    }

    /// <inheritdoc/>
    protected override void Write(Stream stream, Dyn value, WriteOptions options)
    {
        if (AlwaysList && value.Kind == DynKind.List)
            WriteDocuments(stream, value.Items);
        else
            stream.Write(Encoding.UTF8.GetBytes(new YamlWriter(new Trail([]), Indent).Document(value)));
    }

    /// <inheritdoc/>
    protected override long WriteRows(Stream stream, IEnumerable<Dyn> rows, WriteOptions options) =>
        options.RowFormat == RowFormat.Array && !AlwaysList ? WriteList(stream, rows) : WriteDocuments(stream, rows);

    /// <inheritdoc/>
    protected override IEnumerable<(IReadOnlyList<object> Path, FormatPlace Place)> Locate(
        ReadOnlySpan<byte> utf8,
        FormatContext context
    )
    {
        var root = RootOf(SourceOf(utf8), context);
        return YamlPaths.Places(root, [], root.Place);
    }

    /// <inheritdoc/>
    protected override byte[] Edit(ReadOnlySpan<byte> utf8, IReadOnlyList<FormatEdit> edits, FormatContext context)
    {
        var source = SourceOf(utf8);
        var root = RootOf(source, context);
        int removed = edits.Count(edit => edit is { Kind: FormatEditKind.Remove, Path.Count: 1 });
        if (!AlwaysList && root.Kind == YamlKind.Stream && root.Members.Count - removed < 2)
            throw context.EditError(
                [],
                "Fewer than two documents would be left, which load as no list. Ask for a list of documents (YamlFormat.AlwaysList, --documents)."
            );
        return new YamlEditor(source, root, context, Indent).Apply(edits);
    }

    /// <inheritdoc/>
    protected override IEnumerable<IReadOnlyList<object>> Copies(ReadOnlySpan<byte> utf8, FormatContext context) =>
        AliasesFollowEdits ? YamlPaths.Copies(RootOf(SourceOf(utf8), context), []) : [];

    private static SourceText SourceOf(ReadOnlySpan<byte> utf8) => new(Encoding.UTF8.GetString(utf8));

    private long WriteDocuments(Stream stream, IEnumerable<Dyn> rows) =>
        WriteEach(stream, rows, (row, index) =>
            (index == 0 ? "" : "---\n") + new YamlWriter(new Trail([index]), Indent).Document(row)
        );

    private long WriteList(Stream stream, IEnumerable<Dyn> rows)
    {
        long count = WriteEach(stream, rows, (row, index) => new YamlWriter(new Trail([index]), Indent).Item(row));
        if (count == 0)
            stream.Write("[]\n"u8);
        return count;
    }

    private static long WriteEach(Stream stream, IEnumerable<Dyn> rows, Func<Dyn, int, string> textOf)
    {
        using var output = new StreamWriter(stream, bufferSize: 1 << 14, leaveOpen: true);
        long count = 0;
        foreach (var row in rows)
            output.Write(textOf(row.Exists ? row : Dyn.Null, int.CreateSaturating(count++)));
        return count;
    }

    /// <summary>A last --- leaves one, and so does a template that gave nothing. If all are empty, one stays.</summary>
    private static void DropEmptyDocuments(YamlNode stream)
    {
        var filled = stream.Members.Where(document => !document.Node.IsNothing).DefaultIfEmpty(stream.Members[0]);
        stream.Members =
        [
            .. filled.Select(
                (document, index) => new YamlMember(index, null, document.Node) { Start = document.Start }
            ),
        ];
        stream.Value = FormatContext.List([.. stream.Members.Select(document => document.Node.Value)]);
    }

    private YamlNode RootOf(SourceText source, FormatContext context)
    {
        var stream = YamlReader.Read(source, context);
        if (!AlwaysList && stream.Members.Count > 1)
            DropEmptyDocuments(stream);
        if (AlwaysList || stream.Members.Count > 1)
            return stream;
        return stream.Members is [var only]
            ? only.Node
            : new YamlNode(YamlKind.Empty, source.PlaceOf(0)) { Value = Dyn.Null, Marker = source.Length };
    }
}
