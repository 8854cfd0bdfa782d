namespace DynFunc.Cli.Tests;

/// <summary>The steps of rows, and their warnings.</summary>
public class StepTests : ToolFixture
{
    private const string Rows =
        "{'id':1,'g':'a','n':5}\n\n{'id':2,'g':'b','n':7,'l':[{'t':[1,2]}]}\n{'id':3,'g':'a','n':6,'rare':1}\n";

    [SetUp]
    public void WriteFiles()
    {
        Folder.Write("a.jsonl", Q(Rows));
        Folder.Write("b.csv", "id,g,key,name\n2,b,3,x\n");
    }

    [TestCase("--sort|-rare|--take|3", "--sort: A minus leaves null as it is")]
    [TestCase("--sort|-rare, id|--take|1", "write 'KEY desc'")]
    [TestCase("--sort|rare|--take|2", "--sort: The key is null in every row taken")]
    [TestCase("--where|'n' > 5", "backticks")]
    [TestCase("--sort|g|--select|g|--distinct|--take|2", "--distinct applies after --take")]
    [TestCase("--where|g > '2009-01-01'|--take|1", "Date(text, format)")]
    [TestCase("--select|g, typo|--distinct|--take|1", "No row has the field typo.")]
    public void A_likely_slip_fails_under_strict(string steps, string part) =>
        Run($"rows|a.jsonl|--strict|{steps}").Error.ShouldContain(part);

    [TestCase(".[].g", "a\nb\na")]
    [TestCase("[*].g", "['a','b','a']")]
    public void Raw_matches_are_lines_only_in_jqs_spelling(string path, string expected) =>
        Run($"get|a.jsonl|{path}|-r|-c").ShouldBe(Printed(expected));

    [TestCase("--group-by|g", "{'g':'a','count':2} {'g':'b','count':1}")]
    [TestCase(
        "--group-by|g, odd: id % 2|--summarize|Sum(n) as s|--sort|s",
        "{'g':'b','odd':0,'s':7} {'g':'a','odd':1,'s':11}"
    )]
    [TestCase("--summarize|{s: Sum(n)}|--select|s", "18")]
    [TestCase("--select|id|--take|1|--skip|1|--sort|n desc", "3")]
    [TestCase("--select|id|--skip|1|--sort|n desc", "3 1")]
    [TestCase("--select|id|--skip|1|--take|1", "2")]
    [TestCase("--select|g|--distinct|-r", "a b")]
    [TestCase("--select|g|--distinct|--take|2|-r", "a b")]
    [TestCase("--select|g|--distinct|--take|9|-r", "a b")]
    [TestCase("--sort|rare desc|--take|2|--select|id", "3 1")]
    [TestCase("--sort|rare asc|--take|1|--select|id", "1")]
    [TestCase("--sort|rare, id|--take|1|--select|id", "1")]
    [TestCase("--sort|-n|--take|1|--select|id", "2")]
    [TestCase("--unnest|l|--unnest|l.t|--where|l.t > 0|--select|id, l.t", "{'id':2,'t':1} {'id':2,'t':2}")]
    [TestCase("--add|n: n * 2|--add|m: n + 1|--where|m > 13|--select|[n, m]", "[14,15]")]
    [TestCase("--join|b.csv|--on|id|--select|n, name", "{'n':7,'name':'x'}")]
    [TestCase("--join|b.csv|--on|id == key|--select|id", "3")]
    [TestCase("--join|b.csv|--on|id, g|--select|id", "2")]
    [TestCase("--join|b.csv|--on|[id, g]=[key - 1, g]|--select|id", "2")]
    [TestCase("--left-join|b.csv|--on|id|--select|name", "null 'x' null")]
    [TestCase("b.csv|--summarize|n: Count(), names: Count(name != null)", "{'n':4,'names':1}")]
    [TestCase("--select|id|--to|json|-c", "[1,2,3]")]
    [TestCase("--select|id|--to|json", "[ 1, 2, 3 ]")]
    public void Steps_apply_in_their_own_order(string steps, string expected) =>
        Run($"rows|a.jsonl|{steps}").ShouldBe(Printed(expected.Replace(' ', '\n')));

