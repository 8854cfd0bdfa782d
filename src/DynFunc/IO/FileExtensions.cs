namespace DynFunc;

/// <summary>
/// What the extension of a file says of its format. DynFunc.Formats and the tool compile this file too, so that the
/// three agree and JSON never loads that package.
/// </summary>
internal static class FileExtensions
{
    /// <summary>json, jsonl, yaml, toml, csv, tsv or xml, where the extension is that format's own.</summary>
    public static string? OwnFormatOf(string? file) =>
        ExtensionOf(file) switch
        {
            ".json" or ".jsonc" => "json",
            ".jsonl" or ".ndjson" => "jsonl",
            ".yaml" or ".yml" => "yaml",
            ".toml" => "toml",
            ".csv" => "csv",
            ".tsv" => "tsv",
            ".xml" => "xml",
            _ => null,
        };

    /// <summary>As <see cref="OwnFormatOf"/>, and xml for the files that are XML under another name.</summary>
    public static string? FormatOf(string file) =>
        ExtensionOf(file) switch
        {
            ".csproj" or ".fsproj" or ".vbproj" or ".slnx" or ".props" or ".targets" => XmlUnlessJson(file),
            ".nuspec" or ".resx" or ".svg" or ".xsd" or ".rss" or ".atom" => XmlUnlessJson(file),

            // Such files are XML in .NET, and anything elsewhere.
            ".config" => FirstSignOf(file) == '<' ? "xml" : null,
            _ => OwnFormatOf(file),
        };

    private static string? ExtensionOf(string? file) => Path.GetExtension(file)?.ToLowerInvariant();

    private static string? XmlUnlessJson(string file) => FirstSignOf(file) is '{' or '[' ? null : "xml";

    /// <summary>The first character that is not white space, where the file can be looked into.</summary>
    private static char? FirstSignOf(string file)
    {
        // A pipe has no length, and what is read from it here would be lost.
        if (new FileInfo(file) is not { Exists: true, Length: > 0 })
            return null;
        try
        {
            using var reader = new StreamReader(file);
            Span<char> start = stackalloc char[256];
            return start[..reader.ReadBlock(start)].TrimStart() is [var first, ..] ? first : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // The read that follows words the refusal.
            return null;
        }
    }
}
