namespace DynFunc.Tests;

public class FnTests
{
    [Test]
    public void Pipe_goes_left_to_right_and_Compose_right_to_left()
    {
        var user = J("{'contacts':{'email':'ada@example.test'}}");
        Fn.Pipe(d => d["contacts"], d => d["email"], d => d.As<string>().ToUpperInvariant())(user)
            .ShouldBeJson("'ADA@EXAMPLE.TEST'");
        Fn.Compose(x => x + 1, x => x * 2)(5).ShouldBeJson("11");
        Fn.Pipe(x => new { x }, x => new[] { x })(1).ShouldBeJson("[{'x':1}]");
        Fn.Compose(x => new { x }, x => new[] { x })(1).ShouldBeJson("{'x':[1]}");
        Fn.Pipe((string text) => text.Length, n => n * 1.5, n => n > 4)("abc").ShouldBeTrue();
        Fn.Compose((int n) => n * 2, (string text) => text.Length)("abc").ShouldBe(6);
        Fn.Compose((bool b) => b ? 'y' : 'n', (int n) => n > 2, (string text) => text.Length)("abc").ShouldBe('y');
    }

    [Test]
    public void A_value_is_piped_and_tapped()
    {
        var seen = new List<string>();
        J("2")
            .Pipe(x => x + 1, x => x * 2)
            .Tap(x => seen.Add(x.ToString()))
            .Pipe(x => new { x })
            .ShouldBeJson("{'x':6}");
        seen.ShouldBe(["6"]);
    }

    [Test]
    public void Curry_and_Partial_fix_the_first_arguments()
    {
        var two = (string a, string b) => a + b;
        var three = (string a, string b, string c) => a + b + c;
        string[] results =
        [
            Fn.Curry(two)("a")("bc"),
            Fn.Curry(three)("a")("b")("c"),
            Fn.Partial(two, "a")("bc"),
            Fn.Partial(three, "a")("b", "c"),
            Fn.Partial(three, "a", "b")("c"),
        ];
        results.ShouldAllBe(result => result == "abc");
    }

    [Test]
    public void Memoize_remembers_by_value_and_forgets_the_least_recently_used()
    {
        var calls = new List<string>();
        var memo = Fn.Memoize(x => x.Tap(seen => calls.Add(seen.ToString())), capacity: 2);
        foreach (var argument in J("[[1],[1.0],2,[1],3,[1],2]"))
            memo(argument);
        calls.ShouldBe(["[1]", "2", "3", "2"]);
        Fn.Memoize((string text) => text is null)(null).ShouldBeTrue();
    }
}
