using System.Runtime.CompilerServices;

namespace DynFunc.Formats;

/// <summary>
/// CSV and TSV: a list of maps, whose keys come from the header. The separator, the header's line and the kind of each
/// column are told from the start of the text, unless options name them.
/// </summary>
public sealed class CsvFormat : DynFormat
{
    /// <summary>
    /// What parts the cells: an ASCII character. By default it is detected in reading, and written as a comma.
    /// </summary>
    public char? Separator
    {
        get;
        init =>
            field = value is null or '\t' or (>= ' ' and < '\u007f' and not '"')
                ? value
                : throw new ArgumentOutOfRangeException(
                    nameof(value),
                    "A separator is a tab or an ASCII sign other than the quote."
                );
    }

    /// <summary>
    /// The line of the header, from 1; or 0 for none, which gives the keys column1, column2 and so on. By default it is
    /// the first line that is no title. With 0, no header is written.
    /// </summary>
    public int? HeaderLine
    {
        get;
        init => field = value is null or >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>Reads every cell as text, an empty one too.</summary>
    public bool AllText { get; init; }

    /// <summary>What stands before a fraction. By default a point, and with ; between the cells a comma too.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>What parts the thousands in numbers that are read. By default such cells stay text.</summary>
    public char? GroupMark { get; init; }

    /// <summary>
    /// The longest row that is read, in bytes, so that an unclosed quote fails early. By default 8 MiB.
    /// </summary>
    public int MaxRowBytes
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    } = 8 << 20;

    /// <summary>Columns that are written first, whether or not the first rows have them.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>
    /// Writes text that a spreadsheet would run as a formula as it is. By default it gets a ' before it.
    /// </summary>
    public bool AllowFormulas { get; init; }

    /// <summary>Starts what is written with a byte-order mark, without which Excel does not read UTF-8.</summary>
    public bool ByteOrderMark { get; init; }

    /// <summary>
    /// Is told of title lines passed over, formulas defused and the like. By default standard error is.
    /// </summary>
    public Action<string>? OnNotice { get; init; }

    internal void Notice(string message) => (OnNotice ?? Console.Error.WriteLine)(message);

    /// <inheritdoc/>
    protected override Dyn Read(ReadOnlySpan<byte> utf8, FormatContext context)
    {
        using var text = new MemoryStream(utf8.ToArray());
        return FormatContext.List([.. RowsOf(text, context, onBadRow: null)]);
    }

    /// <inheritdoc/>
    protected override IEnumerable<Dyn> ReadRows(Stream stream, FormatContext context) =>
        RowsOf(context.Decode(stream), context, context.Options.OnBadRow);

    /// <inheritdoc/>
    protected override async IAsyncEnumerable<Dyn> ReadRowsAsync(
        Stream stream,
        FormatContext context,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        var text = await SampledStream.OpenAsync(context.Decode(stream), cancellationToken).ConfigureAwait(false);
        using var rows = new CsvRows(text, this, context, context.Options.OnBadRow);
        while (await rows.AdvanceAsync(cancellationToken).ConfigureAwait(false))
        {
            if (rows.Current() is { Exists: true } row)
                yield return row;
        }
    }

    /// <inheritdoc/>
    protected override void Write(Stream stream, Dyn value, WriteOptions options) =>
        WriteRows(stream, value.Kind == DynKind.List ? value.Items : [value], options);

    /// <inheritdoc/>
    protected override long WriteRows(Stream stream, IEnumerable<Dyn> rows, WriteOptions options)
    {
        using var writer = new CsvRowWriter(stream, this);
        return writer.WriteAll(rows);
    }

    private IEnumerable<Dyn> RowsOf(Stream utf8, FormatContext context, Action<DynException>? onBadRow)
    {
        using var rows = new CsvRows(SampledStream.Open(utf8), this, context, onBadRow);
        while (rows.Advance())
        {
            if (rows.Current() is { Exists: true } row)
                yield return row;
        }
    }
}
