using System.Data.Common;
using Microsoft.EntityFrameworkCore;

namespace DynFunc.Database.Tests;

/// <summary>What a server needs for filters that come from its clients.</summary>
public sealed class WebApiTests(Engine engine) : ShopFixture(engine)
{
    private static readonly ExpressionOptions s_strict = new() { Strict = true };

    private DynQuery Allowed => Query.AllowFields("Id", "Customer.Name", "Lines.Price", "Tags");

    [TestCase("Id == @0", "A comparison of Id sets a number against a string, which are never equal. ConvertText()")]
    [TestCase("Id in (1, @0)", "A comparison of Id sets a number against a string")]
    [TestCase("Cid != @0", "A comparison of Cid sets a number against a string")]
    [TestCase("State == 'closed'", "A comparison of State has text that is none of Open, Closed, Billed.")]
    [TestCase("State > 'closed'", "A comparison of State has text that is none of")]
    [TestCase("Tags == 'a'", "use Contains")]
    [TestCase("Key == 1", "A comparison of Key sets a string against a number")]
    public void A_comparison_that_can_never_hold_is_reported(string predicate, string finding)
    {
        Fails<DynTypeException>(() => Query.Filter(predicate, "2", s_strict)).Message.ShouldContain(finding);
        Fails<DynTypeException>(() => Db.Orders.AsDynQuery(s_strict).Filter(predicate, "2"));
        var warnings = new List<string>();
        Query
            .Filter(predicate, "2", new ExpressionOptions { OnWarning = warning => warnings.Add(warning.Message) })
            .Count()
            .ShouldBe(Dyn.From(Orders).Filter(predicate, "2").Count);
        warnings.ShouldHaveSingleItem().ShouldContain(finding);
    }

    [Test]
    public void A_constant_key_is_reported() =>
        Fails<DynTypeException>(() => Query.SortBy("'Id'", s_strict), "The key is a constant, the same for every row.");

    [TestCase("Id == @0", "2", "Id == 2")]
    [TestCase("@0 < Id", "2.5", "Id > 2.5")]
    [TestCase("Id in (@0, '3')", "2", "Id in (2, 3)")]
    [TestCase("total * @0 > 200", "2", "total > 100")]
    [TestCase("State == @0", "closed", "State == 'Closed'")]
    [TestCase("Paid == @0", "true", "Paid == true")]
    [TestCase("Cid == @0", "7", "Cid == 7")]
    [TestCase("Note.Substring(@0) == 'b'", "1", "Note == 'Ab'")]
    [TestCase("Math.Max(Id, @0) == 9", "9", "Id <= 9")]
    [TestCase("Note == @0 or Id == 1", "7", "Id == 1")]
    [TestCase("Due.AddDays(@0) > '2024-03-07'", "2", "Due > '2024-03-05'")]
    public void Text_is_converted_to_the_type_of_its_column(string predicate, string text, string meaning) =>
        Query
            .ConvertText()
            .Filter(predicate, text, s_strict)
            .SortBy("Id")
            .Map("Id")
            .ToDyn()
            .ShouldMatchJson(Dyn.From(Orders).Filter(meaning).Pluck("Id").ToJson());

    [TestCase("Id", "At Id: Expected a number")]
    [TestCase("State", "At State: Expected one of Open, Closed, Billed")]
    [TestCase("Paid", "At Paid: Expected")]
    public void Text_that_is_no_such_value_is_an_error_without_the_text(string field, string cause)
    {
        string message = Fails<DynTypeException>(() => Query.ConvertText().Filter($"{field} == @0", "hunter2")).Message;
        message.ShouldStartWith(cause);
        message.ShouldNotContain("hunter2");
    }

    [Test]
    public void Fields_match_in_any_case_an_exact_match_first()
    {
        var anyCase = new ExpressionOptions { IgnoreCase = true };
        Db.Orders.AsDynQuery(anyCase)
            .AllowFields("id", "TOTAL")
            .Filter("ID < 3")
            .SortBy("id desc")
            .AllowFields("iD")
            .ToDyn()
            .ShouldBeJson("[{'Id':2},{'Id':1}]");
        new[] { new { A = 1, a = 2 } }
            .AsQueryable()
            .AsDynQuery(anyCase)
            .Map("{x: a, y: A}")
            .ToDyn()
            .ShouldBeJson("[{'x':2,'y':1}]");
    }

