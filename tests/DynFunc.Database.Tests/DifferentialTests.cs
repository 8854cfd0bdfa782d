using CsCheck;

namespace DynFunc.Database.Tests;

/// <summary>Evaluation in memory gives the expected values.</summary>
public sealed class DifferentialTests(Engine engine) : ShopFixture(engine)
{
    private static readonly object[] s_arguments =
    [
        new DateTime(2024, 3, 5),
        new[] { 2, 7 },
        new DateTimeOffset(2024, 3, 5, 1, 0, 0, TimeSpan.FromHours(2)),
        new DateTime(2024, 3, 7, 0, 0, 0, DateTimeKind.Utc).ToLocalTime(),
        Shop.State.Closed,
    ];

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
    [TestCase("Lines.Any(a => Lines.Any(b => a.Price > b.Price))")]
    [TestCase(
        "new(-Qty as a, Note.Length() as b, Lines.Count(Price > 1) as c, Lines.Any() as d, Paid == true as e, Customer == null as f, Date(Placed) > @0 as g)"
    )]
    [TestCase("Qty in Lines.Select(Price) or Lines.Select(Price).Contains(5)")]
    [TestCase("Math.Round(total / 3, 1)")]
    [TestCase("it['Note'].Trim().ToUpper().Substring(1, 2).Replace('B', 'c').Length")]
    [TestCase("Cid == 7")]
    [TestCase("Cid != 7")]
    [TestCase("Cid == '7'")]
    [TestCase("Cid in (7, 8)")]
    [TestCase("Cid not in @1")]
    [TestCase("Cid")]
    [TestCase("Cid == Cid")]
    [TestCase("Backup == null")]
    [TestCase("Backup != 7")]
    [TestCase("Backup ?? Cid")]
    [TestCase("Tags")]
    [TestCase("Tags == null")]
    [TestCase("Tags != null")]
    [TestCase("Tags.Count")]
    [TestCase("Tags.Count()")]
    [TestCase("Tags.Any()")]
    [TestCase("Tags.Contains('a')")]
    [TestCase("'a' in Tags")]
    [TestCase("Note in Tags")]
    [TestCase("Tags.All(it == 'a')")]
    [TestCase("Lines == null")]
    [TestCase("Lines.Min(Price)")]
    [TestCase("Customer.HasValue")]
    [TestCase("Qty.Value")]
    [TestCase("np(Customer.Age, 0)")]
    [TestCase("Key == '00000007-0000-0000-0000-0000000000ab'")]
    [TestCase("Key > '00000007-0000-0000-0000-0000000000ab'")]
    [TestCase("Key in ('00000007-0000-0000-0000-0000000000ab', '00000008-0000-0000-0000-0000000000ab')")]
    [TestCase("State == 1")]
    [TestCase("State in ('Closed', 'Billed')")]
    [TestCase("Stage == 'Closed'")]
    [TestCase("Stage in ('Closed', 'Billed')")]
    [TestCase("Stage == State")]
    [TestCase("Stage > 'Closed'")]
    [TestCase("State >= @4")]
    [TestCase("@4 < Stage")]
    [TestCase("Stage == 2")]
    [TestCase("Stage in (0, 'Billed', 7)")]
    [TestCase("Stage > 0.5")]
    [TestCase("State <= Qty")]
    [TestCase("Stage < State")]
    [TestCase("Id == @4")]
    [TestCase("State > 'C'")]
    [TestCase("Id > Math.PI")]
    [TestCase("total in (7, 4.1, 3)")]
    [TestCase("total / 2 in (3.5, 125)")]
    [TestCase("Qty in (2, 2.5, null)")]
    [TestCase("Qty not in (2, 7)")]
    [TestCase("Rate in (0.5, 2)")]
    [TestCase("Note in ['a', Customer.Name]")]
    [TestCase("Id in []")]
    [TestCase("Paid in (true)")]
    [TestCase("total / 8 * (Qty / 16) * (Id / 4)")]
    [TestCase("Rate % 2")]
    [TestCase("Math.Truncate(total)")]
    [TestCase("Math.Truncate(-total)")]
    [TestCase("string.IsNullOrEmpty(Note)")]
    [TestCase("string.IsNullOrWhiteSpace(Note)")]
    [TestCase("Note.IndexOf('b')")]
    [TestCase("Note.TrimStart()")]
    [TestCase("Note.TrimEnd()")]
    [TestCase("Note.Contains('%')")]
    [TestCase("Note.Contains('_')")]
    [TestCase("Note.Contains('')")]
    [TestCase("$'{Id}: {Note} {State}'")]
    [TestCase("{Id, net: total * 2, 'a b': Qty}")]
    [TestCase("{...Customer, Id: 0}")]
    [TestCase("{Id, ...Customer}")]
    [TestCase("{['k' + 1]: Id}")]
    [TestCase("{Id, c: {Customer.Name}}")]
    [TestCase("Created > '2024-03-05'")]
    [TestCase("Created <= '2024-03-05T12:00:00+05:30'")]
    [TestCase("Created == '2024-03-05T23:30:10.75Z'")]
    [TestCase("'2024-03-05' < Created")]
    [TestCase("Created > @0")]
    [TestCase("Created > @2")]
    [TestCase("Created < @3")]
    [TestCase("Placed > '2024-03-05T00:00:00Z'")]
    [TestCase("Placed >= '2024-03-05T01:00:00+02:00'")]
    [TestCase("Placed > @2")]
    [TestCase("Placed < @3")]
    [TestCase("Placed in ('2024-03-05', '2024-03-06T02:00+02:00')")]
    [TestCase("Created in ('2024-03-05T23:30:10.75Z', @0)")]
    [TestCase("Due == '2024-03-05'")]
    [TestCase("Due >= '2024-03-05T10:00'")]
    [TestCase("Due < '2024-03-05T10:00'")]
    [TestCase("Due != '2024-03-05T10:00'")]
    [TestCase("Due > @2")]
    [TestCase("Due in ('2024-03-05', '2024-03-06T10:00')")]
    [TestCase("Billed == '2024-03-05'")]
    [TestCase("Billed >= '2024-03-05T10:00'")]
    [TestCase("Billed < '2024-03-05T10:00'")]
    [TestCase("Billed == '2024-03-05T10:00'")]
    [TestCase("Billed > @3")]
    [TestCase("Lines.Any(Sent > '2024-03-05')")]
    [TestCase("Lines.Any(l => l.Sent > @2 and Created > @2)")]
    [TestCase("'2024-03-05' in Lines.Select(Sent)")]
    [TestCase("Lines.Max(Sent) > '2024-03-05'")]
    [TestCase("Created.Year")]
    [TestCase("Created.Month")]
    [TestCase("Created.Day == 5")]
    [TestCase("Created.Hour == 23")]
    [TestCase("Created.Minute == 30")]
    [TestCase("Created.Second == 10")]
    [TestCase("Created.DayOfYear")]
    [TestCase("Created.DayOfWeek")]
    [TestCase("Created.DayOfWeek == 'Tuesday'")]
    [TestCase("Created.Date")]
    [TestCase("Created.Date == '2024-03-05'")]
    [TestCase("Created.Date == Due")]
    [TestCase("Placed.Date > Due")]
    [TestCase("Due.Day == 5")]
    [TestCase("Due.DayOfWeek")]
    [TestCase("Due.Date")]
    [TestCase("Billed.Date == Due")]
    [TestCase("Created.AddDays(40).Hour == 23")]
    [TestCase("Created.AddHours(1).Day == 6")]
    [TestCase("Created.AddMinutes(Qty) > '2024-03-05T23:31'")]
    [TestCase("Created.AddMonths(1).Hour == 23")]
    [TestCase("Created.AddYears(-1).Year == 2023")]
    [TestCase("Placed.AddDays(26).AddMonths(1).Day == 30")]
    [TestCase("Placed.AddDays(0.5) > '2024-03-05T11:00'")]
    [TestCase("Due.AddDays(Qty) > '2024-03-05'")]
    [TestCase("Due.AddDays(26).AddMonths(1) == '2024-04-30'")]
    [TestCase("Created - '1.00:00:00' > '2024-03-05'")]
    [TestCase("(Due - Placed.Date).TotalDays > 1")]
    [TestCase("(Due - Placed.Date).Days")]
    [TestCase("(Due - '2024-03-01').TotalHours")]
    [TestCase("Created < DateTime.Now")]
    [TestCase("Created > DateTime.UtcNow.AddYears(-900)")]
    [TestCase("Due < DateTime.Today")]
    public void Both_engines_give_the_same_values(string expression) => Compare(expression, s_arguments);

