using BenchmarkDotNet.Attributes;
using Newtonsoft.Json.Linq;

namespace DynFunc.Benchmarks;

/// <summary>Converts 1,000 parsed rows to records.</summary>
public class Binding
{
    private readonly Dyn _parsed = Dyn.Parse(Data.Rows(1000));
    private readonly JToken _token = Data.Token(Data.Rows(1000));

    [GlobalSetup]
    public void Check() => Ratios.RequireSame(Data.Rows(1000), Data.ToJson(AsRecords()), Data.ToJson(ToObject()));

    [Benchmark]
    public Film[] AsRecords() => _parsed.As<Film[]>();

    [Benchmark, PeerOf(nameof(AsRecords))]
    public Film[] ToObject() => _token.ToObject<Film[]>();
}
