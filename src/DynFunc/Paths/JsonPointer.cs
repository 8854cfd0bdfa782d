namespace DynFunc;

/// <summary>RFC 6901.</summary>
internal static class JsonPointer
{
    public static string[] Parse(string pointer)
    {
        if (pointer.Length == 0)
            return [];
        if (pointer[0] != '/')
            throw new Scanner(pointer, "JSON Pointer", limited: false).Error("'/'");
        for (int at = pointer.IndexOf('~'); at >= 0; at = pointer.IndexOf('~', at + 1))
        {
            if (pointer.AsSpan(at + 1) is not ['0' or '1', ..])
                throw new Scanner(pointer, "JSON Pointer", limited: false).ErrorAt(at + 1, "0 or 1 after '~'");
        }

        return Array.ConvertAll(pointer[1..].Split('/'), token => token.Replace("~1", "/").Replace("~0", "~"));
    }

    public static string Print(IEnumerable<Slot> slots) =>
        string.Concat(
            slots.Select(slot =>
                slot.Key is null ? $"/{slot.Index}" : "/" + slot.Key.Replace("~", "~0").Replace("/", "~1")
            )
        );
}
