namespace DynFunc;

/// <summary>The wording of a path that fails.</summary>
internal static class PathErrors
{
    private const int KeysShown = 20;

    public static DynPathException Absent(DynPath path, int step, Found parent)
    {
        if (step < 0)
            return new("The value is missing.");
        var wanted = path.Steps[step];
        string what =
            wanted.IsWildcard ? "match"
            : wanted.IsKey ? PathText.Quote(wanted.Key.Text)
            : $"item [{wanted.Index}]";
        string there =
            parent.Value.Kind == DynKind.Map && wanted.IsKey
                ? KeysThere(path, step, parent.Value.AsMap().Keys)
                : WhatIsThere(parent.Value);
        return new($"No {what} {Place(path, step, parent.Location)}. {there}", path.Print(step + 1));
    }

    public static DynPathException CannotWrite(DynPath path, int step, Found parent)
    {
        var wanted = path.Steps[step];
        string what =
            wanted.IsWildcard ? "children"
            : wanted.Index is null ? PathText.Quote(wanted.Key.Text)
            : $"item [{wanted.Index}]";
        bool outOfRange =
            wanted.Index is not null && (parent.Value.Kind == DynKind.List || parent.Value.IsNullOrMissing);
        string why = outOfRange
            ? $"The list has {Errors.Items(parent.Value.Count)}, so the next index is {parent.Value.Count}."
            : WhatIsThere(parent.Value);
        return new($"Cannot set {what} {Place(path, step, parent.Location)}. {why}", path.Print(step + 1));
    }

    private static string Place(DynPath path, int step, Location parent) =>
        $"{(parent.Depth == 0 ? "at the top" : $"under {parent}")} (step {step + 1} of {path})";

    private static string WhatIsThere(Dyn value) =>
        value.Kind == DynKind.List
            ? $"Found a list of {Errors.Items(value.Count)} there."
            : $"Found {Errors.Describe(value)} there.";

    private static string KeysThere(DynPath path, int step, string[] keys)
    {
        if (keys.Length == 0)
            return "The map is empty.";
        string more = keys.Length > KeysShown ? $" and {keys.Length - KeysShown} more" : "";
        string? suggestion = path.ReadingsAt(step)
            .Select(reading => Spelling.Suggest(reading.Text, keys))
            .FirstOrDefault(text => text.Length > 0);
        return $"Keys there: {string.Join(", ", keys.Take(KeysShown))}{more}.{suggestion}";
    }
}
