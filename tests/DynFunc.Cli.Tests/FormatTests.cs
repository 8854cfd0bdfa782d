using System.IO.Compression;

namespace DynFunc.Cli.Tests;

public class FormatTests : ToolFixture
{
    [TestCase("yaml", "a: 4.10\nb: x\n")]
    [TestCase("toml", "a = 4.10\nb = 'x'\n")]
    [TestCase("csv", "a,b\n4.10,x\n")]
    [TestCase("tsv", "a\tb\n4.10\tx\n")]
    [TestCase("jsonl", "{'a':4.10,'b':'x'}\n")]
    public void A_format_is_written_and_read_by_name_or_extension(string format, string text)
    {
        const string Json = "{'a':4.10,'b':'x'}";
        Run($"get|--to|{format}", Json).Succeeded().ShouldBe(Q(text));
        Run($"rows|--to|{format}", Json).Succeeded().ShouldBe(Q(text));
        Run($"rows|--from|{format}", text).ShouldBe(Printed(Json));
        Folder.Write($"a.{format}", Q(text));
        Run($"rows|a.{format}").ShouldBe(Printed(Json));
    }

    [Test]
    public void A_file_that_is_mostly_XML_is_JSON_if_it_starts_so(
        [Values("csproj", "fsproj", "slnx", "props", "atom", "config")] string extension
    )
    {
        Folder.Write($"xml.{extension}", "<a>1</a>");
        Folder.Write($"json.{extension}", Q(" {'a':'1'}"));
        Run($"get|xml.{extension}|a").ShouldBe(Printed("'1'"));
        Run($"get|json.{extension}|a").ShouldBe(Printed("'1'"));
    }

    [Test]
    public void YAML_and_XML_have_their_options()
    {
        const string Two = "a: 1\n---\na: 2\n";
        Run("get|--from|yaml|--to|yaml", Two).Error.ShouldContain("--documents");
        Run("get|--from|yaml|--to|yaml|--documents|--strict", Two).Succeeded().ShouldEndWith(Two);
        Run("get|--from|xml|--xml-lists|b|-c", "<a><b>1</b></a>").ShouldBe(Printed("{'a':{'b':['1']}}"));

        Folder.Write("a.yaml", "a: &x\n  n: 1\nb: *x\n");
        Run("set|a.yaml|a.n|2|-i").Error.ShouldContain("--follow-aliases");
        Run("set|a.yaml|a.n|2|-i|--follow-aliases").Succeeded();
        Read("a.yaml").ShouldBe("a: &x\n  n: 2\nb: *x\n");
    }

    [TestCase("get|-|a")]
    [TestCase("eval|-|a")]
    [TestCase("describe|-")]
    [TestCase("query|-|$.a")]
    [TestCase("pick|-|a")]
    [TestCase("omit|-|b")]
    [TestCase("reshape|-|template.json")]
    [TestCase("rows|-")]
    [TestCase("set|-|b|1")]
    [TestCase("remove|-|a.b")]
    [TestCase("merge|template.json|-")]
    [TestCase("diff|-|template.json")]
    [TestCase("patch|-|patch.json")]
    [TestCase("config|-")]
    public void Every_verb_takes_from_and_to(string arguments)
    {
        Folder.Write("template.json", Q("{'x':'a.b'}"));
        Folder.Write("patch.json", "[]");
        var run = Run($"{arguments}|--from|toml|--to|yaml", "[a]\nb = 1\nc = 2\n");
        run.Error.ShouldBeEmpty();
        run.Output.ShouldNotContain("{");
        Run("get|--from|yaml|-c", run.Output).Output.ShouldBe(Run($"{arguments}|-c", "{'a':{'b':1,'c':2}}").Output);
    }

    [TestCase("a.xml", "<a id='1'/>", "get|a.xml|-c", "{'a':{'@id':'1'}}")]
    [TestCase("a.json", "a: 1", "get|a.json|-c|--from|yaml", "{'a':1}")]
    [TestCase("a.jsonl", "1\n2", "get|a.jsonl|-c", "[1,2]")]
    [TestCase("a.jsonl", "{'a':1}", "eval|a.jsonl|Sum(a)", "1")]
    [TestCase("a.jsonl", "{'a':1}", "get|a.jsonl|-c|--from|jsonl", "[{'a':1}]")]
    [TestCase(
        "a.log",
        "{'a':1}\n{'a':2}",
        "describe|a.log|--to|csv",
        "path,kinds[0],count,nulls\n[*],map,2,0\n[*].a,number,2,0"
    )]
    [TestCase(
        "a.csv",
        "a~b\n1.000,5~x",
        "rows|a.csv|--separator|~|--decimal-mark|,|--group-mark|.|--to|csv",
        "a,b\n1000.5,x"
    )]
    [TestCase("a.csv", "1,2", "rows|a.csv|--header-line|0|--all-text", "{'column1':'1','column2':'2'}")]
    [TestCase(
        "a.json",
        "{'a':1.5,'f':'=1+1'}",
        "rows|a.json|--to|csv|--separator|;|--columns|z|--allow-formulas",
        "z;a;f\n;1.5;=1+1"
    )]
    public void Options_and_names_choose_the_reading(string file, string text, string arguments, string expected)
    {
        Folder.Write(file, Q(text));
        Run(arguments).ShouldBe(Printed(expected));
    }

