namespace DynFunc.Formats.Tests;

public sealed class LimitTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestCase("[", "]")]
    [TestCase("{<<: [", "]}")]
    public void An_alias_bomb_ends_in_an_error(string open, string close)
    {
        var levels = Enumerable.Range(1, 30).Select(i => $"a{i}: &a{i} {open}{Times($"*a{i - 1},", 9)}{close}\n");
        Refused(
            "load",
            _folder.Write("bomb.yaml", "a0: &a0 {k: v}\n" + string.Concat(levels)),
            "Aliases expand to more than",
            64
        );
    }

    [TestCase("a.yaml", "", "[")]
    [TestCase("b.yaml", "", "{a: ")]
    [TestCase("c.yaml", "", "- ")]
    [TestCase("a.toml", "a = ", "[")]
    [TestCase("b.toml", "a = ", "{a = ")]
    [TestCase("a.xml", "", "<a>")]
    public void A_hundred_thousand_brackets_end_in_an_error(string name, string start, string bracket) =>
        SmallStack.Run(() =>
            Fails<DynLimitException>(() => DynFile.Load(_folder.Write(name, start + Times(bracket, 100_000))))
                .Message.ShouldContain("line 1")
        );

    [TestCase("{0}a = 1")]
    [TestCase("[{0}a]")]
    public void Dotted_keys_are_within_the_limit_on_depth(string pattern) =>
        SmallStack.Run(() => Fails<DynLimitException>(() => Toml.Read(pattern.Replace("{0}", Times("a.", 100_000)))));

    [Test]
    public void Three_hundred_levels_are_read_written_and_edited_on_a_small_stack() =>
        SmallStack.Run(() =>
        {
            var deep = J(Times("{'a':", 300) + "'x'" + Times("}", 300));
            var changed = J(deep.ToJson().Replace('x', 'z'));
            foreach (var format in (DynFormat[])[Yaml, Toml])
                format.Text(format.Write(deep)).Set("a", changed["a"]).Value.ToJson().ShouldBe(changed.ToJson());
            Xml.Read(Times("<a>", 300) + "x" + Times("</a>", 300)).ToJson().ShouldBe(deep.ToJson());
        });

    [TestCase("load", "q.csv", "a,b\n1,\"", "Is a quote not closed?")]
    [TestCase("count", "q.csv", "a,b\n1,\"", "Is a quote not closed?")]
    [TestCase("load", "q.yaml", "a: \"", "Is a quote not closed?")]
    [TestCase("count", "q.yaml", "a: \"", "Is a quote not closed?")]
    [TestCase("load", "q.toml", "a = \"\"\"", "larger than 32 MiB")]
    [TestCase("load", "q.xml", "<a b=\"", "a closing tag or quote")]
    public void An_unclosed_quote_in_a_large_file_ends_in_an_error(
        string verb,
        string name,
        string start,
        string cause
    ) => Refused(verb, Large(name, start, " some words,of text\n", 34 << 20), cause, 400);

    [Test]
    public void A_CSV_file_streams_through_a_heap_smaller_than_itself()
    {
        string file = Large("rows.csv", "id,name,fee\n", "1234,\"Smith, Jo\",12.50\n", 23 << 21);
        Probe.Run("count", file, heapMiB: 24).Succeeded().ShouldBe($"{1 << 21} rows\n");
    }

    private static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static void Refused(string verb, string file, string cause, int heapMiB)
    {
        var run = Probe.Run(verb, file, heapMiB);
        run.Error.ShouldContain(cause);
        run.ExitCode.ShouldBe(1);
    }

    private string Large(string name, string start, string line, int bytes)
    {
        using var writer = new StreamWriter(_folder[name]);
        writer.Write(start);
        for (int i = 0; i < bytes / line.Length; i++)
            writer.Write(line);
        return _folder[name];
    }
}
