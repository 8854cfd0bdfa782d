using System.Collections.ObjectModel;
using System.Net;

namespace DynFunc.Configuration.Tests;

public class RespellingTests : ConfigFixture
{
    private const string Defaults =
        "{'MaxPoolSize':1,'AllowedHosts':['a','b'],'ReadPool':{'MaxPoolSize':2,'AllowedHosts':['c']},'TagMap':{'a_b':1}}";

    [TestCase("Q_MAX_POOL_SIZE=77", "MaxPoolSize", "77")]
    [TestCase("Q_MAX_POOL_SIZE=", "MaxPoolSize", "1")]
    [TestCase("Q_ALLOWED_HOSTS=x,y,z", "AllowedHosts", "['x','y','z']")]
    [TestCase("Q_ALLOWED_HOSTS__0=x", "AllowedHosts", "['x','b']")]
    [TestCase("Q_ALLOWED_HOSTS__1=x", "AllowedHosts", "['a','x']")]
    [TestCase("Q_READ_POOL__MAX_POOL_SIZE=5", "ReadPool.MaxPoolSize", "5")]
    [TestCase("Q_READ_POOL__MAXPOOLSIZE=5", "ReadPool.MaxPoolSize", "5")]
    [TestCase("Q_READ_POOL__MAX_POOL_SIZE=5", "ReadPool.AllowedHosts", "['c']")]
    [TestCase("Q_TAG_MAP__ab=2", "TagMap", "{'a_b':1,'ab':2}")]
    public void A_later_layer_wins_in_any_style(string variable, string path, string expected)
    {
        Export(variable);
        Dyn.From(From(Defaults).AddEnvironment("Q_").Build().Bind<Pool>(strict: true)).Get(path).ShouldBeJson(expected);
    }

    [Test]
    public void The_last_of_several_styles_wins()
    {
        var layers = From(Defaults).AddFile(Folder.Write("a.toml", "max_pool_size = 50"));
        layers.Build().Bind<Pool>(strict: true).MaxPoolSize.ShouldBe(50);
        layers.AddArguments(["--max-pool-size=7"]).Build().Bind<Pool>(strict: true).MaxPoolSize.ShouldBe(7);
        layers.AddArguments(["--MaxPoolSize=8"]).Build().Bind<Pool>(strict: true).MaxPoolSize.ShouldBe(8);
    }

    [TestCase("{'MaxPoolSize':1,'max_pool_size':2}", "max_pool_size (defaults): Pool has no such member.")]
    [TestCase("{'Points':['a:1']}", "\n  Points[0] (defaults): ")]
    [TestCase(
        "{'Builder':{'Timeot':5}}",
        "Builder.Timeot (defaults): BuilderDictionary refused this key or its value with KeyNotFoundException. Did you mean \"Timeout\"?"
    )]
    [TestCase("{'Builder':{'ConnectionString':'a=b'}}", "does not reach its property of this name")]
    public void A_problem_names_its_place(string json, string part)
    {
        var error = Should.Throw<ConfigBindException>(() => From(json).Build().Bind<Pool>(strict: true));
        error.Problems.Count.ShouldBe(1);
        error.Message.ShouldContain(part);
    }

    public sealed class Pool
    {
        public int MaxPoolSize { get; set; }

        public string[] AllowedHosts { get; set; }

        public Pool ReadPool { get; set; }

        public Dictionary<string, int> TagMap { get; set; }

        public PointCollection Points { get; } = [];

        public BuilderDictionary Builder { get; set; }
    }

    public sealed class PointCollection : Collection<EndPoint>
    {
        protected override void InsertItem(int index, EndPoint item)
        {
            ArgumentNullException.ThrowIfNull(item);
            base.InsertItem(index, item);
        }
    }

    public sealed class BuilderDictionary : Dictionary<string, object>, ICollection<KeyValuePair<string, object>>
    {
        public int Timeout { get; set; }

        public string ConnectionString { get; set; }

        void ICollection<KeyValuePair<string, object>>.Add(KeyValuePair<string, object> item) =>
            throw new ArgumentException(item.Key, new KeyNotFoundException());
    }
}
