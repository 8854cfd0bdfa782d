namespace DynFunc.Database.Tests;

public sealed class DynQueryTests(Engine engine) : ShopFixture(engine)
{
    [Test]
    public void The_database_filters_sorts_and_pages_with_arguments_as_parameters()
    {
        var rows = Query
            .Filter("total > @0 and Note != 'literal'", 77.5)
            .SortBy("total desc, Id")
            .Drop(1)
            .Take(3)
            .Map("new(Id, Customer.Name)")
            .ToDyn();
        string sql = Db.Commands.ShouldHaveSingleItem();
        sql.ShouldMatch(@"(?s)WHERE .*@\w+.*ORDER BY .*DESC.*LIMIT @\w+ OFFSET @\w+");
        sql[sql.IndexOf("SELECT", StringComparison.Ordinal)..].ShouldNotMatch("77|literal|Secret");
        rows.ShouldMatchJson(
            Dyn.From(Orders)
                .Filter("total > 77.5")
                .SortBy("total desc, Id")
                .Drop(1)
                .Take(3)
                .Map("new(Id, Customer.Name)")
                .ToJson()
        );
        rows.Count.ShouldBe(3);
    }

    [Test]
    public void Count_runs_in_the_database_and_rows_stream()
    {
        var query = Query.Map("new(Id, Qty / 2 as half)").Filter("half == 3.5");
        query.Count().ShouldBe(Orders.Count(order => order.Qty == 7));
        Db.Commands.ShouldHaveSingleItem().ShouldContain("COUNT(*)");
        var rows = query.Rows();
        Db.Commands.Count.ShouldBe(1);
        rows.First()["half"].ShouldMatchJson("3.5");
        Microsoft
            .EntityFrameworkCore.EntityFrameworkQueryableExtensions.ToQueryString(query.ToQueryable())
            .ShouldContain("WHERE");
    }

    [TestCase("Secret == 's'", "No field \"Secret\" in Order.")]
    [TestCase("Total > 1", "Did you mean \"total\"?")]
    [TestCase("Placed.Ticks > 0", "cannot do the field \"Ticks\" of a string")]
    [TestCase("Note.Matches('a')", "cannot do Matches")]
    [TestCase("Lines[0].Price > 1", "cannot do indexing")]
    [TestCase("Lines.First().Price > 1", "related rows have no order")]
    [TestCase("Unmapped > 1", "No rows were loaded.")]
    [TestCase("Note > 1", "Cannot order a string against a number.")]
    [TestCase("Cid > 5", "cannot do > on Cid")]
    [TestCase("Cid + 1 == 8", "cannot do + on Cid")]
    [TestCase("Cid == Id", "with another type on Cid")]
    [TestCase("Cid == 7.5", "At Cid: Expected")]
    [TestCase("Key == 'abc'", "At Key: Expected a GUID")]
    [TestCase("Created > 'yesterday'", "At Created: Expected an ISO 8601 date")]
    [TestCase("Note == Date('2024-03-05')", "which is text, with a date")]
    [TestCase("Due == Placed", "DateOnly and DateTime as one type")]
    [TestCase("Unmapped > Id", "which uses Unmapped, Id;")]
    [TestCase("Range(1, 999).Any(a => Range(1, 999).Any(b => a == -b))", "too involved")]
    [TestCase("Qty", "Expected true or false as a condition")]
    public void What_cannot_be_translated_is_an_error_and_loads_nothing(string predicate, string cause)
    {
        Fails<DynException>(() => Query.Filter(predicate).ToDyn()).Message.ShouldContain(cause);
        Db.Commands.ShouldBeEmpty();
    }

    [Test]
    public void The_same_steps_make_the_same_query_so_that_a_provider_can_cache_it()
    {
        string Built() =>
            Query.Filter("Lines.Any(a => Lines.Any(b => a.Price > b.Price))").ToQueryable().Expression.ToString();
        Built().ShouldBe(Built());
    }

    [Test]
    public void A_zero_divisor_in_a_row_is_an_error_of_ours() =>
        Fails<DynTypeException>(
            () => Orders.AsQueryable().AsDynQuery().Filter("Id / Qty > 1").ToDyn(),
            "Division by zero."
        );

    [Test]
    public void An_overflow_in_the_database_is_an_error_of_ours() =>
        Fails<DynTypeException>(
            () => Query.Sum("Id * 0 + 9223372036854775807"),
            "A result is beyond the range of its column's type."
        );

