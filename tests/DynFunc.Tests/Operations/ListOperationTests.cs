namespace DynFunc.Tests;

public class ListOperationTests(Representation tree) : OnEveryTree(tree)
{
    private Dyn Rows => Tree["[{'n':2},{'n':1},{'n':2,'last':true}]"];

    [TestCase("Map", "[2,1,2]")]
    [TestCase("FlatMap", "[2,1,2]")]
    [TestCase("SortBy", "[{'n':1},{'n':2},{'n':2,'last':true}]")]
    [TestCase("UniqBy", "[{'n':2},{'n':1}]")]
    [TestCase("GroupBy", "{'2':[{'n':2},{'n':2,'last':true}],'1':[{'n':1}]}")]
    [TestCase("KeyBy", "{'2':{'n':2,'last':true},'1':{'n':1}}")]
    [TestCase("CountBy", "{'2':2,'1':1}")]
    [TestCase("Sum", "5")]
    [TestCase("Product", "4")]
    [TestCase("Min", "1")]
    [TestCase("Max", "2")]
    [TestCase("Average", "1.6666666666666666666666666667")]
    public void Every_form_of_selector_gives_the_same(string operation, string expected) =>
        CheckEveryForm(
            operation,
            expected,
            (Dyn row) => row["n"],
            (Dyn row, int i) => row["n"] + i - Rows.IndexOf(row),
            (Row row) => row.N,
            (Row _, int i) => 2 - (i % 2),
            DynExpression.Parse("n * @0")
        );

    [TestCase("Filter", "[{'n':1}]")]
    [TestCase("Reject", "[{'n':2},{'n':2,'last':true}]")]
    [TestCase("Partition", "[[{'n':1}],[{'n':2},{'n':2,'last':true}]]")]
    [TestCase("Find", "{'n':1}")]
    [TestCase("FindIndex", "1")]
    [TestCase("Every", "false")]
    [TestCase("Any", "true")]
    public void Every_form_of_predicate_gives_the_same(string operation, string expected) =>
        CheckEveryForm(
            operation,
            expected,
            (Dyn row) => row["n"] == 1,
            (Dyn _, int i) => i == 1,
            (Row row) => row.N == 1,
            (Row _, int i) => i == 1,
            DynExpression.Parse("n == @0")
        );

    [Test]
    public void Slices_and_combinations()
    {
        var list = Tree["[1,2,3]"];
        Dyn.List(list.Head(), list.Tail(), list.Rest(), list.Take(9), list.Drop(2), list.Reverse())
            .ShouldBeJson("[1,3,[2,3],[1,2,3],[3],[3,2,1]]");
        list.Prepend(new[] { 0 })
            .Append(null)
            .Concat(new[] { 4 }, null, Tree["[5]"])
            .ShouldBeJson("[[0],1,2,3,null,4,5]");
        list.Zip(new[] { "a", "b" }).ShouldBeJson("[[1,'a'],[2,'b'],[3,null]]");
        list.Fill(0, -2).ShouldBeJson("[1,0,0]");
        (list.IndexOf(2.0), list.Contains("2"), list.JoinText("; "), list.Any()).ShouldBe((1, false, "1; 2; 3", true));
        Tree["[[1,[2]],null,3]"].FlatMap(x => x).ShouldBeJson("[1,[2],3]");
    }

    [Test]
    public void Folds_go_in_their_direction()
    {
        var list = Tree["['a','b','c']"];
        list.Reduce((text, item) => text + item, ">").ShouldBeJson("'>abc'");
        list.Reduce((text, item) => text + item).ShouldBeJson("'abc'");
        list.Reduce((text, item, i) => text + item + i, "").ShouldBeJson("'a0b1c2'");
        list.Reduce((int length, string item) => length + item.Length, 0).ShouldBeJson("3");
        list.FoldRight((item, text) => text + item, ">").ShouldBeJson("'>cba'");
    }

    [Test]
    public void Aggregates_skip_null_and_refuse_other_kinds()
    {
        var list = Tree["[0.1,null,0.2]"];
        Dyn.List(list.Sum(), list.Product(), list.Min(), list.Max(), list.Average())
            .ShouldBeJson("[0.3,0.02,0.1,0.2,0.15]");
        Fails<DynTypeException>(() => Tree["[1,'2']"].Sum(), "At [1]: Expected a number, found a string.");
        Fails<DynTypeException>(() => Tree["[1,'2']"].Max()).Path.ShouldBe("[1]");
    }

