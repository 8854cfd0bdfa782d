namespace DynFunc;

public static partial class Fn
{
    /// <summary>A function that takes its two arguments one at a time.</summary>
    public static Func<T1, Func<T2, TResult>> Curry<T1, T2, TResult>(Func<T1, T2, TResult> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return first => second => function(first, second);
    }

    /// <summary>A function that takes its three arguments one at a time.</summary>
    public static Func<T1, Func<T2, Func<T3, TResult>>> Curry<T1, T2, T3, TResult>(Func<T1, T2, T3, TResult> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return first => second => third => function(first, second, third);
    }

    /// <summary>A function with the first of two arguments fixed.</summary>
    public static Func<T2, TResult> Partial<T1, T2, TResult>(Func<T1, T2, TResult> function, T1 first) =>
        Curry(function)(first);

    /// <summary>A function with the first of three arguments fixed.</summary>
    public static Func<T2, T3, TResult> Partial<T1, T2, T3, TResult>(Func<T1, T2, T3, TResult> function, T1 first)
    {
        ArgumentNullException.ThrowIfNull(function);
        return (second, third) => function(first, second, third);
    }

    /// <summary>A function with the first two of three arguments fixed.</summary>
    public static Func<T3, TResult> Partial<T1, T2, T3, TResult>(
        Func<T1, T2, T3, TResult> function,
        T1 first,
        T2 second
    ) => Curry(function)(first)(second);
}
