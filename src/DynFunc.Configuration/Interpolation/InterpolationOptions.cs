namespace DynFunc.Configuration;

/// <summary>
/// Where placeholders are resolved. Text elsewhere stays as written, and placeholders can still name it. Immutable.
/// </summary>
public sealed class InterpolationOptions
{
    /// <summary>If any are given, only values at or under these paths, which may have wildcards.</summary>
    public IReadOnlyList<DynPath> OnlyPaths
    {
        get;
        init => field = Copy(value);
    } = [];

    /// <summary>No values at or under these paths, which may have wildcards.</summary>
    public IReadOnlyList<DynPath> ExceptPaths
    {
        get;
        init => field = Copy(value);
    } = [];

    /// <summary>
    /// If any are given, only values from these layers. A layer goes by its name, by its file with or without the
    /// folder, or by <c>environment</c> or <c>arguments</c>.
    /// </summary>
    public IReadOnlyList<string> OnlyLayers
    {
        get;
        init => field = Copy(value);
    } = [];

    /// <summary>No values from these layers, which are named as in <see cref="OnlyLayers"/>.</summary>
    public IReadOnlyList<string> ExceptLayers
    {
        get;
        init => field = Copy(value);
    } = [];

    /// <summary>
    /// Whether a placeholder that is malformed or names nothing stays as written. By default it is an error.
    /// </summary>
    public bool KeepUnknown { get; init; }

    internal bool CoversLayer(string layer) =>
        (OnlyLayers.Count == 0 || OnlyLayers.Any(name => Names(name, layer)))
        && !ExceptLayers.Any(name => Names(name, layer));

    /// <summary>A misspelt name would switch interpolation on or off without a word.</summary>
    internal void CheckLayers(string[] layers)
    {
        foreach (string name in OnlyLayers.Concat(ExceptLayers))
        {
            if (!layers.Any(layer => Names(name, layer)))
                throw new DynException(
                    $"The options of interpolation name a layer {PathText.Quote(name)}, but the layers are: {string.Join(", ", layers)}."
                );
        }
    }

    private static bool Names(string name, string layer) =>
        name.Equals(layer, StringComparison.OrdinalIgnoreCase)
        || name.Equals(Path.GetFileName(layer), StringComparison.OrdinalIgnoreCase);

    private static IReadOnlyList<T> Copy<T>(IReadOnlyList<T> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return value.Any(item => item is null)
            ? throw new ArgumentException("An item is null.", nameof(value))
            : [.. value];
    }
}
