using System.Collections;
using System.Collections.Immutable;
using System.Collections.Specialized;
using System.Data;
using System.Text.Json;
using System.Text.Json.Nodes;
using Newtonsoft.Json.Linq;

namespace DynFunc.Tests;

public class TreeTypeTests
{
    [Test]
    public void Classes_records_structs_and_anonymous_types_are_maps()
    {
        Dyn.From(new Derived()).ShouldBeJson("{'Id':1,'Name':'new','Field':2}");
        Dyn.From(new Pair(1, new Point(2, 3))).ShouldBeJson("{'Left':1,'Right':{'X':2,'Y':3}}");
        Dyn.From(new { a = (int?)null, b = new[] { new { c = 1 } } })
            .Set("b[0].d", 2)
            .ShouldBeJson("{'a':null,'b':[{'c':1,'d':2}]}");
    }

    [Test]
    public void Both_serializers_name_and_ignore_attributes_count()
    {
        var view = Dyn.From(new Marked());
        view.ShouldBeJson("{'stj':1,'newtonsoft':2,'Sometimes':5}");
        view.Get("HiddenA").ShouldBeMissing();
        view.Eval("HiddenB").ShouldBeMissing();
        Dyn.From(new OptIn()).ShouldBeJson("{'Shown':1}");
    }

    [Test]
    public void A_getter_that_throws_is_reported_with_its_path()
    {
        var view = Dyn.From(new { rows = new[] { new Broken() } });
        const string Message = "At rows[0].Bad: The getter of Bad in Broken threw InvalidOperationException.";
        Fails<DynTypeException>(() => view.ToJson(), Message).Path.ShouldBe("rows[0].Bad");
        Fails<DynTypeException>(() => view.Get("rows[0].Bad"), Message);
        Fails<DynTypeException>(() => view.Get("rows[*].Bad"), Message);
        Fails<DynTypeException>(() => view.Flatten(), Message);
        Fails<DynTypeException>(() => view["rows"].Pluck("Bad")).Path.ShouldBe("[0].Bad");
        Fails<DynTypeException>(() => Dyn.From(new { a = new { b = new Broken() } }).Get("a.b.Bad.c"))
            .Path.ShouldBe("a.b.Bad");
        Fails<DynTypeException>(() => view["rows"].Map("Bad")).Path.ShouldBe("[0]");
        view.Get("rows[0].Good").ShouldBeJson("1");
    }

    [Test]
    public void Dictionaries_of_every_sort_are_maps()
    {
        Dyn.From(new Hashtable { [1.5] = "x" }).ShouldBeJson("{'1.5':'x'}");
        Dyn.From(ImmutableSortedDictionary<string, int>.Empty.Add("b", 2).Add("a", 1)).ShouldBeJson("{'a':1,'b':2}");
        Dyn.From(new Dictionary<DayOfWeek, int> { [DayOfWeek.Monday] = 1 }).Get("Monday").ShouldBeJson("1");
        Dyn.From(
                new NameValueCollection
                {
                    { "a", "1" },
                    { "a", "2" },
                    { "b", "3" },
                }
            )
            .ShouldBeJson("{'a':['1','2'],'b':'3'}");
        var byNumber = Dyn.From(new Dictionary<int, string> { [7] = "x" });
        (byNumber["7"].Exists, byNumber["07"].Exists, byNumber["x"].Exists).ShouldBe((true, false, false));
        Fails<DynTypeException>(
            () => Dyn.From(new Hashtable { [1] = 1, ["1"] = 2 }).ToJson(),
            "Two keys of the dictionary both read as \"1\"."
        );
    }

