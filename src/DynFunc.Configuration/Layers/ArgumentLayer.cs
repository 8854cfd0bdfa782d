namespace DynFunc.Configuration;

/// <summary>Command-line arguments as overrides.</summary>
internal static class ArgumentLayer
{
    public static void Apply(ConfigDraft draft, string[] args)
    {
        var rest = new Queue<string>(args.TakeWhile(argument => argument != "--"));
        while (rest.TryDequeue(out string? argument))
        {
            string[] parts = argument.Split('=', 2);
            var source = new Source($"argument {parts[0]}") { IsFromProcess = true };
            if (TargetOf(draft, source, parts[0], hasValue: parts.Length == 2) is not { } target)
                continue;
            if (parts.Length == 2)
                target.Set(parts[1]);
            else if (rest.TryPeek(out string? next) && IsValueFor(target, next))
                target.Set(rest.Dequeue());
            else if (target.Existing.Kind == DynKind.Boolean && next is not null && IsPlainWord(next))
                throw new DynTypeException(
                    $"{source}: Expected true or false after it, found another word. Before an operand, write {parts[0]}=true."
                );
            else if (IsSwitch(draft, target, parts[0]))
                target.Set("true");
            else
                throw new DynTypeException($"{source}: Expected a value after it, found none.");
        }
    }

    /// <summary>Null for an argument that is the program's own.</summary>
    private static Override? TargetOf(ConfigDraft draft, Source source, string name, bool hasValue)
    {
        if (name.StartsWith("--", StringComparison.Ordinal))
            return new Override(draft, source, Segments(name[2..]));

        // Microsoft also takes Name=value and /Name value. They may be operands, unless they plainly lead into a
        // section.
        name = name.StartsWith('/') ? name[1..] : name;
        string[] segments = name.Split(':');
        bool isSetting =
            hasValue
            && segments.Length > 1
            && !segments.Contains("")
            && name.All(DotEnv.IsInName)
            && draft.Value.Get(DynPath.Of(segments[0]).InAnyCase()).IsContainer;
        return isSetting ? new Override(draft, source, segments) : null;
    }

    /// <summary>
    /// With colons as separators, a dot is part of a key, as in Logging:LogLevel:Microsoft.AspNetCore.
    /// </summary>
    private static string[] Segments(string name) =>
        name.Split(name.Contains(':') ? [":"] : [".", "__", "[", "]"], StringSplitOptions.RemoveEmptyEntries);

    private static bool IsValueFor(Override target, string next) =>
        target.Existing.Kind == DynKind.Boolean
            ? OverrideText.Like(target.Existing, next).Exists || next.StartsWith("${", StringComparison.Ordinal)
            : !next.StartsWith("--", StringComparison.Ordinal);

    /// <summary>
    /// Unlike a path or an option, a word such as <c>disabled</c> may be meant as the switch's value.
    /// </summary>
    private static bool IsPlainWord(string next) =>
        next is not ['-', ..] && next.All(c => char.IsLetterOrDigit(c) || c is '-' or '_');

    /// <summary>A secret is no switch: its value may be the next argument, which must not become a key.</summary>
    private static bool IsSwitch(ConfigDraft draft, Override target, string name) =>
        target.Existing.Kind == DynKind.Boolean || !(target.Existing.Exists || draft.Secrets.Names.IsSecret(name));
}
