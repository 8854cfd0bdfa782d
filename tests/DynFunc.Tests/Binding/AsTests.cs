using System.Collections.Immutable;
using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Newtonsoft.Json.Linq;

namespace DynFunc.Tests;

public class AsTests(Representation tree) : OnEveryTree(tree)
{
    [Test]
    public void What_is_unambiguous_converts()
    {
        Tree["'8080'"].As<int>().ShouldBe(8080);
        Tree["12.0"].As<int>().ShouldBe(12);
        Tree["'1.5'"].As<double>().ShouldBe(1.5);
        Tree["'True'"].As<bool>().ShouldBeTrue();
        Tree["'friday'"].As<DayOfWeek>().ShouldBe(DayOfWeek.Friday);
        Tree["5"].As<DayOfWeek>().ShouldBe(DayOfWeek.Friday);
        Tree["7"].As<string>().ShouldBe("7");
        Tree["'2024-03-05T12:00:00.123456789+02:00'"]
            .As<DateTime>()
            .ShouldBe(new DateTime(2024, 3, 5, 10, 0, 0, DateTimeKind.Utc).AddTicks(1234567));
        foreach (
            string moment in (string[])
                [
                    "2024-03-05 10:00:00Z",
                    "2024-03-05T15:30:00+05:30",
                    "2024-03-05T11:00:00+0100",
                    "2024-03-05 11:00:00+01",
                    "2024-03-05T10:00",
                ]
        )
            Tree[$"'{moment}'"]
                .As<DateTimeOffset>()
                .ShouldBe(new DateTimeOffset(2024, 3, 5, 10, 0, 0, TimeSpan.Zero), moment);
        Tree["'PT90S'"].As<TimeSpan>().ShouldBe(TimeSpan.FromSeconds(90));
        Tree["'127.0.0.1:80'"].As<IPEndPoint>().ShouldBe(new IPEndPoint(IPAddress.Loopback, 80));
        Tree["null"].As<int?>().ShouldBeNull();
        (
            (int)Tree["1"],
            (uint)Tree["1"],
            (long)Tree["1"],
            (ulong)Tree["1"],
            (short)Tree["1"],
            (ushort)Tree["1"],
            (byte)Tree["1"]
        ).ShouldBe((1, 1u, 1L, 1ul, (short)1, (ushort)1, (byte)1));
        (
            (sbyte)Tree["1"],
            (float)Tree["0.5"],
            (double)Tree["0.5"],
            (decimal)Tree["0.1"],
            (char)Tree["'c'"],
            (string)Tree["null"]
        ).ShouldBe(((sbyte)1, 0.5f, 0.5, 0.1m, 'c', null));
    }

    [TestCase("12.5", typeof(int))]
    [TestCase("2147483648", typeof(int))]
    [TestCase("-1", typeof(uint))]
    [TestCase("true", typeof(int))]
    [TestCase("null", typeof(int))]
    [TestCase("''", typeof(int))]
    [TestCase("'1,5'", typeof(double))]
    [TestCase("'NaN'", typeof(double))]
    [TestCase("1e39", typeof(float))]
    [TestCase("1e39", typeof(decimal))]
    [TestCase("1", typeof(bool))]
    [TestCase("'03/04/2024'", typeof(DateTime))]
    [TestCase("'2024-03-05T10:00:00'", typeof(DateOnly))]
    [TestCase("'30'", typeof(TimeSpan))]
    [TestCase("'P1M'", typeof(TimeSpan))]
    [TestCase("99", typeof(DayOfWeek))]
    [TestCase("'Monday, Tuesday'", typeof(DayOfWeek))]
    [TestCase("{}", typeof(string))]
    [TestCase("{}", typeof(int[]))]
    [TestCase("[]", typeof(Server))]
    [TestCase("{}", typeof(IDisposable))]
    [TestCase("[]", typeof(JObject))]
    public void What_is_not_is_an_error_with_the_path(string json, Type type)
    {
        var get = typeof(Dyn).GetMethod(nameof(Dyn.Get), 1, [typeof(DynPath)]).MakeGenericMethod(type);
        Fails<DynTypeException>(() =>
            get.Invoke(
                Tree[$"{{'a':[{json}]}}"],
                System.Reflection.BindingFlags.DoNotWrapExceptions,
                null,
                [DynPath.Parse("a[0]")],
                null
            )
        )
            .Path.ShouldBe("a[0]");
    }

