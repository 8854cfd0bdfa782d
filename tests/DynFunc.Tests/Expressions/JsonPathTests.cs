namespace DynFunc.Tests;

public class JsonPathTests(Representation tree) : OnEveryTree(tree)
{
    private Dyn Jobs => Tree["{'jobs':[{'id':1,'on':true},{'id':2,'on':true},{'id':3}]}"];

    [Test]
    public void A_query_says_where_to_write()
    {
        Jobs.SetAll("$.jobs[?@.id >= 2].on", false)
            .ShouldBeJson("{'jobs':[{'id':1,'on':true},{'id':2,'on':false},{'id':3}]}");
        Jobs.UpdateAll("$.jobs[0,0,-1].id", id => id * 10).Get("jobs[*].id").ShouldBeJson("[10,2,30]");
        Jobs.RemoveAll("$.jobs[?@.on]").ShouldBeJson("{'jobs':[{'id':3}]}");
        Tree["[[[1]]]"].UpdateAll("$..*", inner => new { x = inner }).ShouldBeJson("[{'x':[{'x':[{'x':1}]}]}]");
    }

    [Test]
    public void Paths_are_normalized() =>
        Jobs.QueryPaths(DynJsonPath.Parse("$..[?@.id == 2]")).As<string[]>().ShouldBe(["$['jobs'][1]"]);

    [TestCase("$[?match(@, '.')]", "['a','😀']")]
    [TestCase("$[?match(@, '[😀-😎]')]", "['😀']")]
    [TestCase("$[?search(@, '\\\\p{Ll}{2}')]", "['ab']")]
    [TestCase("$[?match(@, '\\\\d')]", "[]")]
    [TestCase("$[?length(@) == 1]", "['a','😀']")]
    [TestCase("$[?@ < 'b']", "['a','ab']")]
    public void Text_counts_in_code_points_and_other_kinds_do_not_match(string query, string expected) =>
        Tree["['a','ab','😀',1]"].Query(query).ShouldBeJson(expected);

    [Test]
    public void A_pattern_that_would_backtrack_for_ever_ends() =>
        Tree[$"['{new string('a', 5000)}!']"].Query("$[?match(@, '(a*)*b')]").ShouldBeJson("[]");

    [Test]
    public void POCOs_are_queried_too() =>
        Dyn.From(new { a = new[] { new { n = 1 }, new { n = 2 } }, b = Tree["{'n':3}"] })
            .Query("$..[?@.n > 1].n")
            .ShouldBeJson("[3,2]");

    [Test]
    public void A_badly_typed_query_has_a_caret() =>
        Fails<DynSyntaxException>(
            () => Jobs.Query("$[?@.* == 1]"),
            "Bad query at position 3: expected a single value, found a query that may select several.\n  $[?@.* == 1]\n     ^"
        );
}
