using System.Runtime.CompilerServices;

namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The last item, if any, that passes a test.</summary>
    public Dyn FindLast(Func<Dyn, bool> predicate) => Searching.FindLast(this, Callbacks.Test<Dyn, int>(predicate));

    /// <summary>The last item, if any, that passes a test, given each item and its index.</summary>
    public Dyn FindLast(Func<Dyn, int, bool> predicate) => Searching.FindLast(this, Callbacks.Test(predicate));

    /// <summary>The last item, if any, that passes a test, given each item as a <typeparamref name="T"/>.</summary>
    public Dyn FindLast<T>(Func<T, bool> predicate) => Searching.FindLast(this, Callbacks.Test<T, int>(predicate));

    /// <summary>
    /// The last item, if any, that passes a test, given each item as a <typeparamref name="T"/> and its index.
    /// </summary>
    public Dyn FindLast<T>(Func<T, int, bool> predicate) => Searching.FindLast(this, Callbacks.Test(predicate));

    /// <summary>The last item, if any, that passes a test, given as an expression.</summary>
    public Dyn FindLast(DynExpression predicate, params object?[]? args) =>
        WithExpression.Testing(this, predicate, args, Searching.FindLast);

    /// <summary>The last item, if any, that passes a test, given as a value that is true or not.</summary>
    [OverloadResolutionPriority(-1)]
    public Dyn FindLast(Func<Dyn, Dyn> predicate) => FindLast(Conditions.Test<int>(predicate));
}