    [Test]
    public void Maps_bind_to_classes_and_records_in_any_case()
    {
        var options = Tree[
            "{'hosts':['b'],'TAGS':['y'],'main':{'name':'n'},'limits':{'1':'2'},'extra':{'x':[1]},'inner':{'size':4},'unknown':1}"
        ]
            .As<Options>();
        options.Hosts.ShouldBe(["b"]);
        options.Tags.ShouldBe(["y"]);
        options.Main.ShouldBe(new Server("n", 80));
        options.Limits.ShouldBe(new Dictionary<int, long> { [1] = 2 });
        options.Extra.ShouldBeJson("{'x':[1]}");
        (options.Inner.Size, options.Size).ShouldBe((4, 3));
    }

    [Test]
    public void A_failure_deep_inside_has_the_path_from_the_start_of_the_call()
    {
        var value = Tree["{'all':[{'name':'a'},{'name':'b','port':'x'}]}"];
        Fails<DynTypeException>(
            () => value.Get<Server[]>("all"),
            "At all[1].port: Expected a number (Int32), found a string that is not a number."
        );
        Fails<DynTypeException>(() => value["all"].As<List<Server>>()).Path.ShouldBe("[1].port");
        Fails<DynTypeException>(
            () => Tree["{}"].As<Needy>(),
            "At Id: Expected a value for this required member, found none."
        );
        value["all"].TryAs<Server[]>(out _).ShouldBeFalse();
        (value.Get("all[0]").TryAs(out Server first), first.Name).ShouldBe((true, "a"));
    }

    [Test]
    public void Collections_of_every_sort_are_built()
    {
        var list = Tree["[1,2]"];
        IEnumerable<int>[] built =
        [
            list.As<IEnumerable<int>>(),
            list.As<IReadOnlyList<int>>(),
            list.As<ISet<int>>(),
            list.As<SortedSet<int>>(),
            list.As<Queue<int>>(),
            list.As<Stack<int>>(),
            list.As<ImmutableArray<int>>(),
            list.As<IImmutableList<int>>(),
            list.As<System.Collections.ObjectModel.ReadOnlyCollection<int>>(),
        ];
        built.ShouldAllBe(items => items.SequenceEqual(new[] { 1, 2 }));
        var map = Tree["{'a':1}"];
        IEnumerable<KeyValuePair<string, int>>[] maps =
        [
            map.As<IReadOnlyDictionary<string, int>>(),
            map.As<SortedDictionary<string, int>>(),
            map.As<ImmutableDictionary<string, int>>(),
        ];
        maps.ShouldAllBe(entries => entries.Single().Equals(KeyValuePair.Create("a", 1)));
        ((object)((dynamic)map.As<System.Dynamic.ExpandoObject>()).a).ShouldBe(1L);
        (
            map.As<JObject>()["a"].ToString(),
            map.As<JsonObject>()["a"].ToString(),
            map.As<JsonElement>().GetRawText()
        ).ShouldBe(("1", "1", Q("{'a':1}")));
    }

    [Test]
    public void Dynamic_access_reads_members_and_items()
    {
        dynamic d = Tree["{'car':{'doors':4,'tags':['a','b']}}"].AsDynamic();
        ((int)d.car.doors, (string)d.car.tags[1], (int)d["car"].tags.Count, (object)d.car.none).ShouldBe(
            (4, "b", 2, null)
        );
        ((string[])d.car.tags).ShouldBe(["a", "b"]);
        var seen = new List<string>();
        foreach (string tag in d.car.tags)
            seen.Add(tag);
        seen.ShouldBe(["a", "b"]);
        Dyn.From((object)d.car).Get("doors").ShouldBeJson("4");
    }

