namespace DynFunc.Configuration;

/// <summary>A section does not fit the type it is bound to. The message lists every problem.</summary>
public sealed class ConfigBindException : DynException
{
    internal ConfigBindException(Type type, string path, IReadOnlyList<ConfigProblem> problems)
        : base(
            $"Cannot bind {(path.Length == 0 ? "the configuration" : path)} to {Errors.TypeName(type)}:\n  {string.Join("\n  ", problems)}",
            null,
            path
        ) => Problems = problems;

    /// <summary>All that is wrong.</summary>
    public IReadOnlyList<ConfigProblem> Problems { get; }
}

/// <summary>One thing that is wrong with a configuration.</summary>
public sealed class ConfigProblem
{
    internal ConfigProblem(string path, string message, ConfigOrigin? origin) =>
        (Path, Message, Origin) = (path, message, origin);

    /// <summary>The path from the top of the configuration.</summary>
    public string Path { get; }

    /// <summary>The cause, without the value.</summary>
    public string Message { get; }

    /// <summary>The layer that set the value; null where none did.</summary>
    public ConfigOrigin? Origin { get; }

    /// <summary>The path, the origin and the cause.</summary>
    public override string ToString() => $"{Path} ({Origin?.ToString() ?? "not set"}): {Message}";
}
