using System.Text;

namespace DynFunc.Cli.Tests;

public class VerbTests : ToolFixture
{
    [SetUp]
    public void WriteFiles()
    {
        Folder.Write("a.json", Q("{'db':{'fee':4.10,'host':'Łódź'},'l':[{'id':1,'v':1}]} // note"));
        Folder.Write("b.json", Q("{'DB':{'host':null},'l':[{'id':1,'v':2},{'id':2}]}"));
        Folder.Write("bad.json", "{\n  'a': 1\n}");
    }

    [TestCase("get|a.json|db.fee", "4.10")]
    [TestCase("get|a.json|db.host|--raw", "Łódź")]
    [TestCase("get|a.json|l[*].id", "[1]")]
    [TestCase("get|a.json|none|--default|[1]", "[1]")]
    [TestCase("get|-", "{'in':1}")]
    [TestCase("set|-|a.b|-1.50", "{'in':1,'a':{'b':-1.50}}")]
    [TestCase("set|-|in|007", "{'in':'007'}")]
    [TestCase("set|-|in|@file", "{'in':'@file'}")]
    [TestCase("set|-|in|true|--string", "{'in':'true'}")]
    [TestCase("remove|-|in", "{}")]
    [TestCase("pick|a.json|l[*].v|db.fee", "{'l':[{'v':1}],'db':{'fee':4.10}}")]
    [TestCase("omit|a.json|db|**.v", "{'l':[{'id':1}]}")]
    [TestCase(
        "merge|a.json|b.json|-|--lists|key:id|--nulls|delete|--ignore-case",
        "{'db':{'fee':4.10},'l':[{'id':1,'v':2},{'id':2}],'in':1}"
    )]
    [TestCase(
        "config|a.json|b.json|--lists|index|--nulls|skip",
        "{'db':{'fee':4.10,'host':'Łódź'},'l':[{'id':1,'v':2},{'id':2}]}"
    )]
    [TestCase("query|b.json|$.l[?@.v].id", "[1]")]
    [TestCase("diff|a.json|a.json", "[]")]
    public void A_verb_prints_its_result(string arguments, string expected) =>
        Run(arguments + "|--compact", arguments.Split('|').Contains("-") ? "{'in':1}" : "")
            .ShouldBe(new Finished(0, Q(expected) + "\n", ""));

    [Test]
    public void Output_is_indented_by_default() =>
        Run("reshape|a.json|-", "{'twice':'db.fee * 2'}").Succeeded().ShouldBe(Q("{\n  'twice': 8.20\n}\n"));

    [Test]
    public void A_diff_exits_with_1_and_patches_the_first_file_into_the_second()
    {
        var diff = Run("diff|a.json|b.json");
        diff.ExitCode.ShouldBe(1);
        Run("diff|-|b.json", Run("patch|a.json|-", diff.Output).Succeeded()).Succeeded().ShouldBe("[]\n");
    }

    [Test]
    public void An_absent_path_exits_with_1() =>
        Run("get|a.json|db.hots")
            .ShouldBe(
                new Finished(
                    1,
                    "",
                    Q("dynfunc: No 'hots' under db (step 2 of db.hots). Keys there: fee, host. Did you mean 'host'?\n")
                )
            );

    [TestCase("get|no.json", "Cannot read no.json: the file does not exist.")]
    [TestCase(
        "merge|a.json|bad.json",
        "bad.json, line 2, column 3: Expected a key in double quotes, found single quotes."
    )]
    [TestCase("get|-", "Line 1, column 1: Expected a value, found empty input.")]
    [TestCase("get|a.json|a[", "Bad path at position 2")]
    [TestCase("get|a.json|--rwa", "Unknown option --rwa.")]
    [TestCase("get|a.json|--encoding|nonsense", "--encoding nonsense is not known.")]
    [TestCase("set|a.json|x|{broken", "VALUE is not valid JSON.")]
    [TestCase("set|-|x|1|--in-place", "--in-place needs a file")]
    [TestCase("merge|a.json|--lists|zip", "--lists takes replace, append, union, index or key:NAME.")]
    [TestCase("rows|a.json|--take|x", "--take needs a whole number")]
    [TestCase("pick|a.json", "See dynfunc pick --help.")]
    [TestCase("nonsense", "See dynfunc --help.")]
    public void An_error_exits_with_2_and_has_no_stack_trace(string arguments, string cause)
    {
        var run = Run(arguments);
        (run.ExitCode, run.Output).ShouldBe((2, ""));
        run.Error.ShouldContain(cause);
        run.Error.ShouldNotContain("   at ");
    }

    [Test]
    public void A_file_that_is_too_deep_is_named_with_its_place()
    {
        Folder.Write("deep.json", "\n" + new string('[', 100_000));
        Run("get|deep.json")
            .ShouldBe(
                new Finished(
                    2,
                    "",
                    "dynfunc: deep.json, line 2, column 513: Nesting is deeper than 512 levels, or the data refers to itself.\n"
                )
            );
    }

    [Test]
    public void Help_lists_every_verb_and_its_options()
    {
        string help = Run("--help").Succeeded();
        "get set remove pick omit merge config query reshape rows diff patch"
            .Split(' ')
            .ShouldAllBe(verb => help.Contains($"Example: dynfunc {verb} "));
        Run("get|--help").Succeeded().ShouldContain("--default <JSON>");
    }

    [Test]
    public void Config_layers_files_and_the_environment_and_explains_them()
    {
        Folder.Write(".env", "DB__PASSWORD=hunter2\nURL=${db.host}/x");
        Start("config|a.json|.env|--env|APP_|--interpolate|--explain", ("APP_DB__FEE", "5"))
            .Finish()
            .Succeeded()
            .ShouldBe(
                Q(
                    """
                    db.fee = 5  (environment variable APP_DB__FEE)
                      overrides 4.10  (a.json:1)
                    db.host = 'Łódź'  (a.json:1)
                    db.PASSWORD = '***'  (DB__PASSWORD in .env:1)
                    l[0].id = 1  (a.json:1)
                    l[0].v = 1  (a.json:1)
                    URL = 'Łódź/x'  (URL in .env:2)

                    """
                )
            );
    }

    [Test]
    public void In_place_edits_keep_comments_and_a_legacy_encoding()
    {
        Folder.Write("old.json", Encoding.Latin1.GetBytes(Q("{\r\n\t// é\r\n\t'a': 1,\r\n\t'b': 2\r\n}")));
        Run("set|old.json|a|é|--in-place|--encoding|windows-1252").Succeeded().ShouldBeEmpty();
        Run("remove|old.json|b|--in-place|--encoding|1252").Succeeded().ShouldBeEmpty();
        File.ReadAllBytes(Folder["old.json"]).ShouldBe(Encoding.Latin1.GetBytes(Q("{\r\n\t// é\r\n\t'a': 'é'\r\n}")));
    }
}
