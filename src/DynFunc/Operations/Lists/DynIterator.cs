using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// Steps through the items that a <see cref="DynList"/> had. Threads that share one each get different items.
/// </summary>
public sealed class DynIterator
{
    private readonly Dyn _items;
    private long _taken;

    internal DynIterator(Dyn items) => _items = items;

    /// <summary>The next item, or Missing after the last.</summary>
    public Dyn Next() =>
        Interlocked.Increment(ref _taken) is var number && number <= _items.Count ? _items[(int)number - 1] : default;

    /// <summary>The function's results for all the items. The iterator does not move.</summary>
    public Dyn Map<TResult>(Func<Dyn, TResult> selector) => _items.Map(selector);

    /// <summary>All the items that pass the test. The iterator does not move.</summary>
    public Dyn Filter(Func<Dyn, bool> predicate) => _items.Filter(predicate);

    /// <summary>All the items for which a value is true. The iterator does not move.</summary>
    [OverloadResolutionPriority(-1)]
    public Dyn Filter(Func<Dyn, Dyn> predicate) => _items.Filter(predicate);
}
