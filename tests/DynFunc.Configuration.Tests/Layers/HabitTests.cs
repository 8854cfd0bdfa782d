namespace DynFunc.Configuration.Tests;

/// <summary>What people write because another tool takes it.</summary>
public class HabitTests : ConfigFixture
{
    [TestCase("db:\n  # port: 2\nx: 1", "{'Db':{'Port':1,'A.B':1},'x':1}")]
    [TestCase("db: # off", "{'Db':{'Port':1,'A.B':1}}")]
    [TestCase("db: null # was:", "{'Db':null}")]
    [TestCase("db:\n  ~", "{'Db':null}")]
    [TestCase("db:\n  port:", "{'Db':{'Port':null,'A.B':1}}")]
    [TestCase("db.port: 2\ndb.a.b: 3\ndb.Host: h", "{'Db':{'Port':2,'A.B':3,'Host':'h'}}")]
    [TestCase("db:\n  port.x: 2\nexample.com: 3", "{'Db':{'Port':1,'A.B':1,'port.x':2},'example.com':3}")]
    [TestCase("{\"db.port\":2}", "{'Db':{'Port':1,'A.B':1},'db.port':2}")]
    public void Yaml_is_read_against_the_layers_below(string yaml, string expected) =>
        From("{'Db':{'Port':1,'A.B':1}}").AddFile(Folder.Write("a.yaml", yaml)).Build().Value.ShouldBeJson(expected);

    [Test]
    public void A_dotted_key_keeps_its_line() =>
        Short(From("{'Db':{'L':[1]}}").AddFile(Folder.Write("a.yaml", "\ndb.l:\n- 2")).Build().ExplainOrigins())
            .ShouldStartWith("Db.L[0]  (a.yaml:3)");

    [TestCase("a.yaml", "k: ${Q_HOME:-/none}", "/home")]
    [TestCase("a.yaml", "k: ${Q_HOME}", "/home")]
    [TestCase("a.yaml", "k: ${Q_HOME}\nq_home: ${Q_HOME:-/none}", "/home")]
    [TestCase("a.yaml", "k: ${Q_HOME}\nq_home: own", "own")]
    [TestCase("a.yaml", "k: ${K:-/none}", "/none")]
    [TestCase("a.json", "{\"k\":\"${Q_HOME:-/none}\"}", "/none")]
    [TestCase("a.env", "k=\"\\$Q_HOME\"", "$Q_HOME")]
    [TestCase("a.env", "k=\"\\\\$Q_HOME\"", "\\/home")]
    [TestCase("a.env", "k=\"C:\\${Q_HOME}\\$Recycle\"", "C:\\/home\\$Recycle")]
    public void A_placeholder_may_name_a_variable(string name, string text, string expected)
    {
        Export("Q_HOME=/home");
        string file = Folder.Write(name, text);
        var layers = name == "a.env" ? new ConfigLayers().AddDotEnv(file) : new ConfigLayers().AddFile(file);
        layers.Interpolate().Build().Value["k"].ToString().ShouldBe(expected);
    }

    [Test]
    public void A_word_after_a_switch_is_not_dropped([Values("n", "f", "disabled", "flase", "2", "")] string word) =>
        Should
            .Throw<DynTypeException>(() => From("{'Ssl':false}").AddArguments(["--Ssl", word]).Build())
            .Message.ShouldBe(
                "argument --Ssl: Expected true or false after it, found another word. Before an operand, write --Ssl=true."
            );

    [Test]
    public void AddFile_points_to_AddDotEnv([Values(".env", ".env.local", "prod.env")] string name) =>
        Should
            .Throw<DynSyntaxException>(() => new ConfigLayers().AddFile(Folder.Write(name, "A=1")).Build())
            .Message.ShouldEndWith("use AddDotEnv.");

    [TestCase("other: &p hunter2\npassword: *p")]
    [TestCase("t: [{RequestHeader: X-Api-Key, Set: hunter2}]")]
    [TestCase("t: [{RequestHeader: Authorization, Append: hunter2}]")]
    [TestCase("t: [{QueryValueParameter: token, Set: hunter2}]")]
    [TestCase("Otlp: {Headers: x-honeycomb-team=hunter2}")]
    [TestCase("Otlp: {Headers: {x-honeycomb-team: hunter2}}")]
    [TestCase("SNMP: {Community: hunter2}")]
    public void A_secret_is_masked_where_tools_keep_it(string yaml)
    {
        var config = From("{'Host':'shown-host'}").AddFile(Folder.Write("a.yaml", yaml)).Build();
        $"{config.Masked()} {config.Explain()}".ShouldNotContain("hunter2");
        config.Masked()["Host"].ShouldBeJson("'shown-host'");
    }
}
