namespace DynFunc;

/// <summary>One change that <see cref="DynText"/> asks a <see cref="DynFormat"/> to make in a text.</summary>
public sealed class FormatEdit
{
    internal FormatEdit(FormatEditKind kind, Location at, Dyn value = default, object? before = null) =>
        (Kind, Path, Value, Before) = (kind, Steps.Of(at), value, before);

    /// <summary>What to do.</summary>
    public FormatEditKind Kind { get; }

    /// <summary>
    /// The keys (strings) and indexes (integers) that lead to the value to replace or remove, or to the list or map to
    /// insert into.
    /// </summary>
    public IReadOnlyList<object> Path { get; }

    /// <summary>The replacement, or a list or map of the members to insert.</summary>
    public Dyn Value { get; }

    /// <summary>The key or index of the member that the inserted ones go before; null for the end.</summary>
    public object? Before { get; }

    /// <summary>Whether the member to remove is then inserted elsewhere in its list or map.</summary>
    public bool IsMove { get; internal init; }
}

/// <summary>What a <see cref="FormatEdit"/> does.</summary>
public enum FormatEditKind
{
    /// <summary>Puts one value in the place of another.</summary>
    Replace,

    /// <summary>Takes a member out of its list or map.</summary>
    Remove,

    /// <summary>Adds members to a list or map.</summary>
    Insert,
}
