namespace DynFunc;

// These lie above the formats' seam because JSON is the default.
public partial class DynText
{
    /// <summary>Takes a text in the format of the options.</summary>
    public static DynText Parse(string text, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return ParseAs(JsonFormat.Unless(options?.Format), text, options);
    }

    /// <summary>Reads a file in the format of the options, and remembers its encoding for <see cref="Save"/>.</summary>
    public static DynText Load(string file, ReadOptions? options = null) =>
        LoadAs(JsonFormat.Unless(options?.Format), file, options);
}
