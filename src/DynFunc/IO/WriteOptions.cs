namespace DynFunc;

/// <summary>How a value or rows are written.</summary>
public sealed class WriteOptions
{
    /// <summary>The format; by default JSON.</summary>
    public DynFormat? Format { get; init; }

    /// <summary>Whether a JSON document is written on many lines, as it is by default.</summary>
    public bool Indented { get; init; } = true;

    /// <summary>Whether JSON escapes what HTML gives a meaning to.</summary>
    public bool HtmlSafe { get; init; }

    /// <summary>How JSON rows are laid out; by default as JSON Lines.</summary>
    public RowFormat RowFormat { get; init; }
}
