namespace DynFunc.Configuration.Tests;

public class SecretTests : ConfigFixture
{
    private const string Secret = "hunter2";

    [TestCase("h:6379,ssl=true,password=hunter2")]
    [TestCase("host=db password=hunter2")]
    [TestCase("host=db password = 'hunter2'")]
    [TestCase("amqp://me@corp:hunter2@mq/v")]
    [TestCase("redis://:hunter2@h")]
    [TestCase("pg://u:hunter2/#?@h")]
    [TestCase("u:hunter2@tcp(db)/d")]
    [TestCase("jdbc:oracle:thin:scott/hunter2@db:1521")]
    [TestCase("https://a.test/c?sv=1&sig=hunter2")]
    [TestCase("https://a.test/api?code=hunter2")]
    [TestCase("https://a.test/#access_token=hunter2")]
    [TestCase("https://a.test/?next=u%3Ftoken%3Dhunter2")]
    [TestCase("https://hunter2@git.test/r.git")]
    [TestCase("https://hooks.chat.test/services/T0/hunter2")]
    [TestCase("-----BEGIN RSA PRIVATE KEY-----\nhunter2\n-----END RSA PRIVATE KEY-----")]
    [TestCase("Endpoint=sb://a.test/;SharedAccessKey=hunter2")]
    [TestCase("Bearer hunter2")]
    [TestCase("X-Api-Key: hunter2")]
    [TestCase("{\"user\":\"u\",\"password\":\"hunter2\"}")]
    [TestCase("<password>hunter2</password>")]
    [TestCase("<add key=\"DbPassword\" value=\"hunter2\"/>")]
    [TestCase("mysql -uroot -phunter2")]
    [TestCase("run --password hunter2")]
    [TestCase("-Djavax.net.ssl.keyStorePassword=hunter2")]
    [TestCase("machine a.test login u password hunter2")]
    [TestCase("db:5432:shop:u:hunter2")]
    [TestCase("eyJhbGciOiJub25lIn0.hunter2.")]
    [TestCase("$2y$10$hunter2")]
    [TestCase("ghp_hunter2")]
    [TestCase("q8Zk3hunter2Lx9Vb2Rw7Tn4")]
    public void A_secret_is_known_by_its_shape(string text) =>
        ShouldHide(new ConfigLayers().Add("a", new { Plain = text }));

    [Test]
    public void A_secret_is_known_by_its_name(
        [Values(
            "POSTGRES_PW",
            "DBPWD",
            "SIGNINGKEY",
            "Authorization",
            "db.pass",
            "ClientSecret",
            "Jwt",
            "GITHUB_PAT",
            "Salt",
            "SentryDsn",
            "Cookie",
            "apiKeys",
            "Password2",
            "Db:Password",
            "X-Auth"
        )]
            string key
    ) => ShouldHide(From($"{{'{key}':'hunter2'}}"));

    [TestCase("{'Env':[{'name':'DB_PASSWORD','value':'hunter2'}]}", "{}")]
    [TestCase("{'P':[{'ParameterValue':'hunter2','ParameterKey':'DbPassword'}]}", "{}")]
    [TestCase("{'Out':{'sensitive':true,'value':'hunter2'}}", "{}")]
    [TestCase("{'Args':['--token','hunter2']}", "{}")]
    [TestCase("{'Credentials':{'Main':['hunter2']}}", "{}")]
    [TestCase("{'Password':'hunter2long','Note':'is hunter2long'}", "{}")]
    [TestCase("{'Env':[{'name':'DB_PASSWORD','value':'hunter2'}]}", "{'Env':[{'Name':'A','Value':'b'}]}")]
    [TestCase("{'Env':[{'name':'DB_PASSWORD','value':'hunter2'}]}", "{'Env':null}")]
    [TestCase("{'Env':[{'name':'DB_PASSWORD','value':'a'}]}", "{'Env:0:value':'hunter2'}")]
    [TestCase("{'Db':{'Password':'hunter2'}}", "{'Db':'off'}")]
    [TestCase("{'Url':'hunter2'}", "{'Url':'pg://u:p@h'}")]
    public void A_secret_is_known_by_its_surroundings_even_once_overridden(string below, string above) =>
        ShouldHide(From(below).Add("b", J(above)));

    [Test]
    public void All_in_a_file_of_secrets_is_masked() =>
        ShouldHide(new ConfigLayers().AddFile(JsonFile("secrets.json", "{'Plain':'hunter2'}")));

    [TestCase("{'TokenLifetimeMinutes':5}")]
    [TestCase("{'Password':{'RequiredLength':8,'RequireDigit':true}}")]
    [TestCase("{'TOKEN_TTL':'00:05:00','KeySize':'2048','MaxTokens':100}")]
    [TestCase("{'LogLevel':{'Microsoft.AspNetCore.Authorization':'Warning'}}")]
    [TestCase("{'Keyboard':'us','Bypass':'none','Author':'me@a.test','Url':'https://a.test:8443/v1?page=2'}")]
    public void A_plain_setting_is_shown(string json) => From(json).Build().Masked().ShouldBeJson(json);

    [Test]
    public void A_number_may_be_a_secret() =>
        From("{'Pin':1234,'Password':{'Admin':1234},'Port':1}")
            .Build()
            .Masked()
            .ShouldBeJson("{'Pin':'***','Password':{'Admin':'***'},'Port':1}");

    [Test]
    public void No_error_quotes_part_of_a_value(
        [Values(
            "x${hunter2}y",
            "${hunter2}",
            "${hunter2",
            "${hunter2[}",
            "${env:hunter2}",
            "${A:-${hunter2}}",
            "${hunter2:?hunter2}",
            "x${Hunter2s}"
        )]
            string text,
        [Values("environment", "argument", "file", ".env")] string layer
    )
    {
        Export($"APP_PLAIN={text}");
        var layers = From("{'Hunter2s':[]}");
        layers = layer switch
        {
            "environment" => layers.AddEnvironment("APP_"),
            "argument" => layers.AddArguments(["--Plain", text]),
            "file" => layers.Add("file", new { Password = text }),
            _ => layers.AddDotEnv(Folder.Write(".env", $"DB_PW={text}")),
        };
        Fails<DynException>(() => layers.Interpolate().Build()).ToString().ShouldNotContain(Secret, Case.Insensitive);
    }

    [Test]
    public void Origins_are_shown_with_no_values_at_all()
    {
        var config = From("{'A':{'B':'hunter2'},'C':1}").AddFile(JsonFile("a.json", "{'A:B':'hunter2'}")).Build();
        Short(config.ExplainOrigins()).ShouldBe("A.B  (a.json:1)\n  overrides  (defaults)\nC  (defaults)");
        var entry = config.ExplainOrigins("a:b").Entries.Single();
        new[] { entry.Value, entry.Origin.Value, entry.Overridden[0].Value }.ShouldAllBe(value => !value.Exists);
    }

    private static void ShouldHide(ConfigLayers layers)
    {
        var config = layers.Build();
        config.Explain().ToString().ShouldContain("***");
        config.Explain().ToString().ShouldNotContain(Secret);
        config.Masked().ToJson().ShouldNotContain(Secret);
    }
}
