namespace DynFunc.Configuration;

/// <summary>Where values came from. Secrets are masked throughout.</summary>
public sealed class ConfigExplanation
{
    internal ConfigExplanation(List<ConfigEntry> entries) => Entries = entries.AsReadOnly();

    /// <summary>One entry for each leaf, in the order of the configuration.</summary>
    public IReadOnlyList<ConfigEntry> Entries { get; }

    /// <summary>The entries as lines of text.</summary>
    public override string ToString() => string.Join('\n', Entries);
}

/// <summary>One value of a configuration and its history.</summary>
public sealed class ConfigEntry
{
    internal ConfigEntry(string path, Dyn value, ConfigOrigin origin, IReadOnlyList<ConfigOrigin> overridden) =>
        (Path, Value, Origin, Overridden) = (path, value, origin, overridden);

    /// <summary>Its path.</summary>
    public string Path { get; }

    /// <summary>
    /// The value in force, after interpolation; <c>***</c> for a secret, and Missing in
    /// <see cref="LayeredConfig.ExplainOrigins()"/>.
    /// </summary>
    public Dyn Value { get; }

    /// <summary>The layer that set it.</summary>
    public ConfigOrigin Origin { get; }

    /// <summary>The layers that had set it before, the latest first.</summary>
    public IReadOnlyList<ConfigOrigin> Overridden { get; }

    /// <summary>A line for the value, and one for each that it overrode.</summary>
    public override string ToString() =>
        $"{Path}{Show(" = ", Value)}  ({Origin})"
        + string.Concat(Overridden.Select(old => $"\n  overrides{Show(" ", old.Value)}  ({old})"));

    private static string Show(string before, Dyn value) => value.Exists ? before + value.Display(false) : "";
}

/// <summary>The place at which a layer set a value.</summary>
public sealed class ConfigOrigin
{
    private readonly Source _source;

    internal ConfigOrigin(Source source, Dyn value) => (_source, Value) = (source, value);

    /// <summary>The layer's name: the one given, a file, a variable or an argument.</summary>
    public string Layer => _source.Layer;

    /// <summary>The file, if it came from one.</summary>
    public string? File => _source.File;

    /// <summary>The line in that file, from 1.</summary>
    public long? Line => _source.Line;

    /// <summary>
    /// The value as the layer wrote it; <c>***</c> for a secret, and Missing in a <see cref="ConfigProblem"/> and in
    /// <see cref="LayeredConfig.ExplainOrigins()"/>.
    /// </summary>
    public Dyn Value { get; }

    /// <summary>The place, such as <c>appsettings.json:4</c>.</summary>
    public override string ToString() => _source.ToString();
}
