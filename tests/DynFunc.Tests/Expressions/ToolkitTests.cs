using Microsoft.Extensions.Time.Testing;

namespace DynFunc.Tests;

public class ToolkitTests(Representation tree) : OnEveryTree(tree)
{
    internal const string Document = """
        {'n':7,'nil':null,'name':' Iris ','unit-price':2,'a b':{'c`d':1},'2024':5,'at':'2024-12-31T23:30:00-02:00','day':'2024-01-31','tags':['b','a','b'],
         'opt':{'Value':1,'HasValue':'own'},'rows':[{'k':'x','p':1,'q':2},{'k':'y','p':5},{'k':'x','p':3,'q':1},{'p':null}]}
        """;

    internal static readonly string[][] Examples =
    [
        ["[n, none, ...tags, ...nil,]", "[7,null,'b','a','b']"],
        ["{n, 'a b': 1, [name.Trim()]: 2, ...opt, n: 8, Value: none}", "{'n':8,'a b':1,'Iris':2,'HasValue':'own'}"],
        ["[{}, {nil, none, `a b`.`c``d`}]", "[{},{'nil':null,'c`d':1}]"],
        ["o => o.rows.Count(p < o.n)", "3"],
        ["unit-price", "2"],
        ["2024", "5"],
        ["n-1", "6"],
        ["@\"\\d\"\"\".Length", "3"],
        [
            "$\"{{{name.Trim()}}} {n:F2}|{n,3:D2}|{nil}{none:F1}{day:MMM d}{n > 1 ? 'a' : 'b'}{ {n}.n }\"",
            "'{Iris} 7.00| 07|Jan 31a7'",
        ],
        ["rows.GroupBy(k).MapValues(Count())", "{'x':2,'y':1,'null':1}"],
        [
            "rows.Summarize(k, {n: Count(), t: Sum(p * (q ?? 1)), big: Where(p > 2).Count, last: Last().p})",
            "[{'k':'x','n':2,'t':5,'big':1,'last':3},{'k':'y','n':1,'t':5,'big':1,'last':5},{'k':null,'n':1,'t':0,'big':0,'last':null}]",
        ],
        [
            "rows.Summarize(r => {r.k}, g => {g.First().p, ps: g.Map(p), m: g.Median(p), share: g.Sum(p) / n}).Head().Omit('share')",
            "{'k':'x','p':1,'ps':[1,3],'m':2}",
        ],
        ["rows.Summarize({mean: Average(p), bad: try(Sum(k), 'no'), of: root.n})", "{'mean':3,'bad':'no','of':7}"],
        ["rows.SortBy(k desc, p desc).Take(2).Map(p)", "[5,3]"],
        ["rows.OrderByDescending(r => r.k).ThenBy(q).Map(p)", "[5,3,1,null]"],
        [
            "rows.Join([{id: 'x', z: 1}], k, id).Map(p + z) + rows.LeftJoin([{k: 'y', z: 2}], k, k, (a, b) => b.z)",
            "[2,4,null,2,null,null]",
        ],
        [
            "[tags.Union(['c']), tags.Intersect(['b']), tags.Except(['b']), tags.SkipWhile(it == 'b')]",
            "[['b','a','c'],['b'],['a'],['a','b']]",
        ],
        ["rows.Head().Rename('p', 'price').SortKeys()", "{'k':'x','price':1,'q':2}"],
        [
            "{a_b: {c_d: 1}}.MapKeys(KeyCase.Camel, deep: true).MapKeys((key, value) => key + value.cD)",
            "{'aB1':{'cD':1}}",
        ],
        ["opt.MapValues((value, key) => key).OmitBy((value, key) => key == 'Value')", "{'HasValue':'HasValue'}"],
        [
            "[n.HasValue, none.HasValue, opt.HasValue, n.Value, opt.Value, tags.length, opt.Count(), np(none, 1)]",
            "[true,false,'own',7,1,3,2,1]",
        ],
        [
            "[string.IsNullOrEmpty(nil), String.IsNullOrWhiteSpace(name), string.Join('+', tags), ToUpper(name), Keys(opt)[0]]",
            "[true,false,'b+a+b',' IRIS ','Value']",
        ],
        [
            "[name.IndexOf('r'), tags.IndexOf('a'), '7'.PadLeft(3, '0'), '00a0'.TrimStart('0'), name.TrimEnd(), name.Extract('x'), 'eyJhIjoxfQ'.FromBase64().ParseJson().a]",
            "[2,1,'007','a0',' Iris',null,1]",
        ],
        [
            "[Kind(none), Kind(nil), try(n / 0), Math.Pow(1.1, 2), Math.Log(1000, 10), Math.Exp(0), Number(''), Date(' ')]",
            "['missing','null',null,1.21,3,1,null,null]",
        ],
        [
            "[at.Year, Date(at).Year, at.Hour, at.Date, at.DayOfWeek, Date(at), name.Year]",
            "[2024,2024,23,'2024-12-31','Tuesday','2025-01-01T01:30:00.0000000Z',null]",
        ],
        [
            "[day.AddMonths(1), day.AddHours(1.5), at.AddDays(1), '2024-01-01T00:00Z'.AddSeconds(-1)]",
            "['2024-02-29','2024-01-31T01:30:00','2025-01-01T23:30:00-02:00','2023-12-31T23:59:59Z']",
        ],
        [
            "[(at - '2025-01-01').TotalHours, day - '2024-01-01', day + (day - '2024-01-30'), FromUnixMilliseconds(1500), Date(20240305, 'yyyyMMdd').Month]",
            "[1.5,'30.00:00:00','2024-02-01','1970-01-01T00:00:01.5Z',3]",
        ],
        [
            "[n.Match(text: 1, otherwise: it * 2), Reshape({twice: 'n * 2'}), Eval('n'), Get('x.y', 0), tags.FoldRight((t, all) => all + t, '')]",
            "[14,{'twice':14},7,0,'bab']",
        ],
        ["rows.Describe().Map([path, kinds, count, nulls])[2]", "['[*].p',['null','number'],4,1]"],
    ];

