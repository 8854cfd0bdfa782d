using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using DevLab.JmesPath;
using Newtonsoft.Json.Linq;

namespace DynFunc.Benchmarks;

/// <summary>
/// Takes the titles of the rows that pass two tests. Each side has its own parsed tree, and its query prepared where it
/// can be.
/// </summary>
public class Filtering
{
    private const string Query = "$[?(@.Rating > 7.5 && @.Votes >= 100000)].Title";

    private readonly DevLab.JmesPath.Expressions.JmesPathExpression _jmesPath = new JmesPath().Parse(
        "[?Rating > `7.5` && Votes >= `100000`].Title"
    );
    private readonly Json.Path.JsonPath _jsonPath = Json.Path.JsonPath.Parse(Query);
    private Dyn _parsed;
    private JToken _token;
    private JsonNode _node;

    [GlobalSetup]
    public void Load()
    {
        string json = Data.Rows(3200);
        (_parsed, _token, _node) = (Dyn.Parse(json), Data.Token(json), JsonNode.Parse(json));
        Ratios.RequireSame(
            Expression().ToJson(),
            JsonPath().ToJson(),
            Data.ToJson(new JArray(SelectTokens())),
            Data.ToJson(JmesPathNet()),
            Data.ToJson(JsonPathNet()),
            Data.ToJson(new JArray(LinqByHand()))
        );
    }

    [Benchmark]
    public Dyn Expression() => _parsed.Filter("Rating > 7.5 and Votes >= 100000").Map("Title");

    [Benchmark]
    public Dyn JsonPath() => _parsed.Query(Query);

    [Benchmark, PeerOf(nameof(Expression), nameof(JsonPath))]
    public List<JToken> SelectTokens() => [.. _token.SelectTokens(Query)];

    [Benchmark, PeerOf(nameof(Expression), nameof(JsonPath))]
    public JToken JmesPathNet() => _jmesPath.Transform(_token).AsJToken();

    [Benchmark, PeerOf(nameof(Expression), nameof(JsonPath))]
    public List<JsonNode> JsonPathNet() => [.. _jsonPath.Evaluate(_node).Matches.Select(match => match.Value)];

    [Benchmark, PeerOf(nameof(Expression))]
    public List<JToken> LinqByHand() =>
        [
            .. _token
                .Where(row => (double?)row["Rating"] > 7.5 && (long?)row["Votes"] >= 100000)
                .Select(row => row["Title"]),
        ];
}
