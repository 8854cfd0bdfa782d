namespace DynFunc.Configuration;

/// <summary>A file of any format as a layer, with the line of each value.</summary>
internal static class FileLayer
{
    public static void Apply(ConfigDraft draft, string file, DynFormat? given, byte[] utf8, MergeOptions options)
    {
        var format = JsonFormat.Unless(given);
        var value = format.Read(utf8, file, ReadOptions.Default);
        var places = format.Places(utf8, TextPlace.Start(file));
        ValuePlace.RejectDuplicates(places, StringComparer.OrdinalIgnoreCase);
        var lines = places.ToDictionary(place => place.Location, place => place.Place.Line);
        draft.Merge(new Source(file, file), value, options, at => lines[at]);
    }
}
