namespace DynFunc.Configuration.Tests;

public class ExplainAndBindTests : ConfigFixture
{
    [Test]
    public void Explain_gives_the_layer_with_its_line_and_what_it_overrode()
    {
        var config = From("{'Db':{'Port':1,'Host':'h'}}")
            .AddFile(JsonFile("a.json", "{\r\n'db':{\r\n'port':2}}"))
            .AddDotEnv(Folder.Write(".env", "\nDB__PORT=3"))
            .Build();
        Short(config.Explain())
            .ShouldBe(
                "Db.Port = 3  (DB__PORT in .env:2)\n  overrides 2  (a.json:3)\n  overrides 1  (defaults)\nDb.Host = \"h\"  (defaults)"
            );
        var entry = config.Explain("db.port").Entries.ShouldHaveSingleItem();
        (entry.Path, entry.Origin.Layer, Short(entry.Overridden[0].File), entry.Overridden[0].Line).ShouldBe(
            ("Db.Port", "DB__PORT", "a.json", 3)
        );
        Fails<DynPathException>(() => config.Explain("Db.Prot")).Message.ShouldContain("Did you mean \"Port\"?");
    }

    [Test]
    public void List_items_know_the_layer_they_came_from() =>
        Short(
                new ConfigLayers(new MergeOptions { Lists = ListMerge.Append })
                    .Add("a", J("{'L':[1]}"))
                    .AddFile(JsonFile("b.json", "{'L':[\n2]}"))
                    .Build()
                    .Explain()
            )
            .ShouldBe("L[0] = 1  (a)\nL[1] = 2  (b.json:2)");

    [Test]
    public void Secrets_are_masked_by_name_and_wherever_they_flow()
    {
        Export("DYNFUNC_TOKEN=hunter2");
        var layers = From(
                "{'Db':{'Password':'hunter2 old'},'ConnectionStrings':{'Main':'hunter2'},'api_key':'hunter2','Pin':'hunter2','Keyboard':'shown','Url':'amqp://u:hunter2@h'}"
            )
            .Add(
                "b",
                J(
                    "{'Db':{'Password':'hunter2'},'A':'x${Db.Password}','B':'${A}','Copy':'${Db}','E':'${env:DYNFUNC_TOKEN}','F':'${env:NO_SECRET:-hunter2}','Odbc':'Server=s;Pwd=hunter2'}"
                )
            )
            .Interpolate();
        layers.SecretNames.Add("pin");
        var config = layers.Build();
        config.Value["B"].ShouldBeJson("'xhunter2'");
        config.Explain().ToString().ShouldNotContain("hunter2");
        Dyn.From(config.Explain()).ToJson().ShouldNotContain("hunter2");
        config.Explain("Keyboard").ToString().ShouldBe("Keyboard = \"shown\"  (defaults)");
    }

    [Test]
    public void Bind_reports_every_problem_with_its_origin()
    {
        var config = new ConfigLayers()
            .AddFile(JsonFile("a.json", "{'db':{\n'port':'x',\n'hots':1,\n'waits':['00:00:01',5]}}"))
            .Build();
        Fails<ConfigBindException>(() => config.Bind<Db>("Db"))
            .Problems.Select(problem => problem.Path)
            .ShouldBe(["db.Host", "db.port", "db.waits[1]"]);
        Short(Fails<ConfigBindException>(() => config.Bind<Db>("Db", strict: true)).Message)
            .ShouldBe(
                """
                Cannot bind db to Db:
                  db.Host (not set): Expected a value for this required member, found none.
                  db.port (a.json:2): Expected a number (Int32), found a string that is not a number.
                  db.waits[1] (a.json:4): Expected a duration such as 1.02:30:00 or PT30S, found a number.
                  db.hots (a.json:3): Db has no such member. Did you mean "Host"?
                """.ReplaceLineEndings("\n")
            );
    }

    [Test]
    public void Bind_converts_a_section_and_leaves_defaults_for_an_absent_one()
    {
        var config = From("{'db':{'host':'h','port':'7'}}").Build();
        (
            config.Bind<Db>("DB", strict: true).Port,
            config.Bind<int>("db.port"),
            config.Bind<Cache>("none").Size
        ).ShouldBe((7, 7, 3));
        Fails<DynPathException>(() => config.Bind<Cache>("none", strict: true));
    }

    [Test]
    public void No_error_holds_a_planted_value()
    {
        Export("APP_N=hunter2");
        Func<object>[] calls =
        [
            () => From("{'N':1}").AddEnvironment("APP_").Build(),
            () => From("{'N':[]}").AddArguments(["--N=[hunter2"]).Build(),
            () => From("{'N':true}").AddArguments(["--N=hunter2"]).Build(),
            () => From("{'A':'hunter2${'}").Interpolate().Build(),
            () => From("{'A':'hunter2${B}'}").Interpolate().Build(),
            () => From("{'A':'hunter2${A}'}").Interpolate().Build(),
            () => From("{'Port':'hunter2','X':'hunter2'}").Build().Bind<Db>(strict: true),
            () => new ConfigLayers().AddFile(JsonFile("a.json", "{'a':hunter2}")).Build(),
            () => new ConfigLayers().AddDotEnv(Folder.Write(".env", "hunter2")).Build(),
            () => new ConfigLayers().AddDotEnv(Folder.Write(".env", "A=\"hunter2")).Build(),
        ];
        calls.Select(call => Fails<DynException>(call).ToString()).ShouldAllBe(text => !text.Contains("hunter2"));
    }

    private sealed class Db
    {
        public required string Host { get; init; }

        public int Port { get; init; }

        public TimeSpan[] Waits { get; init; }
    }

    private sealed record Cache(int Size = 3);
}
