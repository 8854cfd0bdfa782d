namespace DynFunc.Configuration;

/// <summary>A built configuration: its value, and where each part of it came from. Immutable and thread-safe.</summary>
public sealed partial class LayeredConfig : IValueHolder
{
    private readonly Secrets _secrets;

    internal LayeredConfig(Dyn value, History history, Secrets secrets) =>
        (Value, History, _secrets) = (value, history, secrets);

    /// <summary>The merged value, secrets included. Each key has the spelling of the layer that first had it.</summary>
    public Dyn Value { get; }

    internal History History { get; }

    /// <summary>Every value with its origin and what it overrode. Secrets are masked.</summary>
    public ConfigExplanation Explain() => Explain("");

    /// <summary>
    /// The values at or under a path, in any case, each with its origin and what it overrode. Secrets are masked.
    /// </summary>
    public ConfigExplanation Explain(DynPath path)
    {
        var entries = new List<ConfigEntry>();
        path = Resolve(path);
        Value.Require(path);
        foreach (var match in PathWalker.Existing(Value, path))
            Collect(match, entries);
        return new ConfigExplanation(entries);
    }

    /// <summary>
    /// The path, in any case, of what a configuration path names. Dots and colons both separate keys.
    /// </summary>
    private DynPath Resolve(DynPath path) => AnyCase(path);

    private static DynPath AnyCase(DynPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return path.InAnyCase();
    }

    private static ConfigOrigin OriginOf(Assignment assignment, Dyn shown) => new(assignment.Source, shown);

    private void Collect(Found node, List<ConfigEntry> entries)
    {
        var (at, value) = node;
        var children = value.ChildrenAt(at);
        for (int i = 0; i < children.Count; i++)
            Collect(new Found(at.Child(children.SlotAt(i)), children.Values[i]), entries);
        if (children.Count > 0 || History.Nearest(at) is not { } current)
            return;
        ConfigOrigin Shown(Assignment assignment) => OriginOf(assignment, _secrets.Masked(at, assignment.Value));
        entries.Add(
            new ConfigEntry(
                at.ToString(),
                _secrets.Masked(at, value),
                Shown(current),
                [.. History.Of(at.ToString()).SkipLast(1).Reverse().Select(Shown)]
            )
        );
    }
}
