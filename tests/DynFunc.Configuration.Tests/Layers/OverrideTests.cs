using Microsoft.Extensions.Configuration;

namespace DynFunc.Configuration.Tests;

public class OverrideTests : BothStacks
{
    private const string Defaults = "{'Port':1,'Debug':false,'Host':'h','Tags':['a'],'Sizes':[1],'Db':{'Port':2}}";

    [Test]
    public void Azures_connection_strings_arrive_as_for_Microsoft(
        [Values(
            "SQL",
            "SQLAZURE",
            "MYSQL",
            "POSTGRESQL",
            "CUSTOM",
            "APIHUB",
            "DOCDB",
            "EVENTHUB",
            "NOTIFICATIONHUB",
            "REDISCACHE",
            "SERVICEBUS"
        )]
            string kind
    )
    {
        AddJson("{'ConnectionStrings':{'Main':'dev'}}");
        AddEnvironment("", $"{kind}CONNSTR_Main=real");
        var ours = new ConfigurationBuilder().AddDyn(Ours).Build().GetSection("ConnectionStrings");
        ours["Main"].ShouldBe("real");
        ours.AsEnumerable().ShouldBe(Theirs.GetSection("ConnectionStrings").AsEnumerable(), ignoreOrder: true);
    }

    [Test]
    public void A_prefix_takes_either_separator(
        [Values("Shop:", "shop__")] string prefix,
        [Values("Shop__Port=2", "SHOP:Port=2")] string variable
    )
    {
        AddEnvironment(prefix, variable);
        KeysShouldAgree();
        BindShouldAgree<Service>().Port.ShouldBe(2);
    }

    [TestCase("APP_PORT=", "Port", "1")]
    [TestCase("APP_DEBUG= ", "Debug", "false")]
    [TestCase("APP_TAGS=", "Tags", "['a']")]
    [TestCase("APP_DB=", "Db", "{'Port':2}")]
    [TestCase("APP_HOST=", "Host", "''")]
    [TestCase("APP_PORT= +08 ", "Port", "8")]
    [TestCase("APP_TAGS=x, y", "Tags", "['x','y']")]
    [TestCase("APP_TAGS=x", "Tags", "['x']")]
    [TestCase("APP_SIZES=2,3", "Sizes", "[2,3]")]
    [TestCase("APP_DEBUG=1", "Debug", "true")]
    [TestCase("APP_DEBUG=Yes", "Debug", "true")]
    [TestCase("APP_DEBUG=off", "Debug", "false")]
    [TestCase("APP_TAGS__5=x", "Tags", "['a','x']")]
    public void An_ordinary_variable_does_not_stop_start_up(string variable, string path, string expected)
    {
        Export(variable);
        From(Defaults).AddEnvironment("APP_").Build().Value.Get(path).ShouldBeJson(expected);
    }

    [TestCase("APP_SIZES=2,x")]
    [TestCase("APP_DEBUG=2")]
    [TestCase("APP_TAGS=[x")]
    [TestCase("APP_DB=x")]
    public void Text_of_no_fitting_kind_is_still_an_error(string variable)
    {
        Export(variable);
        Fails<DynTypeException>(() => From(Defaults).AddEnvironment("APP_").Build())
            .Message.ShouldContain(variable.Split('=')[0]);
    }

    [Test]
    public void Where_no_layer_gives_the_kind_the_bound_type_does()
    {
        Export("APP_PORT=", "APP_DB__PORT=", "APP_DEBUG=1", "APP_TAGS=x,y", "APP_WAIT=", "APP_LIMITS__0=4");
        var bound = From("{'Db':{'Port':'2'}}").AddEnvironment("APP_").Build().Bind<Service>(strict: true);
        (bound.Port, bound.Db.Port, bound.Debug, bound.Wait, bound.Limits["0"]).ShouldBe((80, 2, true, null, 4));
        bound.Tags.ShouldBe(["x", "y"]);
        Fails<ConfigBindException>(() => From("{'Port':'','Tags':'x,y'}").Build().Bind<Service>())
            .Problems.Count.ShouldBe(2);
    }

    [Test]
    public void Blank_text_is_a_value_where_the_type_takes_it()
    {
        AddJson("{'LoginPath':'/in'}");
        AddEnvironment("APP_", "APP_LOGINPATH=");
        BindShouldAgree<Microsoft.AspNetCore.Authentication.Cookies.CookieAuthenticationOptions>()
            .LoginPath.HasValue.ShouldBeFalse();
    }

    [Test]
    public void The_deliberate_differences_are_as_documented()
    {
        AddJson("{'Port':1,'Debug':false,'A.B':1,'Tags':['a']}");
        AddJson("{'Tags':{'Name':'b'}}");
        AddEnvironment("APP_", "APP_PORT=", "APP_A__B=2");
        AddArguments("Host=h", "--Debug", "input.txt");
        string[] keys = ["Port", "A.B", "Host", "Debug", "Tags:0"];
        var ours = new ConfigurationBuilder().AddDyn(Ours).Build();
        keys.Select(key => Theirs[key]).ShouldBe(["", "1", "h", "input.txt", "a"]);
        keys.Select(key => ours[key]).ShouldBe(["1", "2", null, "True", null]);
    }

    [Test]
    public void Settings_under_text_and_past_the_end_agree_with_Microsofts()
    {
        AddJson("{'Db':'','Level':'Information','Tags':['a']}");
        AddEnvironment("APP_", "APP_DB__PORT=2", "APP_LEVEL__DEFAULT=Debug", "APP_TAGS__10=z", "APP_TAGS__5=x");
        AddArguments("--Tags:5", "y");
        KeysShouldAgree();
        BindShouldAgree<Service>().Tags.ShouldBe(["a", "y", "z"]);
    }

    [TestCase("--Debug input.txt --Port 2", "{'Port':2,'Debug':true}")]
    [TestCase("--Debug false input.txt", "{'Port':1,'Debug':false}")]
    [TestCase("--Debug --Port=2 --Verbose", "{'Port':2,'Debug':true,'Verbose':'true'}")]
    [TestCase("Port=2 /Port 2 /tmp/a=b -p 2 host:80=x", "{'Port':1,'Debug':false}")]
    public void Operands_are_passed_over(string args, string expected) =>
        From("{'Port':1,'Debug':false}").AddArguments(args.Split(' ')).Build().Value.ShouldBeJson(expected);

    [Test]
    public void A_colon_path_needs_no_dashes([Values("Db:Port=3", "/Db:Port=3", "db:Host=x")] string argument)
    {
        AddJson(Defaults);
        AddArguments(argument);
        KeysShouldAgree();
    }

    [Test]
    public void An_optional_file_may_be_empty([Values("", " \r\n", "\uFEFF", "// none\n")] string text) =>
        From("{'A':1}").AddFile(Folder.Write("a.json", text), optional: true).Build().Value.ShouldBeJson("{'A':1}");

    [Test]
    public void A_dot_env_file_may_have_a_name_in_two_cases() =>
        From("{'Both':'${env:HTTP_RELAY} ${env:http_relay}'}")
            .AddDotEnv(Folder.Write(".env", "HTTP_RELAY=a\nhttp_relay=b"))
            .Interpolate()
            .Build()
            .Value.ShouldBeJson("{'Both':'a b','HTTP_RELAY':'b'}");
}
