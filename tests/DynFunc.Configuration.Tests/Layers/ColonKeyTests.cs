using Microsoft.Extensions.Configuration;

namespace DynFunc.Configuration.Tests;

public class ColonKeyTests : BothStacks
{
    [TestCase("{'Db':{'Host':'dev','Port':1}}", "{'Db:Host':'real'}", "{'Db':{'Host':'real','Port':1}}")]
    [TestCase("{'db:host':'dev','Db:Port':1}", "{'Db':{'Host':'real'}}", "{'Db':{'Host':'real','Port':1}}")]
    [TestCase("{'Db':{}}", "{'Db:Db:Port':1}", "{'Db':{'Db':{'Port':1}}}")]
    [TestCase("{'Db:Host':'dev'}", "{'Db:Port':1}", "{'Db:Host':'dev','Db:Port':1}")]
    [TestCase("{'Db':null}", "{'Db:Port':1}", "{'Db':null,'Db:Port':1}")]
    [TestCase("{'Tags':['a','b']}", "{'Tags:1':'c'}", "{'Tags':['a','c']}")]
    [TestCase("{'Tags':['a']}", "{'Tags':{'7':'c','3':'b'}}", "{'Tags':['a','b','c']}")]
    [TestCase("{'Tags':['a'],'Tags:5':'b'}", "{'Tags:5':'c'}", "{'Tags':['a','c']}")]
    [TestCase("{'Sinks':[{'Port':1}]}", "{'Sinks':{'3:Port':2}}", "{'Sinks':[{'Port':1},{'Port':2}]}")]
    [TestCase("{'Tags':['a']}", "{'Tags:Extra':'b'}", "{'Tags':['a'],'Tags:Extra':'b'}")]
    [TestCase(
        "{'Sinks':[{'Host':'a'},{'Host':'b'}]}",
        "{'Sinks':{'1':{'Port':1}}}",
        "{'Sinks':[{'Host':'a'},{'Host':'b','Port':1}]}"
    )]
    public void Colon_and_index_keys_reach_what_they_reach_for_Microsoft(string below, string above, string merged)
    {
        AddJson(below);
        AddJson(above);
        Ours.Build().Value.ShouldBeJson(merged);
        KeysShouldAgree();
        BindShouldAgree<Service>("Db");
    }

    [Test]
    public void A_user_secret_reaches_placeholders_and_Explain()
    {
        var config = From("{'Db':{'Password':'dev'},'Copy':'${Db.Password}'}")
            .AddFile(JsonFile("user.json", "{\n'Db:Password':'real'}"))
            .Interpolate()
            .Build();
        config.Value.ShouldBeJson("{'Db':{'Password':'real'},'Copy':'real'}");
        Short(config.Explain("db:password"))
            .ShouldBe("Db.Password = \"***\"  (user.json:2)\n  overrides \"***\"  (defaults)");
    }

    [Test]
    public void The_later_layer_wins_when_a_section_takes_the_place_of_text()
    {
        var config = From("{'Db':'off'}").Add("b", J("{'Db:Port':1}")).Add("c", J("{'Db':{'Port':2}}")).Build();
        config.Explain().ToString().ShouldBe("Db.Port = 2  (c)\n  overrides 1  (b)");
    }

    [Test]
    public void A_key_that_leads_into_no_section_stays_a_key()
    {
        const string Json =
            "{'Limits':{'cache:6380':2,'::1':3,'http://a:1':4},'Regions':{'cache:6380':{'Port':5}},'Groups':{'cache:6380':[6]}}";
        From(Json).Build().Value.ShouldBeJson(Json);
        var bound = From(Json)
            .Add("b", J("{'Regions:cache:6380:Host':'h','Limits:http://b':7}"))
            .Build()
            .Bind<Service>(strict: true);
        bound.Limits.Keys.ShouldBe(["default", "cache:6380", "::1", "http://a:1", "http://b"]);
        (bound.Regions["cache:6380"].Port, bound.Regions["cache:6380"].Host, bound.Groups["cache:6380"][0]).ShouldBe(
            (5, "h", 6)
        );
        From("{'Db:Limits':{'cache:6380':2}}").Build().Bind<Service>("Db").Limits["cache:6380"].ShouldBe(2);
    }