    [Test]
    public void Only_allowed_fields_are_fetched()
    {
        const string Shape =
            "{Id, Customer: Customer == null ? null : {Customer.Name}, Lines: Lines.Select({Price}).SortBy(Price), Tags}";
        Allowed
            .SortBy("Id")
            .ToDyn()
            .Map("{...it, Lines: Lines.SortBy(Price)}")
            .ShouldMatchJson(Dyn.From(Orders).Map(Shape).ToJson());
        Sql.ShouldNotMatch("Age|Note|Secret");
        Allowed
            .Filter("Customer == null or Lines.Any(Price > 1)")
            .Count()
            .ShouldBe(Orders.Count(order => order.Customer is null || order.Lines.Exists(line => line.Price > 1)));
    }

    [TestCase("Note")]
    [TestCase("it['Note']")]
    [TestCase("Customer.Age")]
    [TestCase("Lines.Any(root.Qty > 1)")]
    [TestCase("Lines.Max(Sent)")]
    [TestCase("{...it}.Note")]
    [TestCase("{c: Customer}.c.Age")]
    public void Other_fields_are_unknown_and_no_error_lists_them(string selector) =>
        Fails<DynPathException>(() => Allowed.Map(selector))
            .Message.Split("Fields there")[1]
            .ShouldNotMatch("Note|Age|Qty|Sent");

    [TestCase("Math.Round(Math.Round(Math.Round(Math.Round(Math.Round(Math.Round(Id / 3)))))) > 0")]
    [TestCase("Id in Range(0, 100000)")]
    public void A_short_filter_cannot_grow_into_a_huge_query(string predicate) =>
        Fails<DynLimitException>(() => Allowed.Filter(predicate));

    [Test]
    public void An_allowed_object_does_not_lead_on_to_others()
    {
        var rows = Db.Orders.Select(order => new { order }).AsDynQuery().AllowFields("order");
        rows.Filter("order.Id == 1").Count().ShouldBe(1);
        Fails<DynPathException>(() => rows.Map("order.Customer"));
        Fails<DynPathException>(() => rows.Map("order.Lines"));
        Fails<DynPathException>(() => Query.AllowFields("Lines[0]"));
        Fails<DynPathException>(() => Allowed.AllowFields("Note"));
        Query.AllowFields().Take(1).ToDyn().ShouldBeJson("[{}]");
    }

    [Test]
    public async Task Rows_come_asynchronously_from_any_provider()
    {
        (await Query.SortBy("Id").Take(2).Map("Id").ToDynAsync()).ShouldBeJson("[1,2]");
        (await Db.Orders.Select(order => order.Id).AsDynQuery().Filter("it == 2").ToDynAsync()).ShouldBeJson("[2]");
        (await new[] { 1, 2 }.AsQueryable().AsDynQuery().RowsAsync().ToDynAsync()).ShouldBeJson("[1,2]");
        await Should.ThrowAsync<DynTypeException>(() => Query.Filter("Unmapped > 1").ToDynAsync());
        await Should.ThrowAsync<DynTypeException>(() => Query.Filter("Unmapped > 1").CountAsync());
    }

    [Test]
    public async Task A_token_stops_a_query()
    {
        using var source = new CancellationTokenSource();
        await using (var rows = Query.Map("Id").RowsAsync(source.Token).GetAsyncEnumerator())
        {
            (await rows.MoveNextAsync()).ShouldBeTrue();
            await source.CancelAsync();
            await Should.ThrowAsync<OperationCanceledException>(() => rows.MoveNextAsync().AsTask());
        }

        Db.Commands.Clear();
        await Should.ThrowAsync<OperationCanceledException>(() => Query.CountAsync(source.Token));
        await Should.ThrowAsync<OperationCanceledException>(() => Query.SumAsync("Id", source.Token));
        Db.Commands.ShouldBeEmpty();
    }

    [Test]
    public void A_fault_of_the_database_is_not_blamed_on_the_expression() =>
        Should.Throw<DbException>(() =>
            Db.Orders.FromSqlRaw("SELECT * FROM absent").AsDynQuery().Filter("Id > 1").Count()
        );
}
