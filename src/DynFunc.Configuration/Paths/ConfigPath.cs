namespace DynFunc.Configuration;

/// <summary>Paths as configuration writes them: in any case, and with colons as well as dots between keys.</summary>
internal static class ConfigPath
{
    /// <summary>The path with each unquoted name split at its colons.</summary>
    public static DynPath Split(DynPath path) => new([.. path.Steps.SelectMany(Split)], ignoreCase: true);

    /// <summary>Options whose paths hold with colons too, for merging <paramref name="layer"/>.</summary>
    public static MergeOptions WithColons(MergeOptions options, Dyn layer)
    {
        var subtrees = new List<(DynPath, MergeOptions)>();
        foreach (var (path, inner) in options.Subtrees)
        {
            var adapted = WithColons(inner, layer);
            subtrees.Add((path, adapted));
            if (HasColons(path))
                subtrees.Add((Split(path), adapted));
        }

        var own =
            options.Lists.Key is { } key && HasColons(key) && !IsAnywhereIn(layer, key)
                ? new MergeOptions { Lists = ListMerge.ByKey(Split(key)), Replaces = options.Replaces }
                : options;
        return own.Over(options, [.. subtrees]);
    }

    private static bool HasColons(DynPath path) => Split(path).Steps.Length > path.Steps.Length;

    private static bool IsAnywhereIn(Dyn value, DynPath path) =>
        PathWalker.Existing(value, new DynPath([Step.Descendants, .. path.Steps], ignoreCase: true)).Count > 0;

    private static IEnumerable<Step> Split(Step step)
    {
        if (step.Kind != StepKind.Name)
            return [step];
        return step
            .Key.Text.Split(':')
            .Select(name =>
                name switch
                {
                    "*" => Step.Children,
                    "**" => Step.Descendants,
                    _ => new Step(StepKind.Name, name),
                }
            );
    }
}
