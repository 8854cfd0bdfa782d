using System.Runtime.CompilerServices;

namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The items before the first that fails a test.</summary>
    public Dyn TakeWhile(Func<Dyn, bool> predicate) => Filtering.TakeWhile(this, Callbacks.Test<Dyn, int>(predicate));

    /// <summary>The items before the first that fails a test, given each item and its index.</summary>
    public Dyn TakeWhile(Func<Dyn, int, bool> predicate) => Filtering.TakeWhile(this, Callbacks.Test(predicate));

    /// <summary>The items before the first that fails a test, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn TakeWhile<T>(Func<T, bool> predicate) => Filtering.TakeWhile(this, Callbacks.Test<T, int>(predicate));

    /// <summary>
    /// The items before the first that fails a test, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn TakeWhile<T>(Func<T, int, bool> predicate) => Filtering.TakeWhile(this, Callbacks.Test(predicate));

    /// <summary>The items before the first that fails a test, given as an expression.</summary>
    public Dyn TakeWhile(DynExpression predicate, params object?[]? args) =>
        WithExpression.Testing(this, predicate, args, Filtering.TakeWhile);

    /// <summary>The items before the first that fails a test, given as a value that is true or not.</summary>
    [OverloadResolutionPriority(-1)]
    public Dyn TakeWhile(Func<Dyn, Dyn> predicate) => TakeWhile(Conditions.Test<int>(predicate));

    /// <summary>The items from the first that fails a test.</summary>
    public Dyn DropWhile(Func<Dyn, bool> predicate) => Filtering.DropWhile(this, Callbacks.Test<Dyn, int>(predicate));

    /// <summary>The items from the first that fails a test, given each item and its index.</summary>
    public Dyn DropWhile(Func<Dyn, int, bool> predicate) => Filtering.DropWhile(this, Callbacks.Test(predicate));

    /// <summary>The items from the first that fails a test, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn DropWhile<T>(Func<T, bool> predicate) => Filtering.DropWhile(this, Callbacks.Test<T, int>(predicate));

    /// <summary>
    /// The items from the first that fails a test, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn DropWhile<T>(Func<T, int, bool> predicate) => Filtering.DropWhile(this, Callbacks.Test(predicate));

    /// <summary>The items from the first that fails a test, given as an expression.</summary>
    public Dyn DropWhile(DynExpression predicate, params object?[]? args) =>
        WithExpression.Testing(this, predicate, args, Filtering.DropWhile);

    /// <summary>The items from the first that fails a test, given as a value that is true or not.</summary>
    [OverloadResolutionPriority(-1)]
    public Dyn DropWhile(Func<Dyn, Dyn> predicate) => DropWhile(Conditions.Test<int>(predicate));
}
