using CsCheck;

namespace DynFunc.Tests;

public sealed class DynQueryTests : IDisposable
{
    private readonly Shop _shop = new();
    private readonly List<Shop.Order> _orders = Shop.NewOrders();

    public void Dispose() => _shop.Dispose();

    [SetUp]
    public void ForgetCommands() => _shop.Commands.Clear();

    [Test]
    public void The_database_filters_sorts_and_pages_with_arguments_as_parameters()
    {
        var rows = _shop
            .Orders.AsDynQuery()
            .Filter("total > @0 and Note != 'literal'", 77.5)
            .SortBy("total desc, Id")
            .Drop(1)
            .Take(3)
            .Map("new(Id, Customer.Name)")
            .ToDyn();
        string sql = _shop.Commands.ShouldHaveSingleItem();
        sql.ShouldMatch(@"(?s)WHERE .*@\w+.*ORDER BY .*DESC.*LIMIT @\w+ OFFSET @\w+");
        sql[sql.IndexOf("SELECT", StringComparison.Ordinal)..].ShouldNotMatch("77|literal|Secret");
        rows.ShouldMatchJson(
            Dyn.From(_orders)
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
        var query = _shop.Orders.AsDynQuery().Map("new(Id, Qty / 2 as half)").Filter("half == 3.5");
        query.Count().ShouldBe(_orders.Count(order => order.Qty == 7));
        _shop.Commands.ShouldHaveSingleItem().ShouldContain("COUNT(*)");
        var rows = query.Rows();
        _shop.Commands.Count.ShouldBe(1);
        rows.First()["half"].ShouldMatchJson("3.5");
        Microsoft
            .EntityFrameworkCore.EntityFrameworkQueryableExtensions.ToQueryString(query.ToQueryable())
            .ShouldContain("WHERE");
    }

    [TestCase("7 / 2")]
    [TestCase("Qty / 2")]
    [TestCase("Qty != 2")]
    [TestCase("not (Qty < 5)")]
    [TestCase("Customer.Age == null")]
    [TestCase("new(Customer.Name, Qty, exists(Customer.Age) as known)")]
    [TestCase("Note == 'O\\'Hara \"x\"' or Note == '\") || true || (\"'")]
    [TestCase("Note.StartsWith('a') or Note.EndsWith('%_')")]
    [TestCase("Note + '/' + Qty + Paid + State")]
    [TestCase("State == 'Closed' or State > 'Closed'")]
    [TestCase("State in ('Open', 'nonsense')")]
    [TestCase("Placed >= @0")]
    [TestCase("Placed > Date('2024-03-05')")]
    [TestCase("Placed == '2024-03-05T00:00:00'")]
    [TestCase("Qty in @1")]
    [TestCase("@1.Any(n => n == Qty)")]
    [TestCase("Lines.Any(l => l.Price > Qty)")]
    [TestCase(
        "new(Lines.Count, Lines.Sum(Price) as s, Lines.Max(Price) as m, Lines.Average(Price) as a, Lines.All(Price > 1) as all)"
    )]
    [TestCase("Lines.Where(Price != null).Select(l => new(l.Id, l.Price * 2 as twice))")]
    [TestCase("Lines.Any(a => Lines.Any(b => a.Price > b.Price))")]
    [TestCase(
        "new(-Qty as a, Note.Length() as b, Lines.Count(Price > 1) as c, Lines.Any() as d, Paid == true as e, Customer == null as f, Date(Placed) > @0 as g)"
    )]
    [TestCase("Qty in Lines.Select(Price) or Lines.Select(Price).Contains(5)")]
    [TestCase("Math.Round(total / 3, 1)")]
    [TestCase("it['Note'].Trim().ToUpper().Substring(1, 2).Replace('B', 'c').Length")]
    public void Both_engines_give_the_same_values(string expression) =>
        Compare(expression, [new DateTime(2024, 3, 5), new[] { 2, 7 }]);

    [Test]
    public void Both_engines_sort_alike(
        [Values("Qty desc", "Customer.Age", "Note", "State, total desc", "Paid, Rate")] string keys
    )
    {
        string expected = Dyn.From(_orders).SortBy($"{keys}, Id").Pluck("Id").ToJson();
        _shop.Orders.AsDynQuery().SortBy("Id").SortBy(keys).Map("Id").ToDyn().ToJson().ShouldBe(expected);
        _orders.AsQueryable().AsDynQuery().SortBy($"{keys}, Id").Map("Id").ToDyn().ToJson().ShouldBe(expected);
    }

    [Test]
    public void Generated_expressions_give_the_same_answers_in_both_engines() =>
        Gen.Int.Holds(
            seed =>
            {
                var random = new Random(seed);
                string Any(params Func<string>[] forms) => forms[random.Next(forms.Length)]();
                string One(string choices) => random.GetItems(choices.Split('|'), 1)[0];
                string Number(int depth) =>
                    depth == 0
                        ? One("Id|Qty|total|Rate|Customer.Age|Lines.Count|Note.Length|2|0.5|-3|null|Lines.Sum(Price)")
                        : Any(
                            () => Number(0),
                            () => $"({Number(depth - 1)} {One("+|-|*")} {Number(depth - 1)})",
                            () => $"({Number(depth - 1)} {One("/|%")} {One("2|4|0.5")})",
                            () => $"({Number(depth - 1)} ?? {Number(0)})",
                            () => $"({Test(depth - 1)} ? {Number(depth - 1)} : {Number(0)})",
                            () => $"Math.{One("Abs|Floor|Ceiling|Round")}({Number(depth - 1)})",
                            () => $"Math.{One("Min|Max")}({Number(0)}, {Number(0)})"
                        );
                string Text(int depth) =>
                    depth == 0
                        ? One("Note|Customer.Name|'a'|'Ab'|''|null")
                        : Any(
                            () => Text(0),
                            () => $"({Text(depth - 1)} + {Text(0)})",
                            () => $"({Text(depth - 1)} ?? {Text(0)})",
                            () =>
                                $"{Text(depth - 1)}.{One("ToUpper()|ToLower()|Trim()|Substring(1)|Substring(0, 2)|Replace('a', 'b')")}"
                        );
                string Test(int depth) =>
                    depth == 0
                        ? One("Paid|Qty > 1|Note == null|exists(Customer.Name)|State == 'Open'|true")
                        : Any(
                            () => $"{Number(depth - 1)} {One("==|!=|<|<=|>|>=")} {Number(depth - 1)}",
                            () => $"{Text(depth - 1)} {One("==|!=|<|>=")} {Text(0)}",
                            () => $"({Test(depth - 1)} {One("and|or")} {Test(depth - 1)})",
                            () => $"not ({Test(depth - 1)})",
                            () => $"{Number(depth - 1)} {One("in|not in")} (2, 7, {Number(0)})",
                            () => $"{Text(depth - 1)}.{One("StartsWith|EndsWith|Contains")}({Text(0)})"
                        );
                Compare(Any(() => Number(2), () => Text(2), () => Test(3), () => Test(2)), []);
            },
            runs: 400
        );

    [TestCase("Secret == 's'", "No field \"Secret\" in Order.")]
    [TestCase("Total > 1", "Did you mean \"total\"?")]
    [TestCase("Placed.Ticks > 0", "cannot do the field \"Ticks\" of a string")]
    [TestCase("Note.Matches('a')", "cannot do Matches")]
    [TestCase("Lines[0].Price > 1", "cannot do indexing")]
    [TestCase("Lines.First().Price > 1", "related rows have no order")]
    [TestCase("Unmapped > 1", "No rows were loaded.")]
    [TestCase("Note > 1", "Cannot order a string against a number.")]
    [TestCase("Qty", "Expected true or false as a condition")]
    public void What_cannot_be_translated_is_an_error_and_loads_nothing(string predicate, string cause)
    {
        Fails<DynException>(() => _shop.Orders.AsDynQuery().Filter(predicate).ToDyn()).Message.ShouldContain(cause);
        _shop.Commands.ShouldBeEmpty();
    }

    [Test]
    public void The_same_steps_make_the_same_query_so_that_a_provider_can_cache_it()
    {
        string Built() =>
            _shop
                .Orders.AsDynQuery()
                .Filter("Lines.Any(a => Lines.Any(b => a.Price > b.Price))")
                .ToQueryable()
                .Expression.ToString();
        Built().ShouldBe(Built());
    }

    [Test]
    public void A_zero_divisor_in_a_row_is_an_error_of_ours() =>
        Fails<DynTypeException>(
            () => _orders.AsQueryable().AsDynQuery().Filter("Id / Qty > 1").ToDyn(),
            "Division by zero."
        );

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

    private void Compare(string expression, object[] args)
    {
        // In a map, so that Missing and null stay apart.
        string selector = $"new({expression} as value)",
            expected = Dyn.From(_orders).Map(selector, args).ToJson();
        _orders
            .AsQueryable()
            .AsDynQuery()
            .Map(selector, args)
            .ToDyn()
            .ShouldMatchJson(expected, $"LINQ to Objects, {expression}:");
        _shop
            .Orders.AsDynQuery()
            .SortBy("Id")
            .Map(selector, args)
            .ToDyn()
            .ShouldMatchJson(expected, $"SQLite, {expression}:");
        if (
            Dyn.From(_orders).Map(expression, args).Every(value => value.Kind <= DynKind.Boolean)
            && expected.Contains("true")
        )
            _shop
                .Orders.AsDynQuery()
                .Filter(expression, args)
                .SortBy("Id")
                .Map("Id")
                .ToDyn()
                .ShouldMatchJson(
                    Dyn.From(_orders).Filter(expression, args).Pluck("Id").ToJson(),
                    $"WHERE {expression}:"
                );
    }
}