    [Test]
    public void The_deliberate_differences_in_binding_are_as_documented()
    {
        AddJson("{'Tags':{'Name':'a'},'Limits':{'cache:6380':2}}");
        var theirs = Theirs.Get<Service>();
        theirs.Tags.ShouldBe(["a"]);
        theirs.Limits.Values.ShouldNotContain(2);
        Fails<ConfigBindException>(() => Ours.Build().Bind<Service>()).Problems.Single().Path.ShouldBe("Tags");
    }

    [Test]
    public void Every_path_takes_colons(
        [Values("{'A':{'Db':{'Port':1}}}", "{'A:Db:Port':1}", "{'A':{'Db:Port':1}}")] string json,
        [Values("A:Db", "a.db")] string section
    )
    {
        var config = From(json)
            .Add("b", new { X = $"${{{section}:Port}}", Y = $"${{{section}}}" })
            .Interpolate()
            .Build();
        config.Bind<Service>(section, strict: true).Port.ShouldBe(1);
        config.Bind<int>($"{section}:Port").ShouldBe(1);
        config.Explain(section).Entries.Single().Value.ShouldBeJson("1");
        config.Value.Pick("X", "Y").ShouldBeJson("{'X':1,'Y':{'Port':1}}");
        Fails<DynPathException>(() => config.Bind<Service>("A:Dd", strict: true));
        Fails<DynPathException>(() => config.Explain("A:Dd"));
    }

    [Test]
    public void Paths_in_merge_options_take_colons() =>
        new ConfigLayers(new MergeOptions().At("A:L", new MergeOptions { Lists = ListMerge.Append }))
            .Add("a", J("{'A':{'L':[1],'M':[1]}}"))
            .Add("b", J("{'A:L':[2],'A:M':[2]}"))
            .Build()
            .Value.ShouldBeJson("{'A':{'L':[1,2],'M':[2]}}");

    [Test]
    public void A_key_name_may_be_a_path([Values("{'Db':{'Host':'h'}}", "{'Db:Host':'h'}")] string json)
    {
        AddJson(json);
        BindShouldAgree<Reaching>().Host.ShouldBe("h");
    }

    [Test]
    public void A_problem_under_a_colon_key_has_its_line()
    {
        var config = new ConfigLayers().AddFile(JsonFile("a.json", "{\n'Db:Port':'x',\n'Db:Sinks:3:Hots':1}")).Build();
        Fails<ConfigBindException>(() => config.Bind<Service>("Db", strict: true))
            .Problems.Select(problem => $"{problem.Path} {problem.Origin.Line}")
            .ShouldBe(["Db.Port 2", "Db.Sinks[0].Hots 3"]);
    }

    [Test]
    public void An_item_that_moves_keeps_its_origin() =>
        From("{'L':['a']}")
            .Add("b", J("{'L:9':'c'}"))
            .Add("c", J("{'L:5':'b'}"))
            .Build()
            .Explain()
            .ToString()
            .ShouldBe("L[0] = \"a\"  (defaults)\nL[1] = \"b\"  (c)\nL[2] = \"c\"  (b)");

    [Test]
    public void After_a_gap_colons_give_the_index_as_written_and_brackets_the_position() =>
        From("{'L':['a']}")
            .Add("b", J("{'L:5':'b','X':'${L:5} ${L[1]} ${L:1:-none}'}"))
            .Interpolate()
            .Build()
            .Value["X"]
            .ShouldBeJson("'b b none'");

    [Test]
    public void Index_keys_patch_lists_only_in_configuration() =>
        J("{'L':[1,2]}").Extend(J("{'L':{'1':3}}")).ShouldBeJson("{'L':{'1':3}}");

    private sealed class Reaching
    {
        [ConfigurationKeyName("Db:Host")]
        public string Host { get; set; }
    }
}
