using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>Folds a list into one value.</summary>
internal static class Folding
{
    public static Dyn Reduce(Dyn list, Dyn seed, Func<Dyn, Dyn, int, Dyn> step)
    {
        var items = list.AsList();
        var accumulator = seed;
        for (int i = 0; i < items.Length; i++)
            accumulator = step(accumulator, items[i], i);
        return accumulator;
    }

    /// <summary>Without a seed, the first item is the seed.</summary>
    public static Dyn Reduce(Dyn list, Func<Dyn, Dyn, int, Dyn> step) =>
        Reduce(list, Dyn.Missing, StartingFromFirst(step));

    /// <summary>The accumulator after each item.</summary>
    public static Dyn Scan(Dyn list, Dyn seed, Func<Dyn, Dyn, int, Dyn> step) =>
        Mapping.Map(list, (item, index) => seed = step(seed, item, index));

    public static Dyn Scan(Dyn list, Func<Dyn, Dyn, int, Dyn> step) => Scan(list, Dyn.Missing, StartingFromFirst(step));

    public static Dyn FoldRight(Dyn list, Dyn seed, Func<Dyn, Dyn, Dyn> step) =>
        Reduce(Slicing.Reverse(list), seed, (accumulator, item, _) => step(item, accumulator));

    public static Dyn FoldRightLazy(Dyn list, Dyn seed, Func<Dyn, Lazy<Dyn>, Dyn> step)
    {
        var items = list.AsList();
        return Fold(0);

        Dyn Fold(int i)
        {
            if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
                throw new DynLimitException(
                    "The lazy fold forces too deep a chain for the stack. Use FoldRight where every item is read."
                );
            if (i == items.Length)
                return seed;

            // The other modes catch and rethrow at every level, which itself overflows the stack on the way out.
            return step(items[i], new Lazy<Dyn>(() => Fold(i + 1), LazyThreadSafetyMode.PublicationOnly));
        }
    }

    private static Func<Dyn, Dyn, int, Dyn> StartingFromFirst(Func<Dyn, Dyn, int, Dyn> step) =>
        (accumulator, item, index) => index == 0 ? item : step(accumulator, item, index);
}
