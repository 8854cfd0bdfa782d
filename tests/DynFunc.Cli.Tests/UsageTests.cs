namespace DynFunc.Cli.Tests;

public class UsageTests : ToolFixture
{
    [SetUp]
    public void WriteFiles() => Folder.Write("a.json", Q("{'a':'old'}"));

    [Test]
    public void A_value_that_looks_like_a_flag_is_a_value(
        [Values("-hunter2", "/h", "-h", "-?", "-c", "-i", "-r", "-ic", "-", "set")] string value
    )
    {
        Run($"set|a.json|a|{value}|--in-place").ShouldBe(new Finished(0, "", ""));
        Read("a.json").ShouldBe(Q($"{{'a':'{value}'}}"));
    }

    [TestCase("set|a.json|a|-i|-c", "{'a':'-i'}")]
    [TestCase("set|-c|a.json|a|-r", "{'a':'-r'}")]
    [TestCase("set|a.json|-c|a|-r", "{'a':'-r'}")]
    [TestCase("set|a.json|a|-c|new", "{'a':'new'}")]
    [TestCase("set|a.json|-r|1|--compact", "{'a':'old','-r':1}")]
    [TestCase("set|-c|--|a.json|a|--help", "{'a':'--help'}")]
    [TestCase("set|-c|--|a.json|a|--", "{'a':'--'}")]
    [TestCase("get|a.json|a|-rc", "old")]
    [TestCase("get|a.json|b|--default|-c", "'-c'")]
    [TestCase("get|a.json|b|--default|--raw", "'--raw'")]
    [TestCase("get|a.json|b|--default|", "''")]
    [TestCase("get|a.json|b|--default=a=b", "'a=b'")]
    [TestCase("get|a.json|b|--default:5", "5")]
    public void Flags_are_told_from_operands(string arguments, string expected) =>
        Run(arguments).ShouldBe(Printed(expected));

    [TestCase("get|-c", "{'a':[{'b c':1}]}")]
    [TestCase("get|.a[0].'b c'", "1")]
    [TestCase("get|-|.a.[].['b c']|-c", "[1]")]
    [TestCase("get|.|-c", "{'a':[{'b c':1}]}")]
    [TestCase("query|.a[].*|-c", "[1]")]
    [TestCase("eval|a.Count / 2", "0.5")]
    [TestCase("set|x|5|-c", "{'a':[{'b c':1}],'x':5}")]
    [TestCase("omit|a|-c", "{}")]
    [TestCase("rows|--select|a.Count", "1")]
    public void Piped_input_needs_no_FILE_and_paths_may_be_jqs(string arguments, string expected) =>
        Run(arguments, "{'a':[{'b c':1}]}").ShouldBe(Printed(expected));

    [TestCase("gte", "Unknown verb gte. Did you mean 'get'?")]
    [TestCase("help|row", "Did you mean 'rows'?")]
    [TestCase("rows|a.json|--wehre|x", "Unknown option --wehre. Did you mean '--where'?")]
    [TestCase("rows|a.json|--group|x", "Did you mean '--group-by'?")]
    [TestCase("rows|a.json|-x", "Unknown option -x.")]
    [TestCase("rows|a.json|--where", "--where needs EXPR.")]
    [TestCase("rows|a.json|--where|a|--where|b", "--where is given twice")]
    [TestCase("rows|a.json|--where|.a > 1", "write a.b for .a.b")]
    [TestCase("get|a.json|--to|tabel", "Did you mean 'table'?")]
    [TestCase("get|a.json|--from|env", "--from takes json, jsonl, yaml, toml, csv, tsv or xml.")]
    [TestCase("get|a.json|.a + .b", "PATH is not a path.")]
    [TestCase("get|a.b", "Cannot read a.b: the file does not exist. For the piped input, write - as FILE.")]
    [TestCase("set|a.json|a", "VALUE is missing from set FILE PATH VALUE.")]
    [TestCase("set|gone.json|a", "VALUE is missing")]
    [TestCase("set|a.json|a|two|words", "Too many operands for set FILE PATH VALUE.")]
    [TestCase("eval|a.json|@x|--arg|x|1", "--arg takes NAME=TEXT as one word.")]
    [TestCase("eval|a.json|@x|--arg-json|x=no", "--arg-json x, line 1, column 1")]
    [TestCase("eval|a.json|@x|--arg|x=1|--arg-json|x=1", "@x is given twice.")]
    [TestCase("completion|csh", "SHELL is bash, zsh, fish or pwsh.")]
    public void A_mistake_is_named(string arguments, string message)
    {
        var run = Run(arguments);
        (run.ExitCode, run.Output).ShouldBe((2, ""));
        run.Error.ShouldContain(Q(message));
    }

    [Test]
    public void Help_comes_without_a_verb_and_shows_what_is_optional_or_repeats()
    {
        string help = Shell.Start(Tool[0], Tool[1..]).Finish().Succeeded();
        Run("help").Succeeded().ShouldBe(help);
        help.ShouldContain("get FILE [PATH]");
        help.ShouldContain("pick FILE PATH...");
        Run("help|set").Succeeded().ShouldBe(Run("set|a.json|-h").Succeeded());
    }

    [Test]
    public void Arguments_are_values_and_never_code() =>
        Run(
                "eval|a.json|[a == @t, @t.Length, @j + 1, @f.a]|-c|--arg|t=x' or 'a'='a|--arg-json|j=1.50|--arg-file|f=a.json"
            )
            .ShouldBe(Printed("[false,12,2.50,'old']"));

    [TestCase("dynfunc ro", "rows")]
    [TestCase("dynfunc rows --gr", "--group-mark --group-by")]
    [TestCase("dynfunc get a.json --to t", "toml tsv table")]
    [Platform("Linux")]
    public void Bash_completes_verbs_options_and_choices(string line, string expected)
    {
        Folder.Write("complete.bash", Run("completion|bash").Succeeded());
        string script =
            $". ./complete.bash; COMP_WORDS=({line}); COMP_CWORD={line.Count(' ')}; _dynfunc; echo ${{COMPREPLY[@]}}";
        Shell.Start("bash", ["-c", script], Folder.Root).Finish().ShouldBe(Printed(expected));
    }
}
