using Microsoft.Extensions.Time.Testing;

namespace DynFunc.Tests;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public class CallableTests
{
    private readonly List<string> _log = [];
    private readonly FakeTimeProvider _time = new();

    [Test]
    public void An_action_lets_the_value_flow_on_and_a_function_replaces_it()
    {
        var chain = Callable
            .Run(() => 2)
            .Then(v => _log.Add($"{v}"))
            .Then(v => v * 3)
            .Then((int n) => Callable.Pass(n + 1))
            .Then((int n) => _log.Add($"{n}"))
            .OnFail(_ => _log.Add("fail"))
            .Cleanup(() => _log.Add("cleanup"));
        (chain.Passed, chain.Error, chain.ToString()).ShouldBe((true, null, "Passed"));
        chain.Result.ShouldBeJson("7");
        _log.ShouldBe(["2", "7", "cleanup"]);
    }

    [TestCase("run", "run", "run onfail cleanup")]
    [TestCase("first", "first", "run first onfail cleanup")]
    [TestCase("second", "second", "run first second onfail cleanup")]
    [TestCase("cleanup", "cleanup", "run first second cleanup")]
    [TestCase("first onfail", "first", "run first onfail cleanup")]
    [TestCase("first cleanup", "first", "run first onfail cleanup")]
    public void A_throw_in_each_position_fails_the_chain_with_the_first_error(string throwing, string error, string ran)
    {
        void Step(string name)
        {
            _log.Add(name);
            if (throwing.Split(' ').Contains(name))
                throw new InvalidOperationException(name);
        }

        var chain = Callable
            .Run(() => Step("run"))
            .Then(_ => Step("first"))
            .Then(_ => Step("second"))
            .OnFail(_ => Step("onfail"))
            .Cleanup(() => Step("cleanup"));
        _log.ShouldBe(ran.Split(' '));
        Fails<InvalidOperationException>(() => chain.Result, error).StackTrace.ShouldContain("g__Step");
        (chain.Error.Data["DynFunc.LaterError"] as Exception)?.Message.ShouldBe(throwing.Split(' ')[1]);
        _log.Count.ShouldBe(ran.Split(' ').Length);
    }

    [Test]
    public void Recover_replaces_an_error_and_can_fail_itself()
    {
        var failed = Callable.Fail(new FormatException("first"));
        failed.Recover(e => e.Message).Then(v => v + "!").Result.ShouldBeJson("'first!'");
        failed.Recover(_ => Callable.Fail(new TimeoutException())).Error.ShouldBeOfType<TimeoutException>();
        Callable.Pass(1).Recover(_ => 2).Result.ShouldBeJson("1");
    }

    [Test]
    public async Task Async_lambdas_are_awaited_in_order()
    {
        var gate = new TaskCompletionSource();
        async Task Step(string name)
        {
            await gate.Task;
            await Task.Yield();
            _log.Add(name);
        }

        var chain = Callable
            .RunAsync(async () => await Step("run"))
            .Then(async _ => await new ValueTask<int>(2))
            .Then(async v => await Step($"then {v}"))
            .Then(v => new ValueTask<Dyn>(v + 1))
            .Then(v => _log.Add($"sync {v}"))
            .Cleanup(async () => await Step("cleanup"));
        (chain.ToString(), _log.Count).ShouldBe(("Running", 0));
        gate.SetResult();
        (await chain).ShouldBeJson("3");
        _log.ShouldBe(["run", "then 2", "sync 3", "cleanup"]);
    }

    [Test]
    public async Task A_throw_in_an_async_lambda_fails_the_chain()
    {
        var chain = Callable
            .Pass(1)
            .Then(async _ =>
            {
                await Task.Yield();
                throw new FormatException();
            })
            .OnFail(async e =>
            {
                await Task.Yield();
                _log.Add(e.GetType().Name);
            });
        await Should.ThrowAsync<FormatException>(chain.AsTask());
        _log.ShouldBe(["FormatException"]);
    }

    [Test]
    public async Task Cancellation_skips_all_but_OnFail_and_Cleanup()
    {
        using var cancel = new CancellationTokenSource();
        var chain = Callable
            .RunAsync(token => Task.Delay(Timeout.Infinite, token), cancel.Token)
            .Then(_ => _log.Add("then"))
            .Retry(3)
            .Recover(_ => 1)
            .OnFail(_ => _log.Add("onfail"))
            .Cleanup(() => _log.Add("cleanup"));
        await cancel.CancelAsync();
        (await chain.Settled()).Error.ShouldBeAssignableTo<OperationCanceledException>();
        _log.ShouldBe(["onfail", "cleanup"]);
    }

