namespace DynFunc.Configuration.Tests;

public class LayerTests : ConfigFixture
{
    [Test]
    public void Each_sort_of_layer_overrides_the_one_before_and_keys_keep_their_first_spelling()
    {
        Export("APP_DB__C=3", "APP_DB__D=3", "OTHER_DB__A=9");
        new ConfigLayers()
            .Add(
                "defaults",
                new
                {
                    Db = new
                    {
                        A = 0,
                        B = 0,
                        C = 0,
                        D = 0,
                        Hosts = new[] { "a", "b" },
                    },
                }
            )
            .AddFile(JsonFile("a.json", "{'db':{'a':1.50,'b':1,'HOSTS':['c']}}"))
            .AddFile(Folder["absent.json"], optional: true)
            .AddDotEnv(Folder.Write(".env", "APP_DB__B=2\nDB__C=2"))
            .AddEnvironment("APP_")
            .AddArguments(["run", "--db.d", "4"])
            .Build()
            .Value.ShouldBeJson("{'Db':{'A':1.50,'B':2,'C':3,'D':4,'Hosts':['c']}}");
    }

    [Test]
    public void Merge_options_apply_to_all_layers_or_to_one() =>
        new ConfigLayers(new MergeOptions { Lists = ListMerge.ByKey("id") })
            .Add("a", J("{'S':[{'Id':1,'P':1}],'N':1}"))
            .Add("b", J("{'s':[{'id':1,'p':2}],'n':null}"), new MergeOptions { Nulls = NullMerge.Delete })
            .Build()
            .Value.ShouldBeJson("{'S':[{'Id':1,'P':2}]}");

    [TestCase("APP_DB__PORT=2", "Db.Port", "2")]
    [TestCase("APP_DB__PIN=007", "Db.Pin", "'007'")]
    [TestCase("APP_ON=False", "On", "false")]
    [TestCase("APP_DB__NEW=5", "Db.NEW", "'5'")]
    [TestCase("APP_S__0__P=9", "S", "[{'P':9,'Q':1},{'P':2}]")]
    [TestCase("APP_S__2__P=9", "S[2]", "{'P':'9'}")]
    [TestCase("APP_S=[]", "S", "[]")]
    [TestCase("APP_LV__SHOP_CART=x", "Lv", "{'Shop':'a','Shop.Cart':'x'}")]
    [TestCase("--Db:Port=2", "Db.Port", "2")]
    [TestCase("--Db.Port -2", "Db.Port", "-2")]
    [TestCase("--Lv:Shop.Cart=x=y", "Lv", "{'Shop':'a','Shop.Cart':'x=y'}")]
    [TestCase("--Lv.Shop.Cart x", "Lv", "{'Shop':'a','Shop.Cart':'x'}")]
    [TestCase("--S[1].P=3", "S[1].P", "3")]
    [TestCase("--off", "Off", "true")]
    [TestCase("-- --Db.Port 2", "Db.Port", "1")]
    public void An_override_finds_its_key_and_takes_its_kind(string given, string path, string expected) =>
        Overridden(given).Get(path).ShouldBeJson(expected);

    [TestCase(
        "APP_DB__PORT=x",
        "environment variable APP_DB__PORT: At Db.Port: Expected a number like the value it overrides, found text that is not one."
    )]
    [TestCase("APP_A_B=1", "environment variable APP_A_B: The name is ambiguous. It could mean [\"A.B\"] or A-B.")]
    [TestCase(
        "APP_S__X__P=1",
        "environment variable APP_S__X__P: Cannot set \"X\" under S, which is a list of 2 items."
    )]
    [TestCase("--Db.Port.X=1", "argument --Db.Port.X: Cannot set \"X\" under Db.Port, which is a number.")]
    [TestCase("--Db.Port", "argument --Db.Port: Expected a value after it, found none.")]
    public void A_bad_override_is_named(string given, string message) =>
        Fails<DynException>(() => Overridden(given), message);

    [Test]
    public void A_bad_file_is_named()
    {
        string Error(string json) =>
            Short(
                Fails<DynException>(() =>
                    new ConfigLayers().AddFile(JsonFile("a.json", json), optional: true).Build()
                ).Message
            );
        Error("{'Db':1,\n'db':2}")
            .ShouldBe(
                "a.json, line 2, column 1: Expected each key once, found a duplicate key db. It first stands on line 1."
            );
        Error("[1]").ShouldBe("a.json: Expected a map, found a list.");
        Short(Fails<DynException>(() => new ConfigLayers().AddFile(JsonFile("a.json", "")).Build()).Message)
            .ShouldBe("a.json, line 1, column 1: Expected a value, found empty input.");
        Fails<DynException>(() => new ConfigLayers().AddFile(Folder["no.json"]).Build())
            .Message.ShouldEndWith("no.json: the file does not exist.");
    }

    [TestCase("A=1 # note", "1")]
    [TestCase("\uFEFF# note\r\n\r\nexport A = x y \r\n", "x y")]
    [TestCase("A=p#ss$word=", "p#ss$word=")]
    [TestCase("A=", "")]
    [TestCase("A='${B} \\n' # note", "${B} \\n")]
    [TestCase("A=\"one\r\ntwo\\t\\\"\\d\"", "one\ntwo\t\"\\d")]
    [TestCase("B=1\nA=${env:B}2", "12")]
    public void A_dot_env_file_is_read_faithfully(string text, string value) =>
        new ConfigLayers()
            .AddDotEnv(Folder.Write(".env", text))
            .Interpolate()
            .Build()
            .Value.Get<string>("A")
            .ShouldBe(value);

    [TestCase("A=1\nno value", 2, "other text")]
    [TestCase("A=\"x\ny\"\nB=\"open\n", 3, "the end of the file")]
    [TestCase("A='x' y", 1, "more text")]
    public void A_bad_dot_env_line_is_an_error(string text, int line, string found)
    {
        var error = Fails<DynSyntaxException>(() => new ConfigLayers().AddDotEnv(Folder.Write(".env", text)).Build());
        (error.Line, error.Found).ShouldBe((line, found));
    }

    [Test]
    public void Null_is_refused_by_name_wherever_it_is_not_allowed() =>
        NullArguments.AreRefused(
            typeof(ConfigLayers).Assembly,
            10,
            "a",
            new ConfigLayers(),
            new ConfigLayers().Build(),
            new Microsoft.Extensions.Configuration.ConfigurationBuilder()
        );

    private Dyn Overridden(string given)
    {
        var layers = From(
            "{'Db':{'Port':1,'Pin':'1'},'On':true,'Off':false,'S':[{'P':1,'Q':1},{'P':2}],'Lv':{'Shop':'a','Shop.Cart':'b'},'A.B':0,'A-B':0}"
        );
        if (given.StartsWith('-'))
            return layers.AddArguments(given.Split(' ')).Build().Value;
        Export(given);
        return layers.AddEnvironment("APP_").Build().Value;
    }
}