    [Test]
    public void Null_is_an_empty_list_and_a_map_is_an_error()
    {
        var none = Tree["null"];
        Dyn.List(none.Map(x => x), none.Sum(), none.Product(), none.Chunk(2), none.Every(_ => false), none.GroupBy("a"))
            .ShouldBeJson("[[],0,1,[],true,{}]");
        new[] { none.Head(), none.Tail(), none.Min(), none.Average(), none.Find("a"), none.ChooseRandom() }.ShouldAllBe(
            result => !result.Exists
        );
        Fails<DynTypeException>(() => Tree["{}"].Head(), "Expected a list, found a map.");
        Fails<DynTypeException>(() => Tree["'text'"].Filter("a"), "Expected a list, found a string.");
    }

    [Test]
    public void Sorting_is_stable_and_puts_gaps_first()
    {
        Tree["[{'n':'a'},{'n':2},{'n':null},{}]"].SortBy("n").ShouldBeJson("[{},{'n':null},{'n':2},{'n':'a'}]");
        Dyn.Range(1, 100)
            .SortBy(n => n % 2, descending: true)
            .ShouldBeJson(Dyn.Range(1, 99, 2).Concat(Dyn.Range(2, 100, 2)).ToJson());
    }

    [Test]
    public void Equal_keys_make_one_group() =>
        Tree["[{'a':1,'b':2.0},{'b':2,'a':1},[1],null]"].CountBy(x => x).Values().ShouldBeJson("[2,1,1]");

    [Test]
    public void Joins_match_equal_keys_and_never_null()
    {
        var (orders, users) = (
            Tree["[{'id':1,'user':7},{'id':2,'user':8},{'id':3,'user':null}]"],
            Tree["[{'id':7.0,'name':'a'},{'id':7,'name':'b'},{'id':null}]"]
        );
        orders.Join(users, "user", "id").ShouldBeJson("[{'id':1,'user':7,'name':'a'},{'id':1,'user':7,'name':'b'}]");
        orders.Join(users, o => o["user"], u => u["id"], (_, u) => u["name"]).ShouldBeJson("['a','b']");
        orders.Join(users, "user + @0", "id", (o, _) => o["id"], -1).ShouldBeJson("[2,2]");
        (orders.Join(orders.Take(1), "id").Count, orders.LeftJoin(orders.Take(1), "id").Count).ShouldBe((1, 3));
        orders.LeftJoin(users, "user", "id").Pluck("name").ShouldBeJson("['a','b',null,null]");
        orders.LeftJoin(users, "user", "id", (_, u) => u.Exists).ShouldBeJson("[true,true,false,false]");
        orders.LeftJoin(users, o => o["user"], u => u["id"]).Count.ShouldBe(4);
    }

    [Test]
    public void A_callbacks_own_exception_passes_through_and_a_failed_conversion_names_the_row()
    {
        var error = new InvalidOperationException();
        Fails<InvalidOperationException>(() => Rows.Map<int>(_ => throw error)).ShouldBeSameAs(error);
        Fails<DynTypeException>(() => Tree["[{'n':1},{'n':'x'}]"].Map((Row row) => row.N)).Path.ShouldBe("[1].n");
    }

    /// <summary>Binds at run time, so that one test reaches each overload of each operation.</summary>
    private void CheckEveryForm(string operation, string expected, params object[] callbacks)
    {
        foreach (object callback in callbacks)
        {
            var call = Microsoft.CSharp.RuntimeBinder.Binder.InvokeMember(
                0,
                operation,
                null,
                typeof(ListOperationTests),
                Enumerable.Repeat(
                    Microsoft.CSharp.RuntimeBinder.CSharpArgumentInfo.Create(0, null),
                    callback is Delegate ? 2 : 3
                )
            );
            object result =
                callback is Delegate
                    ? Site<Func<System.Runtime.CompilerServices.CallSite, object, object, object>>(call, Rows, callback)
                    : Site<Func<System.Runtime.CompilerServices.CallSite, object, object, object, object>>(
                        call,
                        Rows,
                        callback,
                        1
                    );
            Dyn.From(result).ShouldBeJson(expected);
        }
    }

    private static object Site<T>(System.Runtime.CompilerServices.CallSiteBinder call, params object[] arguments)
        where T : Delegate
    {
        var site = System.Runtime.CompilerServices.CallSite<T>.Create(call);
        return site.Target.DynamicInvoke([site, .. arguments]);
    }

    public sealed record Row(int N);
}
