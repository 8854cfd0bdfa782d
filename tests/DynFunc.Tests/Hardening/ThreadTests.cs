namespace DynFunc.Tests;

public class ThreadTests
{
    [Test]
    public async Task Eight_threads_get_what_one_gets_while_handlers_come_and_go(
        [Values("parsed", "JToken", "JsonNode", "JsonElement", "Dictionary", "ExpandoObject")] string tree
    )
    {
        // Rows with their keys in different orders make the threads fight over every cached slot.
        string json = Dyn.Range(1, 60)
            .Map(n =>
                n % 2 == 0
                    ? (object)
                        new
                        {
                            id = n,
                            qty = n % 7,
                            tags = new[] { "a" },
                        }
                    : new { qty = n % 5, id = n }
            )
            .ToJson();
        Dyn Unread() => Dyn.From(new { rows = Representation.Named(tree).Of(json), when = new DateTime(2024, 3, 5) });
        var value = Unread();
        var expression = DynExpression.Parse("qty > @0 and tags.Any(t => t == 'a') or id == 3");
        string Work(int n) =>
            Dyn.List(
                    value["rows"].Filter(expression, n % 7),
                    value.Get($"rows[{n % 60}].id"),
                    value.Get($"key{n}.x"),
                    value["rows"].Sum($"qty * {n}"),
                    value.Query($"$.rows[?@.id == {n % 60}].qty"),
                    value["rows"].As<Row[]>()[n % 60],
                    value.Extend(new { n }).Omit("rows")
                )
                .ToJson();
        string[] expected = [.. Enumerable.Range(0, 700).Select(Work)];

        // Some trees build their nodes at the first read, so the threads get one that nothing has touched.
        value = Unread();
        var workers = Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(_ =>
                    Task.Factory.StartNew(
                        () => Enumerable.Range(0, expected.Length).Select(Work).ToArray(),
                        TaskCreationOptions.LongRunning
                    )
                )
        );
        for (; !workers.IsCompleted; await Task.Yield())
        {
            using var undo = Handlers.Put<Index>("index", index => index.Value, number => (int)number);
            Dyn.From(new Index(3)).ShouldBeJson("3");
        }

        foreach (string[] results in await workers)
            results.ShouldBe(expected);
    }

    private sealed record Row(int Id, int Qty);
}