    internal sealed record Server(string Name, int Port = 80);

    internal sealed class Options
    {
        public List<string> Hosts { get; set; } = ["default"];

        public List<string> Tags { get; } = ["default"];

        public Server Main { get; init; }

        public Dictionary<int, long> Limits { get; set; }

        public Dyn Extra { get; set; }

        public Inner Inner { get; } = new();

        public int Size { get; set; } = 3;
    }

    internal sealed class Inner
    {
        public int Size { get; set; }
    }

    internal sealed class Needy
    {
        public required int Id { get; init; }
    }
}

public class ExportTests
{
    private const string Delicate =
        "{'fee':4.10,'id':9007199254740993,'r':0.98765432109876543219,'big':3e200,'when':'2024-03-05T10:00:00.000+02:00'}";

    [Test]
    public void Exports_are_fresh_copies()
    {
        var token = JObject.Parse("{a:[1]}");
        ((JArray)Dyn.From(token).ToJToken()["a"]).Add(2);
        ((JArray)Dyn.From(token).As<JObject>()["a"]).Add(2);
        Dyn.From(token).ShouldBeJson("{'a':[1]}");

        var options = new AsTests.Options { Extra = J("1") };
        var copy = Dyn.From(options).As<AsTests.Options>();
        copy.Hosts.Add("more");
        copy.Inner.Size = 9;
        (options.Hosts.Count, options.Inner.Size, copy.Hosts.Count).ShouldBe((1, 0, 2));
    }

    [Test]
    public void A_struct_and_an_anonymous_type_can_be_built()
    {
        static T Like<T>(T _, Dyn value) => value.As<T>();
        Like(new { a = 0, b = "" }, J("{'a':1,'b':'x'}")).ShouldBe(new { a = 1, b = "x" });
        J("{'Item1':1,'Item2':'x'}").As<(int, string)>().ShouldBe((1, "x"));
        J("{'key':'k','value':2}").As<KeyValuePair<string, int>>().ShouldBe(new("k", 2));
    }

    [Test]
    public void ToPlain_picks_a_type_that_loses_no_digit() =>
        J("[1,4.10,3e200,18446744073709551616,'s',true,null]")
            .ToPlain()
            .ShouldBe(new List<object> { 1L, 4.10m, 3e200, System.Numerics.BigInteger.Pow(2, 64), "s", true, null });

    [TestCase(Delicate)]
    [TestCase("4.10")]
    [TestCase("'2024-03-05T10:00:00.000+02:00'")]
    [TestCase("null")]
    public void A_Dyn_inside_an_object_passes_through_both_serializers(string inner)
    {
        string json = Q($"{{'Data':{inner},'Next':1}}");
        var (first, second) = (
            Newtonsoft.Json.JsonConvert.DeserializeObject<Holder>(json),
            JsonSerializer.Deserialize<Holder>(json)
        );
        first.Data.ShouldBeJson(inner);
        second.Data.ShouldBeJson(inner);
        Newtonsoft.Json.JsonConvert.SerializeObject(first).ShouldBe(json);
        JsonSerializer.Serialize(second).Replace(@"\u002B", "+").ShouldBe(json);
        JObject.FromObject(first).ToObject<Holder>().Data.ShouldMatchJson(Q(inner));
    }

    [Test]
    public void Newtonsoft_keeps_spellings_across_the_ends_of_its_buffer()
    {
        string json = Q(
            $"[{string.Join(",", Enumerable.Range(0, 3000).Select(n => $"{{'Data':{n}.10,'Next':{n}}},{{'Data':'2024-03-05T10:00:00.{n:0000}Z','Next':0}}"))}]"
        );
        Newtonsoft
            .Json.JsonConvert.SerializeObject(Newtonsoft.Json.JsonConvert.DeserializeObject<Holder[]>(json))
            .ShouldBe(json);
    }

    private sealed record Holder(Dyn Data, int Next);
}
