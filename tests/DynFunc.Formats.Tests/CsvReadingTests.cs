using System.Text;

namespace DynFunc.Formats.Tests;

public class CsvReadingTests
{
    private const string Clean =
        "[{'name':'Łoś, J','zip':'00501','fee':12.5,'ok':true},{'name':'Zoë','zip':'10001','fee':3,'ok':false}]";

    private readonly List<string> _notices = [];

    private CsvFormat Noting => new() { OnNotice = _notices.Add };

    [SetUp]
    public void Forget() => _notices.Clear();

    [TestCase("name,zip,fee,ok\n\"Łoś, J\",00501,12.5,true\nZoë,10001,3,false\n")]
    [TestCase("name;zip;fee;ok\r\nŁoś, J;00501;12,5;TRUE\r\nZoë;10001;3;FALSE")]
    [TestCase("sep=|\nname|zip|fee|ok\nŁoś, J|00501|12.5|true\nZoë|10001|3|false\n")]
    [TestCase("\n,,,\nname,zip,fee,ok\n\"Łoś, J\",00501,12.5,true\n,,,\n\nZoë,10001,3,false\n,,,\n")]
    [TestCase(
        "\"name\",\"zip\",\"fee\",\"ok\"\n\"Łoś, J\",\"00501\",\"12.5\",\"true\"\n\"Zoë\",\"10001\",\"3\",\"false\"\n"
    )]
    [TestCase("\uFEFFname,zip,fee,ok,,\r\"Łoś, J\",00501,12.5,true,,\rZoë,10001,3,false,,\r")]
    [TestCase("name, zip, fee, ok\n\"Łoś, J\", 00501, 12.5, true\nZoë, 10001, 3, false\n")]
    public async Task What_spreadsheets_save_gives_the_rows_of_a_clean_file(string text)
    {
        Noting.Read(text).ShouldBeJson(Clean);
        Noting.Rows(text).ShouldBeJson(Clean);
        Dyn.From(await Dyn.ReadRowsAsync(StreamOf(text), new() { Format = Noting }).ToListAsync()).ShouldBeJson(Clean);
        _notices.ShouldBeEmpty();
    }

    [TestCase("Fees\n\n", 3, "a title line")]
    [TestCase("Fees;;;\nMarch, 2024;;;\n", 3, "2 title lines")]
    public void Titles_are_passed_over_with_a_notice(string titles, int line, string passed)
    {
        Noting.Read(titles + "name;zip;fee;ok\nŁoś, J;00501;12,5;true\nZoë;10001;3;false").ShouldBeJson(Clean);
        _notices
            .ShouldHaveSingleItem()
            .ShouldStartWith($"Line {line}, column 1: Took this line for the header, and passed over {passed}");
    }

