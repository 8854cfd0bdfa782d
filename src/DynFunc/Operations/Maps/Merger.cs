namespace DynFunc;

/// <summary>The deep merge behind Extend, Defaults, MergePatch and configuration layers.</summary>
internal static class Merger
{
    public static Dyn Merge(Dyn below, Dyn overlay, MergeOptions options, MergeObserver? observer = null) => Merge(below, overlay, new MergeScope(options, observer), 0);

    /// <summary>Fills in what <paramref name="value"/> lacks, and keeps its key order.</summary>
    public static Dyn Fill(Dyn value, Dyn defaults, int depth)
    {
        if (value.Kind != DynKind.Map || defaults.Kind != DynKind.Map)
            return value.Exists ? value : defaults;
        Limits.CheckDepth(depth);
        var (result, source) = (new MapBuilder(value.AsMap()), defaults.AsMap());
        for (int i = 0; i < source.Count; i++)
            result[source.Keys[i]] = Fill(result[source.Keys[i]], source.Values[i], depth + 1);
        return result.Build();
    }

    private static Dyn Merge(Dyn below, Dyn overlay, MergeScope scope, int depth)
    {
        var options = scope.Options;
        if (overlay.IsNull)
            return options.Nulls switch { NullMerge.Keep => scope.Place(overlay), NullMerge.Skip => below, _ => default };
        if (options.StrictKinds && !below.IsNullOrMissing && below.Kind != overlay.Kind)
            throw Errors.WrongKind($"{Errors.Describe(below)} like the value it replaces", overlay);
        if (options.Replaces || !overlay.IsContainer)
            return scope.Place(overlay);

        Limits.CheckDepth(depth);
        if (overlay.Kind == DynKind.List)
            return below.Kind == DynKind.List && options.Lists != ListMerge.Replace ? MergeLists(below.AsList(), overlay.AsList(), scope, depth) : scope.Place(overlay);
        if (below.Kind == DynKind.Map)
            return MergeMaps(below.AsMap(), overlay.AsMap(), scope, depth);

        // A new subtree is shared as it is, unless the options have something to say about its nulls or its keys.
        return scope.ChangesNewMaps ? MergeMaps(Dyn.Missing.AsMap(), scope.Place(overlay, whole: false).AsMap(), scope, depth) : scope.Place(overlay);
    }

    private static Dyn MergeChild(Dyn below, Dyn overlay, Slot slot, Slot inOverlay, MergeScope scope, int depth)
    {
        try
        {
            return Merge(below, overlay, scope.Child(slot, inOverlay), depth + 1);
        }
        catch (DynException e) when (e.Under(slot))
        {
            throw;
        }
    }

    private static Dyn MergeMaps(OwnMap below, OwnMap overlay, MergeScope scope, int depth)
    {
        var result = new MapBuilder(below);
        var spellings = scope.Options.IgnoreCase ? new HashSet<string>(below.Keys, StringComparer.OrdinalIgnoreCase) : null;
        for (int i = 0; i < overlay.Count; i++)
        {
            string key = overlay.Keys[i];
            if (spellings?.Add(key) == false && !result[key].Exists)
                spellings.TryGetValue(key, out key!);
            result[key] = MergeChild(result[key], overlay.Values[i], new Slot(key), new Slot(overlay.Keys[i]), scope, depth);
        }

        return result.Build();
    }

    private static Dyn MergeLists(Dyn[] below, Dyn[] overlay, MergeScope scope, int depth)
    {
        var how = scope.Options.Lists;
        if (how == ListMerge.Append)
            return Dyn.OfList([.. below, .. overlay.Select((item, i) => scope.Child(new Slot(below.Length + i), new Slot(i)).Place(item))]);

        // An item is known by its key if it has one, else by all of it.
        var keyPath = how.Key is { IgnoreCase: false } path && scope.Options.IgnoreCase ? new DynPath(path.Steps, true) : how.Key;
        (bool Keyed, Dyn Value) Identity(Dyn item) => keyPath is not null && item.Get(keyPath) is { IsNullOrMissing: false } key ? (true, key) : (false, item);
        var places = new Dictionary<(bool, Dyn), int>();
        for (int i = 0; how != ListMerge.ByIndex && i < below.Length; i++)
            places.TryAdd(Identity(below[i]), i);

        List<Dyn> result = [.. below];
        for (int i = 0; i < overlay.Length; i++)
        {
            var identity = Identity(overlay[i]);
            int place = how == ListMerge.ByIndex ? i : places.TryAdd(identity, result.Count) ? result.Count : places[identity];
            if (place == result.Count)
                result.Add(overlay[i].Kind == DynKind.Map && identity.Keyed ? MergeChild(default, overlay[i], new Slot(place), new Slot(i), scope, depth) : scope.Child(new Slot(place), new Slot(i)).Place(overlay[i]));
            else if (how == ListMerge.ByIndex || identity.Keyed)
                result[place] = MergeChild(result[place], overlay[i], new Slot(place), new Slot(i), scope, depth);
        }

        result.RemoveAll(item => !item.Exists);
        return Dyn.OfList([.. result]);
    }
}
