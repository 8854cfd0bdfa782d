namespace DynFunc.Configuration;

/// <summary>Command-line arguments as overrides.</summary>
internal static class ArgumentLayer
{
    public static void Apply(ConfigDraft draft, string[] args)
    {
        for (int i = 0; i < args.Length && args[i] != "--"; i++)
        {
            if (!args[i].StartsWith("--", StringComparison.Ordinal))
                continue;
            string[] parts = args[i][2..].Split('=', 2);

            // With colons as separators, a dot is part of a key, as in Logging:LogLevel:Microsoft.AspNetCore.
            string[] separators = parts[0].Contains(':') ? [":"] : [".", "__", "[", "]"];
            var source = new Source($"argument --{parts[0]}");
            var target = new Override(
                draft,
                source,
                parts[0].Split(separators, StringSplitOptions.RemoveEmptyEntries),
                spelledExactly: true
            );
            string? next =
                i + 1 < args.Length && !args[i + 1].StartsWith("--", StringComparison.Ordinal) ? args[i + 1] : null;
            if (parts.Length == 2)
                target.Set(parts[1]);
            else if (next is not null)
                target.Set(args[++i]);
            else
                target.Set(
                    target.Existing.Kind == DynKind.Boolean
                        ? "true"
                        : throw new DynTypeException($"{source}: Expected a value after it, found none.")
                );
        }
    }
}
