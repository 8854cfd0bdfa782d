using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// A promise-like chain of steps that carries a value or an error. A step runs at once if the one before has ended,
/// so a chain without async steps is over when it is built. Any chain can be awaited for its result.
/// </summary>
public sealed partial class Callable
{
    private readonly Callable? _previous;
    private readonly Attempt.Stage _stage;
    private readonly Attempt _attempt;
    private readonly Cancellation _cancellation;

    /// <param name="previous">The steps before.</param>
    /// <param name="stage">This step.</param>
    /// <param name="cancellation">What cancels this step.</param>
    /// <param name="ofLaterSteps">What cancels the steps after it, if that differs.</param>
    private Callable(
        Callable? previous,
        Attempt.Stage stage,
        Cancellation cancellation,
        Cancellation? ofLaterSteps = null
    )
    {
        (_previous, _stage, _cancellation) = (previous, stage, ofLaterSteps ?? cancellation);
        _attempt = new Attempt(stage, previous?._attempt, cancellation);
    }

    /// <summary>Whether the chain ended with a value. It blocks until an async chain ends.</summary>
    public bool Passed => Error is null;

    /// <summary>
    /// The value. For a failed chain it rethrows the error with its original stack. It blocks until an async chain
    /// ends.
    /// </summary>
    public Dyn Result => _attempt.Task.Result.GetOrThrow();

    /// <summary>The error, or null. It blocks until an async chain ends.</summary>
    public Exception? Error => _attempt.Task.Result.Error;

    /// <summary>A chain that has passed with a value.</summary>
    public static Callable Pass(object? value) => Start(_ => value, default);

    /// <summary>A chain that has failed.</summary>
    public static Callable Fail(Exception error)
    {
        ArgumentNullException.ThrowIfNull(error);
        return new(null, (_, _) => Task.FromResult(Outcome.Of(error)), Cancellation.None);
    }

    /// <summary>Runs an action now. A throw fails the chain; otherwise its value is Missing.</summary>
    public static Callable Run(Action work)
    {
        ArgumentNullException.ThrowIfNull(work);
        return Run(() => Done(work));
    }

    /// <summary>
    /// Runs a function now. It may return any data, a task or another chain. A throw fails the chain.
    /// </summary>
    public static Callable Run<TResult>(Func<TResult> work)
    {
        ArgumentNullException.ThrowIfNull(work);
        return Start(_ => work(), default);
    }

    /// <summary>
    /// Starts async work. Cancellation fails the chain and skips its later steps, all but OnFail and Cleanup.
    /// </summary>
    public static Callable RunAsync(Func<Task> work, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(work);
        return RunAsync(_ => work(), cancellationToken);
    }

    /// <summary>Starts async work that takes the chain's token, which <see cref="Timeout"/> cancels too.</summary>
    public static Callable RunAsync(Func<CancellationToken, Task> work, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(work);
        return Start(token => WithAnyResult(work(token)), cancellationToken);
    }

    /// <summary>Starts async work whose result is the chain's value.</summary>
    public static Callable RunAsync<TResult>(Func<Task<TResult>> work, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(work);
        return Start(_ => work(), cancellationToken);
    }

    /// <summary>Starts async work that takes the chain's token, and whose result is the chain's value.</summary>
    public static Callable RunAsync<TResult>(
        Func<CancellationToken, Task<TResult>> work,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(work);
        return Start(work, cancellationToken);
    }

    /// <summary>Lets <c>await</c> give the value or throw the error.</summary>
    public TaskAwaiter<Dyn> GetAwaiter() => AsTask().GetAwaiter();

    /// <summary>A task with the value or the error.</summary>
    public async Task<Dyn> AsTask() => (await _attempt.Task.ConfigureAwait(false)).GetOrThrow();

    /// <summary>Waits for the chain to end without throwing, and gives the chain.</summary>
    public async Task<Callable> Settled()
    {
        await _attempt.Task.ConfigureAwait(false);
        return this;
    }

    /// <summary>The state, without waiting and without the value.</summary>
    public override string ToString() =>
        !_attempt.Task.IsCompleted ? "Running"
        : Passed ? "Passed"
        : $"Failed with {Error!.GetType().Name}";

    private static Callable Start<TResult>(
        Func<CancellationToken, TResult> work,
        CancellationToken cancellationToken
    ) => new(null, (_, token) => Outcome.From(() => work(token), default, token), Cancellation.Of(cancellationToken));

    /// <summary>
    /// A first step has no value to lose, so it gives the result behind a plain Task, as in <c>cached ?
    /// Task.FromResult(x) : Task.Delay(1)</c>. A boolean is left out: the framework hides one in its own plain tasks.
    /// </summary>
    private static object WithAnyResult(Task task) => task is Task<bool> ? new ValueTask(task) : task;

    /// <summary>Stands for the result of an action: a task without a value lets the chain's value flow on.</summary>
    private static Task Done(Action action)
    {
        action();
        return Task.CompletedTask;
    }

    /// <summary>Adds a step that starts when this chain has ended.</summary>
    private Callable After(Func<Outcome, CancellationToken, Task<Outcome>> step) =>
        new(
            this,
            async (previous, token) =>
                await step(await previous!.Task.ConfigureAwait(false), token).ConfigureAwait(false),
            _cancellation
        );

    /// <summary>Runs every step again from the first.</summary>
    private Attempt Restart(Cancellation cancellation)
    {
        var stages = new Stack<Attempt.Stage>();
        for (var link = this; link is not null; link = link._previous)
            stages.Push(link._stage);
        return stages.Aggregate((Attempt?)null, (previous, stage) => new Attempt(stage, previous, cancellation))!;
    }

    internal AggregateException? Cancel() => Attempt.Cancel(_attempt);
}
