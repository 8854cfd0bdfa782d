using System.Runtime.CompilerServices;

namespace DynFunc.Configuration;

public sealed partial class LayeredConfig
{
    /// <summary>
    /// Lays the section at a path over the defaults of a new <typeparamref name="T"/>, and reports all problems in one
    /// <see cref="ConfigBindException"/>.
    /// </summary>
    /// <param name="path">
    /// The section, in any case and with dots or colons; by default the whole. An absent one leaves the type's
    /// defaults.
    /// </param>
    /// <param name="strict">Makes a key that matches no member, and an absent section, a problem.</param>
    public T Bind<T>(DynPath? path = null, bool strict = false) =>
        BindAt<T>(Resolve(path ?? ""), new BindOptions { Strict = strict });

    /// <summary>As the other overload, with options. The empty path is the whole configuration.</summary>
    [OverloadResolutionPriority(-1)]
    public T Bind<T>(string path, BindOptions options)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(options);
        return BindAt<T>(Resolve(path), options);
    }

    private T BindAt<T>(DynPath path, BindOptions options)
    {
        var fitting = new Fitting(History);
        var section = fitting.Fit(_sections.At(path), SettingType.Of(typeof(T)), Location.Root);
        if (options.Strict && !section.Exists)
            Value.Require(path);
        if (section.IsNullOrMissing && IsOptionsClass(typeof(T)))
            section = Dyn.EmptyMap;

        var problems = new List<DynException>();
        object? result = null;
        try
        {
            result = Target
                .Of<T>()
                .Convert(
                    section,
                    new Binder
                    {
                        Problems = problems,
                        Strict = options.Strict,
                        ForSettings = true,
                    }
                );
        }
        catch (DynException e) when (e is not DynLimitException)
        {
            problems.Add(e);
        }

        if (options.Validate && problems.Count == 0)
            problems = Validation.ProblemsOf(result, section);
        if (problems.Count == 0)
            return (T)result!;
        string prefix = PathWalker.Existing(Value, path) is [var only] ? only.Location.ToString() : path.ToString();
        ConfigProblem Describe(DynException problem)
        {
            var origin = fitting.SourceOf(problem.Path) is { } source ? new ConfigOrigin(source, Dyn.Missing) : null;
            return new(problem.At(prefix).Path, problem.Cause, origin);
        }

        throw new ConfigBindException(typeof(T), prefix, [.. problems.Select(Describe)]);
    }

    private static bool IsOptionsClass(Type type) =>
        Handlers.Current.For(type) is ModelAdapter and not TextualAdapter && Nullable.GetUnderlyingType(type) is null;
}