    [Test]
    public void PostgreSQL_refuses_values_and_mixed_zones_in_our_words()
    {
        if (Engine != Engine.Postgres)
            Assert.Ignore("SQLite has no such failures.");
        Fails<DynTypeException>(() => Query.Filter("Id / Qty > 1").Count(), "Division by zero.");
        Fails<DynTypeException>(() => Query.Filter("Note == @0", "a\0").ToDyn()).Message.ShouldContain("U+0000");
        Fails<DynTypeException>(() => Query.Filter("Created > Placed")).Message.ShouldContain("time zone");
    }

    [Test]
    public void A_date_suits_its_column_behind_a_projection_too()
    {
        var query = Db.Orders.Select(order => new
        {
            A = order.Created,
            B = order.Placed,
            C = order.Billed,
        });
        query
            .AsDynQuery()
            .Filter("A > @0 and B > @0 and C >= @0", "2024-03-03T10:00+02:00")
            .Count()
            .ShouldBe(Orders.Count(order => order.Created.Day >= 3 && order.Placed.Day > 3 && order.Billed.Day > 3));
        Sql.ShouldNotContain("2024");
    }

    [Test]
    public void A_long_list_goes_as_one_parameter()
    {
        Query.Filter("Id in @0", Enumerable.Range(31, 100_000)).Count().ShouldBe(10);
        Sql.Count(c => c == '@').ShouldBe(1);
    }

    [Test]
    public void An_enum_that_is_stored_as_a_number_is_ordered_as_it_stands()
    {
        Query.Filter("State > 'Open'").SortBy("State").Map("Id").ToDyn();
        Sql.ShouldNotContain("CASE");
    }

    [Test]
    public void Days_of_the_week_are_ordered_as_in_LINQ() =>
        Query
            .Filter("Created.DayOfWeek >= DayOfWeek.Thursday")
            .Count()
            .ShouldBe(Orders.Count(order => order.Created.DayOfWeek >= DayOfWeek.Thursday));

    [Test]
    public void A_Guid_matches_in_any_case() =>
        Query.Filter("Key == '00000007-0000-0000-0000-0000000000AB'").Map("Id").ToDyn().ShouldBeJson("[7]");

    [Test]
    public void A_list_in_a_field_can_be_read_inside_itself()
    {
        const string Test = "Lines.Any(a => Lines.Any(b => a.Price > b.Price))";
        int expected = Dyn.From(Orders).Filter(Test).Count;
        expected.ShouldBePositive();
        Query.Map("{Lines}").Filter(Test).Count().ShouldBe(expected);
    }

    [Test]
    public void A_whole_expression_may_be_a_lambda() => Query.Filter("o => o.Id > 38").Count().ShouldBe(2);

    [Test]
    public void Shapes_of_one_width_share_a_type_and_wide_rows_nest()
    {
        string[] fields = ["Id", "Qty", "total", "Note", "Created", "Key"];
        fields
            .SelectMany(a => fields.Select(b => Query.Map($"{{a: {a}, b: {b}}}").ToQueryable().ElementType))
            .Distinct()
            .ShouldHaveSingleItem();
        string wide = $"{{{string.Join(", ", Enumerable.Range(0, 150).Select(i => $"f{i}: Id + {i}"))}}}";
        Query.SortBy("Id").Map(wide).ToDyn().ShouldMatchJson(Dyn.From(Orders).Map(wide).ToJson());
    }

    [Test]
    public void Members_named_like_types_disturb_nothing()
    {
        var rows = new[]
        {
            new
            {
                Decimal = 1,
                String = "b",
                Double = 0.5,
                Int64 = 4,
                iif = (int?)5,
                @null = 6,
                @true = 7,
                item0 = new[] { 8 },
                DateTime = 9,
            },
        };
        const string Selector =
            "{a: Decimal / 2, b: String > 'a', c: Double * Int64, d: it.iif ?? it.null, e: item0.Sum(), f: DateTime}";
        rows.AsQueryable()
            .AsDynQuery()
            .Filter("true")
            .Map(Selector)
            .ToDyn()
            .ShouldMatchJson(Dyn.From(rows).Map(Selector).ToJson());
    }

    [Test]
    public void Reflection_is_out_of_reach_and_keywords_are_plain_fields()
    {
        var rows = new[]
        {
            new
            {
                type = typeof(int),
                @new = 1,
                it = 2,
                String = 3,
                np = 4,
                row = 5,
            },
        }.AsQueryable().AsDynQuery();
        Fails<DynPathException>(() => rows.Map("type.Assembly.Location"));
        rows.Map("it.new + it.it + String + np + row").ToDyn().ShouldBeJson("[15]");
    }
}
