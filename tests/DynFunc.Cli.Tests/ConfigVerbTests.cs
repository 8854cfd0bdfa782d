namespace DynFunc.Cli.Tests;

public class ConfigVerbTests : ToolFixture
{
    [SetUp]
    public void WriteLayers()
    {
        Folder.Write("a.json", Q("{'Db':{'Port':1,'Password':'hunter2'}}"));
        Folder.Write("b.yaml", "# note\ndb:\n  port: 2\n");
        Folder.Write("c.toml", "[db]\nport = 3\n");
        Folder.Write("own.json", Q("{'N':1,'Copy':'${N}'}"));
        Folder.Write("nlog.json", Q("{'NLog':{'Layout':'${longdate}'}}"));
    }

    [TestCase("--only-path|Copy")]
    [TestCase("--except-path|nlog:layout|--except-path|Other")]
    [TestCase("--only-layer|own.json")]
    [TestCase("--interpolate|--except-layer|nlog.json")]
    [TestCase("--keep-unknown")]
    public void Interpolation_can_be_limited(string options) =>
        Run($"config|own.json|nlog.json|-c|{options}")
            .ShouldBe(Printed("{'N':1,'Copy':1,'NLog':{'Layout':'${longdate}'}}"));

    [Test]
    public void Standard_input_is_a_layer_of_any_format() =>
        Run("config|own.json|-|--from|yaml|--except-layer|-|-c", "X: ${N}")
            .ShouldBe(Printed("{'N':1,'Copy':1,'X':'${N}'}"));

    [Test]
    public void Yaml_and_Toml_files_are_layers_with_lines() =>
        Run("config|a.json|b.yaml|c.toml|--explain|--section|db:port")
            .Succeeded()
            .ShouldBe("Db.Port = 3  (c.toml:2)\n  overrides 2  (b.yaml:3)\n  overrides 1  (a.json:1)\n");

    [Test]
    public void Origins_have_no_values() =>
        Run("config|a.json|b.yaml|--origins")
            .Succeeded()
            .ShouldBe("Db.Port  (b.yaml:3)\n  overrides  (a.json:1)\nDb.Password  (a.json:1)\n");

    [TestCase("--masked", "{'Db':{'Port':1,'Password':'***'}}")]
    [TestCase(
        "--explain|--section|Db.Password|--to|json",
        "[{'path':'Db.Password','origin':'a.json:1','overrides':[],'value':'***'}]"
    )]
    [TestCase("--origins|--section|Db.Port|--to|json", "[{'path':'Db.Port','origin':'a.json:1','overrides':[]}]")]
    public void Data_is_printed_without_secrets(string options, string expected) =>
        Run($"config|a.json|-c|{options}").ShouldBe(Printed(expected));

    [Test]
    public void A_section_needs_an_explanation() =>
        Run("config|a.json|--section|Db")
            .ShouldBe(Failed("--section goes with --explain or --origins. For a value, pipe to dynfunc get."));
}
