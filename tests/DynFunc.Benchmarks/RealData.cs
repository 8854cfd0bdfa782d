using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json.Serialization;

namespace DynFunc.Benchmarks;

/// <summary>Public data sets, fetched once with <c>npm pack</c> into the temporary folder.</summary>
internal static class RealData
{
    private const string Vega = "vega-datasets@3.2.1";

    /// <summary>3,201 rows of 16 fields.</summary>
    public static string Movies => File.ReadAllText(Fetch(Vega, "data/movies.json"));

    public static string Earthquakes => File.ReadAllText(Fetch(Vega, "data/earthquakes.json"));

    /// <summary>20 MB of deeply nested, irregular maps.</summary>
    public static byte[] Browsers => File.ReadAllBytes(Fetch("@mdn/browser-compat-data@8.1.9", "data.json"));

    private static string Fetch(string package, string file)
    {
        string folder = Path.Combine(Path.GetTempPath(), "dynfunc-benchmark-data", package.Replace('/', '-'));
        string path = Path.Combine(folder, "package", file);
        if (File.Exists(path))
            return path;
        Directory.CreateDirectory(folder);
        string archive = Command.Run("npm", "pack", package, "--silent", "--pack-destination", folder).Output.Trim();
        using var tar = new GZipStream(File.OpenRead(Path.Combine(folder, archive)), CompressionMode.Decompress);
        TarFile.ExtractToDirectory(tar, folder, overwriteFiles: true);
        return path;
    }
}

/// <summary>A row of movies.json. Some titles there are numbers, which become text.</summary>
public sealed record Movie(
    string Title,
    [property: JsonPropertyName("US Gross")] long? UsGross,
    [property: JsonPropertyName("Worldwide Gross")] long? WorldwideGross,
    [property: JsonPropertyName("US DVD Sales")] long? DvdSales,
    [property: JsonPropertyName("Production Budget")] long? Budget,
    [property: JsonPropertyName("Release Date")] string Released,
    [property: JsonPropertyName("MPAA Rating")] string Certificate,
    [property: JsonPropertyName("Running Time min")] int? Minutes,
    string Distributor,
    string Source,
    [property: JsonPropertyName("Major Genre")] string Genre,
    [property: JsonPropertyName("Creative Type")] string CreativeType,
    string Director,
    [property: JsonPropertyName("Rotten Tomatoes Rating")] int? CriticScore,
    [property: JsonPropertyName("IMDB Rating")] double? Rating,
    [property: JsonPropertyName("IMDB Votes")] int? Votes
);
