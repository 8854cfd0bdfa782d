using BenchmarkDotNet.Attributes;
using Newtonsoft.Json.Linq;

namespace DynFunc.Benchmarks;

/// <summary>Lays a small overlay over a 5 KB JObject, and leaves that unchanged.</summary>
public class Extending
{
    private readonly JsonMergeSettings _settings = new() { MergeArrayHandling = MergeArrayHandling.Replace };
    private readonly JToken _below = Data.Token(Data.Configuration());
    private readonly JToken _overlay = Data.Token(
        """{"Database":{"Primary":{"Host":"db.internal"}},"Services":{"Service7":{"Retry":{"Count":9}}},"Region":"north"}"""
    );

    [GlobalSetup]
    public void Check() =>
        Ratios.RequireSame(Extend().ToJson(), Data.ToJson(ExtendToJToken()), Data.ToJson(DeepCloneAndMerge()));

    [Benchmark]
    public Dyn Extend() => Dyn.From(_below).Extend(_overlay);

    [Benchmark]
    public JToken ExtendToJToken() => Extend().ToJToken();

    [Benchmark, PeerOf(nameof(Extend), nameof(ExtendToJToken))]
    public JToken DeepCloneAndMerge()
    {
        var copy = (JObject)_below.DeepClone();
        copy.Merge(_overlay, _settings);
        return copy;
    }
}
