using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace DynFunc.Configuration.Tests;

public class BridgeTests : ConfigFixture
{
    [Test]
    public void Real_files_give_the_keys_and_values_of_Microsofts_provider()
    {
        string[] files = Directory.GetFiles(Repository.Suite("appsettings"), "*.json");
        files.Length.ShouldBe(9);
        foreach (string file in files)
            ShouldAgree(
                file.EndsWith(".Development.json", StringComparison.Ordinal)
                    ? [file.Replace(".Development", ""), file]
                    : [file]
            );
        Array.ForEach(files, file => ShouldAgree(file));
    }

    [Test]
    public void Odd_values_and_colon_keys_agree_too() =>
        ShouldAgree(
            JsonFile(
                "a.json",
                "{'n':1.50e1,'t':true,'nil':null,'m':{},'l':[],'s':'','deep':[[1],{'a.b':2}],'Db:Port':1,'X':{'Y':1}}"
            ),
            JsonFile("b.json", "{'Db':{'Port':2},'x:y':2}")
        );

    [TestCase("{'L':['a','b']}", "{'L':['c']}", "{'L':['c','b']}", "{'L':['c']}")]
    [TestCase("{'A':{'B':1}}", "{'A':2}", "{'A':{'':'2','B':'1'}}", "{'A':'2'}")]
    [TestCase("{'A':{'B':1}}", "{'A':null}", "{'A':{'B':'1'}}", "{'A':null}")]
    [TestCase("{'A':2}", "{'A':{'B':1}}", "{'A':{'':'2','B':'1'}}", "{'A':{'B':'1'}}")]
    [TestCase("{}", "{'A:B':1,'A':{'B':2}}", "error", "{'A':{'B':'2'}}")]
    [TestCase("{}", "{'A':{'B':1},'A':{'C':2}}", "{'A':{'B':'1','C':'2'}}", "error")]
    public void The_deliberate_differences_are_as_documented(string below, string above, string microsofts, string ours)
    {
        static string Seen(IConfigurationBuilder builder) =>
            Callable.Run(() => builder.Build().ToDyn()).Recover(_ => "error").Result.ToString();
        var (first, second) = (JsonFile("a.json", below), JsonFile("b.json", above));
        Seen(new ConfigurationBuilder().AddJsonFile(first).AddJsonFile(second)).ShouldBe(Q(microsofts));
        Seen(new ConfigurationBuilder().AddDyn(new ConfigLayers().AddFile(first).AddFile(second))).ShouldBe(Q(ours));
    }

    [Test]
    public void A_value_reaches_IOptions()
    {
        var configuration = new ConfigurationBuilder()
            .AddDyn(new { pool = new { size = 4, names = new[] { "a" } } })
            .Build();
        using var services = new ServiceCollection()
            .Configure<Pool>(configuration.GetSection("Pool"))
            .BuildServiceProvider();
        Dyn.From(services.GetRequiredService<IOptions<Pool>>().Value).ShouldBeJson("{'Size':4,'Names':['a']}");
    }

    [Test]
    public void Any_configuration_becomes_a_value()
    {
        var configuration = new ConfigurationBuilder()
            .AddCommandLine([.. Enumerable.Range(0, 11).Select(n => $"--L:{n}={n}"), "--A=own", "--A:B=1", "--Gap:1=x"])
            .Build();
        configuration.ToDyn().Omit("L").ShouldBeJson("{'A':{'':'own','B':'1'},'Gap':{'1':'x'}}");
        configuration.GetSection("L").ToDyn().As<int[]>().ShouldBe(Enumerable.Range(0, 11));
    }

    private static void ShouldAgree(params string[] files)
    {
        static string[] Pairs(IConfigurationBuilder builder) =>
            [
                .. builder
                    .Build()
                    .AsEnumerable()
                    .Select(pair => $"{pair.Key.ToUpperInvariant()}={pair.Value ?? "<null>"}")
                    .Order(StringComparer.Ordinal),
            ];
        Pairs(
                new ConfigurationBuilder().AddDyn(
                    files.Aggregate(new ConfigLayers(), (layers, file) => layers.AddFile(file))
                )
            )
            .ShouldBe(
                Pairs(
                    files.Aggregate((IConfigurationBuilder)new ConfigurationBuilder(), (builder, file) =>
                        builder.AddJsonFile(file)
                    )
                )
            );
    }

    public sealed class Pool
    {
        public int Size { get; set; }

        public string[] Names { get; set; }
    }
}
