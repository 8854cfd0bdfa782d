namespace DynFunc.Formats.Tests;

public class YamlTests
{
    [TestCase(
        "[NO, on, yes, ~, null, True, 12:30, 2024-03-05, 1_000]",
        "['NO','on','yes',null,null,true,'12:30','2024-03-05','1_000']"
    )]
    [TestCase(
        "[1.10, 1e3, -0, 12345678901234567890123, 0x1F, 0o17, +5, .5, 5., !!int 007]",
        "[1.10,1e3,-0,12345678901234567890123,31,15,5,0.5,5.0,7]"
    )]
    [TestCase("[!!str 1, !!int '2', '3', ! 4]", "['1',2,'3','4']")]
    [TestCase("b: 1\n2: x\nnull: y\na:", "{'b':1,'2':'x','null':'y','a':null}")]
    [TestCase("a: !Ref Vpc\nb: !If [c, 1]", "{'a':{'!Ref':'Vpc'},'b':{'!If':['c',1]}}")]
    [TestCase(
        "- &a {x: 1, y: 1}\n- &b {y: 2, z: 2}\n- {x: 0, <<: [*a, *b]}",
        "[{'x':1,'y':1},{'y':2,'z':2},{'x':0,'y':1,'z':2}]"
    )]
    [TestCase("a: 1\n---\nb: 2\n", "[{'a':1},{'b':2}]")]
    [TestCase("---\na: 1\n...\n", "{'a':1}")]
    [TestCase("a\n...\n- b\n...\n{}\n", "['a',['b'],{}]")]
    [TestCase(
        "0 * * * *: rm *.txt\nimage/*: &a 'x *y: z'\nb: [1, *a]",
        "{'0 * * * *':'rm *.txt','image/*':'x *y: z','b':[1,'x *y: z']}"
    )]
    [TestCase("a: 1\r\n---\r\n\uFEFFb: 2\r\nc: 3\r\n\uFEFF---\r\nd: 4", "[{'a':1},{'b':2,'c':3},{'d':4}]")]
    [TestCase("a: 1\n---\n", "{'a':1}")]
    [TestCase("---\n# none\n---\na: 1\n---\nnull\n---\n", "[{'a':1},null]")]
    [TestCase("# nothing\n", "null")]
    [TestCase("\uFEFFa: 1\r\nb: |\r\n  x\r\n", "{'a':1,'b':'x\\n'}")]
    [TestCase("a: |\n  \n  x\n", "{'a':'\\nx\\n'}")]
    [TestCase("a:\n  b: c\n\t\n  d: ${{ e }}\n", "{'a':{'b':'c','d':'${{ e }}'}}")]
    public void Text_gives_its_value(string text, string expected) => Yaml.Read(text).ShouldBeJson(expected);

    [TestCase(
        "a: 1\na: hunter2",
        "Line 2, column 1: Expected each key once, found a duplicate key a. It first stands on line 1."
    )]
    [TestCase(
        "a: [1, 2\nb: hunter2",
        "Line 2, column 1: Expected ',' or a closing bracket, found something else. A [ or { before this may not be closed."
    )]
    [TestCase("a:\n\tb: hunter2", "Line 2, column 1: Expected spaces as indentation, found a tab.")]
    [TestCase(
        "a: \"hunter2\nb: 1",
        "Line 1, column 4: Expected a closing quote or an indented line, found neither. A quote may not be closed."
    )]
    [TestCase(
        "a: hunter2: x",
        "Line 1, column 11: Expected one key on a line, found a colon inside a value. Check the indentation. Text with a colon and a space in it needs quotes."
    )]
    [TestCase(
        "a: *hunter2",
        "Line 1, column 4: Expected an anchor before its alias, found an alias without an anchor. Text that starts with * needs quotes."
    )]
    [TestCase("a, *b: 1", "Line 1, column 1: Expected quotes around a key with a * in it, found none.")]
    [TestCase(
        "a: 1\n\uFEFFb: 2",
        "Line 2, column 1: Expected text, found a byte-order mark. Put --- between files that are joined."
    )]
    [TestCase("a: &x [*x]", "Line 1, column 8: Expected a value that ends, found an alias inside its own anchor.")]
    [TestCase(
        "a: \"C:\\hunter2\"",
        "Line 1, column 4: Expected an escape of YAML, found another. Put text with backslashes in single quotes."
    )]
    [TestCase(
        "a: @hunter2",
        "Line 1, column 4: Expected a value, found a character that cannot start one. Text that starts with @, ` or % needs quotes."
    )]
    [TestCase("a: !!int hunter2", "Line 1, column 4: Expected a number, as the tag says, found another value.")]
    [TestCase(
        "a:\n    b: 1\n  c: hunter2",
        "Line 3, column 3: Expected a key in line with those above, found something else. Check the indentation and the quotes."
    )]
    [TestCase(
        "a: {{ hunter2 }}",
        "Line 1, column 5: Expected text as a key, found a list or a map. This looks like a template, as for Helm or Jinja, which must be rendered first."
    )]
    [TestCase("<<: hunter2", "Line 1, column 1: Expected a map or a list of maps after <<, found another value.")]
    [TestCase(
        "a: 1\0b",
        "Line 1, column 5: Expected text, found a control character. Write it as an escape in double quotes."
    )]
    public void An_error_has_its_place_and_cause_and_no_value(string text, string message) =>
        Fails<DynSyntaxException>(() => Yaml.Read(text), message);

