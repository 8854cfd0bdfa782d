using System.Runtime.CompilerServices;

namespace DynFunc;

// An async lambda binds to the overload with a function, never to the one with an action, so it is always awaited.
public sealed partial class Callable
{
    /// <summary>If the chain has passed, runs an action on its value. The value flows on.</summary>
    public Callable Then(Action<Dyn> step) => Then<Dyn>(step);

    /// <summary>
    /// If the chain has passed, runs an action on its value as a <typeparamref name="T"/>. The value flows on.
    /// </summary>
    [OverloadResolutionPriority(-2)]
    public Callable Then<T>(Action<T> step)
    {
        ArgumentNullException.ThrowIfNull(step);
        return Then<T, Task>(value => Done(() => step(value)));
    }

    /// <summary>
    /// If the chain has passed, awaits work on its value as a <typeparamref name="T"/>. The value flows on.
    /// </summary>
    [OverloadResolutionPriority(-1)]
    public Callable Then<T>(Func<T, Task> step) => Then<T, Task>(step);

    /// <summary>
    /// If the chain has passed, replaces its value by the result of async work on it as a <typeparamref name="T"/>.
    /// </summary>
    [OverloadResolutionPriority(-1)]
    public Callable Then<T>(Func<T, Task<object?>> step) => Then<T, Task<object?>>(step);

    /// <summary>
    /// If the chain has passed, replaces its value by the function's result, which may be any data, a task or a chain.
    /// </summary>
    public Callable Then<TResult>(Func<Dyn, TResult> step) => Then<Dyn, TResult>(step);

    /// <summary>
    /// If the chain has passed, replaces its value by the function's result for it as a <typeparamref name="T"/>.
    /// </summary>
    public Callable Then<T, TResult>(Func<T, TResult> step)
    {
        ArgumentNullException.ThrowIfNull(step);
        return Then((value, _) => step(ArgumentOf<T>(value)));
    }

    /// <summary>
    /// A step that asks for the type which the step before gave gets that very object, and not a copy.
    /// </summary>
    private static T ArgumentOf<T>(Dyn value)
    {
        object? given = value.Form == Form.ListView ? value.Adapter.CollectionOf(value.Source!) : value.Source;
        bool isOwn = given is null || given.GetType().Assembly == typeof(Dyn).Assembly;
        bool isLazy = value.Form == Form.ListView && given != value.Source;
        return given is T same && !isOwn && !isLazy && typeof(T) != typeof(object) ? same : value.As<T>();
    }

    /// <summary>
    /// If the chain has passed, replaces its value by the result of a function that takes the chain's token.
    /// </summary>
    public Callable Then<TResult>(Func<Dyn, CancellationToken, TResult> step)
    {
        ArgumentNullException.ThrowIfNull(step);
        return After(
            (before, token) =>
                before.Error is null
                    ? Outcome.From(() => step(before.Value, token), before.Value, token)
                    : Task.FromResult(before)
        );
    }

    /// <summary>If the chain has failed, shows the error to an action. The chain stays failed.</summary>
    public Callable OnFail(Action<Exception> observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        return OnFail(error => Done(() => observer(error)));
    }

    /// <summary>
    /// If the chain has failed, shows the error to a function and waits for any task it returns. The chain stays
    /// failed.
    /// </summary>
    public Callable OnFail<TResult>(Func<Exception, TResult> observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        return After(
            (before, _) => before.Error is { } error ? Aside(before, () => observer(error)) : Task.FromResult(before)
        );
    }

    /// <summary>If the chain has failed and is not cancelled, goes on with the function's result.</summary>
    public Callable Recover<TResult>(Func<Exception, TResult> recovery)
    {
        ArgumentNullException.ThrowIfNull(recovery);
        return After(
            (before, token) =>
                before.Error is { } error && !IsCancelled(token)
                    ? Outcome.From(() => recovery(error), default, token)
                    : Task.FromResult(before)
        );
    }

    /// <summary>
    /// Runs an action once, however the chain has ended. A throw in it fails a passed chain, and never hides an earlier
    /// error.
    /// </summary>
    public Callable Cleanup(Action cleanup)
    {
        ArgumentNullException.ThrowIfNull(cleanup);
        return Cleanup(() => Done(cleanup));
    }

    /// <summary>As the other overload, and waits for any task that the function returns.</summary>
    public Callable Cleanup<TResult>(Func<TResult> cleanup)
    {
        ArgumentNullException.ThrowIfNull(cleanup);
        return After((before, _) => Aside(before, cleanup));
    }

    /// <summary>Runs a callback that cancellation does not skip and whose value does not count.</summary>
    private static async Task<Outcome> Aside<TResult>(Outcome before, Func<TResult> callback)
    {
        var after = await Outcome
            .From(callback, before.Value, CancellationToken.None, keepValue: true)
            .ConfigureAwait(false);
        return before.Error is null ? after : before.With(after.Error);
    }

    private bool IsCancelled(CancellationToken step) => step.IsCancellationRequested || _cancellation.IsRequested;
}
