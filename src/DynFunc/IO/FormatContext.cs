using System.Buffers;
using System.Text;

namespace DynFunc;

/// <summary>
/// What all formats share, for one read by a <see cref="DynFormat"/>: decoding, the making of values, limits and
/// errors. No text given for an error may hold a data value.
/// </summary>
public sealed partial class FormatContext
{
    private const int TablesKept = 64;
    private const int ShortNumber = 64;

    private KeyTable?[]? _tables;
    private KeyTable _lastTable = KeyTable.Empty;

    /// <summary>A context with no file and the default options.</summary>
    public FormatContext()
        : this(null, null) { }

    internal FormatContext(string? file, ReadOptions? options) =>
        (File, Options) = (options?.SourceName ?? file, options ?? ReadOptions.Default);

    /// <summary>The name of what is being read, if it has one.</summary>
    public string? File { get; }

    /// <summary>The caller's options.</summary>
    public ReadOptions Options { get; }

    /// <summary>
    /// The line, from 1, of the row that is being handed out, for errors to name; 0 where it is not known.
    /// </summary>
    public long RowLine { get; set; }

    /// <summary>A list of the items, in which Missing becomes null.</summary>
    public static Dyn List(ReadOnlySpan<Dyn> items) => default(Children).With(items.ToArray());

    /// <summary>Text that stood without quotes and is to be written so again, such as a date in TOML.</summary>
    public static Dyn Bare(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Dyn.OfHandledText(text, text);
    }

    /// <summary>
    /// The exact value of a JSON number of up to 64 characters, with its spelling. Other text gives Missing. This is
    /// the fast part of <see cref="Number"/>.
    /// </summary>
    public static Dyn JsonNumber(ReadOnlySpan<byte> utf8) =>
        utf8.Length <= ShortNumber && NumberText.Read(utf8, out int length) is var number && length == utf8.Length
            ? number
            : default;

    /// <summary>Whether a value came from <see cref="Bare"/>, or from a date or time of .NET.</summary>
    public static bool IsBare(Dyn value) =>
        value.Original is string or DateTime or DateTimeOffset or DateOnly or TimeOnly;

    /// <summary>Whether a value came from a double or a float, for a format that tells those from integers.</summary>
    public static bool IsFloat(Dyn value) => value.Form == Form.Double;

    /// <summary>Fails where a list or map to be written has too many others around it.</summary>
    public static void CheckDepth(int depth) => Limits.CheckDepth(depth);

    /// <summary>The error for a value that the format cannot hold, at a path of keys and indexes.</summary>
    public static DynException WriteError(object[] path, string cause)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(cause);
        return new DynTypeException(cause).At(Steps.ToLocation(path));
    }

    /// <summary>
    /// The text of a stream as valid UTF-8 without a byte-order mark. Bytes that are not of its encoding fail the read
    /// that meets them.
    /// </summary>
    public Stream Decode(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new DecodingStream(stream, new RowBuffer(File, Options.Encoding));
    }

    /// <summary>
    /// A map of distinct keys, without those whose value is Missing. Maps with the same keys share their memory.
    /// </summary>
    public Dyn Map(ReadOnlySpan<string> keys, ReadOnlySpan<Dyn> values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, keys.Length);
        if (!keys.SequenceEqual(_lastTable.Keys))
            _lastTable = TableOf(keys);
        return Dyn.OfMap(OwnMap.Compact(_lastTable, values.ToArray()));
    }

    /// <summary>
    /// The exact value of a decimal number, which may have a plus sign, leading zeros or no whole part. A JSON number
    /// keeps its spelling. Other text gives Missing.
    /// </summary>
    public Dyn Number(ReadOnlySpan<char> text, FormatPlace place)
    {
        Span<byte> ascii = stackalloc byte[ShortNumber];
        bool isShort = Ascii.FromUtf16(text, ascii, out int length) == OperationStatus.Done;
        if (isShort && JsonNumber(ascii[..length]) is { Exists: true } plain)
            return plain;
        try
        {
            return NumberText.TryParse(text, out var number) ? number : default;
        }
        catch (DynLimitException e) when (e.Within(Describe(place)))
        {
            throw;
        }
    }

    /// <summary>Fails where a list or map being read has too many others around it.</summary>
    public void CheckDepth(int depth, FormatPlace place)
    {
        try
        {
            Limits.CheckDepth(depth);
        }
        catch (DynLimitException e) when (e.Within(Describe(place)))
        {
            throw;
        }
    }

    /// <summary>The file, line and column, as messages give them.</summary>
    public string Describe(FormatPlace place) => Full(place).ToString();

    /// <summary>The error "Expected …, found ….", with its place before it and any hint after it.</summary>
    public DynSyntaxException SyntaxError(FormatPlace place, string expected, string found, string? hint = null)
    {
        ArgumentNullException.ThrowIfNull(expected);
        ArgumentNullException.ThrowIfNull(found);
        return DynSyntaxException.InDocument(Full(place), found, expected, hint ?? "");
    }

    /// <summary>The error for input that passes a limit of the format's own.</summary>
    public DynLimitException LimitError(FormatPlace place, string cause)
    {
        ArgumentNullException.ThrowIfNull(cause);
        return new($"{Describe(place)}: {cause}");
    }

    /// <summary>The error for an edit that cannot be made in the text, at a path of keys and indexes.</summary>
    public DynException EditError(object[] path, string cause)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(cause);
        var error = new DynPathException(cause).At(Steps.ToLocation(path));
        if (File is not null)
            error.Within(File);
        return error;
    }

    internal TextPlace Full(FormatPlace place) => new(File, place.Position, place.Line, place.Column);

    private KeyTable TableOf(ReadOnlySpan<string> keys)
    {
        var hash = new HashCode();
        foreach (string key in keys)
            hash.Add(key);
        ref var table = ref (_tables ??= new KeyTable?[TablesKept])[hash.ToHashCode() & (TablesKept - 1)];
        if (table is not null && keys.SequenceEqual(table.Keys))
            return table;
        var slots = KeyTable.Index(keys);
        if (slots.Count < keys.Length)
            throw new ArgumentException("A key stands twice.", nameof(keys));
        return table = new KeyTable(keys.ToArray(), keys.Length > KeyTable.ScanLimit ? slots : null);
    }
}
