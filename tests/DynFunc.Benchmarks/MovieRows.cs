using System.Text.Json;
using BenchmarkDotNet.Attributes;
using Newtonsoft.Json.Linq;

namespace DynFunc.Benchmarks;

/// <summary>Everyday work on the rows of movies.json, beside the code that people write by hand.</summary>
public class MovieRows
{
    private const string Rating = "IMDB Rating";
    private const string IsGood = "`IMDB Rating` > 8";

    private Dyn _parsed;
    private JArray _array;
    private List<Dictionary<string, object>> _dictionaries;
    private List<Movie> _movies;

    [GlobalSetup]
    public void Load()
    {
        (_parsed, _array) = (Dyn.Parse(RealData.Movies), (JArray)Data.Token(RealData.Movies));
        _dictionaries = _array.ToObject<List<Dictionary<string, object>>>();
        _movies = _parsed.As<List<Movie>>();
        Ratios.RequireSame(FilterJArray().ToJson(), Data.ToJson(new JArray(LinqOnJArray())));
        Ratios.RequireSame(FilterDictionaries().ToJson(), Data.ToJson(LinqOnDictionaries()));
        Ratios.RequireSame(FilterPocos().ToJson(), Data.ToJson(LinqOnPocos()));
        Ratios.RequireSame(SortBy().ToJson(), Data.ToJson(new JArray(OrderByDescending())));
        Ratios.RequireSame(SetInEach().ToJson(), Data.ToJson(CopyEachDictionary()));
        Ratios.RequireSame(PocosToJson(), Serialize());
    }

    [Benchmark]
    public Dyn FilterJArray() => Dyn.From(_array).Filter(IsGood);

    [Benchmark, PeerOf(nameof(FilterJArray))]
    public List<JToken> LinqOnJArray() => [.. _array.Where(row => (double?)row[Rating] > 8)];

    [Benchmark]
    public Dyn FilterDictionaries() => Dyn.From(_dictionaries).Filter(IsGood);

    [Benchmark, PeerOf(nameof(FilterDictionaries))]
    public List<Dictionary<string, object>> LinqOnDictionaries() =>
        [.. _dictionaries.Where(row => row[Rating] is > 8.0 or > 8L)];

    [Benchmark]
    public Dyn FilterPocos() => Dyn.From(_movies).Filter(IsGood);

    [Benchmark, PeerOf(nameof(FilterPocos))]
    public List<Movie> LinqOnPocos() => [.. _movies.Where(movie => movie.Rating > 8)];

    [Benchmark]
    public Dyn SortBy() => _parsed.SortBy("`IMDB Rating` desc");

    [Benchmark, PeerOf(nameof(SortBy))]
    public List<JToken> OrderByDescending() => [.. _array.OrderByDescending(row => (double?)row[Rating])];

    [Benchmark]
    public Dyn SetInEach() => _parsed.Map(row => row.Set("seen", "yes"));

    [Benchmark, PeerOf(nameof(SetInEach))]
    public List<Dictionary<string, object>> CopyEachDictionary() =>
        [.. _dictionaries.Select(row => new Dictionary<string, object>(row) { ["seen"] = "yes" })];

    [Benchmark]
    public string PocosToJson() => Dyn.From(_movies).ToJson();

    [Benchmark, PeerOf(nameof(PocosToJson))]
    public string Serialize() => JsonSerializer.Serialize(_movies, Data.Readable);
}