    [TestCaseSource(nameof(Examples))]
    public void An_expression_and_its_printed_form_give_the_answer(string expression, string expected)
    {
        string printed = DynExpression.Parse(expression).ToString();
        Tree[Document].Eval(expression).ShouldBeJson(expected);
        Tree[Document].Eval(printed).ShouldBeJson(expected);
        DynExpression.Parse(printed).ToString().ShouldBe(printed);
    }

    [TestCase("name.Matches(\"\\bIris\\b\")", "write @\"…\"")]
    [TestCase("name.Matches('\\d+')", "write @\"…\"")]
    [TestCase("IMDB Rating > 8", "in backticks")]
    [TestCase("rows.SortBy('p desc')", "without quotes")]
    [TestCase("rows.ThenBy(p)", "OrderBy or SortBy before ThenBy")]
    [TestCase("rows.Reduce(it + 1)", "(a, b) => a + b")]
    [TestCase("tags.Join(', ')", "use JoinText")]
    [TestCase("n.Round()", "Write it as Math.Round(x).")]
    [TestCase("opt.Compact(depth: 1)", "a parameter of Compact (deep)")]
    [TestCase("rows.Summarize(k, {p})", "write First().p or Sum(p)")]
    [TestCase("rows.Summarize(k, Count())", "a map of measures")]
    [TestCase("rows.Summarize(p + 1 > 2, {n: Count()})", "a map of keys")]
    [TestCase("rows.Summarize(k, {k: Count()})", "both named \"k\"")]
    [TestCase("rows.Summarize({s: Sum(k)})", "At [0]: Expected a number")]
    [TestCase("tags.Take(-1)", "from 0 for Take")]
    [TestCase("Range(1, 2, 0)", "not zero")]
    [TestCase("Math.Sqrt(-1)", "not a real number")]
    [TestCase("name.ToString('F2')", "a number or a date to format")]
    [TestCase("day.AddYears(9000)", "outside the years")]
    [TestCase("name < DateTime.Now", "an ISO 8601 date")]
    [TestCase("n > @min", "@min, but no argument of that name")]
    public void A_mistake_is_named(string expression, string part) =>
        Fails<DynException>(() => Tree[Document].Eval(expression)).Message.ShouldContain(part);

    [Test]
    public void A_key_that_reads_as_an_expression_is_that_key()
    {
        var rows = Tree[
            "[{'unit-price':2,'content-type':'a','a.b':1},{'unit-price':3,'content-type':'b'},{'unit':9,'price':8,'unit-price':0}]"
        ];
        (
            rows.Sum("unit-price"),
            rows.UniqBy("content-type").Count,
            rows.Sum("a.b"),
            rows.Eval("Sum(unit-price)")
        ).ShouldBe((6, 3, 1, 6));
        rows.SortBy("unit-price desc").Head()["unit-price"].ShouldBeJson("3");
    }

    [Test]
    public void Named_arguments_and_options_travel_with_the_call()
    {
        var rows = Tree["[{'Age':17,'age':99},{'AGE':20}]"];
        rows.Filter("Age > @min", new { min = 18 }, new ExpressionOptions { IgnoreCase = true })
            .ShouldBeJson("[{'AGE':20}]");
        rows.Map(DynExpression.Parse("`age`").With(new() { IgnoreCase = true })).ShouldBeJson("[99,20]");
        rows.Map("(row, i) => i").ShouldBeJson("[0,1]");
        rows[0].PickBy("(value, key) => key == 'age'").ShouldBeJson("{'age':99}");
    }

    [Test]
    public void The_clock_is_read_once_and_a_field_wins_over_it()
    {
        var time = new FakeTimeProvider(new(2024, 3, 5, 23, 0, 0, TimeSpan.Zero))
        {
            AutoAdvanceAmount = TimeSpan.FromDays(1),
        };
        time.SetLocalTimeZone(TimeZoneInfo.FindSystemTimeZoneById("Asia/Tokyo"));
        var rows = Tree["[{'at':'2024-03-05T22:00Z'},{'at':'2024-03-06T09:00+09:00'},{'DateTime':{'Now':1}}]"];
        rows.Map("[at < DateTime.UtcNow, DateTime.Now, DateTime.Today]", new ExpressionOptions { Time = time })
            .ShouldBeJson(
                "[[true,'2024-03-06T08:00:00+09:00','2024-03-06'],[false,'2024-03-06T08:00:00+09:00','2024-03-06'],[false,1,null]]"
            );
    }
}
