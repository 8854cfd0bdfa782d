// What must work in a native build. .ci/native runs it under dotnet run and natively, and compares the output.
#:package DynFunc.Configuration@0.2.0
#:package DynFunc.Formats@0.2.0
#:property Nullable=disable
using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Dynamic;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using DynFunc;
using DynFunc.Configuration;
using DynFunc.Formats;
using Newtonsoft.Json.Linq;

var servers = new[] { new Server("a", 80), new Server("b", 8080) };
IDictionary<string, object> expando = new ExpandoObject();
expando["x"] = 1;
using var request = new HttpRequestMessage { Headers = { { "X-Page", "2" } } };

Show("record", () => Dyn.From(new Server("h", 1)));
Show("anonymous", () => Dyn.From(
        new
        {
            z = 1,
            a = new
            {
                b = 2.5,
                c = (int?)null,
                d = Level.High,
            },
        }
    ));
Show("struct", () => Dyn.From(new List<Point> { new(1, 2) }));
Show("tuple and pair", () => Dyn.List((1, "a"), KeyValuePair.Create(Level.Low, 2m)));
Show("dictionary", () => Dyn.From(new Dictionary<string, int> { ["a"] = 1 }).Set("b", 2));
Show("any case", () =>
    Dyn.From(new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 }).Pick("a", "A")
);
Show("enum keys", () => Dyn.From(new ConcurrentDictionary<Level, Point> { [Level.High] = new(3, 4) }).Get("High.Y"));
Show("expando", () => Dyn.From(expando));
Show("lookup", () => Dyn.From(servers.ToLookup(server => server.Port > 100, server => server.Port)));
Show("sequences", () => Dyn.List(new HashSet<Level> { Level.Low }, ImmutableArray.Create(1.5), Enumerable.Range(1, 2)));
Show("group keys", () => Dyn.From(servers.GroupBy(server => server.Port > 100)).Map("{Key, n: it.Count}"));
Show("page", () => Dyn.From(new { page = new Page { Total = 3 } }).Eval("[page.Total, exists(page.Capacity)]"));
Show("parts of primitives", () =>
    Dyn.List(new Uri("https://a.example/"), new DateTime(2024, 1, 2), TimeSpan.FromHours(2), new Version(1, 5))
        .Map(value => Dyn.List(value["Host"], value["DayOfYear"], value["TotalMinutes"], value["Minor"]))
);
Show("headers", () => Dyn.From(request.Headers).Get("x-page", 0));
Show("trees", () =>
    Dyn.From(JObject.Parse("{'a':[1]}")).Extend(JsonNode.Parse("{\"b\":2}"), JsonElement.Parse("{\"c\":3}"))
);
Show("exports", () => Dyn.From(servers).ToJsonNode().ToJsonString() + Dyn.From(servers).ToJToken().Count());
Show("expression", () => Dyn.From(servers).Filter("Port > @min", new { min = 100 }).Map("{Host, next: Port + 1}"));
Show("summary", () => Dyn.From(servers).Summarize("{n: Count(), ports: Sum(Port)}"));
Show("typed callback", () => Dyn.From(servers).Map((Server server) => server.Port * 2));
Show("JSONPath", () => Dyn.From(servers).Query("$[?match(@.Host, 'a')].Port"));
Show("as record", () => Dyn.Parse("""{"host":"h","port":1}""").As<Server>().ToString());
Show("as enum", () => Dyn.From("very_high").As<Level?>().ToString());
Show("as array", () => Dyn.From(Dyn.Parse("""[{"X":1,"Y":2}]""").As<Point[]>()));
Show("as dictionary", () => Dyn.Parse("""{"a":[1,2]}""").As<Dictionary<string, List<int>>>()["a"][1]);
Show("as class", () => Dyn.From(Dyn.Parse(Settings.Json).As<Settings>()));
Show("as wrong", () => Dyn.From(Dyn.Parse("""{"Levels":["none"]}""").As<Settings>()));
Show("parsable", () => Dyn.From(Dyn.From(new { id = Code.Parse("c-7") }).Get<Code>("id")));
Show("private state", () => Dyn.From(new Sealed(1)).ToJson());
Show("bind", () => Dyn.From(new ConfigLayers().Add("defaults", Dyn.Parse(Settings.Json)).Build().Bind<Settings>()));
Show("YAML", () => Dyn.Parse("a: {b: [1, x]}", new ReadOptions { Format = new YamlFormat() }));
Show("TOML", () => Dyn.Parse("a.b = 4.10", new ReadOptions { Format = new TomlFormat() }));
Show("CSV", () => Dyn.Parse("id;zip\n1;007", new ReadOptions { Format = new CsvFormat() }));
Show("XML", () => Dyn.Parse("<a id='1'><b>x</b></a>", new ReadOptions { Format = new XmlFormat() }));
Console.WriteLine(
    await Callable.Pass(20).Then(async value => await Task.FromResult(value + 1)).Then(value => value * 2)
);

// What the build may have cut, or has no code for, is refused and never empty.
Show("native only", () => Dyn.From(new System.Drawing.Size(1, 2)).Pick("Width"));
Show("native only", () => Dyn.From(Dyn.Parse("""{"1":2}""").As<IReadOnlyDictionary<byte, float>>()));
Show("native only", () => Dyn.From(System.Net.IPAddress.Loopback).Get("Port"));
Show("native only", () => Dyn.From(Dyn.Parse("[1]").As<ImmutableList<short>>()));

static void Show(string name, Func<Dyn> work)
{
    try
    {
        Console.WriteLine($"{name}: {work().ToJson()}");
    }
    catch (DynException e)
    {
        Console.WriteLine($"{name}: error: {e.Message}");
    }
}

enum Level
{
    Low,
    High,
    VeryHigh,
}

record Server(string Host, int Port);

record struct Point(int X, int Y);

sealed class Page : List<int>
{
    public int Total { get; set; }
}

sealed class Sealed(int secret)
{
    public int Reveal() => secret;
}

sealed class Code
{
    private readonly string _text;

    private Code(string text) => _text = text;

    public static Code Parse(string text) => new(text);

    public override string ToString() => _text;
}

sealed class Settings
{
    public const string Json = """
        {
          "api-url": "https://example.com/", "Timeout": "00:00:05", "Levels": ["High"], "Corners": [{"X":1,"Y":2}],
          "Ports": [1, 2], "Tags": ["a"], "Limits": {"B": 2}, "ByLevel": {"Low": 1.5}, "Backup": {"Host":"b","Port":2}
        }
        """;

    [JsonPropertyName("api-url")]
    public Uri Url { get; init; }

    public TimeSpan? Timeout { get; set; }

    public List<Level> Levels { get; set; }

    public IReadOnlyList<Point> Corners { get; set; }

    public HashSet<long> Ports { get; set; }

    public List<string> Tags { get; } = ["default"];

    public Dictionary<string, int> Limits { get; } = new(StringComparer.OrdinalIgnoreCase) { ["a"] = 1, ["b"] = 1 };

    public Dictionary<Level, double> ByLevel { get; set; }

    public Server Backup { get; set; }
}
