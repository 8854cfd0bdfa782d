using System.Diagnostics;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace DynFunc.Manual.Tests;

/// <summary>The web sample's endpoint, as its clients see it.</summary>
[CancelAfter(120_000)]
public sealed class WebQueryTests : IDisposable
{
    private readonly HttpClient _client = new(new HttpClientHandler { UseProxy = false });
    private Process _app;

    [OneTimeSetUp]
    public async Task Start()
    {
        _app = Shell.Start(
            "dotnet",
            [Repository.Built("samples/WebApp"), "--urls", "http://127.0.0.1:0"],
            Repository.PathOf("samples/WebApp")
        );
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (_client.BaseAddress is null)
        {
            string line = (await _app.StandardOutput.ReadLineAsync(limit.Token)).ShouldNotBeNull("The app ended.");
            if (Regex.Match(line, @"http://127\.0\.0\.1:\d+") is { Success: true } address)
                _client.BaseAddress = new Uri(address.Value);
        }

        _ = _app.StandardOutput.ReadToEndAsync(CancellationToken.None);
    }

    public void Dispose()
    {
        _client.Dispose();
        _app?.Kill();
        _app?.WaitForExit();
        _app?.Dispose();
    }

    [TestCase(
        "filter=status == @0 and total > @1&arg=paid&arg=100&sort=total desc&fields=id,customer.name&skip=1&take=2",
        """{"total":7,"rows":[{"Id":25,"Customer":{"Name":"Harbour Shop"}},{"Id":22,"Customer":{"Name":"North Depot"}}]}"""
    )]
    [TestCase(
        "filter=created >= '2024-03-30'&fields=customer",
        """{"total":1,"rows":[{"Customer":{"Name":"North Depot"}}]}"""
    )]
    [TestCase("filter=note == @0&arg=' or 1=1 --", """{"total":0,"rows":[]}""")]
    [TestCase("filter=&sort=&take=1&fields=note", """{"total":30,"rows":[{"Note":null}]}""")]
    public async Task A_query_string_chooses_rows_and_fields(string query, string body, CancellationToken token) =>
        (await _client.GetStringAsync($"/orders?{query}", token)).ShouldBe(body);

    [TestCase("filter=total >", "filter", "Bad expression at position")]
    [TestCase(
        "filter=customer.creditLimit > 900",
        "filter",
        "No field \"creditLimit\" in Customer. Fields there: Name."
    )]
    [TestCase("filter=id == @0&arg=two", "filter", "At Id: Expected a number")]
    [TestCase("filter=id == @0", "filter", "uses @0, but 0 arguments")]
    [TestCase("filter=status == 'lost'", "filter", "one of Open, Paid, Cancelled")]
    [TestCase("filter=note.Matches('a')", "filter", "cannot do Matches")]
    [TestCase("sort=totl", "sort", "Did you mean \"Total\"?")]
    [TestCase("fields=id,customer.id", "fields", "No field \"id\" in Customer.")]
    [TestCase("take=101", "take", "from 0 to 100")]
    [TestCase("skip=x", "skip", "a whole number")]
    public async Task A_bad_one_gets_400_and_the_cause(string query, string part, string cause, CancellationToken token)
    {
        using var response = await _client.GetAsync($"/orders?{query}", token);
        response.StatusCode.ShouldBe(HttpStatusCode.BadRequest);
        var problem = JsonElement.Parse(await response.Content.ReadAsStringAsync(token));
        problem.GetProperty("title").GetString().ShouldBe($"Bad {part}");
        problem.GetProperty("detail").GetString().ShouldContain(cause);
    }
}
