namespace DynFunc.Configuration;

/// <summary>A file of any format as a layer, with the line of each value.</summary>
internal static class FileLayer
{
    public static void Apply(ConfigDraft draft, string file, DynFormat? given, byte[] utf8, MergeOptions options)
    {
        var context = new FormatContext(file, null);
        var format = given ?? FormatOf(file, utf8, context);
        var value = format.ReadUtf8(utf8, context);
        var places = format.Places(utf8, context);
        ValuePlace.RejectDuplicates(places, StringComparer.OrdinalIgnoreCase);
        var lines = places.ToDictionary(place => place.Location, place => (long?)place.Place.Line);
        draft.Merge(new Source(file, file), value, options, lines.GetValueOrDefault);
    }

    /// <summary>JSON is JSON under any name. Else the extension tells, if the application has the format.</summary>
    private static DynFormat FormatOf(string file, byte[] utf8, FormatContext context)
    {
        if (OtherFormats.ClassFor(file) is not { } name)
            return JsonFormat.Instance;
        try
        {
            JsonFormat.Parse(utf8, context);
            return JsonFormat.Instance;
        }
        catch (DynSyntaxException e)
        {
            const string Package = OtherFormats.Package;
            string option = $"readOptions: new() {{ Format = new {Package}.{name}() }}";
            return Type.GetType($"{Package}.{name}, {Package}") is { } type
                ? (DynFormat)Activator.CreateInstance(type)!
                : throw OtherFormats.WithAdvice(
                    e,
                    $"add the package {Package}; in a script or a trimmed app, also give AddFile {option}"
                );
        }
    }
}
