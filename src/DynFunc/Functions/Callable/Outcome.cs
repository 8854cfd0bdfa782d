using System.Runtime.ExceptionServices;

namespace DynFunc;

/// <summary>How a step ended: with a value, or with an error and its original stack.</summary>
internal readonly record struct Outcome(Dyn Value, ExceptionDispatchInfo? Failure)
{
    private const string LaterErrorKey = "DynFunc.LaterError";

    public Exception? Error => Failure?.SourceException;

    /// <summary>What was thrown while the error was being dealt with.</summary>
    public Exception? LaterError => Error?.Data[LaterErrorKey] as Exception;

    public static Outcome Of(Dyn value) => new(value, null);

    public static Outcome Of(Exception error) => new(default, ExceptionDispatchInfo.Capture(error));

    /// <summary>
    /// Runs a callback, and waits for what it returns if that can be awaited. A result that carries no value, such as a
    /// plain Task, gives <paramref name="unchanged"/>. Cancellation ends the wait, whether or not the work heeds it.
    /// </summary>
    public static async Task<Outcome> From<TResult>(
        Func<TResult> callback,
        Dyn unchanged,
        CancellationToken cancellationToken,
        bool keepValue = false
    )
    {
        object? result = null;
        try
        {
            cancellationToken.ThrowIfCancellationRequested();
            result = callback();
            for (var declared = typeof(TResult); Awaitable.Of(result, declared) is { } pending; )
            {
                await pending.Task.WaitAsync(cancellationToken).ConfigureAwait(false);
                (result, declared) = (pending.HasResult ? pending.Result : unchanged, pending.ResultType);
            }

            return Of(keepValue ? unchanged : Dyn.From(result));
        }
        catch (Exception e)
        {
            // A nested chain that is still running has lost its waiter to cancellation, so it is cancelled too.
            return Of(e).With((result as Callable)?.Cancel());
        }
    }

    /// <summary>This outcome, whose error, if it has one, keeps a later one that must not hide it.</summary>
    public Outcome With(Exception? later)
    {
        if (Error is { } first && later is not null && later != first)
            first.Data[LaterErrorKey] = later;
        return this;
    }

    public Dyn GetOrThrow()
    {
        Failure?.Throw();
        return Value;
    }
}
