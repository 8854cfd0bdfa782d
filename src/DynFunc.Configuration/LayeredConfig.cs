namespace DynFunc.Configuration;

/// <summary>A built configuration: its value, and where each part of it came from. Immutable and thread-safe.</summary>
public sealed class LayeredConfig : IValueHolder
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
        Value.Require(AnyCase(path));
        foreach (var match in PathWalker.Existing(Value, AnyCase(path)))
            Collect(match, entries);
        return new ConfigExplanation(entries);
    }

    /// <summary>
    /// Converts the section at a path as <see cref="Dyn.As{T}"/> does, and reports all problems in one
    /// <see cref="ConfigBindException"/>.
    /// </summary>
    /// <param name="path">
    /// The section, in any case; by default the whole. An absent one leaves the type's defaults.
    /// </param>
    /// <param name="strict">Makes a key that matches no member, and an absent section, a problem.</param>
    public T Bind<T>(DynPath? path = null, bool strict = false)
    {
        path = AnyCase(path ?? "");
        bool isObject =
            Handlers.Current.For(typeof(T)) is ObjectAdapter && Nullable.GetUnderlyingType(typeof(T)) is null;
        var section =
            strict ? Value.Require(path)
            : Value.Get(path) is { IsNullOrMissing: true } && isObject ? Dyn.EmptyMap
            : Value.Get(path);
        string prefix = PathWalker.Existing(Value, path) is [var only] ? only.Location.ToString() : path.ToString();

        var problems = new List<DynException>();
        object? result = null;
        try
        {
            result = Target.Of<T>().Convert(section, new Binder { Problems = problems, Strict = strict });
        }
        catch (DynException e) when (e is not DynLimitException)
        {
            problems.Add(e);
        }

        return problems.Count == 0
            ? (T)result!
            : throw new ConfigBindException(
                typeof(T),
                prefix,
                [.. problems.Select(problem => Describe(problem.At(prefix)))]
            );
    }

    private static DynPath AnyCase(DynPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return path.InAnyCase();
    }

    private static ConfigOrigin OriginOf(Assignment assignment, Dyn shown) => new(assignment.Source, shown);

    private ConfigProblem Describe(DynException problem) =>
        new(problem.Path, problem.Cause, History.Of(problem.Path) is [.., var last] ? OriginOf(last, default) : null);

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
