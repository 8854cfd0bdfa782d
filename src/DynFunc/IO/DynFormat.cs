using System.Runtime.CompilerServices;
using System.Text;

namespace DynFunc;

/// <summary>
/// A file format, for <see cref="ReadOptions.Format"/> and <see cref="WriteOptions.Format"/>. It deals in UTF-8 text
/// and streams: files, encodings, size limits and atomic saves are the same for all formats, and are not its business.
/// One instance may serve many threads.
/// </summary>
public abstract class DynFormat
{
    /// <summary>Starts a format.</summary>
    protected DynFormat() { }

    /// <summary>
    /// Whether UTF-16 and UTF-32 are refused unless <see cref="ReadOptions.Encoding"/> is set. By default not.
    /// </summary>
    protected internal virtual bool RequiresUtf8 => false;

    /// <summary>Reads a document from valid UTF-8 without a byte-order mark.</summary>
    protected internal abstract Dyn Read(ReadOnlySpan<byte> utf8, FormatContext context);

    /// <summary>Writes a document as UTF-8, and leaves the stream open.</summary>
    protected internal abstract void Write(Stream stream, Dyn value, WriteOptions options);

    /// <summary>The encoding that a document names in its own first bytes. By default there is none.</summary>
    protected internal virtual Encoding? DeclaredEncoding(ReadOnlySpan<byte> bytes) => null;

    /// <summary>
    /// Reads rows from raw bytes; see <see cref="FormatContext.Decode"/>. By default the document is read whole, and
    /// is one row unless it is a list.
    /// </summary>
    protected internal virtual IEnumerable<Dyn> ReadRows(Stream stream, FormatContext context) =>
        RowsOf(Files.ReadAll(stream, context.File).Span, context);

    /// <summary>As <see cref="ReadRows"/>, asynchronously.</summary>
    protected internal virtual async IAsyncEnumerable<Dyn> ReadRowsAsync(
        Stream stream,
        FormatContext context,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        var bytes = await Files.ReadAllAsync(stream, context.File, cancellationToken).ConfigureAwait(false);
        foreach (var row in RowsOf(bytes.Span, context))
            yield return row;
    }

    /// <summary>Writes rows, and returns their number. By default they are gathered and written as one list.</summary>
    protected internal virtual long WriteRows(Stream stream, IEnumerable<Dyn> rows, WriteOptions options)
    {
        var list = Dyn.OfList([.. rows.Select(row => row.OrNull())]);
        Write(stream, list, options);
        return list.Count;
    }

    /// <summary>
    /// Where the values of a valid document stand, each under its path of keys (strings) and indexes (integers). By
    /// default none is known.
    /// </summary>
    protected internal virtual IEnumerable<(IReadOnlyList<object> Path, FormatPlace Place)> Locate(
        ReadOnlySpan<byte> utf8,
        FormatContext context
    ) => [];

    /// <summary>
    /// A valid document with some edits made and every other byte kept. They are all of one kind, and none lies inside
    /// a value that another replaces or removes. The caller checks the result. By default edits are refused.
    /// </summary>
    protected internal virtual byte[] Edit(
        ReadOnlySpan<byte> utf8,
        IReadOnlyList<FormatEdit> edits,
        FormatContext context
    ) => throw context.EditError([], "Text of this format cannot be edited in place.");

    /// <summary>
    /// The paths in a valid document whose values repeat the text of others, and may change when that is edited. By
    /// default there are none, and an edit that changes a second value is refused.
    /// </summary>
    protected internal virtual IEnumerable<IReadOnlyList<object>> Copies(
        ReadOnlySpan<byte> utf8,
        FormatContext context
    ) => [];

    internal TextEncoding EncodingOf(ReadOnlySpan<byte> bytes, FormatContext context)
    {
        var named = context.Options.Encoding;
        var detected = TextEncoding.Detect(bytes, named ?? DeclaredEncoding(bytes));
        if (RequiresUtf8 && named is null && detected.Encoding is { } other)
            throw context.SyntaxError(
                new(0, 1, 1),
                "UTF-8, as the format demands",
                other.WebName,
                TextEncoding.EncodingHint
            );
        return detected;
    }

    /// <summary>Reads a document in any encoding.</summary>
    internal Dyn ReadBytes(ReadOnlySpan<byte> bytes, FormatContext context)
    {
        Files.CheckSize(bytes.Length, context.File);
        return ReadUtf8(EncodingOf(bytes, context).ToUtf8(bytes, context.File), context);
    }

    internal Dyn ReadUtf8(ReadOnlySpan<byte> utf8, FormatContext context)
    {
        try
        {
            return Read(utf8, context);
        }
        catch (OutOfMemoryException)
        {
            throw Limits.OutOfMemory();
        }
    }

    internal virtual List<ValuePlace> Places(ReadOnlySpan<byte> utf8, FormatContext context) =>
        [
            .. Locate(utf8, context)
                .Select(found => new ValuePlace(Steps.ToLocation(found.Path), context.Full(found.Place))),
        ];

    private Dyn[] RowsOf(ReadOnlySpan<byte> bytes, FormatContext context)
    {
        var document = ReadBytes(bytes, context);
        if (document.Kind == DynKind.List)
            return document.AsList();
        context.RowLine = 1;
        return [document];
    }
}
