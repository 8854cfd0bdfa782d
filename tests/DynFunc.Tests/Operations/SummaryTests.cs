namespace DynFunc.Tests;

public class SummaryTests(Representation tree) : OnEveryTree(tree)
{
    private Dyn Sales =>
        Tree[
            "[{'r':'n','at':'2024-01-05','p':2,'t':['a','b']},{'r':'s','at':'2023-02-01','p':5,'t':[]},{'r':'n','at':'2024-03-01','p':4.5,'t':'c'}]"
        ];

    [Test]
    public void Summarize_gives_a_row_for_each_group()
    {
        const string Expected = "[{'r':'n','year':2024,'n':2,'total':6.5},{'r':'s','year':2023,'n':1,'total':5}]";
        Sales.Summarize("{r, year: at.Year}", "{n: Count(), total: Sum(p * @0)}", 1).ShouldBeJson(Expected);
        Sales
            .Summarize(
                sale => new { r = sale["r"], year = sale.Get<DateTime>("at").Year },
                all => new { n = all.Count, total = all.Sum("p") }
            )
            .ShouldBeJson(Expected);
        Sales.Summarize("{most: Max(p), of: root.Count}").ShouldBeJson("{'most':5,'of':3}");
        Tree["[]"].Summarize("{n: Count(), most: Max(p)}").ShouldBeJson("{'n':0}");
    }

    [Test]
    public void Unnest_keeps_every_row() =>
        Sales.Unnest("t").Map("[r, t]").ShouldBeJson("[['n','a'],['n','b'],['s',null],['n','c']]");

    [Test]
    public void Lists_have_LINQs_and_lodashs_operations()
    {
        var numbers = Tree["[3,1,null,4,1]"];
        Dyn.List(
                numbers.Median(),
                numbers.Take(2).Median(),
                numbers.First(),
                numbers.Last(n => n > 1),
                numbers.Skip(4).Last(),
                Tree["[]"].First()
            )
            .ShouldBeJson("[2,2,3,4,1,null]");
        Dyn.List(
                numbers.TakeWhile("it > 0"),
                numbers.DropWhile(n => n > 1),
                numbers.Compact().Scan((a, b) => a + b),
                numbers.Take(1).Scan((a, b) => a * b, 2)
            )
            .ShouldBeJson("[[3,1],[1,null,4,1],[3,4,8,9],[6]]");
        Dyn.List(numbers.Union(new[] { 7 }), numbers.Intersect(new[] { 1, 9 }), numbers.Except(numbers.Take(3)))
            .ShouldBeJson("[[3,1,null,4,7],[1],[4]]");
        (Sales.MinBy("p")["r"], Sales.MaxBy(sale => sale["at"])["p"], Sales.MaxBy("none").Exists).ShouldBe(
            ("n", 4.5, false)
        );
        (from sale in Sales where sale["p"] > 2 select sale["r"]).ShouldBeJson("['s','n']");
        Tree["[1,[2,[3]]]"].Flat().ShouldBeJson("[1,2,[3]]");
    }

    [Test]
    public void Maps_are_tidied_in_place()
    {
        var map = Tree["{'b':{'z':null,'y':[null,{'k':1}]},'a':null,'x.y':1}"];
        map.Rename("b", "c")
            .Rename("c.y[*].k", "key")
            .Rename("c.z", "c.w")
            .Rename("x.y", "x.z")
            .Rename("none", "n")
            .ShouldBeJson("{'c':{'w':null,'y':[null,{'key':1}]},'a':null,'x.z':1}");
        map.SortKeys(deep: true).Compact(deep: true).ShouldBeJson("{'b':{'y':[{'k':1}]},'x.y':1}");
        map.ToEntries().FromEntries().ToJson().ShouldBe(map.ToJson());
        Tree["[['a',1],{'Name':'b','Value':2},{'key':3}]"].FromEntries().ShouldBeJson("{'a':1,'b':2,'3':null}");
        Fails<DynTypeException>(() => map.Rename("b", "a"));
        Fails<DynTypeException>(() => Sales.Rename("r", "region")).Message.ShouldContain("[*].r");
        Fails<DynTypeException>(() => Tree["[{'key':'a','val':1}]"].FromEntries());
    }

