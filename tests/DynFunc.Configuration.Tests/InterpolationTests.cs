namespace DynFunc.Configuration.Tests;

public class InterpolationTests : ConfigFixture
{
    [TestCase("${db.host}:${Db:Port}", "'h:5'")]
    [TestCase("${Db.Port}", "5")]
    [TestCase("${Db}", "{'Host':'h','Port':5}")]
    [TestCase("${Alias.Port}", "5")]
    [TestCase("${env:DYNFUNC_PLANTED}", "'${not again}'")]
    [TestCase("${env:DYNFUNC_UNSET:-${None:-{x}}}", "'{x}'")]
    [TestCase("${None:-}", "''")]
    [TestCase("$${Db} costs $5", "'${Db} costs $5'")]
    public void Placeholders_resolve_after_merging(string text, string expected)
    {
        Export("DYNFUNC_PLANTED=${not again}");
        new ConfigLayers()
            .Add("a", new { X = text, Alias = "${Db}" })
            .Interpolate()
            .Add("b", J("{'Db':{'Host':'h','Port':5}}"))
            .Build()
            .Value["X"]
            .ShouldBeJson(expected);
    }

    [TestCase("{'A':'${B}','B':'x${C}','C':'${a}'}", "defaults: The placeholders form a cycle: A -> B -> C -> A.")]
    [TestCase("{'A':{'B':'${A}'}}", "defaults: The placeholders form a cycle: A.B -> A.B.")]
    [TestCase(
        "{'A':'${B}','B':'${Hots}','Host':1}",
        "defaults: A placeholder names nothing: A -> B -> Hots. Did you mean \"Host\"?"
    )]
    [TestCase("{'A':'x${B}','B':[]}", "defaults: A -> B is a list, which cannot be part of a longer text.")]
    [TestCase(
        "{'A':'x${B'}",
        "At A: Bad placeholder at position 1: expected '}', found the end. Write $${ for a plain ${."
    )]
    public void A_failure_shows_the_chain(string json, string message) =>
        Fails<DynException>(() => From(json).Interpolate().Build(), message);

    [Test]
    public void Growth_and_depth_stop_at_their_limits()
    {
        static Dyn Chain(int length, string first, Func<string, object> next) =>
            new ConfigLayers()
                .Add(
                    "a",
                    Enumerable
                        .Range(0, length + 1)
                        .Reverse()
                        .ToDictionary(n => $"k{n}", n => n == 0 ? first : next($"${{k{n - 1}}}"))
                )
                .Interpolate()
                .Build()
                .Value[$"k{length}"];
        SmallStack.Run(() =>
        {
            Chain(4, new string('x', 1 << 20), before => before + before).As<string>().Length.ShouldBe(16 << 20);
            Chain(128, "x", before => before).ShouldBeJson("'x'");
            Fails<DynLimitException>(() => Chain(60, "x", before => before + before));
            Fails<DynLimitException>(() => Chain(60, "x", before => new[] { before, before }));
            Fails<DynLimitException>(() => Chain(5000, "x", before => before));
            Fails<DynLimitException>(() => Chain(1, "x", _ => string.Concat(Enumerable.Repeat("${a:-", 100_000))));
        });
    }

    [Test]
    [Category("Fuzz")]
    public void Placeholders_survive_fuzzing() =>
        Fuzzer.Run(
            ["${Db.Host}:${Db:Port}", "${None:-${env:NO:-x}}", "$${a} ${L[0]}", "${Db}"],
            ["${", "}", ":-", "$${", "X", "Y", "Db", "env:", "[*]"],
            text =>
                From("{'Db':{'Host':'h','Port':5},'L':[1,null],'Y':'a${X}'}")
                    .Add("fuzz", new { X = text })
                    .Interpolate()
                    .Build()
                    .Explain()
                    .ToString()
                    .ShouldNotBeEmpty(),
            quickRuns: 5000
        );

    [Test]
    [Category("Fuzz")]
    public void Dot_env_files_and_arguments_survive_fuzzing() =>
        Fuzzer.Run(
            ["DB__PORT=2 # c\nexport B='x'\r\n", "L__0=\"1\"\nC=\"a\\n\nb\"", "Db.Port=3"],
            ["__", "=", "\n", "L", "0", "export ", "DB", "${"],
            text =>
                From("{'Db':{'Port':5},'L':[1,null]}")
                    .AddDotEnv(Folder.Write(".env", text))
                    .AddArguments(["--" + text])
                    .Build()
                    .Explain()
                    .ToString()
                    .ShouldNotBeEmpty(),
            quickRuns: 5000
        );
}
