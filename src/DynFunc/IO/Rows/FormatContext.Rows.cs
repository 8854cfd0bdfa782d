namespace DynFunc;

// What a format and the operations on its streamed rows tell each other.
public sealed partial class FormatContext
{
    /// <summary>The keys whose values will be read from each row; null for all.</summary>
    internal HashSet<string>? Fields { get; init; }

    /// <summary>Whether anything will read this key's value in a row. If not, a format may give null for it.</summary>
    public bool Needs(string key)
    {
        ArgumentNullException.ThrowIfNull(key);
        return Fields is null || Fields.Contains(key);
    }
}
