namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// Merges the overlays onto this value in turn: maps deeply, all else by replacing. A null overlay is passed over.
    /// A <see cref="MergeOptions"/> among them applies to all.
    /// </summary>
    public Dyn Extend(params object?[]? overlays)
    {
        var given = overlays?.OfType<MergeOptions>().ToArray() ?? [];
        if (given.Length > 1)
            throw new ArgumentException("Pass one MergeOptions at most.", nameof(overlays));
        return ExtendByAll(given.Length == 0 ? overlays : [.. overlays!.Where(overlay => overlay is not MergeOptions)], given.FirstOrDefault());
    }

    /// <summary>Merges one overlay onto this value as the options say.</summary>
    public Dyn Extend(object? overlay, MergeOptions? options) => ExtendByAll([overlay], options);

    /// <summary>Fills in, at any depth, the keys that this map lacks. Earlier sources win, and a null is a value.</summary>
    public Dyn Defaults(params object?[]? sources) =>
        Layers(sources).Aggregate(OfMap(AsMap()), (value, source) => Merger.Fill(value, OfMap(source.AsMap()), 0));

    /// <summary>A lone typed array is one list, as everywhere, except that an array of maps handed to a map can only mean layers.</summary>
    private Dyn[] Layers(object?[]? layers)
    {
        var values = Arguments(layers);
        bool isArray = Kind != DynKind.List && values is [{ Source: Array }];
        return isArray && values[0].AsList() is var items && Array.TrueForAll(items, item => item.Kind == DynKind.Map || item.IsNull) ? items : values;
    }

    private Dyn ExtendByAll(object?[]? overlays, MergeOptions? options)
    {
        var result = this;
        foreach (var overlay in Layers(overlays))
            result = result.ExtendBy(overlay, options ?? MergeOptions.Default);
        return result;
    }

    private Dyn ExtendBy(Dyn overlay, MergeOptions options) => overlay.IsNullOrMissing ? this : Merger.Merge(this, overlay, options);
}
