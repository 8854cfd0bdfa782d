namespace DynFunc.Cli.Tests;

public class EditTests : ToolFixture
{
    private const string Settings =
        "{'Db':{'Host':'h','Port':1},'editor.tabSize':2,'version':'5.9','jobs':[{'id':1,'on':true},{'id':2}],'scripts':{'test':'t'},'none':null}";

    [SetUp]
    public void WriteFiles() => Folder.Write("a.json", Q(Settings));

    [TestCase("db.host", "Db.Host")]
    [TestCase("Db:Host", "Db.Host")]
    [TestCase("Db__Host", "Db.Host")]
    [TestCase("$.db.User", "Db.User")]
    [TestCase("editor.fontSize", "['editor.fontSize']")]
    [TestCase("Editor.TabSize", "['editor.tabSize']")]
    [TestCase("jobs[0].On", "jobs[0].on")]
    [TestCase("jobs[*].ON", "jobs[*].on")]
    [TestCase("$.jobs[?@.id == 1].On", "$.jobs[?@.id == 1].on")]
    public void A_twin_draws_a_warning(string path, string meant) =>
        Run($"set|a.json|{path}|1")
            .Error.ShouldBe(
                Q($"dynfunc: {path} makes a new key beside one that is spelled otherwise. Did you mean {meant}?\n")
            );

    [TestCase("Db.User|u")]
    [TestCase("Db.Port|2")]
    [TestCase("Db.Port|null")]
    [TestCase("none.a|1")]
    [TestCase("editor.tabSize|4")]
    [TestCase("['editor.fontSize']|4")]
    [TestCase("['db'].host|h")]
    [TestCase("scripts.test:unit|t")]
    [TestCase("jobs[2].id|3")]
    [TestCase("jobs[-1].on|true")]
    [TestCase("jobs[*].on|false")]
    [TestCase("fresh[0].a|1")]
    [TestCase("version|5.10|--string")]
    [TestCase("version|Number(it)|--eval")]
    [TestCase("jobs[*]|{id, off: !on}|--eval")]
    public void A_right_edit_draws_none(string arguments) => Run($"set|a.json|{arguments}|--strict").Succeeded();

    [TestCase("version|5.10", "version changes from a string to a number. To keep it text, add --string.")]
    [TestCase("Db.Port|54x", "Db.Port changes from a number to a string. If text is meant, add --string.")]
    [TestCase("jobs|3", "jobs changes from a list to a number. To add an item, add --append.")]
    [TestCase("$.jobs[?@.id == 9].on|true", "Nothing matches $.jobs[?@.id == 9].on, so nothing is set.")]
    public void A_warning_is_an_error_when_strict_and_the_file_stays(string arguments, string message)
    {
        Run($"set|a.json|{arguments}|-i|--strict").ShouldBe(Failed(message));
        Read("a.json").ShouldBe(Q(Settings));
        Run($"set|a.json|{arguments}|-i").ShouldBe(Failed(message) with { ExitCode = 0 });
    }

    [TestCase("Db.Prot|it + 1|--eval", "Did you mean 'Port'?")]
    [TestCase("Db.Port|Port + 1|--eval", "The old value is named it.")]
    [TestCase("Db|it.Nothing|--eval", "VALUE gives no value.")]
    [TestCase("Db.Port|1|--append", "--append needs a list at Db.Port, and found a number.")]
    [TestCase("Db.Host|@h|--arg|h=x", "Add --eval.")]
    [TestCase("Db.Port|2|--to|yaml", "--in-place keeps the format of a.json.")]
    public void An_edit_that_would_lose_data_is_refused(string arguments, string cause)
    {
        var run = Run($"set|a.json|{arguments}|-i");
        (run.ExitCode, Read("a.json")).ShouldBe((2, Q(Settings)));
        run.Error.ShouldContain(Q(cause));
    }

    [TestCase("set|f|n|it + 1|--eval", "{'n':2,'l':[{'id':1},{'id':2}]}")]
    [TestCase("set|f|m|(it ?? 0) + @by|--eval|--arg-json|by=5", "{'n':1,'l':[{'id':1},{'id':2}],'m':5}")]
    [TestCase("set|f|l|{'id':3}|--append", "{'n':1,'l':[{'id':1},{'id':2},{'id':3}]}")]
    [TestCase("set|f|l|{id: Max(id) + 1}|--append|--eval", "{'n':1,'l':[{'id':1},{'id':2},{'id':3}]}")]
    [TestCase("set|f|m|[1]|--append", "{'n':1,'l':[{'id':1},{'id':2}],'m':[[1]]}")]
    [TestCase("set|f|l[?@.id == 2].on|true", "{'n':1,'l':[{'id':1},{'id':2,'on':true}]}")]
    [TestCase("set|f|$..id|0", "{'n':1,'l':[{'id':0},{'id':0}]}")]
    [TestCase("set|f|.|Rename('n', 'm')|--eval", "{'m':1,'l':[{'id':1},{'id':2}]}")]
    [TestCase("remove|f|$.l[?@.id == 1]", "{'n':1,'l':[{'id':2}]}")]
    [TestCase("omit|f|n|$.l[1:]", "{'l':[{'id':1}]}")]
    [TestCase("merge|f|over.json", "{'n':7,'l':[{'id':1},{'id':2}]}")]
    [TestCase("patch|f|patch.json", "{'n':1,'l':[{'id':2}]}")]
    public void An_edit_in_place_equals_the_printed_one_and_keeps_format_and_comments(string arguments, string expected)
    {
        Folder.Write("over.json", Q("{'n':7}"));
        Folder.Write("patch.json", Q("[{'op':'remove','path':'/l/0'}]"));
        (string File, string Text)[] files =
        [
            ("f.json", "// kept\n{'n': 1, 'l': [{'id': 1}, {'id': 2}]}\n"),
            ("f.yaml", "# kept\nn: 1\nl:\n  - id: 1\n  - id: 2\n"),
            ("f.toml", "# kept\nn = 1\nl = [{ id = 1 }, { id = 2 }]\n"),
        ];
        foreach (var (file, text) in files)
        {
            Folder.Write(file, Q(text));
            Run(arguments.Replace("|f|", $"|{file}|") + "|-i").ShouldBe(new Finished(0, "", ""));
            Read(file).ShouldStartWith(text.Split('\n')[0]);
            Run($"get|{file}|-c").ShouldBe(Printed(expected), file);
        }

        Run(arguments.Replace("|f|", "|-|") + "|-c", files[0].Text).ShouldBe(Printed(expected));
    }

    [TestCase("omit|a.json|verison", "dynfunc: Nothing to omit at verison. Did you mean 'version'?\n")]
    [TestCase("pick|a.json|Db.Host|Db.Hosts|optional", "")]
    [TestCase("remove|a.json|$..absent", "dynfunc: Nothing to remove at $..absent.\n")]
    public void An_absent_path_is_reported_where_it_looks_wrong(string arguments, string message) =>
        Run(arguments).Error.ShouldBe(Q(message));
}
