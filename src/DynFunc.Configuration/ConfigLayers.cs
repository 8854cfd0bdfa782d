namespace DynFunc.Configuration;

/// <summary>
/// A recipe for configuration: layers in order, each later one overriding the earlier. Nothing is read until
/// <see cref="Build"/>.
/// </summary>
public sealed class ConfigLayers
{
    private readonly List<(string Name, Action<ConfigDraft> Apply)> _layers = [];
    private readonly List<string> _files = [];
    private readonly List<string> _prefixes = [];
    private readonly MergeOptions _options;
    private InterpolationOptions? _interpolation;

    /// <summary>Starts a recipe whose layers merge with <paramref name="options"/>. Keys always ignore case.</summary>
    public ConfigLayers(MergeOptions? options = null) => _options = options ?? MergeOptions.Default;

    /// <summary>
    /// The names that make <see cref="LayeredConfig.Explain()"/> mask a key and all below it. Change the list as you
    /// need.
    /// </summary>
    public IList<string> SecretNames { get; } = [.. Configuration.SecretNames.Defaults];

    /// <summary>Adds a map held in any form, such as an anonymous object of defaults.</summary>
    public ConfigLayers Add(string name, object? value, MergeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        var data = Dyn.From(value);
        return With(name, draft => draft.Merge(new Source(name), data.Snapshot(), Combined(options), _ => null));
    }

    /// <summary>Adds a file, by default JSON. A key that stands twice in it, in any case, is an error.</summary>
    public ConfigLayers AddFile(
        string file,
        bool optional = false,
        MergeOptions? options = null,
        ReadOptions? readOptions = null
    ) =>
        WithFile(file, optional, readOptions, (draft, text) =>
            FileLayer.Apply(draft, file, readOptions?.Format, text, Combined(options))
        );

    /// <summary>
    /// Adds the variables of a .env file as overrides. With no <paramref name="prefix"/> all count, less any prefix
    /// given to <see cref="AddEnvironment"/>.
    /// </summary>
    public ConfigLayers AddDotEnv(
        string file = ".env",
        bool optional = false,
        string? prefix = null,
        ReadOptions? readOptions = null
    ) =>
        WithFile(file, optional, readOptions, (draft, text) =>
            VariableLayer.ApplyDotEnv(draft, DotEnv.Parse(text, file), prefix, _prefixes)
        );

    /// <summary>
    /// Adds the environment variables that start with a prefix as overrides: with <c>APP_</c>, <c>APP_DB__PORT</c> sets
    /// Db.Port.
    /// </summary>
    public ConfigLayers AddEnvironment(string prefix)
    {
        ArgumentNullException.ThrowIfNull(prefix);
        _prefixes.Add(prefix);
        return With("environment", draft => VariableLayer.ApplyEnvironment(draft, prefix));
    }

    /// <summary>
    /// Adds command-line overrides such as <c>--Db:Port=2</c> and <c>--Db.Port 2</c>. Operands are passed over.
    /// </summary>
    public ConfigLayers AddArguments(IEnumerable<string> args)
    {
        ArgumentNullException.ThrowIfNull(args);
        string[] copy = [.. args];
        return With("arguments", draft => ArgumentLayer.Apply(draft, copy));
    }

    /// <summary>
    /// Resolves <c>${Other.Path}</c>, <c>${env:NAME}</c> and <c>${Path:-default}</c> after all layers are merged.
    /// <c>$${</c> is a plain <c>${</c>.
    /// </summary>
    public ConfigLayers Interpolate() => Interpolate(new InterpolationOptions());

    /// <summary>As <see cref="Interpolate()"/>, within the paths and layers that the options name.</summary>
    public ConfigLayers Interpolate(InterpolationOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        _interpolation = options;
        return this;
    }

    /// <summary>Reads and merges the layers as they are now.</summary>
    public LayeredConfig Build()
    {
        _interpolation?.CheckLayers([.. _layers.Select(layer => layer.Name)]);
        var draft = new ConfigDraft(SecretNames);
        foreach (var (name, apply) in _layers)
            draft.Apply(apply, interpolated: _interpolation?.CoversLayer(name) == true);
        var value = draft.Value;
        if (_interpolation is not null)
        {
            value = new Interpolator(draft, _interpolation).Run();
            draft.Secrets.Survey(value);
        }

        return new LayeredConfig(value, draft.History, draft.Secrets);
    }

    /// <summary>
    /// Builds now, and again whenever a file's content changes. A build that fails keeps the last good value and goes
    /// to <paramref name="onError"/>.
    /// </summary>
    /// <param name="onChange">Is given each new configuration, on a pool thread.</param>
    /// <param name="onError">Is given each failure; by default it is written to standard error.</param>
    /// <param name="interval">How often the files are compared; by default twice a second.</param>
    /// <param name="time">The clock; by default the system's.</param>
    public ConfigWatcher Watch(
        Action<LayeredConfig>? onChange = null,
        Action<Exception>? onError = null,
        TimeSpan? interval = null,
        TimeProvider? time = null
    )
    {
        var period = interval ?? TimeSpan.FromMilliseconds(500);
        ArgumentOutOfRangeException.ThrowIfLessThan(period, TimeSpan.FromMilliseconds(1), nameof(interval));
        return new ConfigWatcher(Build, [.. _files], onChange, onError, period, time ?? TimeProvider.System);
    }

    private MergeOptions Combined(MergeOptions? layer)
    {
        (DynPath, MergeOptions)[] subtrees = [.. _options.Subtrees, .. layer?.Subtrees ?? []];
        var own = (layer ?? _options).Over(_options, []);
        return new MergeOptions { IgnoreCase = true, Replaces = own.Replaces }.Over(own, subtrees);
    }

    private ConfigLayers With(string name, Action<ConfigDraft> layer)
    {
        _layers.Add((name, layer));
        return this;
    }

    private ConfigLayers WithFile(string file, bool optional, ReadOptions? options, Action<ConfigDraft, byte[]> apply)
    {
        ArgumentException.ThrowIfNullOrEmpty(file);
        string path = Path.GetFullPath(file);
        _files.Add(path);
        return With(file, draft =>
        {
            try
            {
                var bytes = Files.ReadAll(path).Span;
                apply(draft, [.. TextEncoding.Detect(bytes, options?.Encoding).ToUtf8(bytes, file)]);
            }
            catch (DynException e) when (optional && IsAbsentOrEmpty(e))
            {
                // An optional file with nothing in it adds nothing.
            }
        });
    }

    private static bool IsAbsentOrEmpty(DynException error) =>
        error.InnerException is FileNotFoundException or DirectoryNotFoundException
        || error is DynSyntaxException { Found: "empty input" or "only comments" };
}
