namespace DynFunc.Formats.Tests;

public class CsvWritingTests
{
    [TestCase("[{'a':1.50,'b':null},{'c':true,'a':'x, y'}]", "a,b,c\n1.50,,\n\"x, y\",,true\n")]
    [TestCase("[{'a':{'b':1,'c':[2,3]},'d':[],'e.f':4}]", "a.b,a.c[0],a.c[1],d,e.f\n1,2,3,[],4\n")]
    [TestCase("[{'a':'q\\\"\\nr'}]", "a\n\"q\"\"\nr\"\n")]
    [TestCase("{'a':1}", "a\n1\n")]
    [TestCase("[1,'x']", "value\n1\nx\n")]
    [TestCase("[]", "")]
    public void The_columns_are_the_paths_in_all_rows(string json, string expected) =>
        Csv.Write(J(json)).ShouldBe(expected);

    [Test]
    public void Formulas_are_defused_with_a_notice_unless_allowed()
    {
        var rows = J("[{'=h':'=1+1','b':'@x','c':-5,'d':'-5','e':'-1+cmd'}]");
        List<string> notices = [];
        new CsvFormat { OnNotice = notices.Add }
            .Write(rows)
            .ShouldBe("'=h,b,c,d,e\n'=1+1,'@x,-5,-5,'-1+cmd\n");
        notices.ShouldHaveSingleItem().ShouldStartWith("Put ' before 4 cells");
        new CsvFormat { AllowFormulas = true }
            .Write(rows)
            .ShouldBe("=h,b,c,d,e\n=1+1,@x,-5,-5,-1+cmd\n");
    }

    [Test]
    public void Options_suit_a_spreadsheet_that_has_decimal_commas() =>
        new CsvFormat
        {
            Separator = ';',
            DecimalMark = ',',
            ByteOrderMark = true,
        }
            .Write(J("[{'a':1.5,'b':'1.5'}]"))
            .ShouldBe("\uFEFFa;b\n1,5;1.5\n");

    [Test]
    public void A_column_that_appears_too_late_in_a_stream_is_an_error_unless_it_was_named()
    {
        static IEnumerable<Dyn> Rows()
        {
            for (int i = 0; i <= 1500; i++)
                yield return J(i < 1500 ? "{'a':1}" : "{'a':1,'late':2}");
        }

        static string Write(IEnumerable<Dyn> rows, DynFormat format) =>
            Written(stream => Dyn.WriteRows(stream, rows, new WriteOptions { Format = format }));
        Fails<DynTypeException>(() => Write(Rows(), Csv))
            .Message.ShouldStartWith("At [1500]: The column \"late\" first appears");
        Write(Rows(), new CsvFormat { Columns = ["late"] }).ShouldEndWith("\n,1\n2,1\n");
        Write([.. Rows()], Csv).ShouldEndWith("\n1,\n1,2\n");
    }

    [Test]
    public void A_key_and_a_path_of_one_name_are_an_error() =>
        Fails<DynTypeException>(
            () => Csv.Write(J("[{'a.b':1,'a':{'b':2}}]")),
            "At [0]: A key and a path both make the column \"a.b\"."
        );
}
