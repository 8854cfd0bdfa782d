using System.Globalization;

namespace DynFunc.Tests;

public class CSharpHabitTests(Representation tree) : OnEveryTree(tree)
{
    private Dyn Row => Tree["{'name':'Ann','n':2,'none':null,'map':{'a':[1]},'yes':true,'no':false}"];

    private Dyn Rows => Tree["[{'id':1,'on':true},{'id':2,'on':false},{'id':3},{'id':4,'on':null},{'id':5,'on':true}]"];

    [Test]
    public void A_string_is_joined_with_what_interpolation_shows(
        [Values("name", "n", "none", "map", "yes", "absent")] string key
    )
    {
        var value = Row[key];
        ("by " + value + " of " + "title").ToString().ShouldBe($"by {value} of title");
        (Row["name"] + " " + value).ToString().ShouldBe($"Ann {value}");
        (value + ' ' + value + 1).ToString().ShouldBe($"{value} {value}1");
        ('(' + value + (string)null).ToString().ShouldBe($"({value}");
    }

    [Test]
    public void Without_a_string_of_CSharp_the_rule_of_expressions_holds()
    {
        ("config: " + Row["map"]).ToString().ShouldBe(Q("config: {'a':[1]}"));
        (Row["name"] + Row["absent"]).ShouldBeJson("null");
        (Row["n"] + 1).ShouldBeJson("3");
        ((Dyn)258 + Row["absent"] + (Dyn)272).ShouldBeJson("null");
        Row.Eval("'by ' + absent").ShouldBeJson("null");
        Row.Eval("@0 + absent", "by " + Row["name"]).ShouldBeJson("null");
        new HashSet<Dyn> { "A" + Row["n"], "A2" }.Count.ShouldBe(1);
    }

    [Test]
    public void A_boolean_is_a_condition_and_absence_is_false()
    {
        string[] keys = ["yes", "no", "none", "absent"];
        keys.Select(key => Row[key] ? 1 : 0).ShouldBe([1, 0, 0, 0]);
        keys.Select(key => !Row[key]).ShouldBe([false, true, true, true]);
        keys.Select(key => Row[key] && Row["n"] > 1 ? 1 : 0).ShouldBe([1, 0, 0, 0]);
        keys.Select(key => Row["n"] > 2 || Row[key] ? 1 : 0).ShouldBe([1, 0, 0, 0]);
        (Row["no"] && Row["name"] ? 1 : 0).ShouldBe(0);
        Fails<DynTypeException>(() => Row["name"] ? 1 : 0, "Expected true or false as a condition, found a string.");
    }

    [Test]
    public void A_test_may_give_a_field()
    {
        Rows.Filter(row => row["on"]).Map("id").ShouldBeJson("[1,5]");
        Rows.Filter(row => row["on"] && row["id"] > 1).Map("id").ShouldBeJson("[5]");
        Rows.Reject(row => row["on"]).Map("id").ShouldBeJson("[2,3,4]");
        Rows.Partition(row => row["on"]).Map(part => part.Count).ShouldBeJson("[2,3]");
        Rows.Rest().Find(row => row["on"])["id"].ShouldBeJson("5");
        Rows.Rest().FindIndex(row => row["on"]).ShouldBe(3);
        (Rows.Any(row => row["on"]), Rows.Every(row => row["on"])).ShouldBe((true, false));
        var flags = Tree["{'a':true,'b':false}"];
        Dyn.List(flags.PickBy(flag => flag), flags.OmitBy(flag => flag)).ShouldBeJson("[{'a':true},{'b':false}]");
        Fails<DynTypeException>(
            () => Rows.Filter(row => row["id"]),
            "At [0]: Expected true or false as a condition, found a number."
        );
    }

    [Test]
    public async Task So_may_a_test_of_streamed_rows_and_of_a_DynList()
    {
        var list = DynList.New([.. Rows.Items]);
        Rows.Items.Filter(row => row["on"]).Count().ShouldBe(2);
        (await Rows.Items.ToAsyncEnumerable().Filter(row => row["on"]).CountAsync()).ShouldBe(2);
        (list.Filter(row => row["on"]).Count, list.Iterator().Filter(row => row["on"]).Count).ShouldBe((2, 2));
    }

    [Test]
    public void A_range_gives_the_items_that_the_list_has()
    {
        var list = Tree["[0,1,2,3]"];
        Dyn.List(list[1..3], list[..1], list[^2..], list[2..9], list[^9..1], list[3..1], Row["absent"][1..3])
            .ShouldBeJson("[[1,2],[0],[2,3],[2,3],[0],[],[]]");
        list[^1].ShouldBeJson("3");
        list[^0].ShouldBeMissing();
        list[^5].ShouldBeMissing();
        Fails<DynTypeException>(() => Row[1..], "Expected a list, found a map.");
    }

    [TestCase("en-US")]
    [TestCase("de-DE")]
    public void A_format_gives_what_it_gives_for_the_plain_value(string name)
    {
        var culture = CultureInfo.GetCultureInfo(name);
        var data = Tree["{'average':1234.56,'id':42,'price':'12.5','at':'2024-03-05T23:30:00-05:00','name':'Ann'}"];
        string.Create(
                culture,
                $"{data["average"]:F1} {data["average"], 9:N1} {data["id"]:D5} {data["id"]:X} {data["price"]:F2}"
            )
            .ShouldBe(string.Create(culture, $"{1234.56:F1} {1234.56, 9:N1} {42:D5} {42:X} {12.5:F2}"));
        string.Create(culture, $"{data["at"]:yyyy-MM-dd HH} {Dyn.From(new DateOnly(2024, 3, 5)):MMMM} {(Dyn)2.675:F2}")
            .ShouldBe(string.Create(culture, $"2024-03-05 23 {new DateOnly(2024, 3, 5):MMMM} {2.675:F2}"));
        string.Create(culture, $"{data["average"]} {data["name"]:F1}{data["absent"]:F1}").ShouldBe("1234.56 Ann");
    }
}
