using System.Reflection;
using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>Something that C# can await, as a task and the type that awaiting it gives.</summary>
internal readonly record struct Awaitable(Task Task, Type ResultType)
{
    private const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance;

    public bool HasResult => ResultType != typeof(void);

    /// <summary>What the task gave, once it has succeeded.</summary>
    public object? Result => Task.GetType().GetProperty(nameof(Task<int>.Result))!.GetValue(Task);

    /// <summary>
    /// Null for plain data. A task goes by its declared type where that is one, because a plain Task often hides a
    /// result that means nothing.
    /// </summary>
    public static Awaitable? Of(object? value, Type declared) =>
        value switch
        {
            null or Dyn or string => null,
            Task task => new(task, ResultTypeOf(declared.IsAssignableTo(typeof(Task)) ? declared : task.GetType())),
            Callable chain => new(chain.AsTask(), typeof(Dyn)),
            ValueTask task => new(task.AsTask(), typeof(void)),
            _ when Is(value.GetType(), typeof(ValueTask<>)) => Of(
                Call(value, nameof(ValueTask.AsTask)),
                typeof(object)
            ),
            _ => OfPattern(value),
        };

    /// <summary>The runtime backs a plain async Task with a <c>Task&lt;VoidTaskResult&gt;</c>.</summary>
    private static Type ResultTypeOf(Type task)
    {
        var result = task.GetProperty(nameof(Task<int>.Result))?.PropertyType;
        return result is null or { Name: "VoidTaskResult" } ? typeof(void) : result;
    }

    /// <summary>
    /// Any type with a <c>GetAwaiter</c>, such as what <c>ConfigureAwait</c> and <c>Task.Yield</c> give.
    /// </summary>
    private static Awaitable? OfPattern(object value)
    {
        var awaiterType = Method(value.GetType(), nameof(Task.GetAwaiter))?.ReturnType;
        if (awaiterType?.IsAssignableTo(typeof(INotifyCompletion)) != true)
            return null;
        var awaiter = (INotifyCompletion)Call(value, nameof(Task.GetAwaiter))!;
        return new(Await(awaiter), Method(awaiter.GetType(), nameof(TaskAwaiter.GetResult))!.ReturnType);
    }

    private static async Task<object?> Await(INotifyCompletion awaiter)
    {
        if (awaiter.GetType().GetProperty(nameof(TaskAwaiter.IsCompleted))!.GetValue(awaiter) is false)
        {
            var ended = new TaskCompletionSource();
            awaiter.OnCompleted(ended.SetResult);
            await ended.Task.ConfigureAwait(false);
        }

        return Call(awaiter, nameof(TaskAwaiter.GetResult));
    }

    private static bool Is(Type type, Type generic) => type.IsGenericType && type.GetGenericTypeDefinition() == generic;

    private static MethodInfo? Method(Type type, string name) => type.GetMethod(name, Public, Type.EmptyTypes);

    private static object? Call(object target, string name) =>
        Method(target.GetType(), name)!.Invoke(target, BindingFlags.DoNotWrapExceptions, null, null, null);
}