    [Test]
    public void Both_engines_sort_alike(
        [Values(
            "Qty desc",
            "Customer.Age",
            "Note",
            "State, total desc",
            "Paid, Rate",
            "Created desc",
            "Due",
            "Stage",
            "Key desc",
            "{Stage, Qty} desc",
            "Cid"
        )]
            string keys
    )
    {
        string expected = Dyn.From(Orders).SortBy($"{keys}, Id").Pluck("Id").ToJson();
        Query.SortBy("Id").SortBy(keys).Map("Id").ToDyn().ToJson().ShouldBe(expected);
        if (keys != "Cid")
            Orders.AsQueryable().AsDynQuery().SortBy($"{keys}, Id").Map("Id").ToDyn().ToJson().ShouldBe(expected);
    }

    [TestCase("Seen > '2024-03-05T12:00:00+05:30'")]
    [TestCase("Seen <= @2")]
    [TestCase("Seen.Day == 5")]
    [TestCase("Seen.Date == Due")]
    [TestCase("Seen.AddDays(40).Hour == 0")]
    [TestCase("(Created - '2024-03-01').TotalHours > 100")]
    [TestCase("(@3 - Placed).Days == 2")]
    [TestCase("(DateTime.UtcNow - Created).TotalDays > 1")]
    [TestCase("Created - '2024-03-01' > '4.00:00:00'")]
    public void PostgreSQL_agrees_where_SQLite_refuses(string predicate)
    {
        if (Engine == Engine.Postgres)
            Compare(predicate, s_arguments);
        else
            Fails<DynTypeException>(() => Query.Filter(predicate, s_arguments).Count())
                .Message.ShouldMatch("which uses .*(Seen|a difference of dates)");
    }

