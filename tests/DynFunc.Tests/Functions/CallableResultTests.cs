using System.Runtime.CompilerServices;

namespace DynFunc.Tests;

/// <summary>What a step's task, or anything else that can be awaited, does to the chain's value.</summary>
public class CallableResultTests
{
    [Test]
    public async Task An_async_lambda_gives_its_result_in_every_position()
    {
        Callable[] chains =
        [
            Callable.RunAsync(async () => await Later("x")),
            Callable.RunAsync(async token => await Task.FromResult("x")),
            Callable.RunAsync(async token =>
            {
                await Task.Delay(1, token);
                return "x";
            }),
            Callable.RunAsync(LaterX),
            Callable.RunAsync(async () => await Later(Callable.Pass("x"))),
            Callable.Run(async () => await Later("x")),
            Callable.Pass(1).Then(async _ => await Later("x")),
            Callable.Pass(1).Then(async (_, token) => await Later("x")),
            Callable.Pass(1).Then(async (int n) => await Later("x")),
            Callable.Pass(1).Then(async (Dyn n) => await Later("x")),
            Callable.Pass(1).Then<int>(async n => await Later("x")),
            Callable.Fail(new FormatException()).Recover(async _ => await Later("x")),
        ];
        (await Callable.All(chains)).Items.Select(item => item.ToString()).ShouldBe(chains.Select(_ => "x"));
        (await Callable.RunAsync(() => Later(false))).ShouldBeJson("false");
    }

    [Test]
    public async Task A_typed_step_is_awaited_whether_or_not_it_has_a_result()
    {
        int seen = 0;
        (
            await Callable
                .Pass(7)
                .Then<int>(async n =>
                {
                    seen = await Later(n);
                })
        ).ShouldBeJson("7");
        seen.ShouldBe(7);
        (await Callable.Pass(8).Then<int>(n => seen = n * 2)).ShouldBeJson("8");
        seen.ShouldBe(16);
        (await Callable.Pass(7).Then<int>(n => Failing()).Settled()).Error.ShouldBeOfType<FormatException>();
    }

    [Test]
    public async Task A_plain_task_gives_no_value_whatever_it_hides()
    {
        using var gate = new SemaphoreSlim(9);
        (await Callable.Pass(42).Then(_ => gate.WaitAsync())).ShouldBeJson("42");
        (await Callable.Pass(42).Then((_, token) => gate.WaitAsync(token))).ShouldBeJson("42");
        (await Callable.Pass(42).Then(_ => Later(gate.WaitAsync()))).ShouldBeJson("42");
        (await Callable.Pass(42).Then(_ => (Task)Later("hidden"))).ShouldBeJson("42");
        (await Callable.Pass(42).Then(_ => new ValueTask(Later("hidden")))).ShouldBeJson("42");
        (await Callable.Run(() => gate.WaitAsync())).ShouldBeMissing();
        (await Callable.RunAsync(token => gate.WaitAsync(token))).ShouldBeMissing();
        (await Callable.Pass(42).Then(_ => gate.WaitAsync(0))).ShouldBeJson("true");
        (await Callable.Pass(Later(true))).ShouldBeJson("true");
    }

    [Test]
    public async Task Whatever_can_be_awaited_is()
    {
        var start = Callable.Pass(1);
        (await start.Then(_ => Later(2).ConfigureAwait(false))).ShouldBeJson("2");
        (await start.Then(_ => new ValueTask<int>(Later(2)).ConfigureAwait(false))).ShouldBeJson("2");
        (await start.Then(_ => Task.Delay(1).ConfigureAwait(false))).ShouldBeJson("1");
        (await start.Then(_ => Task.Yield())).ShouldBeJson("1");
        (await start.Then(_ => new Promise())).ShouldBeJson("'x'");

        Callable[] failing =
        [
            start.Then(_ => Failing().ConfigureAwait(false)),
            start.Then(_ => new ValueTask(Failing()).ConfigureAwait(false)),
            start.Cleanup(() => Failing().ConfigureAwait(false)),
            Callable.Run(() => Task.FromException<int>(new FormatException()).ConfigureAwait(false)),
        ];
        foreach (var chain in failing)
            (await chain.Settled()).Error.ShouldBeOfType<FormatException>();
    }

    private static async Task<T> Later<T>(T value)
    {
        await Task.Yield();
        return value;
    }

    private static Task<string> LaterX() => Later("x");

    private static async Task Failing()
    {
        await Task.Yield();
        throw new FormatException();
    }

    private sealed class Promise
    {
        private readonly Task<string> _task = LaterX();

        public TaskAwaiter<string> GetAwaiter() => _task.GetAwaiter();
    }
}
