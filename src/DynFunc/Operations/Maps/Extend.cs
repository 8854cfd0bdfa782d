namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// Merges the overlays onto this value in turn: maps deeply, all else by replacing. A null overlay is passed over.
    /// A <see cref="MergeOptions"/> among them applies to all.
    /// </summary>
    public Dyn Extend(params object?[]? overlays)
    {
        if (overlays is null || !Array.Exists(overlays, overlay => overlay is MergeOptions))
            return ExtendByAll(overlays, null);
        if (overlays.OfType<MergeOptions>().ToArray() is not [var options])
            throw new ArgumentException("Pass one MergeOptions at most.", nameof(overlays));
        return ExtendByAll([.. overlays.Where(overlay => overlay is not MergeOptions)], options);
    }

    /// <summary>Merges one overlay onto this value as the options say.</summary>
    public Dyn Extend(object? overlay, MergeOptions? options) => ExtendByAll([overlay], options);

    /// <summary>
    /// Fills in, at any depth, the keys that this map lacks. Earlier sources win, and a null is a value.
    /// </summary>
    public Dyn Defaults(params object?[]? sources) => Merger.Defaults(this, Layers(sources));

    /// <summary>
    /// A lone typed array is one list, as everywhere, except that an array of maps handed to a map can only mean
    /// layers.
    /// </summary>
    private Dyn[] Layers(object?[]? layers)
    {
        var values = Arguments(layers);
        if (Kind == DynKind.List || values is not [{ Source: Array } array])
            return values;
        var items = array.AsList();
        return Array.TrueForAll(items, item => item.Kind is DynKind.Map or DynKind.Null) ? items : values;
    }

    private Dyn ExtendByAll(object?[]? overlays, MergeOptions? options) =>
        Merger.Extend(this, Layers(overlays), options ?? MergeOptions.Default);
}
