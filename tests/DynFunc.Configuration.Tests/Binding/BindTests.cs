using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Configuration;

namespace DynFunc.Configuration.Tests;

public class BindTests : ConfigFixture
{
    private interface IRetry
    {
        int Count { get; set; }
    }

    [Test]
    public void A_default_that_instances_share_is_copied_and_not_changed()
    {
        var bound = From("{'Hosts':['b'],'Retry':{'Count':2},'Levels':{'b':{'Count':3},'A':{'Count':4}}}")
            .Build()
            .Bind<Sharing>(strict: true);
        (bound.Hosts.Single(), bound.Retry.Count, ((Retry)bound.Retry).Name).ShouldBe(("b", 2, "shared"));
        bound
            .Levels.Select(level => (level.Key, level.Value.Count, level.Value.Name))
            .ShouldBe([("a", 4, "shared"), ("b", 3, null)]);
        (Sharing.SharedHosts.Single(), Sharing.SharedRetry.Count, Sharing.SharedLevels.Count).ShouldBe(("a", 1, 1));
    }

    [Test]
    public void Null_and_empty_values_are_bound_as_Microsoft_binds_them(
        [Values("Number", "Maybe", "Text", "Section", "List", "Map")] string key,
        [Values("null", "''", "{}", "[]")] string value
    )
    {
        string json = Q($"{{'{key}':{value},'Other':1}}");
        bool isOfAnotherKind = (key, value) is ("Number", "null") or ("Number" or "Maybe" or "Text", "{}" or "[]");
        if (
            !isOfAnotherKind
            && Callable
                .Run(() =>
                {
                    BinderOracle.Theirs(typeof(Filled), json);
                })
                .Passed
        )
            BinderOracle.ShouldAgree(typeof(Filled), json);
        else
            Fails<ConfigBindException>(() => BinderOracle.Ours(typeof(Filled), json));
    }

    [Test]
    public void Every_name_of_a_member_works([Values("Url", "api-url", "address")] string key)
    {
        var bound = From($"{{'{key}':'u','Password':'p'}}").Build().Bind<Named>(strict: true);
        (bound.Url, bound.Password).ShouldBe(("u", "p"));
    }

    [Test]
    public void A_list_replaces_its_default_and_an_immutable_default_keeps_its_other_values()
    {
        var bound = From("{'Ports':[2],'Main':{'Port':3}}").Build().Bind<WithDefaults>();
        (bound.Ports.Single(), bound.Main.Host, bound.Main.Port).ShouldBe((2, "h", 3));
    }

    [Test]
    public void A_member_without_a_public_setter_is_left_and_strict_says_so()
    {
        var config = From("{'Fixed':2}").Build();
        config.Bind<WithDefaults>().Fixed.ShouldBe(1);
        Fails<ConfigBindException>(() => config.Bind<WithDefaults>(strict: true))
            .Problems.Single()
            .Message.ShouldContain("no public setter");
    }

    [Test]
    public void An_absent_constructor_argument_is_reported()
    {
        Should.Throw<InvalidOperationException>(() => BinderOracle.Theirs(typeof(Endpoint), Q("{'Port':1}")));
        Fails<ConfigBindException>(() => From("{'Port':1}").Build().Bind<Endpoint>())
            .Problems.Single()
            .Path.ShouldBe("Host");
    }

    [Test]
    public void A_duration_that_would_silently_mean_days_is_refused([Values("30", "24:00:00")] string text)
    {
        ((Waiting)BinderOracle.Theirs(typeof(Waiting), Q($"{{'For':'{text}'}}"))).For.Days.ShouldBeGreaterThan(1);
        Fails<ConfigBindException>(() => From($"{{'For':'{text}'}}").Build().Bind<Waiting>());
    }

    [Test]
    public void Validation_names_the_file_and_line_of_each_value()
    {
        string file = JsonFile("a.json", "{'App':{\n'size':0,\n'workers':[\n{'name':'far too long'}],\n'Low':2}}");
        var config = new ConfigLayers().AddFile(file).Build();
        config.Bind<Checked>("App").Size.ShouldBe(0);
        Short(
                Fails<ConfigBindException>(() =>
                    config.Bind<Checked>("App", new BindOptions { Validate = true })
                ).Message
            )
            .ShouldBe(
                """
                Cannot bind App to Checked:
                  App.size (a.json:2): The field Size must be between 1 and 9.
                  App.Owner (not set): The Owner field is required.
                  App.workers[0].name (a.json:4): The field Name must be a string with a maximum length of 4.
                """.ReplaceLineEndings("\n")
            );

        var late = From("{'Size':1,'Owner':'o'}").AddFile(JsonFile("b.json", "{\n'low':2}")).Build();
        Short(
                Fails<ConfigBindException>(() => late.Bind<Checked>("", new BindOptions { Validate = true }))
                    .Problems.Single()
            )
            .ShouldBe("low (b.json:2): Low is above Size.");
    }

    private sealed class Retry : IRetry
    {
        public int Count { get; set; } = 1;

        public string Name { get; init; }
    }

    private sealed class Sharing
    {
        public static readonly List<string> SharedHosts = ["a"];
        public static readonly Retry SharedRetry = new() { Name = "shared" };
        public static readonly Dictionary<string, Retry> SharedLevels = new(StringComparer.OrdinalIgnoreCase)
        {
            ["a"] = SharedRetry,
        };

        public List<string> Hosts { get; } = SharedHosts;

        public IRetry Retry { get; set; } = SharedRetry;

        public IReadOnlyDictionary<string, Retry> Levels { get; init; } = SharedLevels;
    }

    private sealed class Named
    {
        [ConfigurationKeyName("api-url")]
        [JsonPropertyName("address")]
        public string Url { get; set; }

        [JsonIgnore]
        public string Password { get; set; }
    }

    private sealed class Endpoint(string host, int port)
    {
        public string Host { get; } = host;

        public int Port { get; } = port;
    }

    private sealed class WithDefaults
    {
        public List<int> Ports { get; set; } = [1];

        public Endpoint Main { get; set; } = new("h", 1);

        public int Fixed { get; private set; } = 1;
    }

    private sealed class Filled
    {
        public int Number { get; set; } = 1;

        public int? Maybe { get; set; } = 1;

        public string Text { get; set; } = "t";

        public Retry Section { get; set; } = new() { Name = "n" };

        public List<int> List { get; set; } = [];

        public Dictionary<string, int> Map { get; set; } = new() { ["a"] = 1 };
    }

    private sealed class Waiting
    {
        public TimeSpan For { get; set; }
    }

    private sealed record Worker([StringLength(4)] string Name);

    private sealed class Checked : IValidatableObject
    {
        [System.ComponentModel.DataAnnotations.Range(1, 9)]
        public int Size { get; set; }

        [Required]
        public string Owner { get; set; }

        public int Low { get; set; }

        public Worker[] Workers { get; set; }

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Low > Size ? [new("Low is above Size.", [nameof(Low)])] : [];
    }
}
