namespace DynFunc.Tests;

public class PatternSizeTests
{
    [TestCase("match")]
    [TestCase("search")]
    [TestCase("Matches")]
    public void A_long_pattern_is_built_once(string function)
    {
        string pattern = string.Join('|', Enumerable.Range(0, 200).Select(n => $"w{n:D4}"));
        long Cost(int count)
        {
            var rows = Dyn.Range(0, count).Map(_ => "w0007");
            long before = GC.GetAllocatedBytesForCurrentThread();
            var found =
                function == "Matches"
                    ? rows.Filter("it.Matches(@0)", pattern)
                    : rows.Query($"$[?{function}(@, '{pattern}')]");
            found.Count.ShouldBeGreaterThanOrEqualTo(count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        pattern.Length.ShouldBeGreaterThan(1024);
        long first = Cost(1);
        Cost(50).ShouldBeLessThan(first);
    }

    [Test]
    public void A_long_repeat_matches_the_whole_text()
    {
        string[] texts =
        [
            "",
            "a",
            new('a', 2000),
            new('a', 2001),
            "a\nb",
            string.Concat(Enumerable.Repeat("😀", 2000)),
        ];
        Dyn.From(texts).QueryPaths("$[?match(@, '.{1,2000}')]").ShouldBeJson("['$[1]','$[2]','$[5]']");
    }

    [TestCase("match(@, 'a{9990}')", true)]
    [TestCase("match(@, 'a{10000}')", false)]
    [TestCase("search(@, 'a{9990}')", true)]
    [TestCase("search(@, '(a{100}){100}')", false)]
    [TestCase("search(@, '^a{1990}')", true)]
    [TestCase("search(@, '^a{2000}')", false)]
    public void The_limit_is_the_one_that_the_error_names(string test, bool fits)
    {
        Dyn Run() => J("['b']").Query($"$[?{test}]");
        if (fits)
            Run().ShouldBeJson("[]");
        else
            Fails<DynLimitException>(() => Run())
                .Message.ShouldEndWith("under 10,000 characters, or 2,000 if it has ^ or $.");
    }
}
