using Microsoft.Extensions.Time.Testing;

namespace DynFunc.Tests;

public class CallableCancellationTests
{
    [Test]
    public async Task A_cancelled_combination_is_neither_retried_nor_recovered(
        [Values] bool all,
        [Values] bool oneHasFailed
    )
    {
        using var cancel = new CancellationTokenSource();
        var (asked, cleaned) = (0, 0);
        var other = oneHasFailed ? Callable.Fail(new FormatException()) : Endless(cancel.Token);
        Callable[] chains = [Endless(cancel.Token), other];
        var chain = (all ? Callable.All(chains) : Callable.Any(chains))
            .Retry(3, when: _ => ++asked > 0)
            .Recover(_ => "recovered")
            .Cleanup(() => cleaned++);
        await cancel.CancelAsync();
        var error = (await chain.Settled()).Error;
        (
            error is AggregateException { InnerException: var first } && oneHasFailed ? first : error
        ).ShouldBeAssignableTo<OperationCanceledException>();
        (asked, cleaned).ShouldBe((0, 1));
    }

    [Test]
    public async Task The_steps_after_a_combination_get_its_token([Values] bool all)
    {
        using var cancel = new CancellationTokenSource();
        var passed = Callable.RunAsync(() => Task.FromResult(1), cancel.Token);
        var chain = (all ? Callable.All(passed) : Callable.Any(passed)).Then(
            (_, token) => Task.Delay(Timeout.Infinite, token)
        );
        await cancel.CancelAsync();
        (await chain.Settled()).Error.ShouldBeAssignableTo<OperationCanceledException>();
    }

    [Test]
    public async Task Any_goes_on_with_a_chain_that_is_not_cancelled()
    {
        using var cancel = new CancellationTokenSource();
        var gate = new TaskCompletionSource<int>();
        var chain = Callable.Any(Endless(cancel.Token), Callable.RunAsync(() => gate.Task)).Then(n => n + 1);
        await cancel.CancelAsync();
        gate.SetResult(1);
        (await chain).ShouldBeJson("2");
    }

    [Test]
    public async Task A_callback_that_throws_under_a_timeout_stops_no_Cleanup(
        [Values("plain", "nested", "combined")] string shape
    )
    {
        var (time, cleaned) = (new FakeTimeProvider(), 0);
        Callable Work() =>
            Callable
                .RunAsync(token =>
                {
                    token.Register(() => throw new FormatException());
                    return Task.Delay(Timeout.Infinite, token);
                })
                .Cleanup(() => Interlocked.Increment(ref cleaned));
        Callable[] works = [Work(), Work()];
        var work = shape switch
        {
            "plain" => works[0],
            "nested" => Callable.Run(() => works[0]),
            _ => Callable.All(works),
        };
        var chain = work.Timeout(TimeSpan.FromSeconds(1), time).Cleanup(() => Interlocked.Add(ref cleaned, 10));
        time.Advance(TimeSpan.FromSeconds(1));

        var error = (await chain.Settled()).Error.ShouldBeOfType<TimeoutException>();
        await works[0].Settled();
        cleaned.ShouldBe(shape == "combined" ? 12 : 11);
        error
            .Data["DynFunc.LaterError"]
            .ShouldBeOfType<AggregateException>()
            .InnerException.ShouldBeOfType<FormatException>();
    }

    private static Callable Endless(CancellationToken cancellationToken) =>
        Callable.RunAsync(token => Task.Delay(Timeout.Infinite, token), cancellationToken);
}