    [Test]
    public void Describe_gives_paths_that_can_be_read_and_no_values()
    {
        var shape = Sales.Describe();
        shape.Pluck("path").ShouldBeJson("['[*]','[*].r','[*].at','[*].p','[*].t','[*].t[*]']");
        shape[4].ShouldBeJson("{'path':'[*].t','kinds':['string','list'],'count':3,'nulls':0}");
        shape.Items.ShouldAllBe(row => Sales.Get((string)row["path"]).Count == row["count"]);

        var index = Dyn.Range(1, 300).KeyBy("'id' + it").MapValues("{n: it}");
        Tree.Of(Dyn.From(new { index }).ToJson())
            .Describe()
            .Map("[path, count]")
            .ShouldBeJson("[['index',1],['index.*',300],['index.*.n',300]]");
    }

    [Test]
    public async Task Streams_give_what_lists_give()
    {
        var (rows, regions) = (Sales.Items, Tree["[{'r':'n','name':'North'}]"]);
        var later = rows.ToAsyncEnumerable();
        Dyn[] expected =
        [
            Sales.Summarize("r", "{n: Count()}"),
            Sales.Unnest("t"),
            Sales.Join(regions, "r"),
            Sales.LeftJoin(regions, "r"),
            Sales.UniqBy("r"),
            Sales.CountBy("r"),
            Sales.Sum("p"),
            Sales.Describe(),
            Sales.Summarize("{n: Count()}"),
        ];
        Dyn[] streamed =
        [
            rows.Summarize("r", "{n: Count()}").ToDyn(),
            rows.Unnest("t").ToDyn(),
            rows.Join(regions, "r").ToDyn(),
            rows.LeftJoin(regions, "r").ToDyn(),
            rows.UniqBy("r").ToDyn(),
            rows.CountBy("r"),
            rows.Sum("p"),
            rows.Describe(),
            rows.Summarize("{n: Count()}"),
        ];
        Dyn[] awaited =
        [
            await later.Summarize("r", "{n: Count()}").ToDynAsync(),
            await later.Unnest("t").ToDynAsync(),
            await later.Join(regions, "r").ToDynAsync(),
            await later.LeftJoin(regions, "r").ToDynAsync(),
            await later.UniqBy("r").ToDynAsync(),
            await later.CountByAsync("r"),
            await later.SumAsync("p"),
            await later.DescribeAsync(),
            await later.SummarizeAsync("{n: Count()}"),
        ];
        Dyn.From(streamed).ToJson().ShouldBe(Dyn.From(expected).ToJson());
        Dyn.From(awaited).ToJson().ShouldBe(Dyn.From(expected).ToJson());
    }
}

/// <summary>Each stream here is of 2 GB of rows, under a heap of 1 GiB.</summary>
public class BoundedMemoryTests
{
    private static IEnumerable<Dyn> Rows =>
        Enumerable.Range(0, 20_000).Select(n => Dyn.From(new { n, pad = new string('x', 50_000) }));

    [Test]
    public void Summarize_keeps_only_totals() =>
        Rows.Summarize(
                "{odd: n % 2}",
                "{c: Count(), s: Sum(n), lo: Min(n), hi: Where(n < 9).Max(n), mean: Average(n), span: Last().n - First().n}"
            )
            .First()
            .ShouldBeJson("{'odd':0,'c':10000,'s':99990000,'lo':0,'hi':8,'mean':9999,'span':19998}");

    [Test]
    public void A_sort_and_Take_keep_only_the_first_rows_and_stay_stable() =>
        Rows.SortBy("n % 5000 desc").Take(5).Map("n").ToDyn().ShouldBeJson("[4999,9999,14999,19999,4998]");

    [Test]
    public void Describe_is_bounded_however_many_paths_there_are()
    {
        var ragged = Enumerable
            .Range(0, 100_000)
            .Select(n => J($"{{'a{n % 150}':{{'b{n / 150 % 150}':{{'c{n}':1}}}}}}"));
        ragged.Describe().Pluck("path").Count.ShouldBeInRange(4, 1000);
    }
}
