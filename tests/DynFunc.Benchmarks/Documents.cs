using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using Newtonsoft.Json.Linq;

namespace DynFunc.Benchmarks;

/// <summary>Parses a document from a string, and writes it to a string without indentation.</summary>
public class Documents
{
    private string _json;
    private Dyn _parsed;
    private JToken _token;
    private JsonNode _node;

    public static string[] Shapes =>
        Environment.GetEnvironmentVariable(Data.FileVariable) is null ? ["rows", "features"] : ["file"];

    [ParamsSource(nameof(Shapes))]
    public string Shape { get; set; }

    public static void PrintMemoryKept()
    {
        static double Kept(Func<object> parse)
        {
            parse();
            long before = GC.GetTotalMemory(forceFullCollection: true);
            object tree = parse();
            long after = GC.GetTotalMemory(forceFullCollection: true);
            GC.KeepAlive(tree);
            return after - before;
        }

        Console.WriteLine(
            "\nMemory kept, in times the file\n\n| Shape | File | Ours | JToken | JsonNode |\n|---|--:|--:|--:|--:|"
        );
        foreach (var each in Shapes.Select(shape => new Documents { Shape = shape }))
        {
            each.Load();
            int size = Encoding.UTF8.GetByteCount(each._json);
            Console.WriteLine(
                $"| {each.Shape} | {size / 1e6:0.0} MB | {Kept(() => each.Parse()) / size:0.00} | {Kept(each.JTokenParse) / size:0.00} | {Kept(each.JsonNodeParseAndWalk) / size:0.00} |"
            );
        }
    }

    [GlobalSetup]
    public void Load()
    {
        _json = Shape switch
        {
            "rows" => Data.Rows(4200),
            "features" => Data.Features(3400),
            _ => File.ReadAllText(Environment.GetEnvironmentVariable(Data.FileVariable)),
        };
        (_parsed, _token, _node) = (Parse(), JTokenParse(), JsonNodeParseAndWalk());
        Ratios.RequireSame(Write(), JTokenToString(), JsonNodeToJsonString());

        // Only one tree stays alive, as in a program that uses one library.
        (_parsed, _token, _node) = (default, null, null);
    }

    [Benchmark]
    public Dyn Parse() => Dyn.Parse(_json);

    [Benchmark, PeerOf(nameof(Parse))]
    public JToken JTokenParse() => Data.Token(_json);

    [Benchmark, PeerOf(nameof(Parse))]
    public JsonNode JsonNodeParseAndWalk() => Walk(JsonNode.Parse(_json, null, Data.Lenient));

    [Benchmark]
    public string Write() => (_parsed.Exists ? _parsed : _parsed = Parse()).ToJson();

    [Benchmark, PeerOf(nameof(Write))]
    public string JTokenToString() => Data.ToJson(_token ??= JTokenParse());

    [Benchmark, PeerOf(nameof(Write))]
    public string JsonNodeToJsonString() => (_node ??= JsonNodeParseAndWalk()).ToJsonString(Data.Readable);

    /// <summary>A JsonNode is built as it is read, so every value is read once.</summary>
    private static JsonNode Walk(JsonNode node)
    {
        switch (node?.GetValueKind())
        {
            case JsonValueKind.Object:
                foreach (var entry in node.AsObject())
                    Walk(entry.Value);
                break;
            case JsonValueKind.Array:
                foreach (var item in node.AsArray())
                    Walk(item);
                break;
            case JsonValueKind.String:
                node.GetValue<string>();
                break;
            case JsonValueKind.Number:
                node.GetValue<double>();
                break;
        }

        return node;
    }
}
