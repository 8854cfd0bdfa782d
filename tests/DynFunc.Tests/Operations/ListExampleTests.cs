namespace DynFunc.Tests;

public class ListExampleTests
{
    [Test]
    public void Everyday_calls_read_naturally()
    {
        Dyn.List(1, 2, 3).Map(x => x * x).ShouldBeJson("[1,4,9]");
        Dyn.Range(5, 10).Tail().ShouldBeJson("10");
        Dyn.Range(1, 7).Fill("*", 1, 5).ShouldBeJson("[1,'*','*','*','*',6,7]");
        Dyn.List(2, 0, "never read").FoldRightLazy((x, rest) => x == 0 ? x : x * rest.Value, 1).ShouldBeJson("0");
        Dyn.From(new[] { new Order(1, false) })
            .Map((Order o) => o with { Paid = true })
            .As<Order[]>()
            .ShouldBe([new Order(1, true)]);

        static Dyn Sort(Dyn list) =>
            list.Count == 0
                ? list
                : Sort(list.Rest().Filter(x => x < list.Head()))
                    .Concat(Sort(list.Rest().Filter(x => x >= list.Head())).Prepend(list.Head()));
        Sort(Dyn.List(3, 1, 2.5, 1, 9)).ShouldBeJson("[1,1,2.5,3,9]");
    }

    [Test]
    public void A_lone_array_is_one_item_whatever_its_type()
    {
        Dyn.List(new[] { "a" }).ShouldBeJson("[['a']]");
        Dyn.List(new[] { 1 }).ShouldBeJson("[[1]]");
        Dyn.List(null).ShouldBeJson("[null]");
    }

    [Test]
    public void Range_steps_exactly_in_both_directions()
    {
        Dyn.Range(0, 0.3, 0.1).ShouldMatchJson("[0,0.1,0.2,0.3]");
        Dyn.Range(5, 0, -2).ShouldBeJson("[5,3,1]");
        Dyn.Range(2, 1).ShouldBeJson("[]");
        Fails<DynTypeException>(
            () => Dyn.Range(1, Dyn.Missing),
            "Expected finite numbers for a range, found no value."
        );
        Fails<ArgumentOutOfRangeException>(() => Dyn.Range(1, 2, 0));
        Fails<ArgumentOutOfRangeException>(() => Dyn.List().Chunk(0));
        Fails<ArgumentOutOfRangeException>(() => Dyn.List().Take(-1));
    }

    [Test]
    public void Shuffle_and_ChooseRandom_are_uniform()
    {
        var (random, list) = (new Random(1), Dyn.List(1, 2, 3));
        var orders = Enumerable.Range(0, 60_000).CountBy(_ => list.Shuffle(random).ToString()).ToArray();
        var choices = Enumerable.Range(0, 30_000).CountBy(_ => list.ChooseRandom(random).ToString()).ToArray();
        (orders.Length, choices.Length).ShouldBe((6, 3));
        orders.Concat(choices).ShouldAllBe(outcome => Math.Abs(outcome.Value - 10_000) < 400);
    }

    /// <summary>Anything quadratic would take hours here.</summary>
    [Test]
    public void A_million_items_are_no_trouble()
    {
        const int Million = 1_000_000;
        var numbers = Dyn.Range(1, Million);
        numbers.Uniq().Count.ShouldBe(Million);
        numbers.GroupBy("it").Count.ShouldBe(Million);
        numbers.KeyBy(n => n)["999999"].ShouldBeJson("999999");
        numbers.Join(numbers, n => n, n => n, (a, _) => a).Count.ShouldBe(Million);
        numbers.Reduce((sum, n) => sum + n, 0).ShouldBeJson("500000500000");
        numbers.FoldRight((n, sum) => sum + n, 0).ShouldBeJson("500000500000");
        numbers.FoldRightLazy((n, rest) => n == 100 ? n : rest.Value, 0).ShouldBeJson("100");
        Fails<DynLimitException>(() => numbers.FoldRightLazy((n, rest) => n + rest.Value, 0));
    }

    [Test]
    public void DynList_is_made_changed_and_iterated()
    {
        var list = DynList.Make(DynKind.Number, 2, 10);
        list.Add("x");
        list.Remove(0).ShouldBeJson("0");
        var iterator = list.Iterator();
        list.Add(true);
        iterator.Map(x => x + "!").ShouldBeJson("['0!','x!']");
        iterator.Filter(x => x == 0).ShouldBeJson("[0]");
        Enumerable
            .Range(0, 3)
            .Select(_ => iterator.Next().Kind)
            .ShouldBe([DynKind.Number, DynKind.String, DynKind.Missing]);
        list.Filter(x => x != true).Filter("it != 0").Map(x => x + 1).Map("it + @0", 2).ToDyn().ShouldBeJson("['x12']");
        (list.Count, list.Items.Count, list.ToString()).ShouldBe((3, 3, Q("[0,'x',true]")));
        Fails<ArgumentOutOfRangeException>(() => DynList.Make(DynKind.Number, -1));
        Fails<ArgumentOutOfRangeException>(() => DynList.Make(DynKind.Number, 3, 2));
        Fails<ArgumentOutOfRangeException>(() => list.Remove(3));
        Dyn.From(Enum.GetValues<DynKind>().Select(Dyn.Zero)).ShouldBeJson("[null,null,false,0,'',[],{}]");
    }

    [Test]
    public void DynList_loses_nothing_across_threads()
    {
        var list = DynList.New();
        Parallel.For(0, 50_000, n => list.Add(n));
        list.ToDyn().Uniq().Count.ShouldBe(50_000);
    }

    private sealed record Order(int Id, bool Paid);
}