    [Test]
    public async Task A_timeout_cancels_the_work_and_lets_its_Cleanup_run()
    {
        CancellationToken seen = default;
        var chain = Callable
            .RunAsync(token => Task.Delay(Timeout.Infinite, seen = token))
            .Then(_ => _log.Add("then"))
            .Cleanup(() => _log.Add("cleanup"))
            .Timeout(TimeSpan.FromSeconds(5), _time);
        _time.Advance(TimeSpan.FromSeconds(4.9));
        seen.IsCancellationRequested.ShouldBeFalse();
        _time.Advance(TimeSpan.FromSeconds(0.1));
        (await chain.Settled()).Error.ShouldBeOfType<TimeoutException>();
        seen.IsCancellationRequested.ShouldBeTrue();
        _log.ShouldBe(["cleanup"]);
    }

    [Test]
    public async Task A_timeout_reaches_nested_and_combined_chains()
    {
        var tokens = new List<CancellationToken>();
        Callable Endless() =>
            Callable.RunAsync(token =>
            {
                tokens.Add(token);
                return Task.Delay(Timeout.Infinite, token);
            });
        var chain = Callable
            .Pass(1)
            .Then(_ => Callable.All(Endless(), Endless()))
            .Timeout(TimeSpan.FromSeconds(1), _time);
        _time.Advance(TimeSpan.FromSeconds(1));
        (await chain.Settled()).Error.ShouldBeOfType<TimeoutException>();
        tokens.Select(token => token.IsCancellationRequested).ShouldBe([true, true]);
    }

    [Test]
    public async Task Retry_waits_longer_each_time_and_gives_up_with_the_last_error()
    {
        var (start, runs) = (_time.GetUtcNow(), new List<double>());
        var chain = Callable
            .Run(() =>
            {
                runs.Add((_time.GetUtcNow() - start).TotalSeconds);
                throw new FormatException($"run {runs.Count}");
            })
            .Retry(3, TimeSpan.FromSeconds(1), backoff: 2, time: _time)
            .Cleanup(() => _log.Add("cleanup"));

        // Off the test's context, a timer's continuation runs before Advance returns.
        await Task.Run(() => Array.ForEach([1, 1, 1], seconds => _time.Advance(TimeSpan.FromSeconds(seconds))));
        (await chain.Settled()).Error.Message.ShouldBe("run 3");
        runs.ShouldBe([0, 1, 3]);
        _log.ShouldBe(["cleanup"]);
    }

    [Test]
    public void Retry_stops_at_a_pass_or_at_an_error_not_worth_another_run()
    {
        int runs = 0;
        Callable.Run(() => ++runs).Then(n => n < 3 ? throw new FormatException() : n).Retry(9).Result.ShouldBeJson("3");
        Callable
            .Run(() => ++runs)
            .Then(n => n / 0)
            .Retry(9, when: e => e is FormatException)
            .Error.ShouldBeOfType<DynTypeException>();
        runs.ShouldBe(4);
    }

    [Test]
    public async Task A_timed_out_run_is_retried()
    {
        int runs = 0;
        var chain = Callable
            .RunAsync(token => ++runs == 1 ? Task.Delay(Timeout.Infinite, token) : Task.FromResult("done"))
            .Timeout(TimeSpan.FromSeconds(1), _time)
            .Retry(2);
        _time.Advance(TimeSpan.FromSeconds(1));
        (await chain).ShouldBeJson("'done'");
    }

    [Test]
    public async Task All_keeps_the_order_and_Any_takes_the_first_to_pass()
    {
        var gate = new TaskCompletionSource<int>();
        var (slow, failed) = (Callable.RunAsync(() => gate.Task), Callable.Fail(new FormatException()));
        var all = Callable.All(slow, Callable.Pass(2));
        (await Callable.Any(slow, failed, Callable.Pass(3))).ShouldBeJson("3");
        gate.SetResult(1);
        (await all).ShouldBeJson("[1,2]");
        Callable.All(slow, failed).Error.ShouldBeSameAs(failed.Error);
        Callable.Any(failed, failed).Error.ShouldBeOfType<AggregateException>().InnerExceptions.Count.ShouldBe(2);
    }

    [Test]
    public async Task A_very_long_chain_does_not_overflow_the_stack()
    {
        var gate = new TaskCompletionSource<int>();
        var chain = Enumerable
            .Range(0, 50_000)
            .Aggregate(Callable.RunAsync(() => gate.Task), (before, _) => before.Then(n => n + 1));
        gate.SetResult(0);
        (await chain).ShouldBeJson("50000");
    }
}
