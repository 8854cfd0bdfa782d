using System.Text.Json;

namespace DynFunc.Tests;

public class CaseTests(Representation tree) : OnEveryTree(tree)
{
    [TestCase("core.jsonl", 57)]
    [TestCase("expressions.jsonl", 28)]
    [TestCase("lodash.jsonl", 400)]
    public void Every_case_holds_and_leaves_its_input_unchanged(string file, int count)
    {
        string[] lines = File.ReadAllLines(Repository.PathOf($"tests/DynFunc.Tests/Cases/{file}"));
        lines.Length.ShouldBe(count);
        lines.ShouldSatisfyAllConditions([
            .. lines.Select(line => (Action)(() => Check(JsonElement.Parse(line), line))),
        ]);
    }

    private static MergeOptions OptionsOf(Dyn spelled) =>
        new()
        {
            IgnoreCase = spelled.Get("ignore-case", false),
            Nulls = spelled.Get("nulls", NullMerge.Keep),
            Lists = spelled.Get("lists", "replace") switch
            {
                "replace" => ListMerge.Replace,
                "append" => ListMerge.Append,
                "union" => ListMerge.Union,
                "index" => ListMerge.ByIndex,
                var key => ListMerge.ByKey(key["key:".Length..]),
            },
        };

    private static Dyn Run(string op, Dyn input, Dyn[] args)
    {
        string Text(int i = 0) => args[i].As<string>();
        return op switch
        {
            "get" => input.Get(Text()),
            "has" => input.Has(Text()),
            "require" => input.Require(Text()),
            "getAs" => Text(1) switch
            {
                "int" => input.Get<int>(Text()),
                "double" => input.Get<double>(Text()),
                _ => (Dyn)input.Get<string>(Text()),
            },
            "set" => input.Set(Text(), args[1]),
            "remove" => input.Remove(Text()),
            "pick" => input.Pick(args.Select(arg => arg.As<string>())),
            "omit" => input.Omit(args.Select(arg => arg.As<string>())),
            "extend" => input.Extend(args[0], OptionsOf(args.ElementAtOrDefault(1))),
            "mapKeys" => input.MapKeys(args[0].As<KeyCase>(), (bool)args[1]),
            "flatten" => input.Flatten(),
            "chunk" => input.Chunk((int)args[0]),
            "uniq" => input.Uniq(),
            "pluck" => input.Pluck(Text()),
            "filter" => input.Filter(Text(), [.. args.Skip(1)]),
            "map" => input.Map(Text()),
            "sum" => input.Sum(Text()),
            "sortBy" => input.SortBy(Text()),
            "groupBy" => input.GroupBy(Text()),
            "eval" => input.Eval(Text()),
            "reshape" => input.Reshape(args[0]),
            _ => throw new AssertionException($"Unknown op {op}"),
        };
    }

    private void Check(JsonElement example, string line)
    {
        var input = Tree.Of(example.GetProperty("input").GetRawText());
        Dyn[] args = example.TryGetProperty("args", out var given)
            ? [.. given.EnumerateArray().Select(arg => Tree.Of(arg.GetRawText()))]
            : [];
        var outcome = example.EnumerateObject().Single(property => property.Name is not ("op" or "input" or "args"));
        string before = input.ToJson();
        Dyn Result() => Run(example.GetProperty("op").GetString(), input, args);

        if (outcome.Name == "expect")
            Result().ShouldMatchJson(outcome.Value.GetRawText(), line);
        else if (outcome.Name == "missing")
            Result().Exists.ShouldBeFalse(line);
        else if (outcome.Name == "error")
            outcome
                .Value.EnumerateArray()
                .ToList()
                .ForEach(part =>
                    Should
                        .Throw<DynException>(() => Result(), line)
                        .Message.ShouldContain(part.GetString(), Case.Sensitive)
                );
        else if (outcome.Name != "text")
            Assert.Fail($"Unknown outcome in {line}");
        else if (Tree == Representation.All[0])
            Result().ToJson().ShouldBe(outcome.Value.GetString());
        input.ToJson().ShouldBe(before);
    }
}
