using System.Text.RegularExpressions;

namespace DynFunc.Formats;

/// <summary>Text that passes for YAML or TOML to the eye.</summary>
internal static partial class Lookalikes
{
    /// <summary>The hint for a fault on or just after a line that has such text; else null.</summary>
    public static string? HintAt(SourceText source, int at)
    {
        at = Math.Clamp(at, 0, source.Length);
        int line = source.LineStart(at);
        int above = line == 0 ? 0 : source.LineStart(source.EndOfLineBefore(line));
        var near = source.Text.AsSpan(above..source.LineEnd(at));
        if (Template().IsMatch(near))
            return "This looks like a template, as for Helm or Jinja, which must be rendered first.";
        if (NoBreakSpace().IsMatch(near))
            return "This line or the one above has a no-break space where a space should be.";
        return source.Text.AsSpan(line).StartsWith("```") ? "Remove the Markdown fence." : null;
    }

    [GeneratedRegex("""(?<![$"'])\{\{|\{%""")]
    private static partial Regex Template();

    [GeneratedRegex(@"(?m)(^ *-?|[:=] *)\u00a0|\u00a0=")]
    private static partial Regex NoBreakSpace();
}
