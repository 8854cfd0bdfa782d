namespace DynFunc.Database.Tests;

public sealed class GroupTests(Engine engine) : ShopFixture(engine)
{
    private const string Measures = "{n: Count(), sum: Sum(total), most: Max(Qty)}";

    private DynQuery InMemory => Orders.AsQueryable().AsDynQuery();

    [TestCase("State", Measures)]
    [TestCase("Stage", Measures)]
    [TestCase("Cid", Measures)]
    [TestCase("Customer.Name", Measures)]
    [TestCase("{Paid, Note, Qty}", Measures)]
    [TestCase("{day: Created.Date, big: total > 50, half: Id % 2, one: 1}", Measures)]
    [TestCase("{c: {Customer.Age}}", Measures)]
    [TestCase("Paid", "{first: Min(Placed), last: Max(Due), note: Max(Note), state: Min(State), least: Min(total)}")]
    [TestCase(
        "Paid",
        "{mean: Math.Round(Average(Qty), 4), rate: Sum(Rate), each: Math.Round(Sum(total) / Count(), 4)}"
    )]
    [TestCase("Paid", "{big: Count(total > 50), any: Any(Qty == 7), all: All(Id > 2), w: Where(Qty > 0).Sum(Qty)}")]
    [TestCase("Paid", "{late: Count(Placed > '2024-03-05'), later: Count(Created > '2024-03-05'), n: Count}")]
    [TestCase("Paid", "{age: Max(Customer.Age), lines: Sum(Lines.Count), price: Sum(Lines.Sum(Price))}")]
    [TestCase("Note", "{a: Max(Stage), b: Min(Stage), c: Max(State), d: Max(Stage) > 'Open', e: Min(Stage) == 'Open'}")]
    [TestCase("o => o.Paid", "g => {n: g.Count()}")]
    public void Summarize_agrees_with_memory(string keys, string measures)
    {
        var expected = Dyn.From(Orders).Summarize(keys, measures);
        ShouldHaveRows(Query.Summarize(keys, measures), expected);
        Sql.ShouldContain("GROUP BY");
        ShouldHaveRows(InMemory.Summarize(keys, measures), expected);
    }

    [TestCase("State")]
    [TestCase("Customer.Age")]
    [TestCase("{Customer.Age, Paid}")]
    [TestCase("{Note, day: Created.Date, Backup}")]
    [TestCase("Customer")]
    [TestCase("1")]
    public void Uniq_agrees_with_memory(string selector)
    {
        var expected = Dyn.From(Orders).Map(selector).Uniq();
        ShouldHaveRows(Query.Map(selector).Uniq(), expected);
        Sql.ShouldContain("DISTINCT");
        Query.Map(selector).Uniq().Count().ShouldBe(expected.Count);
        ShouldHaveRows(InMemory.Map(selector).Uniq(), expected);
    }

    [Test]
    public void Steps_go_on_after_a_grouping()
    {
        Query
            .Summarize("{Placed, Paid}", Measures)
            .Filter("n > 1 and Placed > '2024-03-02'")
            .SortBy("sum desc, Placed, Paid")
            .Take(5)
            .Map("{Placed, n}")
            .ToDyn()
            .ShouldMatchJson(
                Dyn.From(Orders)
                    .Summarize("{Placed, Paid}", Measures)
                    .Filter("n > 1 and Placed > '2024-03-02'")
                    .SortBy("sum desc, Placed, Paid")
                    .Take(5)
                    .Map("{Placed, n}")
                    .ToJson()
            );
        ShouldHaveRows(
            Query.Summarize("Note", Measures).Summarize("n", "{notes: Count(), sum: Sum(sum)}"),
            Dyn.From(Orders).Summarize("Note", Measures).Summarize("n", "{notes: Count(), sum: Sum(sum)}")
        );
        ShouldHaveRows(
            Query.SortBy("Id desc").Take(9).Summarize("Paid", Measures),
            Dyn.From(Orders).SortBy("Id desc").Take(9).Summarize("Paid", Measures)
        );
    }

    [Test]
    public void An_earlier_sort_is_kept_or_refused()
    {
        Query.SortBy("Qty desc, Id").Map("Qty").Uniq().ToDyn().ShouldBeJson("[7,2,0,-3,null]");
        Query
            .SortBy("State")
            .Summarize("State", Measures)
            .Map("State")
            .ToDyn()
            .ShouldBeJson("['Open','Closed','Billed']");
        Fails<DynTypeException>(() => Query.SortBy("total").Map("Qty").Uniq()).Message.ShouldContain("Sort after");
    }

    [Test]
    public async Task Totals_agree_with_memory([Values("true", "Qty == null", "Id < 0")] string filter)
    {
        var rows = Dyn.From(Orders).Filter(filter);
        const string Part = "Id > 32 ? Qty * @0 : null";
        string expected = Json(
            rows.Sum("total"),
            rows.Min("Placed"),
            rows.Max("Qty"),
            rows.Average(Part, 840),
            rows.CountBy("Customer.Name"),
            rows.Summarize(Measures),
            rows.Any(),
            rows.Any("Qty > @0", 2),
            rows.Count
        );
        foreach (var query in new[] { Query.Filter(filter), InMemory.Filter(filter) })
        {
            string found = Json(
                query.Sum("total"),
                query.Min("Placed"),
                query.Max("Qty"),
                query.Average(Part, 840),
                query.CountBy("Customer.Name"),
                query.Summarize(Measures),
                query.Any(),
                query.Any("Qty > @0", 2),
                query.Count()
            );
            SameJson(found, expected).ShouldBeTrue($"Expected {expected}, found {found}.");
            Json(
                    await query.SumAsync("total"),
                    await query.MinAsync("Placed"),
                    await query.MaxAsync("Qty"),
                    await query.AverageAsync(Part, default, 840),
                    await query.CountByAsync("Customer.Name"),
                    await query.SummarizeAsync(Measures),
                    await query.AnyAsync(),
                    await query.AnyAsync("Qty > @0", default, 2),
                    await query.CountAsync()
                )
                .ShouldBe(found);
        }

        static string Json(params Dyn[] values) =>
            $"[{string.Join(",", values.Select(value => value.Exists ? value.ToJson() : "\"Missing\""))}]";
    }

    [Test]
    public void Any_is_EXISTS()
    {
        Query.Any("Id == 7").ShouldBeTrue();
        Sql.ShouldContain("EXISTS");
    }

    [TestCase("Lines", Measures, "with a list or an object, such as \"Lines\"")]
    [TestCase("Id + 1", Measures, "Expected a field, or a map of keys")]
    [TestCase("Paid", "Count()", "Expected a map of measures")]
    [TestCase("Paid", "{Paid: Count()}", "both named \"Paid\"")]
    [TestCase("Paid", "{ids: Select(Id)}", "such as \"ids\"")]
    [TestCase("Paid", "{m: Median(Id)}", "cannot do Median")]
    public void What_a_group_cannot_give_is_an_error(string keys, string measures, string cause) =>
        Fails<DynException>(() => Query.Summarize(keys, measures)).Message.ShouldContain(cause);

    private static void ShouldHaveRows(DynQuery query, Dyn expected)
    {
        List<string> found = [.. query.Rows().Select(row => row.ToJson())];
        found.Count.ShouldBe(expected.Count);
        foreach (string row in expected.Items.Select(row => row.ToJson()))
            found.Exists(other => SameJson(row, other)).ShouldBeTrue($"No {row} in {string.Join(", ", found)}.");
    }
}
