namespace DynFunc;

/// <summary>What a null in an overlay does.</summary>
public enum NullMerge
{
    /// <summary>It replaces the value.</summary>
    Keep,

    /// <summary>It is ignored.</summary>
    Skip,

    /// <summary>It removes the key, as in RFC 7396.</summary>
    Delete,
}

/// <summary>How a list in an overlay meets the list below it.</summary>
public sealed class ListMerge
{
    private ListMerge(DynPath? key = null) => Key = key;

    /// <summary>The overlay's list takes its place.</summary>
    public static ListMerge Replace { get; } = new();

    /// <summary>The overlay's items are added at the end.</summary>
    public static ListMerge Append { get; } = new();

    /// <summary>The overlay's items are added unless an equal one is there.</summary>
    public static ListMerge Union { get; } = new();

    /// <summary>Items at the same index are merged.</summary>
    public static ListMerge ByIndex { get; } = new();

    internal DynPath? Key { get; }

    /// <summary>
    /// Items with an equal value at <paramref name="key"/> are merged; the others are added as by <see cref="Union"/>.
    /// </summary>
    public static ListMerge ByKey(DynPath key)
    {
        ArgumentNullException.ThrowIfNull(key);
        return new(key);
    }
}

/// <summary>How <see cref="Dyn.Extend(object, MergeOptions)"/> merges. Immutable.</summary>
public sealed class MergeOptions
{
    internal static readonly MergeOptions Default = new();

    // Null where not set, so that the options of a subtree inherit it.
    private ListMerge? _lists;
    private NullMerge? _nulls;
    private bool? _ignoreCase;
    private bool? _strictKinds;

    /// <summary>For <see cref="At"/>: the overlay's subtree takes the place of the one below, whole.</summary>
    public static MergeOptions Replace { get; } = new() { Replaces = true };

    /// <summary>How lists merge; by default they are replaced.</summary>
    public ListMerge Lists
    {
        get => _lists ?? ListMerge.Replace;
        init => _lists = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>What a null in an overlay does; by default it replaces the value.</summary>
    public NullMerge Nulls
    {
        get => _nulls ?? NullMerge.Keep;
        init => _nulls = value;
    }

    /// <summary>Whether keys match in any case. They keep their first spelling.</summary>
    public bool IgnoreCase
    {
        get => _ignoreCase ?? false;
        init => _ignoreCase = value;
    }

    /// <summary>Whether replacing a value by one of another kind is an error. Null goes with every kind.</summary>
    public bool StrictKinds
    {
        get => _strictKinds ?? false;
        init => _strictKinds = value;
    }

    internal bool Replaces { get; init; }

    internal (DynPath Path, MergeOptions Options)[] Subtrees { get; private init; } = [];

    /// <summary>
    /// A copy with other options for the subtrees at a path, which may have wildcards. What they do not set, they
    /// inherit.
    /// </summary>
    public MergeOptions At(DynPath path, MergeOptions options)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(options);
        return Over(Default, [.. Subtrees, (path, options)]);
    }

    /// <summary>These options, with what they leave unset taken from <paramref name="outer"/>.</summary>
    internal MergeOptions Over(MergeOptions outer, (DynPath, MergeOptions)[] subtrees) =>
        new()
        {
            _lists = _lists ?? outer._lists,
            _nulls = _nulls ?? outer._nulls,
            _ignoreCase = _ignoreCase ?? outer._ignoreCase,
            _strictKinds = _strictKinds ?? outer._strictKinds,
            Replaces = Replaces,
            Subtrees = subtrees,
        };
}
