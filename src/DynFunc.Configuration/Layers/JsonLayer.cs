namespace DynFunc.Configuration;

/// <summary>A JSON file as a layer, with the line of each value.</summary>
internal static class JsonLayer
{
    public static void Apply(ConfigDraft draft, string file, byte[] utf8, MergeOptions options)
    {
        var value = Dyn.ParseUtf8(utf8, file, null);
        var (outline, place) = (JsonOutline.Of(utf8), TextPlace.Start(file));
        outline.RejectDuplicates(utf8, place, StringComparer.OrdinalIgnoreCase, Location.Root);

        var lines = new Dictionary<Location, long>();
        Note(outline, Location.Root);
        draft.Merge(new Source(file, file), value, options, at => lines[at]);

        void Note(JsonOutline node, Location at)
        {
            place = place.After(utf8.AsSpan((int)place.Position..node.MemberStart));
            lines[at] = place.Line;
            for (int i = 0; i < node.Children?.Count; i++)
                Note(node.Children[i], at.Child(node.SlotAt(i)));
        }
    }
}
