using System.Reflection;

namespace DynFunc.Formats.Tests;

public sealed class DynFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestCase("a.YML", "[{'n':1.50}]", "- \"n\": 1.50\n")]
    [TestCase("a.toml", "{'n':1.50}", "n = 1.50\n")]
    [TestCase("a.csv", "[{'n':1.50,'m':2}]", "n,m\n1.50,2\n")]
    [TestCase("a.tsv", "[{'n':1.50,'m':2}]", "n\tm\n1.50\t2\n")]
    [TestCase("a.json", "[1]", "[\n  1\n]\n")]
    [TestCase("a.jsonl", "[{'n':1},{'n':2}]", "{\"n\":1}\n{\"n\":2}\n")]
    public async Task A_value_is_saved_and_loaded_by_the_extension(string name, string json, string text)
    {
        DynFile.Save(_folder[name], J(json));
        File.ReadAllText(_folder[name]).ShouldBe(text);
        DynFile.Load(_folder[name]).ShouldBeJson(json);
        (await DynFile.LoadAsync(_folder[name])).ShouldBeJson(json);
    }

    [TestCase("rows.yaml")]
    [TestCase("rows.csv")]
    [TestCase("rows.json")]
    [TestCase("rows.jsonl")]
    public async Task Rows_are_written_and_read_by_the_extension(string name)
    {
        const string Rows = "[{'a':1},{'a':2}]";
        DynFile.WriteRows(_folder[name], J(Rows).Items).ShouldBe(2);
        DynFile.Load(_folder[name]).ShouldBeJson(Rows);
        Dyn.From(DynFile.ReadRows(_folder[name]).ToList()).ShouldBeJson(Rows);
        Dyn.From(await DynFile.ReadRowsAsync(_folder[name]).ToListAsync()).ShouldBeJson(Rows);
    }

    [TestCase("late.csv", "n,note\n1,\"a\nb\"\n\n0,c\n")]
    [TestCase("late.yaml", "n: 1\nnote: a\n---\n# c\nn: 0\n")]
    [TestCase("list.yaml", "- n: 1\n  note: a\n\n\n- n: 0\n")]
    public void An_error_in_a_streamed_operation_names_the_line_of_its_row(string name, string text) =>
        Fails<DynException>(() => DynFile.ReadRows(_folder.Write(name, text)).Map("1 / n").ToList())
            .Message.ShouldStartWith($"{_folder[name]}, line 5: ");

    [Test]
    public void Steps_that_read_some_columns_give_what_they_give_on_whole_rows()
    {
        var rows = DynFile.ReadRows(_folder.Write("some.csv", "a,b,c\n1,x,2\n3,y\n"));
        Dyn.From(rows.Filter("a > 0").Map("new(b)").ToList()).ShouldBeJson("[{'b':'x'},{'b':'y'}]");
        Dyn.From(rows.Filter("a > 1").ToList()).ShouldBeJson("[{'a':3,'b':'y'}]");
    }

    [Test]
    public void A_failed_save_leaves_the_old_file()
    {
        string file = _folder.Write("old.toml", "a = 1\n");
        Should.Throw<DynTypeException>(() => DynFile.Save(file, J("{'a':2,'b':null}")));
        File.ReadAllText(file).ShouldBe("a = 1\n");
    }

    [Test]
    public void An_unknown_extension_is_read_as_JSON_and_not_written()
    {
        DynFile.Load(_folder.Write("a.txt", "[1]")).ShouldBeJson("[1]");
        Should.Throw<ArgumentException>(() => DynFile.Save(_folder["a.xlsx"], 1));
        DynFile
            .Load(_folder.Write("b.txt", "a: 1"), new() { Format = DynFile.FormatNamed("YAML") })
            .ShouldBeJson("{'a':1}");
        Should.Throw<ArgumentException>(() => DynFile.FormatNamed("ini"));
    }

    [Test]
    public void A_file_named_config_is_XML_only_if_it_starts_so()
    {
        DynFile.Load(_folder.Write("a.config", "\n<a/>")).ShouldBeJson("{'a':null}");
        DynFile.Load(_folder.Write("b.config", "{}")).ShouldBeJson("{}");
    }

    [Test]
    public void An_error_names_the_file_and_the_core_names_this_package()
    {
        string file = _folder.Write("bad.yaml", "a: 1\na: 2");
        Fails<DynSyntaxException>(() => DynFile.Load(file)).Message.ShouldStartWith($"{file}, line 2, column 1: ");
        Fails<DynSyntaxException>(() => Dyn.Load(file))
            .Message.ShouldEndWith("add the package DynFunc.Formats and call DynFile.Load.");
    }

    [TestCase("only.json", "{}", "")]
    [TestCase("only.csv", "a\n1", "CsvHelper")]
    public void Only_the_library_of_the_format_is_loaded(string name, string text, string libraries) =>
        Probe.Run("libraries", _folder.Write(name, text)).Succeeded().Trim().ShouldBe(libraries);

    [Test]
    public void Null_arguments_are_refused() =>
        NullArguments.AreRefused(Assembly.Load("DynFunc.Formats"), 10, _folder["n.json"], new List<int>());
}
