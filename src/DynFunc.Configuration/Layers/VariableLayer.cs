using System.Collections;

namespace DynFunc.Configuration;

internal sealed record Variable(string Name, string Text, Source Source);

/// <summary>Environment variables and .env files as overrides.</summary>
internal static class VariableLayer
{
    /// <summary>How Azure App Service names connection strings, and the provider that each prefix implies.</summary>
    private static readonly (string Prefix, string? Provider)[] s_connectionStrings =
    [
        ("SQLCONNSTR_", "System.Data.SqlClient"),
        ("SQLAZURECONNSTR_", "System.Data.SqlClient"),
        ("MYSQLCONNSTR_", "MySql.Data.MySqlClient"),
        ("POSTGRESQLCONNSTR_", "Npgsql"),
        ("CUSTOMCONNSTR_", null),
        ("APIHUBCONNSTR_", null),
        ("DOCDBCONNSTR_", null),
        ("EVENTHUBCONNSTR_", null),
        ("NOTIFICATIONHUBCONNSTR_", null),
        ("REDISCACHECONNSTR_", null),
        ("SERVICEBUSCONNSTR_", null),
    ];

    public static void ApplyEnvironment(ConfigDraft draft, string prefix)
    {
        var variables =
            from DictionaryEntry entry in Environment.GetEnvironmentVariables()
            let source = new Source($"environment variable {entry.Key}") { IsFromProcess = true }
            select new Variable((string)entry.Key, (string?)entry.Value ?? "", source);
        Apply(draft, [prefix], variables.OrderBy(variable => variable.Name, StringComparer.Ordinal));
    }

    public static void ApplyDotEnv(
        ConfigDraft draft,
        List<Variable> variables,
        string? prefix,
        List<string> environmentPrefixes
    )
    {
        int first = draft.Variables.Count;
        foreach (var variable in variables)
        {
            var source = draft.InLayer(variable.Source) with { VariableIndex = draft.Variables.Count };
            draft.Variables.Add(variable with { Source = source });
        }

        Apply(draft, prefix is null ? [.. environmentPrefixes, ""] : [prefix], draft.Variables.Skip(first));
    }

    private static void Apply(ConfigDraft draft, string[] prefixes, IEnumerable<Variable> variables)
    {
        var overrides =
            from variable in variables
            from setting in SettingsOf(variable, prefixes)
            let segments = setting.Name.Split(["__", ":"], StringSplitOptions.RemoveEmptyEntries)
            where segments.Length > 0
            select (Setting: setting, Segments: segments);
        foreach (
            var (setting, segments) in overrides.OrderBy(
                entry => SortKey(entry.Segments),
                StringComparer.OrdinalIgnoreCase
            )
        )
            new Override(draft, setting.Source, segments).Set(setting.Text);
    }

    /// <summary>
    /// The environment has no order. This one puts a parent before its children, and item 2 before item 10.
    /// </summary>
    private static string SortKey(string[] segments) =>
        string.Join(
            '\0',
            segments.Select(segment => Step.ParseIndex(segment) is null ? segment : segment.PadLeft(10, '0'))
        );

    /// <summary>What a variable sets, named without the first prefix that fits; nothing if none does.</summary>
    private static Variable[] SettingsOf(Variable variable, string[] prefixes)
    {
        foreach (var (azure, provider) in s_connectionStrings)
        {
            if (
                After(azure, variable.Name) is not { } key
                || Strip($"ConnectionStrings:{key}", prefixes) is not { } name
            )
                continue;
            var connection = variable with { Name = name };
            return provider is null
                ? [connection]
                : [connection, new($"{name}_ProviderName", provider, variable.Source)];
        }

        return Strip(variable.Name, prefixes) is { } rest ? [variable with { Name = rest }] : [];
    }

    private static string? Strip(string name, string[] prefixes) =>
        prefixes
            .Select(prefix => After(prefix, name) ?? After(prefix.Replace("__", ":"), name.Replace("__", ":")))
            .FirstOrDefault(rest => rest is not null);

    private static string? After(string prefix, string name) =>
        name.Length > prefix.Length && name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
            ? name[prefix.Length..]
            : null;
}
