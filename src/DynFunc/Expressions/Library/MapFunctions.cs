using static DynFunc.BuiltInFunctions;

namespace DynFunc;

/// <summary>The operations on maps, paths and whole trees, each a call of its algorithm.</summary>
internal static class MapFunctions
{
    private const Work Grows = Work.Passes | Work.Builds;
    private const Work Rebuilds = Work.Walks | Work.Builds;

    public static readonly Function[] All =
    [
        Of(".Keys()", Work.Passes, call => MapEntries.Keys(call.Receiver)),
        Of(".Values()", Work.Passes, call => MapEntries.Values(call.Receiver)),
        Of(".ToEntries()", Grows, call => MapEntries.ToList(call.Receiver)),
        Of(".FromEntries()", Work.Passes, call => MapEntries.ToMap(call.Receiver)),
        Of(".Invert()", Work.Passes, call => KeyMapping.Invert(call.Receiver)),
        Of(".Rename(path, name)", Work.Passes, call => KeyMapping.Rename(call.Receiver, Walked(call), call.Text(2))),
        Of(".SortKeys(deep?)", Work.Walks, call => Tidying.SortKeys(call.Receiver, call.Flag(1))),
        Of(".Compact(deep?)", Work.Walks, call => Tidying.Compact(call.Receiver, call.Flag(1))),
        Of(".Describe()", Work.Walks, call => DescribeStage.Describe(call.Receiver)),
        Of(".MapKeys(lambda selector, deep?)", Work.Walks, MapKeys),
        Of(".MapValues(lambda selector, deep?)", Work.Passes, MapValues),
        Of(
            ".MapLeaves(lambda leaf?, lambda string?, lambda number?, lambda boolean?, lambda null?)",
            Rebuilds,
            MapLeaves
        ),
        Of(".PickBy(lambda predicate)", Work.Passes, call => KeepEntries(call, wanted: true)),
        Of(".OmitBy(lambda predicate)", Work.Passes, call => KeepEntries(call, wanted: false)),
        Of(".Pick(paths...)", Work.Walks, call => Picking.Pick(call.Receiver, call.Paths(1))),
        Of(".Omit(paths...)", Work.Walks, call => Picking.Omit(call.Receiver, call.Paths(1))),
        Of(".Flatten()", Rebuilds, call => Flattening.Flatten(call.Receiver)),
        Of(".Unflatten()", Grows, call => Flattening.Unflatten(call.Receiver)),
        Of(".Get(path, fallback?)", Work.Constant, Get),
        Of(".Has(path)", Work.Constant, call => call.Receiver.Has(Walked(call))),
        Of(".Require(path)", Work.Constant, call => call.Receiver.Require(Walked(call))),
        Of(".Set(path, value)", Grows, call => call.Receiver.Set(Walked(call), call[2])),
        Of(".Update(path, lambda update)", Grows, call => call.Receiver.Update(Walked(call), Updater(call))),
        Of(".Remove(path)", Work.Passes, call => call.Receiver.Remove(Walked(call))),
        Of(".Query(query)", Rebuilds, call => call.Receiver.Query(call.Text(1))),
        Of(".QueryPaths(query)", Rebuilds, call => call.Receiver.QueryPaths(call.Text(1))),
        Of(".SetAll(query, value)", Rebuilds, call => call.Receiver.SetAll(call.Text(1), call[2])),
        Of(".UpdateAll(query, lambda update)", Rebuilds, call => call.Receiver.UpdateAll(call.Text(1), Updater(call))),
        Of(".RemoveAll(query)", Work.Walks, call => call.Receiver.RemoveAll(call.Text(1))),
        Of(".Extend(overlays...)", Grows, call => Merger.Extend(call.Receiver, call.From(1), MergeOptions.Default)),
        Of(".Defaults(sources...)", Grows, call => Merger.Defaults(call.Receiver, call.From(1))),
        Of(".MergePatch(patch)", Rebuilds, call => Merger.MergePatch(call.Receiver, call[1])),
        Of(".Patch(operations)", Rebuilds, call => new Patcher(call.Receiver).Apply(call[1])),
        Of(".Diff(other)", Rebuilds, call => Differ.Diff(call.Receiver.OrNull(), call[1].OrNull())),
    ];

    /// <summary>The first argument as a path. One with a wildcard may visit all of the receiver.</summary>
    private static DynPath Walked(Call call)
    {
        var path = call.Path(1);
        if (path.HasWildcard)
            call.Run.Budget.SpendDeeply(call.Receiver, call.Frame);
        return path;
    }

    private static Dyn Get(Call call)
    {
        var path = Walked(call);
        bool isFound = call.Receiver.TryGet(path, out var value) && !value.IsNull;
        if (path.HasWildcard)
            call.Run.Budget.Built(value, call.Frame);
        return isFound || !call.Has(2) ? value : call[2];
    }

    private static Func<Dyn, Dyn> Updater(Call call)
    {
        var lambda = call.Lambda(2);
        return old => lambda.Invoke(old);
    }

    private static Dyn KeepEntries(Call call, bool wanted)
    {
        var lambda = call.Observing(1, call.Receiver);
        return ValueMapping.KeepEntries(call.Receiver, (value, key) => lambda.Holds(value, key), wanted);
    }

    private static Dyn MapValues(Call call)
    {
        var tally = call.Tally();
        if (!call.Flag(2))
        {
            var lambda = call.Observing(1, call.Receiver);
            return ValueMapping.MapEntries(call.Receiver, (value, key) => tally(lambda.Invoke(value, key)));
        }

        var onLeaf = call.Lambda(1);
        call.Run.Budget.SpendDeeply(call.Receiver, call.Frame);
        return ValueMapping.MapLeaves(call.Receiver, (leaf, at) =>
            tally(onLeaf.Invoke(leaf, ValueMapping.NearestKey(at)))
        );
    }

    private static Dyn MapLeaves(Call call)
    {
        DynKind[] kinds = [DynKind.String, DynKind.Number, DynKind.Boolean, DynKind.Null];
        var forAny = call.Has(1) ? call.Lambda(1) : null;
        var lambdas = kinds.Select((kind, i) => (kind, call.Has(i + 2) ? call.Lambda(i + 2) : forAny)).ToDictionary();
        return call.Receiver.ReplaceLeaves(Location.Root, (leaf, _) =>
            lambdas.GetValueOrDefault(leaf.Kind)?.Invoke(leaf) ?? leaf
        );
    }

    private static Dyn MapKeys(Call call)
    {
        if (StyleOf(call.Code(1).Body) is { } style)
            return KeyMapping.ByKey(call.Receiver, key => KeyWords.Respell(key, style), call.Flag(2));
        var lambda = call.Lambda(1);
        var tally = call.Tally();
        return KeyMapping.ByEntry(
            call.Receiver,
            (key, value) => tally(lambda.Invoke(key, value)).ConvertAt<string>(new Slot(key)),
            call.Flag(2)
        );
    }

    /// <summary>A naming style, written as <c>'camel'</c> or <c>KeyCase.Camel</c>.</summary>
    private static KeyCase? StyleOf(Node body)
    {
        string? name = body switch
        {
            LiteralNode { Value.Kind: DynKind.String } text => text.Value.Text,
            WholeTextNode { Fields: [nameof(KeyCase)], Operands: [MemberNode member] } => member.Name,
            _ => null,
        };
        return name is not null && ((Dyn)name).TryAs(out KeyCase style) ? style : null;
    }
}
