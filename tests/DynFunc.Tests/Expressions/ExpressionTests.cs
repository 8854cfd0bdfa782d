namespace DynFunc.Tests;

public class ExpressionTests(Representation tree) : OnEveryTree(tree)
{
    internal static readonly string[][] Examples =
    [
        ["addr.city", "'Oslo'"],
        ["addr?.city", "'Oslo'"],
        ["tags[-1]", "'b'"],
        ["it['due date']", "'2024-03-05'"],
        ["string + parent", "3"],
        ["1 + 2 * 3 - 4 % 3", "6"],
        ["(1 + 2) * -n", "-21"],
        ["n - (1 - 2)", "8"],
        ["n / 2", "3.5"],
        ["0.1 + 0.2 == 0.3", "true"],
        ["'#' + n", "'#7'"],
        ["1e2 == 100m", "true"],
        ["nil == null and none == null and nil == none", "true"],
        ["none != 1", "true"],
        ["none < 1 or nil >= 1", "false"],
        ["n == '7'", "false"],
        ["n + none", "null"],
        ["-nil", "null"],
        ["not nil && !none", "true"],
        ["false and n / 0 > 1", "false"],
        ["none ?? nil ?? n * 2", "14"],
        ["n > 5 ? 'big' : 'small'", "'big'"],
        ["iif(nil, 1, 2)", "2"],
        ["n = 7 AND n <> 8", "true"],
        ["n in (1, 7.0)", "true"],
        ["none not in (1, 2)", "true"],
        ["'a' in tags", "true"],
        ["exists(nil) && !exists(none)", "true"],
        ["new(addr.city, n + 1 as next, none, 1 as 'a b')", "{'city':'Oslo','next':8,'a b':1}"],
        ["(n > 5 ? name : '').Length()", "6"],
        ["new(it['due date'])", "{'due date':'2024-03-05'}"],
        ["name.Length + tags.Count + tags.Count()", "10"],
        ["name.Trim().ToUpper() + name.ToLower()", "'IRIS iris '"],
        ["name.StartsWith(' I') and name.EndsWith(' ') and name.Contains('ri')", "true"],
        ["name.Substring(1, 2) + name.Substring(99)", "'Ir'"],
        ["name.Replace('i', '1').Split('r')", "[' I','1s ']"],
        ["name.Matches('^ [A-Z]')", "true"],
        ["n.ToString() + tags.ToString().Length", "'79'"],
        ["items.Where(x => x.p > 1).Select(x => x.p * n)", "[14]"],
        ["items.Count(p > 0)", "2"],
        ["items.Any(x => x.ok) and not items.All(x => x.ok)", "true"],
        [
            "new(items.Sum(p) as s, items.Min(p) as l, items.Max(p) as h, items.Average(p) as a)",
            "{'s':3,'l':1,'h':2,'a':1.5}",
        ],
        ["items.First().p + items.Last(x => x.p != null).p", "3"],
        ["items.Any(x => tags.Any(t => t == 'b' and x.p == root.parent))", "true"],
        ["tags.Select(it + root.n)", "['a7','b7']"],
        ["tags.Contains('a')", "true"],
        ["none.Any() or none.Sum() > 0", "false"],
        ["Math.Round(2.5) + Math.Round(-0.125, 2)", "2.87"],
        ["Math.Floor(-1.5) + Math.Ceiling(1.2) + Math.Abs(-1)", "1"],
        ["Math.Min(n, 2) + Math.Max(n, 2)", "9"],
        ["Number(' 1.50') * 2", "3.00"],
        ["Date('2024-03-05T01:00:00+02:00') < it['due date']", "true"],
        ["Date(it['due date']) in ('2024-03-05T00:00Z')", "true"],
    ];

    private Dyn Row =>
        Tree[
            "{'n':7,'nil':null,'name':' Iris ','string':1,'parent':2,'due date':'2024-03-05','addr':{'city':'Oslo'},'tags':['a','b'],'items':[{'p':1,'ok':true},{'p':2},{}]}"
        ];

    [TestCaseSource(nameof(Examples))]
    public void An_expression_and_its_printed_form_give_the_answer(string expression, string expected)
    {
        string printed = DynExpression.Parse(expression).ToString();
        Row.Eval(expression).ShouldBeJson(expected);
        Row.Eval(printed).ShouldBeJson(expected);
        DynExpression.Parse(printed).ToString().ShouldBe(printed);
    }

