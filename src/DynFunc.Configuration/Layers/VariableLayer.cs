using System.Collections;

namespace DynFunc.Configuration;

internal sealed record Variable(string Name, string Text, Source Source);

/// <summary>Environment variables and .env files as overrides.</summary>
internal static class VariableLayer
{
    public static void ApplyEnvironment(ConfigDraft draft, string prefix) =>
        Apply(
            draft,
            name => Strip(name, prefix),
            Environment
                .GetEnvironmentVariables()
                .Cast<DictionaryEntry>()
                .Select(entry => new Variable(
                    (string)entry.Key,
                    (string?)entry.Value ?? "",
                    new Source($"environment variable {entry.Key}")
                ))
        );

    public static void ApplyDotEnv(
        ConfigDraft draft,
        List<Variable> variables,
        string? prefix,
        List<string> environmentPrefixes
    )
    {
        foreach (var variable in variables)
            draft.Variables[variable.Name] = variable.Text;
        Apply(
            draft,
            name =>
                prefix is not null
                    ? Strip(name, prefix)
                    : environmentPrefixes.Select(known => Strip(name, known)).FirstOrDefault(rest => rest is not null)
                        ?? name,
            variables
        );
    }

    private static string? Strip(string name, string prefix) =>
        name.Length > prefix.Length && name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
            ? name[prefix.Length..]
            : null;

    private static void Apply(ConfigDraft draft, Func<string, string?> unprefixed, IEnumerable<Variable> variables)
    {
        // The environment has no order. This one puts a parent before its children, and item 2 before item 10.
        var overrides = variables
            .Select(variable =>
                (
                    Variable: variable,
                    Segments: unprefixed(variable.Name)?.Split(["__", ":"], StringSplitOptions.RemoveEmptyEntries) ?? []
                )
            )
            .Where(entry => entry.Segments.Length > 0)
            .OrderBy(
                entry =>
                    string.Join(
                        '\0',
                        entry.Segments.Select(segment =>
                            Step.ParseIndex(segment) is null ? segment : segment.PadLeft(10, '0')
                        )
                    ),
                StringComparer.OrdinalIgnoreCase
            )
            .ThenBy(entry => entry.Variable.Name, StringComparer.Ordinal);
        foreach (var (variable, segments) in overrides)
            new Override(draft, variable.Source, segments, spelledExactly: false).Set(variable.Text);
    }
}
