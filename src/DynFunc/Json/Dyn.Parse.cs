namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>Parses JSON text, keeping key order and the spelling of numbers.</summary>
    public static Dyn Parse(string json, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(json);
        var utf8 = TextEncoding.EncodeRented(json);
        try
        {
            return ParseUtf8(utf8, null, options);
        }
        finally
        {
            Buffers.Return(utf8.Array!);
        }
    }

    /// <summary>Parses JSON bytes in UTF-8, UTF-16 or UTF-32.</summary>
    public static Dyn Parse(ReadOnlySpan<byte> json, ReadOptions? options = null) => ParseBytes(json, null, options);

    /// <summary>Reads a JSON file. An error names the file, the line, the column and the cause.</summary>
    public static Dyn Load(string file, ReadOptions? options = null) =>
        ParseBytes(Files.ReadAll(file).Span, file, options);

    /// <summary>Reads a stream to its end and leaves it open.</summary>
    public static Dyn Load(Stream stream, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        string? file = Files.NameOf(stream);
        return ParseBytes(Files.ReadAll(stream, file).Span, file, options);
    }

    /// <summary>Reads a JSON file asynchronously.</summary>
    public static async Task<Dyn> LoadAsync(
        string file,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var stream = Files.Open(file);
        var bytes = await Files.ReadAllAsync(stream, file, cancellationToken).ConfigureAwait(false);
        return ParseBytes(bytes.Span, file, options);
    }

    /// <summary>Reads a stream to its end asynchronously and leaves it open.</summary>
    public static async Task<Dyn> LoadAsync(
        Stream stream,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        string? file = Files.NameOf(stream);
        var bytes = await Files.ReadAllAsync(stream, file, cancellationToken).ConfigureAwait(false);
        return ParseBytes(bytes.Span, file, options);
    }

    private static Dyn ParseUtf8(ReadOnlySpan<byte> utf8, string? file, ReadOptions? options) =>
        JsonFormat.Unless(options?.Format).ReadUtf8(utf8, new FormatContext(file, options));

    private static Dyn ParseBytes(ReadOnlySpan<byte> bytes, string? file, ReadOptions? options) =>
        JsonFormat.Unless(options?.Format).ReadBytes(bytes, new FormatContext(file, options));
}