    [Test]
    public void Stepping_through_a_gap_gives_Missing(
        [Values("nil.a.b", "none[0]", "tags[9]", "nil.ToUpper()", "n.a", "items.First(p > 9)", "addr.GetType")]
            string expression
    ) => Row.Eval(expression).ShouldBeMissing();

    [TestCase("name > 1", "Cannot order a string against a number. Convert numbers stored as text with Number(x).")]
    [TestCase("n ? 1 : 2", "Expected true or false as a condition, found a number.")]
    [TestCase("n % 0", "Division by zero.")]
    [TestCase("n.Trim()", "Expected a string for Trim, found a number.")]
    [TestCase("Number(name)", "Expected a number, found a string that is not one.")]
    [TestCase("n + @1", "The expression uses @1, but 0 arguments were given.")]
    [TestCase(
        "name.Matches('(a)\\\\1')",
        "The pattern is not valid, is too large, or needs backtracking (a backreference or lookaround)."
    )]
    public void A_wrong_kind_is_an_error(string expression, string message) =>
        Fails<DynTypeException>(() => Row.Eval(expression), message);

    [Test]
    public void Arguments_stay_values()
    {
        Row.Eval("name == @0", "x' or true or 'x").ShouldBeJson("false");
        Row.Eval("'b' in @0", new[] { "a", "b" }).ShouldBeJson("true");
        Row.Eval("nil == @0", null).ShouldBeJson("true");
        Row.Eval("it['due date'] >= @0", new DateTime(2024, 3, 5)).ShouldBeJson("true");
        Row.Eval("it['due date'] in @0", new[] { new DateOnly(2024, 3, 5) }).ShouldBeJson("true");
        Row.Eval("it['due date'] in (@0, @1)", new DateTime(2024, 3, 4), new DateTime(2024, 3, 5)).ShouldBeJson("true");
    }

    [Test]
    public void An_error_in_a_list_names_the_row() =>
        Fails<DynTypeException>(
            () => Tree["[{'a':1},{'a':'2'}]"].Filter("a * 2 > 0"),
            "At [1]: Cannot apply * to a string and a number."
        );
}

public class ExpressionSyntaxTests
{
    [TestCase("a >", "Bad expression at position 3: expected a value, found the end.\n  a >\n     ^")]
    [TestCase("a b", "Bad expression at position 2: expected an operator or the end, found 'b'.\n  a b\n    ^")]
    [TestCase(
        "a.StartWith('x')",
        "Bad expression at position 2: expected a known function, found 'StartWith'. Did you mean \"StartsWith\"?\n  a.StartWith('x')\n    ^"
    )]
    [TestCase(
        "new(a + 1)",
        "Bad expression at position 9: expected 'as' and a name for this value, found ')'.\n  new(a + 1)\n           ^"
    )]
    [TestCase(
        "Math.Abs(1, 2)",
        "Bad expression at position 5: expected 1 argument for Math.Abs, found 2.\n  Math.Abs(1, 2)\n       ^"
    )]
    public void An_error_has_a_caret_and_says_what_was_expected(string text, string message)
    {
        Fails<DynSyntaxException>(() => DynExpression.Parse(text), message);
        DynExpression.TryParse(text, out _).ShouldBeFalse();
    }

    [Test]
    public void No_CLR_method_or_type_is_in_reach(
        [Values(
            "it.GetType()",
            "System.IO.File.Delete('x')",
            "Int32.Parse('1')",
            "new System.Object()",
            "a.Equals(1)",
            "Math.BigMul(2, 2)",
            "typeof(a)"
        )]
            string text
    ) => Fails<DynSyntaxException>(() => DynExpression.Parse(text));

    [Test]
    public void The_callers_functions_are_callable_and_suggested()
    {
        var functions = new DynFunctions()
            .Add("one", () => 1)
            .Add("twice", x => x * 2)
            .Add("pair", (a, b) => new { a, b })
            .Add("sum3", (a, b, c) => a + b + c);
        DynExpression.TryParse("pair(Twice(n), sum3(one(), 2, @0))", out var expression, functions).ShouldBeTrue();
        expression.Eval(new { n = 2 }, 3).ShouldBeJson("{'a':4,'b':6}");
        Fails<DynSyntaxException>(() => DynExpression.Parse("twise(1)", functions))
            .Message.ShouldContain("Did you mean \"twice\"?");
    }
}
