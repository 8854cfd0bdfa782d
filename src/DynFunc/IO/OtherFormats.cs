namespace DynFunc;

/// <summary>What the core knows of the package DynFunc.Formats: enough to point to it.</summary>
internal static class OtherFormats
{
    public const string Package = "DynFunc.Formats";

    public const string AliasHint =
        "If that is an alias, let it follow (YamlFormat.AliasesFollowEdits, --follow-aliases).";

    /// <summary>The class in that package that the file's extension calls for, if any.</summary>
    public static string? ClassFor(string? file) =>
        FileExtensions.OwnFormatOf(file) switch
        {
            "yaml" => "YamlFormat",
            "toml" => "TomlFormat",
            "csv" or "tsv" => "CsvFormat",
            "xml" => "XmlFormat",
            _ => null,
        };

    /// <summary>An error of JSON in a file that is named as another format, with the way to read that.</summary>
    public static DynSyntaxException WithHint(DynSyntaxException error, string call) =>
        WithAdvice(error, $"add the package {Package} and call DynFile.{call}");

    public static DynSyntaxException WithAdvice(DynSyntaxException error, string advice) =>
        new(
            $"{error.Message} The file was read as JSON. To read it as {Path.GetExtension(error.File)}, {advice}.",
            new TextPlace(error.File, error.Position, error.Line, error.Column),
            error.Found,
            error.Expected,
            error.Path
        );
}
