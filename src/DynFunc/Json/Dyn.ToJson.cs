using System.Text;

namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>JSON text, in which Missing is <c>null</c>. <paramref name="htmlSafe"/> escapes what HTML gives a meaning to.</summary>
    public string ToJson(bool indented = false, bool htmlSafe = false)
    {
        using var writer = NewWriter(null, indented, htmlSafe);
        writer.Write(this);
        return writer.ToString();
    }

    /// <summary>A string's own text, nothing for Missing, else compact JSON. It never throws.</summary>
    public override string ToString()
    {
        try
        {
            return !Exists ? "" : IsContainer ? Display(indented: false) : Scalars.ToText(this);
        }
        catch (Exception e)
        {
            return $"<{Kind} that cannot be shown: {(e as DynException)?.Cause ?? e.GetType().Name}>";
        }
    }

    /// <summary>Writes UTF-8 JSON and a line end. The file is replaced atomically and keeps its mode and any symlink.</summary>
    public void Save(string file, bool indented = true, bool htmlSafe = false)
    {
        var value = this;
        AtomicFile.Write(file, stream => value.Save(stream, indented, htmlSafe));
    }

    /// <summary>Writes UTF-8 JSON and a line end to a stream, and leaves it open.</summary>
    public void Save(Stream stream, bool indented = true, bool htmlSafe = false)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var writer = NewWriter(stream, indented, htmlSafe);
        writer.Write(ToSave());
        writer.Append("\n");
        writer.Flush();
    }

    /// <summary>As <see cref="Save(string, bool, bool)"/>, asynchronously.</summary>
    public Task SaveAsync(string file, bool indented = true, bool htmlSafe = false, CancellationToken cancellationToken = default) =>
        AtomicFile.WriteAsync(file, SavedBytes(indented, htmlSafe), cancellationToken);

    /// <summary>As <see cref="Save(Stream, bool, bool)"/>, asynchronously.</summary>
    public Task SaveAsync(Stream stream, bool indented = true, bool htmlSafe = false, CancellationToken cancellationToken = default)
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

    private static JsonPrinter NewWriter(Stream? sink, bool indented, bool htmlSafe) => new(sink) { Indent = indented ? "  " : null, HtmlSafe = htmlSafe };

    private byte[] SavedBytes(bool indented, bool htmlSafe) => Encoding.UTF8.GetBytes(ToSave().ToJson(indented, htmlSafe) + "\n");

    /// <summary>A mistyped path must not overwrite a file with <c>null</c>.</summary>
    private Dyn ToSave() => Exists ? this : throw Errors.WrongKind("a value to save", this);
}
