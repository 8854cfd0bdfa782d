using System.Text.Encodings.Web;
using System.Text.Json;
using Newtonsoft.Json.Linq;

namespace DynFunc.Benchmarks;

/// <summary>Seeded data that is shaped like real data. It is made without the library.</summary>
internal static class Data
{
    public const string FileVariable = "DYNFUNC_BENCHMARK_FILE";

    public static readonly JsonDocumentOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    public static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private static readonly string[] s_words =
        "the of river night last north city glass winter return secret garden iron blue house long road café Łódź silent king's storm paper moon".Split(
            ' '
        );

    /// <summary>Flat rows of 16 fields, with nulls.</summary>
    public static IEnumerable<Film> Films(int count)
    {
        var random = new Random(1);
        T Sometimes<T>(T value, int percentNull) => random.Next(100) < percentNull ? default : value;
        return Enumerable
            .Range(0, count)
            .Select(id => new Film(
                id,
                Words(random, 2 + random.Next(4)),
                Sometimes<long?>(random.Next(900_000_000), 2),
                Sometimes<long?>(random.Next(50_000_000), 80),
                random.Next(1, 2000) * 100_000,
                $"{random.Next(1950, 2025)}-{random.Next(1, 13):00}-{random.Next(1, 29):00}",
                Sometimes(Words(random, 1), 20),
                Sometimes<int?>(random.Next(70, 200), 60),
                Sometimes(Words(random, 1) + " pictures", 7),
                Sometimes("Based on " + Words(random, 1), 10),
                Sometimes(Words(random, 1), 8),
                random.Next(5) == 0,
                Sometimes(Words(random, 3), 40),
                Sometimes<int?>(random.Next(100), 27),
                Sometimes<double?>(random.Next(15, 93) / 10.0, 6),
                Sometimes<int?>(random.Next(500_000), 6)
            ));
    }

    public static string Rows(int count) => ToJson(Films(count));

    /// <summary>Nested features, each with properties and a line of coordinates.</summary>
    public static string Features(int count)
    {
        var random = new Random(2);
        double Degrees() => Math.Round((random.NextDouble() * 360) - 180, 6);
        return ToJson(
            new
            {
                type = "FeatureCollection",
                features = Enumerable
                    .Range(0, count)
                    .Select(id => new
                    {
                        type = "Feature",
                        id = $"f{random.Next():x8}",
                        properties = new
                        {
                            name = new { common = Words(random, 2), official = Words(random, 5) },
                            area = random.Next(100_000),
                            tags = Words(random, 3).Split(' '),
                            landlocked = id % 3 == 0,
                        },
                        geometry = new
                        {
                            type = "LineString",
                            coordinates = Enumerable
                                .Range(0, random.Next(2, 14))
                                .Select(_ => new[] { Degrees(), Degrees() }),
                        },
                    }),
            }
        );
    }

    /// <summary>A configuration of about 5 KB.</summary>
    public static string Configuration()
    {
        var random = new Random(3);
        object Service(int n) =>
            new
            {
                Url = $"https://s{n}.example.test/api",
                Enabled = n % 4 != 0,
                Scopes = Words(random, 3).Split(' '),
                Retry = new
                {
                    Count = n % 5,
                    Delay = "00:00:02",
                    Jitter = 0.25,
                },
            };
        return ToJson(
            new
            {
                Logging = new
                {
                    LogLevel = Enumerable.Range(0, 12).ToDictionary(n => $"Shop.Module{n}", _ => "Warning"),
                },
                Database = new { Primary = new { Host = "localhost", Pool = new { Min = 1, Max = 50 } }, Timeout = 30 },
                Features = Enumerable.Range(0, 30).ToDictionary(n => $"Flag{n}", n => n % 2 == 0),
                Services = Enumerable.Range(0, 28).ToDictionary(n => $"Service{n}", Service),
                AllowedHosts = "*",
            }
        );
    }

    public static string ToJson(object value) =>
        value is JToken token
            ? token.ToString(Newtonsoft.Json.Formatting.None)
            : JsonSerializer.Serialize(value, Readable);

    /// <summary>
    /// As JToken.Parse, but date-like strings stay text, as they do for every other side. That also spares Newtonsoft
    /// work.
    /// </summary>
    public static JToken Token(string json) =>
        JToken.Load(
            new Newtonsoft.Json.JsonTextReader(new StringReader(json))
            {
                DateParseHandling = Newtonsoft.Json.DateParseHandling.None,
            }
        );

    private static string Words(Random random, int count) => string.Join(' ', random.GetItems(s_words, count));
}

public sealed record Film(
    int Id,
    string Title,
    long? WorldwideGross,
    long? DvdSales,
    int ProductionBudget,
    string ReleaseDate,
    string Certificate,
    int? RunningMinutes,
    string Distributor,
    string Source,
    string Genre,
    bool Sequel,
    string Director,
    int? CriticScore,
    double? Rating,
    int? Votes
);
