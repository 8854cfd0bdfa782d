using Microsoft.Extensions.Configuration;

namespace DynFunc.Configuration;

/// <summary>The bridges to and from Microsoft.Extensions.Configuration.</summary>
public static class DynConfigurationExtensions
{
    /// <summary>Adds a map held in any form as a configuration source.</summary>
    public static IConfigurationBuilder AddDyn(this IConfigurationBuilder builder, object? value) =>
        builder.AddDyn(value as ConfigLayers ?? new ConfigLayers().Add("AddDyn", value, MergeOptions.Replace));

    /// <summary>
    /// Adds layers as one source. With <paramref name="watch"/> it reloads as <see cref="ConfigLayers.Watch"/> does, so
    /// IOptionsMonitor follows.
    /// </summary>
    public static IConfigurationBuilder AddDyn(
        this IConfigurationBuilder builder,
        ConfigLayers layers,
        bool watch = false,
        Action<Exception>? onError = null
    )
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(layers);
        return builder.Add(new LayersSource(layers, watch, onError));
    }

    /// <summary>
    /// A snapshot in which every leaf is text. Keys 0, 1, … make a list; a section's own value, beside children, has
    /// the empty key.
    /// </summary>
    public static Dyn ToDyn(this IConfiguration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        return Read(configuration, 0);
    }

    private static Dyn Read(IConfiguration node, int depth)
    {
        IConfigurationSection[] children = [.. node.GetChildren()];
        string? own = (node as IConfigurationSection)?.Value;
        if (children.Length == 0)
            return node is IConfigurationSection ? own : Dyn.EmptyMap;

        Limits.CheckDepth(depth);
        var map = new MapBuilder(children.Length);
        if (!string.IsNullOrEmpty(own))
            map[""] = own;
        foreach (var child in children)
            map[child.Key] = Read(child, depth + 1);
        var built = map.BuildMap();
        return built.Keys.Index().All(key => Step.ParseIndex(key.Item) == key.Index)
            ? Dyn.OfList(built.Values)
            : Dyn.OfMap(built);
    }
}
