namespace DynFunc.Configuration;

/// <summary>A file of any format as a layer, with the line of each value.</summary>
internal static class FileLayer
{
    public static void Apply(ConfigDraft draft, string file, DynFormat? given, byte[] utf8, MergeOptions options)
    {
        var context = new FormatContext(file, null);
        var format = given ?? FormatOf(file, utf8, context);
        var value = Read(format, utf8, context);
        var places = format.Places(utf8, context);
        ValuePlace.RejectDuplicates(places, StringComparer.OrdinalIgnoreCase);
        var lines = places.ToDictionary(place => place.Location, place => (long?)place.Place.Line);
        var source = new Source(file, file) { IsYaml = format.GetType().Name == OtherFormats.ClassFor(".yaml") };
        if (source.IsYaml)
        {
            var yaml = new YamlLayer(utf8, lines);
            (value, lines) = (yaml.Over(draft.Value, value), yaml.Lines);
        }

        draft.Merge(source, value, options, lines.GetValueOrDefault);
    }

    private static Dyn Read(DynFormat format, byte[] utf8, FormatContext context)
    {
        try
        {
            return format.ReadUtf8(utf8, context);
        }
        catch (DynSyntaxException e) when (format is JsonFormat && IsDotEnv(context.File))
        {
            throw new DynSyntaxException(
                $"{e.Message} The file was read as JSON. For NAME=value lines, use AddDotEnv.",
                new TextPlace(e.File, e.Position, e.Line, e.Column),
                e.Found,
                e.Expected,
                e.Path
            );
        }
    }

    private static bool IsDotEnv(string? file) =>
        $"{Path.GetFileName(file)}.".Contains(".env.", StringComparison.OrdinalIgnoreCase);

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
