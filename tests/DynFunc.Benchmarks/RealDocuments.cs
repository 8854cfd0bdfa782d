using System.Collections.Immutable;
using System.Text.Json;
using BenchmarkDotNet.Attributes;
using Newtonsoft.Json.Linq;

namespace DynFunc.Benchmarks;

/// <summary>Reads through a list in earthquakes.json.</summary>
public class GettingThroughList
{
    private const string Path = "features[7].properties.mag";

    private Dyn _parsed;
    private JToken _token;

    [GlobalSetup]
    public void Load()
    {
        (_parsed, _token) = (Dyn.Parse(RealData.Earthquakes), Data.Token(RealData.Earthquakes));
        Ratios.RequireSame(Data.ToJson(IndexedOnJObject()), Data.ToJson(IndexedOnParsed()), Data.ToJson(SelectToken()));
    }

    [Benchmark]
    public double IndexedOnJObject() => (double)Dyn.From(_token).Get(Path);

    [Benchmark]
    public double IndexedOnParsed() => (double)_parsed.Get(Path);

    [Benchmark, PeerOf(nameof(IndexedOnJObject), nameof(IndexedOnParsed))]
    public double SelectToken() => (double)_token.SelectToken(Path);
}

/// <summary>Parses 20 MB of irregular maps. The peer only indexes the text, and builds no string or number.</summary>
public class IrregularFile
{
    private byte[] _bytes;

    [GlobalSetup]
    public void Load()
    {
        _bytes = RealData.Browsers;
        Ratios.RequireSame(ParseIrregular().ToJson(), System.Text.Encoding.UTF8.GetString(_bytes));
    }

    [Benchmark]
    public Dyn ParseIrregular() => Dyn.Parse(_bytes);

    [Benchmark, PeerOf(nameof(ParseIrregular))]
    public JsonValueKind JsonDocumentParse()
    {
        using var document = JsonDocument.Parse(_bytes);
        return document.RootElement.ValueKind;
    }
}

/// <summary>
/// Sets 8,000 new keys, one at a time. Each side keeps its earlier versions whole, and is then read once.
/// </summary>
public class GrowingMap
{
    private readonly string[] _keys = [.. Enumerable.Range(0, 8000).Select(n => $"key{n}")];

    [GlobalSetup]
    public void Check() => Ratios.RequireSame(Dyn.From(SetInLoop()).ToJson(), Dyn.From(ImmutableSetItem()).ToJson());

    [Benchmark]
    public Dictionary<string, Dyn> SetInLoop() =>
        new(_keys.Aggregate(Dyn.Zero(DynKind.Map), (map, key) => map.Set(key, key)).Entries);

    [Benchmark, PeerOf(nameof(SetInLoop))]
    public Dictionary<string, string> ImmutableSetItem() =>
        new(_keys.Aggregate(ImmutableDictionary<string, string>.Empty, (map, key) => map.SetItem(key, key)));
}
