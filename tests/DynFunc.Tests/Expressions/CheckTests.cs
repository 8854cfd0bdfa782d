namespace DynFunc.Tests;

public class CheckTests(Representation tree) : OnEveryTree(tree)
{
    private static readonly ExpressionOptions s_strict = new() { Strict = true };

    private Dyn Cars =>
        Tree[
            "[{'id':'12','Horsepower':90,'IMDB Rating':1,'unit-price':1,'to':{'city':'a'},'parts':[]},{'id':'13','late':true,'to':null,'parts':[{'sku':1}]}]"
        ];

    [Test]
    public void Strict_names_what_would_quietly_give_nothing()
    {
        Fails<DynPathException>(
            () => Cars.Sum("horsepower", s_strict),
            "No row has the field horsepower. Did you mean \"Horsepower\"?"
        );
        Fails<DynTypeException>(
            () => Cars.SortBy("\"IMDB Rating\" desc", s_strict),
            "The key is a constant, the same for every row. Quotes make text; put a field's name in backticks, as in `IMDB Rating`."
        );
        Fails<DynTypeException>(
            () => Cars.Join(new[] { new { id = 12 } }, "id", "id", s_strict),
            "The join met only a string against a number, which are never equal. Convert one side with Number(x) or x.ToString()."
        );
        Fails<DynPathException>(() => Cars.Join(new[] { new { ID = "12" } }, "id", "id", s_strict));
        Fails<DynTypeException>(() => Cars.GroupBy("1", s_strict));
        Fails<DynPathException>(() => Cars.Unnest("part", s_strict));
        Fails<DynPathException>(() => Cars.Items.Summarize("id", "{n: Sum(power)}", s_strict).ToDyn());
        Fails<DynPathException>(() => Cars.Items.SortBy("id, hp desc", s_strict).Take(1).ToDyn());
    }

    [TestCase("Where(id == 12)", "A comparison of id met only a string against a number")]
    [TestCase("Where(id in (12, 13))", "A comparison of id met only")]
    [TestCase("Where('2' in id)", "`in` compares whole values, and does not look inside text. Use Contains")]
    [TestCase("Map(to.cty)", "No row has the field to.cty. Did you mean \"city\"?")]
    [TestCase("Map(parts.sku)", "No row has the field parts.sku. It was sought in a list.")]
    [TestCase("Map(unit-price * 2)", "No row has the field unit. Did you mean \"unit-price\"? Write it in backticks.")]
    [TestCase("Where(c => c.parts.Any(skew > 0))", "No row has the field skew.")]
    [TestCase("Where(horsepower != null)", "Did you mean \"Horsepower\"?")]
    [TestCase("Pluck('Id')", "No row has the field Id.")]
    [TestCase(
        "Map(id.Year)",
        "id.Year. It was sought in text that is no ISO date. Read other dates with Date(text, format)"
    )]
    [TestCase("Where(id > '2009-01-01')", "A comparison of id with an ISO date met only text in another form")]
    [TestCase("Where('2009-01' <= to.city)", "Date(text, format)")]
    [TestCase("Where('Major Genre' == 'Drama')", "A condition is a constant, the same for every row. Quotes make text")]
    [TestCase("Where('US Gross' != null)", "backticks")]
    [TestCase("Where('US Gross' == 5)", "backticks")]
    [TestCase("Where('Genre' in ('a', 'b'))", "backticks")]
    [TestCase("Where('IMDB Rating'.Contains('x'))", "backticks")]
    public void A_warning_comes_once_and_the_result_stays(string expression, string part)
    {
        var warnings = new List<DynException>();
        Cars.Eval(expression, new ExpressionOptions { OnWarning = warnings.Add })
            .ToJson()
            .ShouldBe(Cars.Eval(expression).ToJson());
        warnings[0].Message.ShouldContain(part);
        warnings.Select(warning => warning.Message).ShouldBeUnique();
    }

    [Test]
    public void Text_that_is_ordered_as_dates_are_draws_nothing(
        [Values("2010-02-03", "2010-02-03 10:00", "2010-02", "2010")] string day
    ) =>
        Tree[$"[{{'d':''}},{{'d':'unknown'}},{{}},{{'d':'{day}'}}]"]
            .Filter("d > @0", "2009-01-01", s_strict)
            .Count.ShouldBe(2);

    [Test]
    public void An_argument_is_checked_as_a_literal_is()
    {
        Fails<DynTypeException>(() => Cars.Filter("id > @0", "2009-01-01", s_strict));
        Fails<DynTypeException>(() => Cars.Filter("'IMDB Rating' == @0", "a", s_strict));
        Cars.Filter("@0 == 'id'", "id", s_strict).Count.ShouldBe(2);
    }

    [Test]
    public void A_right_expression_draws_nothing(
        [Values(
            "id == '12' or late",
            "exists(error) and error.code > 1",
            "(nick ?? id) != ''",
            "gone == null",
            "!gone.HasValue",
            "parts.All(sku > 0)",
            "to.city.Length > 0",
            "late != false",
            "1 == 1 and 'a' == 'a'",
            "'id'.Contains(id)",
            "id > '11'",
            "id in ('123') or id in [id + '0']",
            "DateTime.Now.Year > 0"
        )]
            string test
    )
    {
        Cars.Any(test, s_strict).ShouldBe(Cars.Any(test));
        Cars.Items.Filter(test, s_strict).ToDyn().Count.ShouldBe(Cars.Filter(test).Count);
        Cars.Sum("unit-price", s_strict).ShouldBeJson("1");
        Tree["[]"].Filter(test, s_strict).ShouldBeJson("[]");
    }
}