    [TestCase(
        "--select|new(n as hp)|--sort|hp desc|--take|1",
        "--sort: No row has the field hp. --select applies last; make the field with --add."
    )]
    [TestCase(
        "--group-by|g|--sort|rare",
        "--sort: No row has the field rare. After grouping, rows have only their keys and measures."
    )]
    [TestCase("--where|rear == 1", "--where: No row has the field rear.")]
    [TestCase("--where|Id != 1|--take|1", "--where: No row has the field Id. Did you mean 'id'?")]
    [TestCase("--add|m: N + 1|--take|1", "--add: No row has the field N.")]
    [TestCase("--where|id == 1|--select|ID", "--select: No row has the field ID. Did you mean 'id'?")]
    [TestCase("--unnest|list|--take|1", "--unnest: No row has the field list.")]
    [TestCase("--join|b.csv|--on|g=key", "--on: The join met only a string against a number")]
    public void A_mistake_draws_one_warning(string steps, string warning)
    {
        foreach (var run in new[] { Run($"rows|a.jsonl|{steps}"), Run($"rows|{steps}", Rows) })
        {
            (run.ExitCode, run.Error.Count('\n')).ShouldBe((0, 1), run.Error);
            run.Error.ShouldStartWith($"dynfunc: {Q(warning)}");
        }

        Run($"rows|a.jsonl|{steps}|--strict").ExitCode.ShouldBe(2);
    }

    [Test]
    public void A_warning_says_when_not_all_rows_were_searched()
    {
        const string Doubt = "only the first were searched";
        Folder.Write("long.jsonl", string.Concat(Enumerable.Repeat("{\"id\":1}\n", 100_000)) + "{\"late\":1}");
        Run("rows|long.jsonl|--take|1|--select|late").Error.ShouldContain(Doubt);
        Run("rows|a.jsonl|--take|1|--select|late").Error.ShouldNotContain(Doubt);
    }

    [TestCase("--take|1|--select|id, rare")]
    [TestCase("--where|id == 1|--select|id, rare")]
    [TestCase("--where|id == 1|--sort|rare")]
    [TestCase("--where|id == 1|--group-by|rare")]
    [TestCase("--where|rare != 1|--take|1")]
    [TestCase("--add|r: rare|--take|1|--select|r")]
    [TestCase("--unnest|l|--take|1|--select|l.t")]
    [TestCase("--join|b.csv|--on|id|--where|rare > 0")]
    [TestCase("--left-join|b.csv|--on|id|--take|1|--select|name")]
    public void A_field_that_only_other_rows_have_draws_none(string steps)
    {
        Run($"rows|a.jsonl|{steps}|--strict").Succeeded();
        Run($"rows|{steps}|--strict", Rows).Succeeded();
    }

    [TestCase("a.jsonl|--where|rare > 'x'", "a.jsonl, line 4: ")]
    [TestCase("a.jsonl|--where|id > 1|--skip|1|--take|1|--select|g / 2", "a.jsonl, line 4: ")]
    [TestCase("a.jsonl|--unnest|l|--group-by|g|--summarize|s: Sum(l)", "a.jsonl, line 3: ")]
    [TestCase("a.jsonl|b.csv|--sort|name / 2", "b.csv, line 2: ")]
    [TestCase("a.jsonl|--add|m = n", "--add takes named fields")]
    [TestCase("a.jsonl|--join|b.csv", "A join needs --on")]
    [TestCase("a.jsonl|--on|id", "--on needs --join")]
    [TestCase("a.jsonl|--join|b.csv|--on|id=id,g=g", "--on takes one pair of keys.")]
    [TestCase("a.jsonl|--to|env", "needs exactly one row")]
    public void An_error_names_its_place_or_cause(string arguments, string expected)
    {
        var run = Run($"rows|{arguments}");
        run.ExitCode.ShouldBe(2);
        run.Error.ShouldContain(expected);
        run.Error.ShouldNotContain("At [");
    }

    [TestCase("--group-by|odd: n % 2", "{'odd':0,'count':150000}\n{'odd':1,'count':150000}")]
    [TestCase("--sort|n desc|--skip|1|--take|1|--select|text.TrimStart('0')", "'299998'")]
    public void Groups_and_a_top_list_do_not_hold_the_rows(string steps, string expected)
    {
        Folder.Write(
            "big.jsonl",
            string.Concat(Enumerable.Range(0, 300_000).Select(n => Q($"{{'text':'{n:D100}','n':{n}}}\n")))
        );
        Start($"rows|big.jsonl|{steps}", ("DOTNET_GCHeapHardLimit", "0x2000000")).Finish().ShouldBe(Printed(expected));
    }
}
