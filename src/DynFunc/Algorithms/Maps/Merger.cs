namespace DynFunc;

/// <summary>The deep merge behind Extend, Defaults, MergePatch and configuration layers.</summary>
internal static class Merger
{
    public static Dyn Merge(
        Dyn below,
        Dyn overlay,
        MergeOptions options,
        MergeObserver? observer = null,
        ItemFinder? findItem = null
    ) => Cycles.Watch(overlay, root => Merge(below, root, new MergeScope(options, observer, findItem), 0));

    /// <summary>Merges each overlay in turn, and passes over a null one.</summary>
    public static Dyn Extend(Dyn value, Dyn[] overlays, MergeOptions options)
    {
        foreach (var overlay in overlays)
            value = overlay.IsNullOrMissing ? value : Merge(value, overlay, options);
        return value;
    }

    public static Dyn MergePatch(Dyn value, Dyn patch) =>
        patch.IsNull ? patch : Extend(value, [patch], new MergeOptions { Nulls = NullMerge.Delete });

    public static Dyn Defaults(Dyn map, Dyn[] sources) =>
        sources.Aggregate(Dyn.OfMap(map.AsMap()), (value, source) =>
            Cycles.Watch(source, root => Fill(value, Dyn.OfMap(root.AsMap()), 0))
        );

    /// <summary>Fills in what <paramref name="value"/> lacks, and keeps its key order.</summary>
    private static Dyn Fill(Dyn value, Dyn defaults, int depth)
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
            return options.Nulls switch
            {
                NullMerge.Keep => scope.Place(overlay),
                NullMerge.Skip => below,
                _ => default,
            };
        if (scope.Patches(below, overlay))
            return PatchItems(below.AsList(), overlay, scope, depth);
        if (options.StrictKinds && !below.IsNullOrMissing && below.Kind != overlay.Kind)
            throw Errors.WrongKind($"{Errors.Describe(below)} like the value it replaces", overlay);
        if (options.Replaces || !overlay.IsContainer)
            return scope.Place(overlay);

        Limits.CheckDepth(depth);
        if (overlay.Kind == DynKind.List)
        {
            bool merges = below.Kind == DynKind.List && options.Lists != ListMerge.Replace;
            return merges ? MergeLists(below.AsList(), overlay.AsList(), scope, depth) : scope.Place(overlay);
        }
        if (below.Kind == DynKind.Map)
            return MergeMaps(below.AsMap(), overlay.AsMap(), scope, depth);

        // A new subtree is shared as it is, unless the options have something to say about its nulls or its keys.
        return scope.ChangesNewMaps
            ? MergeMaps(Dyn.Missing.AsMap(), scope.Place(overlay, whole: false).AsMap(), scope, depth)
            : scope.Place(overlay);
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
        var spellings = scope.Options.IgnoreCase
            ? new HashSet<string>(below.Keys, StringComparer.OrdinalIgnoreCase)
            : null;
        for (int i = 0; i < overlay.Count; i++)
        {
            string key = overlay.Keys[i];
            if (spellings?.Add(key) == false && !result[key].Exists)
                spellings.TryGetValue(key, out key!);
            result[key] = MergeChild(
                result[key],
                overlay.Values[i],
                new Slot(key),
                new Slot(overlay.Keys[i]),
                scope,
                depth
            );
        }

        return result.Build();
    }

    private static Dyn PatchItems(Dyn[] below, Dyn overlay, MergeScope scope, int depth)
    {
        Limits.CheckDepth(depth);
        List<Dyn> items = [.. below];
        foreach (string key in overlay.AsMap().Keys.OrderBy(Step.ParseIndex))
        {
            int place = scope.FindItem(items, Step.ParseIndex(key)!.Value);
            items[place] = MergeChild(items[place], overlay[key], new Slot(place), new Slot(key), scope, depth);
        }

        items.RemoveAll(item => !item.Exists);
        return Dyn.OfList([.. items]);
    }

    private static Dyn MergeLists(Dyn[] below, Dyn[] overlay, MergeScope scope, int depth)
    {
        List<Dyn> result = [.. below];
        var matcher = new ItemMatcher(below, scope.Options);
        for (int i = 0; i < overlay.Length; i++)
        {
            var item = overlay[i];
            var (place, isKeyed) = matcher.PlaceOf(item, i, result.Count);
            Dyn MergedOnto(Dyn old) => MergeChild(old, item, new Slot(place), new Slot(i), scope, depth);

            if (place < result.Count)
            {
                // An item that was matched by all of its content has nothing to add.
                if (isKeyed || scope.Options.Lists == ListMerge.ByIndex)
                    result[place] = MergedOnto(result[place]);
            }
            else if (isKeyed && item.Kind == DynKind.Map)
            {
                result.Add(MergedOnto(Dyn.Missing));
            }
            else
            {
                result.Add(scope.Child(new Slot(place), new Slot(i)).Place(item));
            }
        }

        result.RemoveAll(item => !item.Exists);
        return Dyn.OfList([.. result]);
    }
}
