namespace DynFunc;

/// <summary>A <see cref="DynText"/> that is JSON.</summary>
public sealed class JsonText : DynText
{
    private JsonText(DynText text)
        : base(text) { }

    /// <inheritdoc cref="DynText.Value"/>
    public new Dyn Value => base.Value;

    /// <summary>Takes a JSON text.</summary>
    public static new JsonText Parse(string json, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(json);
        return new(ParseAs(JsonFormat.Instance, json, options));
    }

    /// <summary>Reads a JSON file, and remembers its encoding for <see cref="Save"/>.</summary>
    public static new JsonText Load(string file, ReadOptions? options = null) =>
        new(LoadAs(JsonFormat.Instance, file, options));

    /// <inheritdoc cref="DynText.Set"/>
    public new JsonText Set(DynPath path, object? value) => AsJson(base.Set(path, value));

    /// <inheritdoc cref="DynText.Append"/>
    public new JsonText Append(DynPath path, object? item) => AsJson(base.Append(path, item));

    /// <inheritdoc cref="DynText.Remove"/>
    public new JsonText Remove(DynPath path) => AsJson(base.Remove(path));

    /// <inheritdoc cref="DynText.Save"/>
    public new void Save(string file) => base.Save(file);

    /// <inheritdoc/>
    public override string ToString() => base.ToString();

    private static JsonText AsJson(DynText text) => text as JsonText ?? new(text);
}