    [Test]
    public void UTF_16_with_tabs_gives_the_rows_of_a_clean_file()
    {
        const string Text = "name\tzip\tfee\tok\r\n\"Łoś, J\"\t00501\t12.5\tTRUE\r\nZoë\t10001\t3\tFALSE\r\n";
        byte[] bytes = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Text)];
        Csv.Read(bytes).ShouldBeJson(Clean);
        Dyn.From(Dyn.ReadRows(new Trickle(bytes), new() { Format = Csv }).ToList()).ShouldBeJson(Clean);
    }

    [Test]
    public void A_legacy_code_page_gets_the_hint_to_name_it()
    {
        List<Dyn> Rows(Encoding encoding) =>
            [
                .. Dyn.ReadRows(
                    new MemoryStream(Encoding.Latin1.GetBytes("name\nZoë\n")),
                    new() { Format = Csv, Encoding = encoding }
                ),
            ];
        Fails<DynSyntaxException>(() => Rows(null)).Message.ShouldMatch("^Line 2, column 3: .* name its code page");
        Rows(Encoding.Latin1).ShouldHaveSingleItem().ShouldBeJson("{'name':'Zoë'}");
    }

    [TestCase(".097\n+5\n-0.10\n1e3\n12345678901234567890", "[0.097,5,-0.10,1e3,12345678901234567890]")]
    [TestCase("1\n00501", "['1','00501']")]
    [TestCase("1\nn/a", "['1','n/a']")]
    [TestCase("1\ntrue", "['1','true']")]
    [TestCase("+4915112345678", "['+4915112345678']")]
    [TestCase("NaN\nInfinity", "['NaN','Infinity']")]
    [TestCase("\n 2 \n\"\"", "[null,2,null]")]
    public void A_column_has_the_kind_of_all_its_cells(string cells, string expected) =>
        Csv.Read("k,v\nx," + cells.Replace("\n", "\nx,")).Map("v").ShouldBeJson(expected);

    [TestCase("n/a")]
    [TestCase("(3.75)")]
    [TestCase("#DIV/0!")]
    public void A_cell_that_keeps_a_column_of_numbers_text_gets_a_notice(string cell)
    {
        Noting
            .Read($"fee,zip,name\n1,10001,a\n{cell},00501,7\n2,20002,b")
            .Map("fee")
            .ShouldBeJson($"['1','{cell}','2']");
        _notices
            .ShouldHaveSingleItem()
            .ShouldStartWith("Line 3, column 1: The numbers under \"fee\" stay text, as this row");
    }

    [Test]
    public void A_separator_that_splits_nothing_gets_a_notice()
    {
        new CsvFormat { Separator = '\t', OnNotice = _notices.Add }
            .Read("a,b\nx,y")
            .ShouldBeJson("[{'a,b':'x,y'}]");
        _notices.ShouldHaveSingleItem().ShouldContain("Read one column");
    }

    [Test]
    public void A_later_cell_that_does_not_fit_stays_text_with_a_notice()
    {
        string text = "n,late\n" + string.Concat(Enumerable.Repeat("1,\n", 100_000)) + "007,2\nx,y\n";
        Dyn.From(Noting.Rows(text).Items.TakeLast(3).ToList())
            .ShouldBeJson("[{'n':1,'late':null},{'n':'007','late':2},{'n':'x','late':'y'}]");
        _notices.Count.ShouldBe(2);
        _notices[0].ShouldStartWith("Line 100002, column 1: The cell under \"n\" stays text, though those before");
        _notices[1].ShouldStartWith("Line 100003, column 1: The cell under \"late\" stays text");
    }

    [TestCase("a;b\n1.234,50;x", "'1.234,50'", '.', "1234.50")]
    [TestCase("a;b\n1.234;x", "'1.234'", '.', "1234")]
    [TestCase("a,b\n\"1,234\",x", "'1,234'", ',', "1234")]
    public void Grouped_numbers_stay_text_with_a_notice_until_the_mark_is_named(
        string text,
        string plain,
        char mark,
        string number
    )
    {
        Noting.Read(text).Get("[0].a").ShouldBeJson(plain);
        _notices.ShouldHaveSingleItem().ShouldContain("The numbers under \"a\" stay text");
        new CsvFormat { GroupMark = mark }
            .Read(text)
            .Get("[0].a")
            .ShouldBeJson(number);
    }

    [TestCase("a,,a,a_2,a\n1,2,3,4,5", "[{'a':1,'column2':2,'a_3':3,'a_2':4,'a_4':5}]")]
    [TestCase("a,b,c\n1,2,3\n4\n5,", "[{'a':1,'b':2,'c':3},{'a':4},{'a':5,'b':null}]")]
    [TestCase("note\nx; y\nz", "[{'note':'x; y'},{'note':'z'}]")]
    [TestCase("a,b\n5\" disk,1\n\"Big\" Joe,2", "[{'a':'5\\\" disk','b':1},{'a':'\\\"Big\\\" Joe','b':2}]")]
    [TestCase("a\tb\n\"x\t1\ny\t2", "[{'a':'\\\"x','b':1},{'a':'y','b':2}]")]
    [TestCase("a.b,c\n1,2", "[{'a.b':1,'c':2}]")]
    [TestCase("a,b\n1,\"x\nc;d\ne;f\ng;h\"", "[{'a':1,'b':'x\\nc;d\\ne;f\\ng;h'}]")]
    [TestCase("a,b\n", "[]")]
    [TestCase("", "[]")]
    public void Odd_tables_lose_nothing(string text, string expected) => Csv.Read(text).ShouldBeJson(expected);

    [Test]
    public void A_header_longer_than_the_sample_is_read_whole()
    {
        var names = Enumerable.Range(0, 30_000).Select(i => $"sample_{i}").ToList();
        string text = $"{string.Join(',', names)}\n{string.Join(',', Enumerable.Range(0, names.Count))}\n";
        Csv.Rows(text).Get("[0].sample_29999").ShouldBeJson("29999");
    }

    [Test]
    public void A_header_of_numbers_gets_a_notice_and_can_be_read_as_a_row()
    {
        Noting.Read("1,2\n3,4").ShouldBeJson("[{'1':3,'2':4}]");
        _notices.ShouldHaveSingleItem().ShouldContain("it has only numbers");
        new CsvFormat { HeaderLine = 0 }
            .Read("1,2")
            .ShouldBeJson("[{'column1':1,'column2':2}]");
        new CsvFormat { HeaderLine = 2 }
            .Read("x,y\n1,2\n3,4")
            .ShouldBeJson("[{'1':3,'2':4}]");
    }

    [Test]
    public void A_long_row_is_a_bad_row()
    {
        const string Text = "a,b\n\"x\ny\",1\n1,hunter2,3\nz,2\n";
        var error = Fails<DynSyntaxException>(() => Csv.Read(Text));
        error.Message.ShouldStartWith("Line 4, column 1: Expected at most 2 cells, as on line 1, found 3. A cell with");
        List<string> bad = [];
        Csv.Rows(Text, e => bad.Add(e.Message)).Map("b").ShouldBeJson("[1,2]");
        bad.ShouldBe([error.Message]);
    }

    [TestCase("a,b\n1,2\n\"x,3\n4,5\n")]
    [TestCase("a,b\n1,2\n\"x,3\n\"y\",5\n")]
    public void An_unclosed_quote_ends_the_read_even_where_bad_rows_are_passed_over(string text) =>
        Fails<DynSyntaxException>(
            () => Csv.Rows(text, _ => { }),
            "Line 3, column 1: Expected a closing quote at the end of the cell, found a quote in this row that is never closed."
        );
}
