namespace DynFunc.Configuration.Tests;

public class InterpolationOptionsTests : ConfigFixture
{
    private static readonly string[] s_foreign =
    [
        "${longdate}|${level:uppercase=true}|${message} ${exception:format=tostring}",
        "${when:when=level==LogLevel.Error:inner=${message}}",
        "${basedir}/logs/${date:format=yyyy-MM-dd HH\\:mm}.log",
        "${workspaceFolder}/bin/${config:build.dir}${/}${input:name}",
        "for (${1:i} = 0; ${2|a,b|}; ${TM_FILENAME/(.*)\\..+$/$1/})",
        "${{ secrets.NAME }} ${#list[@]} ${} ${open",
        "${Foreign}",
        "${Db} in text",
    ];

    [Test]
    public void Text_of_other_tools_can_be_kept([ValueSource(nameof(s_foreign))] string text)
    {
        var layers = From("{'Db':{'Host':'h'}}").Add("b", new { Foreign = text, Mixed = "${Db.Host} " + text });
        Fails<DynException>(() => layers.Interpolate().Build());
        var value = layers.Interpolate(new() { KeepUnknown = true }).Build().Value;
        (value.Get<string>("Foreign"), value.Get<string>("Mixed")).ShouldBe((text, "h " + text));
    }

    [TestCase("a", null, "1 1 ${N}")]
    [TestCase("A:L", null, "${N} 1 ${N}")]
    [TestCase("**.x", null, "1 ${N} 1")]
    [TestCase(null, "a:l", "1 ${N} 1")]
    [TestCase(null, "B", "1 1 ${N}")]
    [TestCase(null, "Absent", "1 1 1")]
    [TestCase("A", "A.L[*]", "1 ${N} ${N}")]
    public void Paths_limit_it(string only, string except, string expected)
    {
        var options = new InterpolationOptions
        {
            OnlyPaths = only is null ? [] : [only],
            ExceptPaths = except is null ? [] : [except],
        };
        var value = From("{'N':1,'A':{'X':'${N}','L':['${N}']},'B:X':'${N}'}").Interpolate(options).Build().Value;
        $"{value["A"]["X"]} {value["A"]["L"][0]} {value["B:X"]}".ShouldBe(expected);
    }

    [TestCase("defaults", null, "1 ${N} ${N} ${N}")]
    [TestCase("nlog.json", null, "${N} 1 ${N} ${N}")]
    [TestCase(null, "environment", "1 1 ${N} 1")]
    [TestCase(null, "arguments", "1 1 1 ${N}")]
    public void Layers_limit_it(string only, string except, string expected)
    {
        Export("APP_C=${N}");
        var options = new InterpolationOptions
        {
            OnlyLayers = only is null ? [] : [only],
            ExceptLayers = except is null ? [] : [except],
        };
        var value = From("{'N':1,'A':'${N}'}")
            .AddFile(JsonFile("nlog.json", "{'B':'${N}'}"))
            .AddEnvironment("APP_")
            .AddArguments(["--D=${N}"])
            .Interpolate(options)
            .Build()
            .Value;
        $"{value["A"]} {value["B"]} {value["C"]} {value["D"]}".ShouldBe(expected);
    }

    [Test]
    public void Text_that_is_kept_out_can_still_be_named() =>
        From("{'A':'$${x}${y}','B':'${A}'}")
            .Interpolate(new() { ExceptPaths = ["A"] })
            .Build()
            .Value.ShouldBeJson("{'A':'$${x}${y}','B':'$${x}${y}'}");

    [Test]
    public void A_misspelt_layer_is_an_error() =>
        Fails<DynException>(
            () => From("{}").Interpolate(new() { ExceptLayers = ["default"] }).Build(),
            "The options of interpolation name a layer \"default\", but the layers are: defaults."
        );
}
