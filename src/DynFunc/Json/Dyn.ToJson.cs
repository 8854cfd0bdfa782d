using System.Runtime.CompilerServices;

namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// JSON text, in which Missing is <c>null</c>. <paramref name="htmlSafe"/> escapes what HTML gives a meaning to.
    /// </summary>
    public string ToJson(bool indented = false, bool htmlSafe = false)
    {
        using var writer = JsonPrinter.To(null, indented, htmlSafe);
        writer.Write(this);
        return writer.ToString();
    }

    /// <summary>A string's own text, nothing for Missing, else compact JSON. It never throws.</summary>
    public override string ToString()
    {
        try
        {
            return !Exists ? ""
                : IsContainer ? Display(indented: false)
                : Scalars.ToText(this);
        }
        catch (Exception e)
        {
            return $"<{Kind} that cannot be shown: {(e as DynException)?.Cause ?? e.GetType().Name}>";
        }
    }

    /// <summary>
    /// Writes UTF-8 JSON and a line end. The file is replaced atomically and keeps its mode and any symlink.
    /// </summary>
    public void Save(string file, bool indented = true, bool htmlSafe = false) =>
        Save(file, new WriteOptions { Indented = indented, HtmlSafe = htmlSafe });

    /// <summary>Writes UTF-8 JSON and a line end to a stream, and leaves it open.</summary>
    public void Save(Stream stream, bool indented = true, bool htmlSafe = false) =>
        Save(stream, new WriteOptions { Indented = indented, HtmlSafe = htmlSafe });

    /// <summary>Writes UTF-8 in the format of the options. The file is replaced atomically.</summary>
    [OverloadResolutionPriority(-1)]
    public void Save(string file, WriteOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        JsonFormat.CheckTarget(file, options.Format, "Save");
        var value = this;
        AtomicFile.Write(file, stream => value.Save(stream, options));
    }

    /// <summary>Writes UTF-8 in the format of the options to a stream, and leaves it open.</summary>
    [OverloadResolutionPriority(-1)]
    public void Save(Stream stream, WriteOptions options)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(options);

        // A mistyped path must not overwrite a file with null.
        if (!Exists)
            throw Errors.WrongKind("a value to save", this);
        JsonFormat.Unless(options.Format).Write(stream, this, options);
    }

    /// <summary>As <see cref="Save(string, bool, bool)"/>, asynchronously.</summary>
    public Task SaveAsync(
        string file,
        bool indented = true,
        bool htmlSafe = false,
        CancellationToken cancellationToken = default
    )
    {
        JsonFormat.CheckTarget(file, null, "Save");
        return AtomicFile.WriteAsync(file, SavedBytes(indented, htmlSafe), cancellationToken);
    }

    /// <summary>As <see cref="Save(Stream, bool, bool)"/>, asynchronously.</summary>
    public Task SaveAsync(
        Stream stream,
        bool indented = true,
        bool htmlSafe = false,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        return stream.WriteAsync(SavedBytes(indented, htmlSafe), cancellationToken).AsTask();
    }

    internal string Display(bool indented)
    {
        using var writer = new JsonPrinter { Indent = indented ? "  " : null, ForDisplay = true };
        writer.Write(this);
        return writer.ToString();
    }

    private ReadOnlyMemory<byte> SavedBytes(bool indented, bool htmlSafe)
    {
        using var buffer = new MemoryStream();
        Save(buffer, indented, htmlSafe);
        return buffer.GetBuffer().AsMemory(0, (int)buffer.Length);
    }
}
