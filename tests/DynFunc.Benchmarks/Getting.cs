using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using FastMember;
using Newtonsoft.Json.Linq;

namespace DynFunc.Benchmarks;

/// <summary>Reads a number four steps down. Ours includes making the view.</summary>
public class Getting
{
    private const string Path = "Database.Primary.Pool.Max";

    private readonly DynPath _prepared = DynPath.Parse(Path);
    private readonly Settings _poco = new(new(new("localhost", new(1, 50))));
    private readonly TypeAccessor _settings = TypeAccessor.Create(typeof(Settings)),
        _database = TypeAccessor.Create(typeof(Database)),
        _server = TypeAccessor.Create(typeof(Server)),
        _pool = TypeAccessor.Create(typeof(Pool));
    private Dyn _parsed;
    private JToken _token;
    private JsonNode _node;
    private Dictionary<string, object> _plain;

    [GlobalSetup]
    public void Load()
    {
        string json = Data.Configuration();
        (_parsed, _token, _node) = (Dyn.Parse(json), Data.Token(json), JsonNode.Parse(json));
        _plain = (Dictionary<string, object>)_parsed.ToPlain();
        long[] results =
        [
            TextOnJObject(),
            TextOnParsed(),
            SelectToken(),
            PreparedOnJObject(),
            JObjectByHand(),
            PreparedOnJsonNode(),
            JsonNodeByHand(),
            PreparedOnDictionary(),
            DictionaryByHand(),
            TextOnPoco(),
            FastMember(),
        ];
        Ratios.RequireSame([.. results.Select(result => $"{result}")]);
    }

    [Benchmark]
    public long TextOnJObject() => (long)Dyn.From(_token).Get(Path);

    [Benchmark]
    public long TextOnParsed() => (long)_parsed.Get(Path);

    [Benchmark, PeerOf(nameof(TextOnJObject), nameof(TextOnParsed))]
    public long SelectToken() => (long)_token.SelectToken(Path);

    [Benchmark]
    public long PreparedOnJObject() => (long)Dyn.From(_token).Get(_prepared);

    [Benchmark, PeerOf(nameof(PreparedOnJObject))]
    public long JObjectByHand() => (long)_token["Database"]?["Primary"]?["Pool"]?["Max"];

    [Benchmark]
    public long PreparedOnJsonNode() => (long)Dyn.From(_node).Get(_prepared);

    [Benchmark, PeerOf(nameof(PreparedOnJsonNode))]
    public long JsonNodeByHand() => (long)_node["Database"]?["Primary"]?["Pool"]?["Max"];

    [Benchmark]
    public long PreparedOnDictionary() => (long)Dyn.From(_plain).Get(_prepared);

    [Benchmark, PeerOf(nameof(PreparedOnDictionary))]
    public long DictionaryByHand() =>
        (long)
            (
                (Dictionary<string, object>)
                    ((Dictionary<string, object>)((Dictionary<string, object>)_plain["Database"])["Primary"])["Pool"]
            )["Max"];

    [Benchmark]
    public long TextOnPoco() => (long)Dyn.From(_poco).Get(Path);

    [Benchmark, PeerOf(nameof(TextOnPoco))]
    public long FastMember() => (long)_pool[_server[_database[_settings[_poco, "Database"], "Primary"], "Pool"], "Max"];

    public sealed record Settings(Database Database);

    public sealed record Database(Server Primary);

    public sealed record Server(string Host, Pool Pool);

    public sealed record Pool(long Min, long Max);
}
