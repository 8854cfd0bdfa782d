namespace DynFunc.Tests;

/// <summary>Short expressions that ask for too much. The project file caps the heap at 1 GiB.</summary>
public class BudgetTests
{
    [TestCase("Range(1, 99).Reduce((a, b) => [a, a])", "builds more than")]
    [TestCase("Range(1, 99).Reduce((a, b) => {a, b: a}).ToJson()", "builds more than")]
    [TestCase("Range(1, 99).Reduce((a, b) => a.Append(a), [])", "builds more than")]
    [TestCase("Range(1, 99).Reduce((a, b) => a.Set('x', a).Set('y', a), {})", "builds more than")]
    [TestCase("Range(1, 99).Reduce((a, b) => a + a, [1])", "builds more than")]
    [TestCase("Range(1, 50000000)", "builds more than")]
    [TestCase("Range(1, 9999).Pipe(all => all.FlatMap(all))", "builds more than")]
    [TestCase("Range(1, 9999).Map('x'.PadLeft(99999))", "builds more than")]
    [TestCase("Range(1, 99).Reduce((a, b) => $'{a}{a}')", "16 MiB")]
    [TestCase("Range(1, 99).Reduce((a, b) => a.ToJson())", "16 MiB")]
    [TestCase("'x'.PadLeft(2000000000)", "16 MiB")]
    [TestCase("(1).ToString('F999999999')", "16 MiB")]
    [TestCase("Range(1, 9999).JoinText('x'.PadLeft(99999))", "16 MiB")]
    [TestCase("'x'.PadLeft(99999).ReplacePattern(' ', '$_')", "16 MiB")]
    [TestCase("Range(1, 99999).Map(it).Pipe(all => all.Sum(x => try(all.Reverse().Count, 0)))", "100 million steps")]
    [TestCase("Range(1, 999).Reduce((a, b) => [a]).Flatten()", "512 levels")]
    [TestCase("'Eval(it)'.Pipe(Eval(it))", "inside one another")]
    public void A_limit_stops_it(string expression, string part) =>
        Fails<DynLimitException>(() => Dyn.Null.Eval(expression)).Message.ShouldContain(part);

    [Test]
    public void The_limits_rise_with_the_input()
    {
        var row = Dyn.Range(1, 4000).Snapshot();
        Dyn.Range(1, 4000).Fill(row).Eval("{all: it, again: Map(it)}")["again"].Count.ShouldBe(4000);
    }
}
