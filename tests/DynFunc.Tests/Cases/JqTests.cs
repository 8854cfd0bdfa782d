using System.Text.Json;

namespace DynFunc.Tests;

public class JqTests(Representation tree) : OnEveryTree(tree)
{
    internal static readonly JsonElement[] Tasks =
    [
        .. File.ReadLines(Repository.PathOf("tests/DynFunc.Tests/Cases/jq.jsonl"))
            .Select(line => JsonElement.Parse(line))
            .Where(task => task.GetProperty("expression").ValueKind != JsonValueKind.Null),
    ];

    [Test]
    public void An_expression_gives_what_jq_gives_and_draws_no_warning()
    {
        Tasks.Length.ShouldBe(88);
        Tasks.ShouldSatisfyAllConditions([.. Tasks.Select(task => (Action)(() => Check(task)))]);
    }

    private void Check(JsonElement task)
    {
        string text = task.GetProperty("expression").GetString();
        string expected = task.GetProperty("expect").GetRawText();
        var input = Tree.Of(task.GetProperty("input").GetRawText());
        Should.NotThrow(() => input.Eval(text), text).ShouldMatchJson(expected, text);
        Should
            .NotThrow(
                () => input.Eval(DynExpression.Parse(text).ToString(), new ExpressionOptions { Strict = true }),
                text
            )
            .ShouldMatchJson(expected, text);
    }
}
