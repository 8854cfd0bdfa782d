using System.Globalization;
using System.Text;

namespace DynFunc;

/// <summary>Prints paths and quoted text so that they parse back.</summary>
internal static class PathText
{
    public static StringBuilder Append(StringBuilder path, Slot slot)
    {
        if (slot.Key is null)
            return path.Append(CultureInfo.InvariantCulture, $"[{slot.Index}]");
        if (NeedsQuotes(slot.Key))
            return path.Append('[').Append(Quote(slot.Key)).Append(']');
        return path.Append(path.Length == 0 ? "" : ".").Append(slot.Key);
    }

    public static string Of(Slot slot) => Append(new StringBuilder(), slot).ToString();

    public static string Join(string parent, string child) =>
        parent.Length == 0 || child.Length == 0 || child[0] == '[' ? parent + child : $"{parent}.{child}";

    /// <summary>Quotes with JSON's escapes, which paths, expressions and JSONPath all read.</summary>
    public static string Quote(string text, char quote = '"')
    {
        var quoted = new StringBuilder().Append(quote);
        foreach (char c in text)
        {
            if (c == quote || c == '\\' || c < ' ')
                quoted.Append(Escapes.Of(c));
            else
                quoted.Append(c);
        }

        return quoted.Append(quote).ToString();
    }

    private static bool NeedsQuotes(string key) =>
        key is "" or "*" or "**"
        || key.AsSpan().ContainsAny('.', '[')
        || key.AsSpan().ContainsAnyInRange('\0', '\u001f');
}
