using System.Globalization;

namespace DynFunc.Configuration;

/// <summary>Gives the text of a variable or an argument the kind of the value that it overrides.</summary>
internal static class OverrideText
{
    public static bool HasKind(Dyn value) => value.IsContainer || value.Kind is DynKind.Number or DynKind.Boolean;

    /// <summary>Blank text is no number, boolean, list or map, so over one it stands for no override.</summary>
    public static bool IsUnset(string text, Dyn overridden) => HasKind(overridden) && string.IsNullOrWhiteSpace(text);

    /// <summary>Missing if the text is not of that kind.</summary>
    public static Dyn Like(Dyn overridden, string text) =>
        overridden.Kind switch
        {
            DynKind.Number => Number(text.Trim()),
            DynKind.Boolean => Boolean(text),
            DynKind.List when text.TrimStart() is not ['[' or '{', ..] => Items(text, overridden[0]),
            DynKind.List or DynKind.Map => Json(text, overridden.Kind),
            _ => text,
        };

    public static DynException Mismatch(Source source, Location at, Dyn overridden)
    {
        string expected = $"{Errors.Describe(overridden)}{(overridden.IsContainer ? " in JSON" : "")}";
        var error = Errors.Mismatch($"{expected} like the value it overrides", "text that is not one").At(at);
        error.Within(source.ToString());
        return error;
    }

    private static Dyn Number(string text)
    {
        if (NumberText.TryParse(text, out var number))
            return number;
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal loose)
            ? loose
            : Dyn.Missing;
    }

    private static Dyn Boolean(string text) =>
        text.Trim().ToUpperInvariant() switch
        {
            "TRUE" or "1" or "YES" or "ON" => true,
            "FALSE" or "0" or "NO" or "OFF" => false,
            _ => Dyn.Missing,
        };

    private static Dyn Items(string text, Dyn first)
    {
        if (first.IsContainer)
            return Dyn.Missing;
        string[] parts = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var items = Array.ConvertAll(parts, part => Like(first, part));
        return Array.TrueForAll(items, item => item.Exists) ? Dyn.OfList(items) : Dyn.Missing;
    }

    private static Dyn Json(string json, DynKind kind)
    {
        try
        {
            return Dyn.Parse(json) is var value && value.Kind == kind ? value : default;
        }
        catch (DynSyntaxException)
        {
            return default;
        }
    }
}
