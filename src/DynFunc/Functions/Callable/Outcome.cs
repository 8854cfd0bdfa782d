using System.Runtime.ExceptionServices;

namespace DynFunc;

/// <summary>How a step ended: with a value, or with an error and its original stack.</summary>
internal readonly record struct Outcome(Dyn Value, ExceptionDispatchInfo? Failure)
{
    public Exception? Error => Failure?.SourceException;

    public static Outcome Of(Dyn value) => new(value, null);

    public static Outcome Of(Exception error) => new(default, ExceptionDispatchInfo.Capture(error));

    /// <summary>
    /// Runs a callback, and waits for what it returns if that is a task or a chain. A result that carries no value,
    /// such as a plain Task, gives <paramref name="unchanged"/>. Cancellation ends the wait, whether or not the work
    /// heeds it.
    /// </summary>
    public static async Task<Outcome> From(
        Func<object?> callback,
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
            while (AsTask(result) is { } task)
            {
                await task.WaitAsync(cancellationToken).ConfigureAwait(false);
                result = ResultOf(task, unchanged);
            }

            return Of(keepValue ? unchanged : Dyn.From(result));
        }
        catch (Exception e)
        {
            // A nested chain that is still running has lost its waiter to cancellation, so it is cancelled too.
            (result as Callable)?.Cancel();
            return Of(e);
        }
    }

    public Dyn GetOrThrow()
    {
        Failure?.Throw();
        return Value;
    }

    private static Task? AsTask(object? result) =>
        result switch
        {
            Task task => task,
            Callable chain => chain.AsTask(),
            ValueTask task => task.AsTask(),
            _ when result?.GetType() is { IsGenericType: true } type
                    && type.GetGenericTypeDefinition() == typeof(ValueTask<>) => (Task?)
                type.GetMethod(nameof(ValueTask.AsTask))!.Invoke(result, null),
            _ => null,
        };

    /// <summary>The runtime backs a plain async Task with a <c>Task&lt;VoidTaskResult&gt;</c>.</summary>
    private static object? ResultOf(Task task, Dyn unchanged) =>
        task.GetType().GetProperty(nameof(Task<int>.Result)) is { PropertyType.Name: not "VoidTaskResult" } property
            ? property.GetValue(task)
            : unchanged;
}
