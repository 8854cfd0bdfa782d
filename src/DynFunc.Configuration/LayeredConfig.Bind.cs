namespace DynFunc.Configuration;

public sealed partial class LayeredConfig
{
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
        path = Resolve(path ?? "");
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

    private ConfigProblem Describe(DynException problem) =>
        new(
            problem.Path,
            problem.Cause,
            History.Of(problem.Path) is [.., var last] ? new ConfigOrigin(last.Source, default) : null
        );
}
