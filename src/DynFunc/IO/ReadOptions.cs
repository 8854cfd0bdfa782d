using System.Text;

namespace DynFunc;

/// <summary>
/// How a file is read. JSON's comments and trailing commas, byte-order marks, UTF-16 and UTF-32 need no option.
/// </summary>
public sealed class ReadOptions
{
    internal static readonly ReadOptions Default = new();

    /// <summary>The format; by default JSON.</summary>
    public DynFormat? Format { get; init; }

    /// <summary>
    /// The encoding of bytes that carry no byte-order mark, such as a legacy code page. By default they must be
    /// Unicode.
    /// </summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The name that errors give the input; by default that of its file, if it has one.</summary>
    public string? SourceName { get; init; }

    /// <summary>Makes a duplicate key an error. By default the last one wins.</summary>
    public bool RejectDuplicateKeys { get; init; }

    /// <summary>For streamed rows: how they are laid out.</summary>
    public RowFormat RowFormat { get; init; }

    /// <summary>
    /// For streamed rows: is given the error of each row that is not valid, after which reading goes on.
    /// </summary>
    public Action<DynException>? OnBadRow { get; init; }
}

/// <summary>How rows are laid out in a file.</summary>
public enum RowFormat
{
    /// <summary>Told from the content when reading; JSON Lines when writing.</summary>
    Auto,

    /// <summary>JSON Lines: one value on each line.</summary>
    Lines,

    /// <summary>The items of one top-level array.</summary>
    Array,
}