    [TestCase("Lines.Where(Price != null).Select(l => new(l.Id, l.Price * 2 as twice))")]
    [TestCase("Lines")]
    public void Related_rows_agree_but_for_their_order(string selector)
    {
        string expected = Dyn.From(Orders).Map(selector).ToJson();
        Query.SortBy("Id").Map(selector).ToDyn().Map("SortBy(Id)").ShouldMatchJson(expected);
        Orders.AsQueryable().AsDynQuery().Map(selector).ToDyn().ShouldMatchJson(expected);
    }

    [TestCase("Tags.Where(it != 'a')")]
    [TestCase("Tags.Select(it.ToUpper())")]
    public void Lists_made_of_an_array_agree_on_PostgreSQL(string expression)
    {
        if (Engine == Engine.Postgres)
            Compare(expression, []);
        else
            Fails<DynTypeException>(() => Query.Map(expression).ToDyn()).Message.ShouldContain("which uses Tags");
    }

    [Test]
    public void Generated_expressions_give_the_same_answers_in_both_engines() =>
        Gen.Int.Holds(
            seed =>
            {
                var random = new Random(seed);
                string Any(params Func<string>[] forms) => forms[random.Next(forms.Length)]();
                string One(string choices) => random.GetItems(choices.Split('|'), 1)[0];

                // Together they would show that floating-point arithmetic is binary.
                string fraction = One("total|Rate");
                string Number(int depth) =>
                    depth == 0
                        ? One(
                            $"Id|Qty|{fraction}|Customer.Age|Lines.Count|Note.Length|2|0.5|-3|null|Lines.Sum(Price)|Due.Day|Tags.Count"
                        )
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
                        ? One(
                            "Paid|Cid == 7|Tags == null|Created > '2024-03-05'|Due <= '2024-03-05'|Qty > 1|Note == null|exists(Customer.Name)|State == 'Open'|true"
                        )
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

    private void Compare(string expression, object[] args)
    {
        // In a map, so that Missing and null stay apart.
        string selector = $"new({expression} as value)",
            expected = Dyn.From(Orders).Map(selector, args).ToJson();
        Orders
            .AsQueryable()
            .AsDynQuery()
            .Map(selector, args)
            .ToDyn()
            .ShouldMatchJson(expected, $"LINQ to Objects, {expression}:");
        Query.SortBy("Id").Map(selector, args).ToDyn().ShouldMatchJson(expected, $"{Engine}, {expression}:");
        if (
            Dyn.From(Orders).Map(expression, args).Every(value => value.Kind <= DynKind.Boolean)
            && expected.Contains("true")
        )
            Query
                .Filter(expression, args)
                .SortBy("Id")
                .Map("Id")
                .ToDyn()
                .ShouldMatchJson(
                    Dyn.From(Orders).Filter(expression, args).Pluck("Id").ToJson(),
                    $"WHERE {expression}:"
                );
    }
}
