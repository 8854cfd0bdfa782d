namespace DynFunc;

/// <summary>Builds functions from functions.</summary>
public static partial class Fn
{
    /// <summary>A function that applies the given ones from left to right.</summary>
    public static Func<Dyn, Dyn> Pipe(params Func<Dyn, Dyn>[] functions)
    {
        var steps = Checked(functions);
        return value => steps.Aggregate(value, (result, step) => step(result));
    }

    /// <summary>A function that applies the given ones, which may return any data, from left to right.</summary>
    public static Func<Dyn, Dyn> Pipe(Func<Dyn, object?> first, params Func<Dyn, object?>[] functions) =>
        Pipe(Viewed(first, functions));

    /// <summary>A typed function that applies the given ones from left to right.</summary>
    public static Func<T1, T3> Pipe<T1, T2, T3>(Func<T1, T2> first, Func<T2, T3> second)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        return value => second(first(value));
    }

    /// <summary>A typed function that applies the given ones from left to right.</summary>
    public static Func<T1, T4> Pipe<T1, T2, T3, T4>(Func<T1, T2> first, Func<T2, T3> second, Func<T3, T4> third)
    {
        ArgumentNullException.ThrowIfNull(third);
        return Pipe<T1, T3, T4>(Pipe<T1, T2, T3>(first, second), third);
    }

    /// <summary>A function that applies the given ones from right to left.</summary>
    public static Func<Dyn, Dyn> Compose(params Func<Dyn, Dyn>[] functions) =>
        Pipe([.. Enumerable.Reverse(Checked(functions))]);

    /// <summary>A function that applies the given ones, which may return any data, from right to left.</summary>
    public static Func<Dyn, Dyn> Compose(Func<Dyn, object?> first, params Func<Dyn, object?>[] functions) =>
        Compose(Viewed(first, functions));

    /// <summary>A typed function that applies the given ones from right to left.</summary>
    public static Func<T1, T3> Compose<T1, T2, T3>(Func<T2, T3> second, Func<T1, T2> first) =>
        Pipe<T1, T2, T3>(first, second);

    /// <summary>A typed function that applies the given ones from right to left.</summary>
    public static Func<T1, T4> Compose<T1, T2, T3, T4>(Func<T3, T4> third, Func<T2, T3> second, Func<T1, T2> first) =>
        Pipe<T1, T2, T3, T4>(first, second, third);

    private static T[] Checked<T>(T[] functions)
        where T : Delegate =>
        functions is null || Array.Exists(functions, function => function is null)
            ? throw new ArgumentNullException(nameof(functions))
            : [.. functions];

    private static Func<Dyn, Dyn>[] Viewed(Func<Dyn, object?> first, Func<Dyn, object?>[] functions)
    {
        ArgumentNullException.ThrowIfNull(first);
        return
        [
            .. Checked(functions)
                .Prepend(first)
                .Select(function => (Func<Dyn, Dyn>)(value => Dyn.From(function(value)))),
        ];
    }
}

public readonly partial struct Dyn
{
    /// <summary>Passes this value through the functions from left to right.</summary>
    public Dyn Pipe(params Func<Dyn, Dyn>[] functions) => Fn.Pipe(functions)(this);

    /// <summary>Passes this value through the functions, which may return any data, from left to right.</summary>
    public Dyn Pipe(Func<Dyn, object?> first, params Func<Dyn, object?>[] functions) => Fn.Pipe(first, functions)(this);

    /// <summary>Shows this value to an action and returns it, for a look into a chain of calls.</summary>
    public Dyn Tap(Action<Dyn> action)
    {
        ArgumentNullException.ThrowIfNull(action);
        action(this);
        return this;
    }
}
