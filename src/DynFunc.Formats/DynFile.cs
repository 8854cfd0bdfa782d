namespace DynFunc.Formats;

/// <summary>
/// Loads and saves a file in the format that its extension names. A format in the options goes before the extension.
/// </summary>
public static class DynFile
{
    /// <summary>
    /// The format that a file's extension names, with its default options; null for JSON and all others.
    /// </summary>
    public static DynFormat? FormatOf(string file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return FileExtensions.FormatOf(file) is { } name ? FormatNamed(name) : null;
    }

    /// <summary>
    /// The format called yaml, yml, toml, csv, tsv or xml, in any case, with its default options; null for json and
    /// jsonl. Another name is an error.
    /// </summary>
    public static DynFormat? FormatNamed(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return name.ToLowerInvariant() switch
        {
            "json" or "jsonl" => null,
            "yaml" or "yml" => new YamlFormat(),
            "toml" => new TomlFormat(),
            "csv" => new CsvFormat(),
            "tsv" => new CsvFormat { Separator = '\t' },
            "xml" => new XmlFormat(),
            _ => throw new ArgumentException(
                "The formats are json, jsonl, yaml, toml, csv, tsv and xml.",
                nameof(name)
            ),
        };
    }

    /// <summary>
    /// Reads a file. JSON Lines and CSV give a list of the rows. A file whose extension is not known is read as JSON.
    /// </summary>
    public static Dyn Load(string file, ReadOptions? options = null)
    {
        var chosen = For(file, options);
        return IsJsonLines(file, chosen.Format)
            ? FormatContext.List([.. Dyn.ReadRows(file, chosen)])
            : Dyn.Load(file, chosen);
    }

    /// <summary>As <see cref="Load"/>, asynchronously.</summary>
    public static Task<Dyn> LoadAsync(
        string file,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var chosen = For(file, options);
        return IsJsonLines(file, chosen.Format) ? LoadLinesAsync() : Dyn.LoadAsync(file, chosen, cancellationToken);

        async Task<Dyn> LoadLinesAsync()
        {
            var rows = Dyn.ReadRowsAsync(file, chosen, cancellationToken);
            return FormatContext.List(await rows.ToArrayAsync(cancellationToken).ConfigureAwait(false));
        }
    }

    /// <summary>Reads a JSON, YAML or TOML file for edits that keep its comments and layout.</summary>
    public static DynText LoadText(string file, ReadOptions? options = null) => DynText.Load(file, For(file, options));

    /// <summary>Streams the rows of a file, which is opened at each enumeration.</summary>
    public static IEnumerable<Dyn> ReadRows(string file, ReadOptions? options = null) =>
        Dyn.ReadRows(file, For(file, options));

    /// <summary>As <see cref="ReadRows"/>, asynchronously.</summary>
    public static IAsyncEnumerable<Dyn> ReadRowsAsync(
        string file,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Dyn.ReadRowsAsync(file, For(file, options), cancellationToken);

    /// <summary>Writes any data as UTF-8, and replaces the file atomically. An unknown extension is an error.</summary>
    public static void Save(string file, object? value, WriteOptions? options = null)
    {
        var (data, chosen) = (Dyn.From(value), For(file, options));
        if (IsJsonLines(file, chosen.Format) && data.Exists)
            Dyn.WriteRows(file, data.Kind == DynKind.List ? data.Items : [data], chosen);
        else
            data.Save(file, chosen);
    }

    /// <summary>
    /// Writes rows as they come and returns their number. The file is replaced atomically. An unknown extension is an
    /// error.
    /// </summary>
    public static long WriteRows<T>(string file, IEnumerable<T> rows, WriteOptions? options = null) =>
        Dyn.WriteRows(file, rows, For(file, options));

    private static bool IsJsonLines(string file, DynFormat? format) =>
        format is null && FileExtensions.OwnFormatOf(file) is "jsonl";

    private static ReadOptions For(string file, ReadOptions? options)
    {
        ArgumentException.ThrowIfNullOrEmpty(file);
        options ??= new();
        return new()
        {
            Format = options.Format ?? FormatOf(file),
            Encoding = options.Encoding,
            SourceName = options.SourceName,
            RejectDuplicateKeys = options.RejectDuplicateKeys,
            RowFormat = options.RowFormat,
            OnBadRow = options.OnBadRow,
        };
    }

    private static WriteOptions For(string file, WriteOptions? options)
    {
        ArgumentException.ThrowIfNullOrEmpty(file);
        options ??= new();
        var format = options.Format ?? FormatOf(file);
        string? named = FileExtensions.OwnFormatOf(file);
        if (format is null && named is not ("json" or "jsonl"))
            throw new ArgumentException(
                $"The extension of {file} names no format. Set WriteOptions.Format, or write JSON with Dyn.Save or Dyn.WriteRows.",
                nameof(file)
            );
        bool isArray = format is null && options.RowFormat == RowFormat.Auto && named is "json";
        return new()
        {
            Format = format,
            Indented = options.Indented,
            HtmlSafe = options.HtmlSafe,
            RowFormat = isArray ? RowFormat.Array : options.RowFormat,
        };
    }
}
