namespace DynFunc.Configuration;

/// <summary>A built configuration: its value, and where each part of it came from. Immutable and thread-safe.</summary>
public sealed partial class LayeredConfig : IValueHolder
{
    private readonly Secrets _secrets;
    private readonly Sections _sections;

    internal LayeredConfig(Dyn value, History history, Secrets secrets) =>
        (Value, History, _secrets, _sections) = (value, history, secrets, new Sections(value, history));

    /// <summary>The merged value, secrets included. Each key has the spelling of the layer that first had it.</summary>
    public Dyn Value { get; }

    internal History History { get; }

    /// <summary>
    /// The merged value with <c>***</c> for each secret that <see cref="Explain()"/> masks, for logging.
    /// </summary>
    public Dyn Masked() => _secrets.Masked(Location.Root, Value);

    /// <summary>Every value with its origin and what it overrode. Secrets are masked.</summary>
    public ConfigExplanation Explain() => Explain("");

    /// <summary>
    /// The values at or under a path, in any case and with dots or colons, each with its origin and what it overrode.
    /// Secrets are masked.
    /// </summary>
    public ConfigExplanation Explain(DynPath path) => Explain(path, withValues: true);

    /// <summary>Every path with its origin and those that it overrode, and no values at all.</summary>
    public ConfigExplanation ExplainOrigins() => ExplainOrigins("");

    /// <summary>As <see cref="Explain(DynPath)"/>, with no values at all.</summary>
    public ConfigExplanation ExplainOrigins(DynPath path) => Explain(path, withValues: false);

    /// <summary>
    /// The path, in any case, of what a configuration path names. Dots and colons both separate keys.
    /// </summary>
    private DynPath Resolve(DynPath path) => _sections.Resolve(path);

    private ConfigExplanation Explain(DynPath path, bool withValues)
    {
        var matches = _sections.Find(path);
        if (matches.Count == 0)
            Value.Require(Resolve(path));
        var leaves = matches.SelectMany(Leaves.Of).Where(leaf => leaf.Location.Depth > 0);
        return new ConfigExplanation([.. leaves.Select(leaf => EntryOf(leaf, withValues))]);
    }

    private ConfigEntry EntryOf(Found leaf, bool withValues)
    {
        var at = leaf.Location;
        ConfigOrigin Shown(Assignment assignment) =>
            new(assignment.Source, withValues ? _secrets.MaskedBefore(leaf, assignment.Value) : Dyn.Missing);
        return new ConfigEntry(
            at.ToString(),
            withValues ? _secrets.Masked(at, leaf.Value) : Dyn.Missing,
            Shown(History.Nearest(at)!),
            [.. History.Of(at.ToString()).SkipLast(1).Reverse().Select(Shown)]
        );
    }
}
