namespace DynFunc;

/// <summary>How one collection type is made from, or filled from, a plain list or dictionary.</summary>
internal interface ICollectionFactory<TPlain>
{
    Type Type { get; }

    /// <summary>What makes a new collection; null if there is no way.</summary>
    Func<TPlain, object>? Finisher();

    bool IsWritable(object collection);

    /// <summary>Replaces the items of a writable collection, and returns it.</summary>
    object Refill(object collection, TPlain items);
}