    [TestCase("get|-", "a: 1", "name its format with --from.")]
    [TestCase("eval|Count()", "1\n2\n", "add --from jsonl.")]
    [TestCase("get|--to|env", "[1]", "--to env needs a map")]
    [TestCase("get|--to|env", "{'a-b':1,'a_b':2}", "Both a-b and a_b would be the variable a_b.")]
    [TestCase("get|--to|env", @"{'a':'\u0000'}", "At a: A variable cannot hold")]
    [TestCase("set|a.csv|[0].a|2|-i", "", "--in-place edits plain JSON, YAML and TOML")]
    [TestCase("set|a.jsonl|[0]|2|-i", "", "--in-place edits plain JSON, YAML and TOML")]
    public void What_a_format_cannot_do_is_an_error(string arguments, string input, string cause)
    {
        Folder.Write("a.csv", "a\n1\n");
        Folder.Write("a.jsonl", "1\n2\n");
        var run = Run(arguments, input);
        (run.ExitCode, run.Output).ShouldBe((2, ""));
        run.Error.ShouldContain(cause);
    }

    [Test]
    public void What_follows_gzip_data_is_another_member_or_draws_a_warning()
    {
        using (var packed = new GZipStream(File.Create(Folder["a.jsonl.gz"]), CompressionLevel.Optimal))
            packed.Write("1\n"u8);
        byte[] member = File.ReadAllBytes(Folder["a.jsonl.gz"]);
        Folder.Write("a.jsonl.gz", (byte[])[.. member, .. member]);
        Run("rows|a.jsonl.gz|--strict").ShouldBe(Printed("1\n1"));

        Folder.Write("a.jsonl.gz", (byte[])[.. member, .. "2\n"u8]);
        const string Warning =
            "a.jsonl.gz goes on after its gzip data. The rest is not gzip, or is damaged, and was not read.";
        Run("rows|a.jsonl.gz").Error.ShouldContain(Warning);
        Run("rows|a.jsonl.gz|--strict").ShouldBe(Failed(Warning));
    }

    [Test]
    public void A_gz_file_is_unpacked_and_one_that_is_cut_short_is_an_error()
    {
        using (var packed = new GZipStream(File.Create(Folder["a.csv.gz"]), CompressionLevel.Optimal))
            packed.Write("a\n1\n2\n"u8);
        Run("rows|a.csv.gz|--summarize|s: Sum(a)").ShouldBe(Printed("{'s':3}"));
        Run("get|a.csv.gz|[1].a").ShouldBe(Printed("2"));

        Folder.Write("a.csv.gz", File.ReadAllBytes(Folder["a.csv.gz"])[..^6]);
        Run("rows|a.csv.gz").ShouldBe(Failed("Cannot unpack a.csv.gz: it is not gzip, or it is damaged or cut short."));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void A_shell_reads_env_back_as_text()
    {
        Folder.Write("a.json", """{"Db": {"Pass word": "it's $(echo run) `x` \\ \"\nnext"}, "1": [null]}""");
        Script("""eval "$($TOOL get a.json --to env)"; printf '%s|%s' "$Db__Pass_word" "${_1__0-unset}" """)
            .ShouldBe(new Finished(0, "it's $(echo run) `x` \\ \"\nnext|", ""));
    }

    [Test]
    public void A_table_aligns_wide_characters_and_shows_controls_as_escapes() =>
        Run(
                "get|--to|table",
                @"[{'k\u001b':'日本','n':10},{'k\u001b':'\u001b[2J\n\u009b'},{'k\u001b':'e\u0301','n':null},7]"
            )
            .Succeeded()
            .Split('\n')
            .ShouldBe([
                @"k\u001b               n  value",
                @"-----------------  ----  -----",
                @"日本                 10",
                @"\u001b[2J\n\u009b",
                "e\u0301                  null",
                @"                             7",
                "",
            ]);

    [Test]
    [Platform("Linux")]
    public void JSON_loads_no_assembly_of_another_format(
        [Values("get a.json", "rows a.json --to table", "set a.json a 2 -i")] string command
    )
    {
        if (Tool is not ["dotnet", _])
            Assert.Ignore("A native build has no assemblies.");
        if (Script("strace -o trace true").ExitCode != 0)
            Assert.Ignore("It takes strace to see this.");
        Folder.Write("a.json", "{}");
        Script($"strace -f -e trace=openat -o trace $TOOL {command}").Succeeded();
        Read("trace").ShouldContain("DynFunc.dll");
        Read("trace").ShouldNotMatch(@"(DynFunc\.Formats|YamlDotNet|Tomlyn|CsvHelper|IO\.Compression)\.dll");
    }
}