    [Test]
    public void Keys_match_by_exact_case_whatever_the_source_does()
    {
        object[] sources =
        [
            new Dictionary<string, object>(StringComparer.OrdinalIgnoreCase) { ["Key"] = 1 },
            new SortedDictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["Key"] = 1 },
            new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["Key"] = 1 }.AsReadOnly(),
            JsonNode.Parse(Q("{'Key':1}"), new JsonNodeOptions { PropertyNameCaseInsensitive = true }),
        ];
        sources
            .Select(Dyn.From)
            .ShouldAllBe(view => view["Key"].Exists && !view["key"].Exists && view.Has("Key") && !view.Has("KEY"));
    }

    [Test]
    public void Sequences_of_every_sort_are_lists()
    {
        object[] sources =
        [
            new[] { 1, 2 },
            new ArrayList { 1, 2 },
            new SortedSet<long> { 2, 1 },
            new Queue<int>([1, 2]),
            ImmutableArray.Create(1, 2),
            Enumerable.Range(1, 2).Select(n => n),
            DynList.New(1, 2),
        ];
        foreach (var view in sources.Select(Dyn.From))
        {
            view.ShouldBeJson("[1,2]");
            (view.Count, view[-1].ToString()).ShouldBe((2, "2"));
        }

        Dyn.From(
                new[,]
                {
                    { 1, 2 },
                    { 3, 4 },
                }
            )
            .ShouldBeJson("[[1,2],[3,4]]");
    }

    [Test]
    public void An_enumerable_is_read_once_and_only_when_needed()
    {
        int reads = 0;
        var view = Dyn.From(Enumerable.Range(0, 3).Select(_ => ++reads));
        reads.ShouldBe(0);
        view.Concat(view).ShouldBeJson("[1,2,3,1,2,3]");
    }

    [Test]
    public void A_DataTable_is_a_list_of_maps()
    {
        using var table = new DataTable
        {
            Columns = { { "Id", typeof(int) }, { "Unit Price", typeof(decimal) } },
            Rows =
            {
                { 1, 4.10m },
                { 2, null },
                { 3, 1m },
            },
        };
        table.AcceptChanges();
        table.Rows[2].Delete();
        Dyn.From(table).ShouldBeJson("[{'Id':1,'Unit Price':4.10},{'Id':2,'Unit Price':null}]");
        Dyn.From(table).Get("[0].Unit Price").ShouldBeJson("4.10");
        Dyn.From(table.DefaultView)[1]["Id"].ShouldBeJson("2");
        Dyn.From(table.Rows[0])["id"].ShouldBeMissing();
        using var set = new DataSet { Tables = { table } };
        Dyn.From(set).Get("Table1[*].Id").ShouldBeJson("[1,2]");
    }

    [Test]
    public void Trees_built_in_code_read_as_parsed_ones_do()
    {
        Dyn.From(
                new JsonObject
                {
                    ["i"] = 1,
                    ["d"] = 4.10m,
                    ["f"] = 0.1f,
                    ["s"] = "x",
                    ["t"] = new DateTime(2024, 3, 5),
                    ["n"] = null,
                    ["u"] = ulong.MaxValue,
                    ["b"] = true,
                }
            )
            .ShouldBeJson(
                "{'i':1,'d':4.10,'f':0.1,'s':'x','t':'2024-03-05T00:00:00','n':null,'u':18446744073709551615,'b':true}"
            );
        Dyn.From(
                new JObject
                {
                    ["r"] = new JRaw("[1.50]"),
                    ["g"] = Guid.Empty,
                    ["u"] = JValue.CreateUndefined(),
                }
            )
            .ShouldBeJson("{'r':[1.50],'g':'00000000-0000-0000-0000-000000000000','u':null}");
        Dyn.From(Newtonsoft.Json.JsonConvert.DeserializeObject("[1,/* note */2]")).ShouldBeJson("[1,2]");
        using var document = JsonDocument.Parse(Q("{'a':1,'a':2}"));
        Dyn.From(document).ShouldBeJson("{'a':2}");
        Fails<DynTypeException>(() => Dyn.From(JsonNode.Parse(Q("{'a':1,'a':2}")))["a"])
            .Message.ShouldContain("duplicate key");
    }

    [Test]
    public void One_path_finds_its_key_wherever_it_stands(
        [Values("parsed", "JToken", "JsonNode", "Dictionary")] string tree
    )
    {
        var path = DynPath.Parse("a.b");
        foreach (int before in (int[])[0, 3, 20, 1, 7, 8, 0])
        {
            string filler = string.Concat(Enumerable.Range(0, before).Select(n => $"'k{n}':0,"));
            Representation.Named(tree)[$"{{{filler}'a':{{{filler}'b':{before}}}}}"].Get(path).ShouldBeJson($"{before}");
            Representation.Named(tree)[$"{{{filler}'a':{{{filler}'c':0}}}}"].Get(path).ShouldBeMissing();
        }
    }

    [Test]
    public void Half_a_surrogate_pair_in_a_key_is_read_or_named()
    {
        const string Half = "{\"\\ud800\":1}";
        var element = Dyn.From(JsonElement.Parse(Half));
        (element["x"].Exists, element["\ud800"].Exists).ShouldBe((false, true));
        Fails<DynTypeException>(() => Dyn.From(JsonNode.Parse(Half))["x"])
            .Message.ShouldContain("half a surrogate pair");
    }

    [Test]
    public void Machinery_is_refused_and_not_crawled()
    {
        foreach (
            object machinery in new object[]
            {
                typeof(int),
                () => 1,
                Stream.Null,
                Task.CompletedTask,
                new ValueTask<int>(1),
                typeof(int).Assembly,
            }
        )
            Fails<DynTypeException>(() => Dyn.From(new { machinery }).ToJson())
                .Message.ShouldMatch(@"^At machinery: A \S+ is not data\.");
    }

    private record struct Point(int X, int Y);

    private sealed record Pair(int Left, Point Right);

    private class Base
    {
        public int Id { get; } = 1;

        public object Name { get; } = "old";
    }

    private sealed class Derived : Base
    {
        public int Field = 2;

        public static int Static => 3;

        public new string Name { get; } = "new";

        public int this[int index] => index;
    }

    private sealed class Marked
    {
        [System.Text.Json.Serialization.JsonPropertyName("stj")]
        public int A { get; } = 1;

        [Newtonsoft.Json.JsonProperty("newtonsoft")]
        public int B { get; } = 2;

        [System.Text.Json.Serialization.JsonIgnore]
        public int HiddenA { get; } = 3;

        [Newtonsoft.Json.JsonIgnore]
        public int HiddenB { get; } = 4;

        [System.Text.Json.Serialization.JsonIgnore(
            Condition = System.Text.Json.Serialization.JsonIgnoreCondition.WhenWritingNull
        )]
        public int? Sometimes { get; } = 5;
    }

    [Newtonsoft.Json.JsonObject(Newtonsoft.Json.MemberSerialization.OptIn)]
    private sealed class OptIn
    {
        [Newtonsoft.Json.JsonProperty]
        public int Shown { get; } = 1;

        public int Hidden { get; } = 2;
    }

    private sealed class Broken
    {
        public int Good { get; } = 1;

        public int Bad => throw new InvalidOperationException($"{Good}");
    }
}