    [TestCase(
        "{'a':{'b':[1,{'c':null,'d':[]},[2.50]]}}",
        "a:\n  b:\n    - 1\n    - c: null\n      d: []\n    - - 2.50\n"
    )]
    [TestCase(
        "['NO','true','007','12:30','2024-03-05','1_000','','a: b']",
        "- \"NO\"\n- \"true\"\n- \"007\"\n- \"12:30\"\n- \"2024-03-05\"\n- \"1_000\"\n- \"\"\n- \"a: b\"\n"
    )]
    [TestCase("{'on':'Łódź 😀','run':'a\\nb\\n'}", "\"on\": Łódź 😀\nrun: |\n  a\n  b\n")]
    [TestCase("{'a':{'!Ref':'Vpc'}}", "a: !Ref Vpc\n")]
    public void A_value_is_written_so_that_older_readers_agree(string json, string expected) =>
        Yaml.Write(J(json)).ShouldBe(expected);

    [Test]
    public void Numbers_that_JSON_lacks_are_read_and_written() =>
        Yaml.Write(Yaml.Read("[.INF, -.inf, .NaN]")).ShouldBe("- .inf\n- -.inf\n- .nan\n");

    [Test]
    public void Digits_that_a_number_would_not_keep_are_text_and_are_written_as_they_stood()
    {
        const string Text = "- 0400\n- \"0400\"\n- +4915112345\n- 01.50\n- 0\n- 0.5\n";
        Yaml.Read(Text).ShouldBeJson("['0400','0400','+4915112345','01.50',0,0.5]");
        Yaml.Write(Yaml.Read(Text)).ShouldBe(Text);
        Yaml.Read("a: 012").Get("a").As<int>().ShouldBe(12);
    }

    [Test]
    public void Several_documents_can_give_a_notice()
    {
        List<string> notices = [];
        var format = new YamlFormat { OnNotice = notices.Add };
        _ = (format.Read("- 1\n- 2"), format.Read("1\n---\n2"));
        notices.ShouldHaveSingleItem().ShouldStartWith("Line 3, column 1: Read 2 documents as one list.");
    }

    [Test]
    public void Options_set_the_indent_and_make_a_list_the_documents()
    {
        var format = new YamlFormat { AlwaysList = true, Indent = 4 };
        format.Read("a: 1").ShouldBeJson("[{'a':1}]");
        format.Write(J("[{'a':{'b':1}},2]")).ShouldBe("a:\n    b: 1\n---\n2\n");
    }

    [TestCase("a: 1\n---\n# empty\n---\nb: 2", "[{'a':1},{'b':2}]")]
    [TestCase("- a\r\n- b\r\n", "['a','b']")]
    [TestCase("- a\n---\n- b\n", "[['a'],['b']]")]
    [TestCase("a: 1\n---\n\uFEFFb: 2\n\uFEFF---\nc: 3\n...\n\uFEFFd: 4", "[{'a':1},{'b':2},{'c':3},{'d':4}]")]
    [TestCase("", "[]")]
    public async Task Rows_are_the_documents_or_the_items_of_the_only_one(string text, string expected)
    {
        Yaml.Rows(text).ShouldBeJson(expected);
        Dyn.From(await Dyn.ReadRowsAsync(StreamOf(text), new() { Format = Yaml }).ToListAsync()).ShouldBeJson(expected);
    }

    [Test]
    public void A_bad_document_is_a_bad_row_with_its_line_in_the_file()
    {
        List<long> lines = [];
        Yaml.Rows("a: 1\r\n---\r\nb: 1\r\nb: 2\r\n---\r\nc: 3", error => lines.Add(((DynSyntaxException)error).Line))
            .ShouldBeJson("[{'a':1},{'c':3}]");
        lines.ShouldBe([4]);
    }

    [TestCase(RowFormat.Auto, 2, "a: 1\n---\na: 2\n")]
    [TestCase(RowFormat.Array, 2, "- a: 1\n- a: 2\n")]
    [TestCase(RowFormat.Array, 0, "[]\n")]
    public void Rows_are_written_as_documents_or_as_a_list(RowFormat layout, int count, string expected) =>
        Written(stream =>
                Dyn.WriteRows(
                    stream,
                    Enumerable.Range(1, count).Select(a => new { a }),
                    new WriteOptions { Format = Yaml, RowFormat = layout }
                )
            )
            .ShouldBe(expected);
}
