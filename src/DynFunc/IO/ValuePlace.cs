namespace DynFunc;

/// <summary>Where a value stands in a text: at its key in a map, and else at its own start.</summary>
internal readonly record struct ValuePlace(Location Location, TextPlace Place)
{
    /// <summary>Fails at the first key that its map already has.</summary>
    public static void RejectDuplicates(IEnumerable<ValuePlace> places, StringComparer comparer)
    {
        var linesByMap = new Dictionary<Location, Dictionary<string, long>>();
        foreach (var (at, place) in places)
        {
            if (at.Slot.Key is not { } key)
                continue;
            if (!linesByMap.TryGetValue(at.Parent!, out var lines))
                linesByMap[at.Parent!] = lines = new(comparer);
            if (lines.TryAdd(key, place.Line))
                continue;
            string first = $"It first stands on line {lines[key]}.";
            throw DynSyntaxException.InDocument(place, $"a duplicate key {at}", "each key once", first, at.ToString());
        }
    }
}
