using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// Brings every form of callback (plain, with a slot, or typed) to one shape, so that an operation is
/// written once. A slot is an index, a key or a <see cref="Location"/>.
/// </summary>
internal static class Callbacks
{
    public static Func<Dyn, TSlot, bool> Test<T, TSlot>(
        Func<T, bool> test,
        [CallerArgumentExpression(nameof(test))] string? name = null
    )
    {
        ArgumentNullException.ThrowIfNull(test, name);
        return (item, slot) => test(Input<T, TSlot>(item, slot));
    }

    public static Func<Dyn, TSlot, bool> Test<T, TSlot>(
        Func<T, TSlot, bool> test,
        [CallerArgumentExpression(nameof(test))] string? name = null
    )
    {
        ArgumentNullException.ThrowIfNull(test, name);
        return test as Func<Dyn, TSlot, bool> ?? ((item, slot) => test(Input<T, TSlot>(item, slot), slot));
    }

    public static Func<Dyn, TSlot, Dyn> Select<T, TSlot, TResult>(
        Func<T, TResult> select,
        [CallerArgumentExpression(nameof(select))] string? name = null
    )
    {
        ArgumentNullException.ThrowIfNull(select, name);
        return (item, slot) => Registry.Read(select(Input<T, TSlot>(item, slot)));
    }

    public static Func<Dyn, TSlot, Dyn> Select<T, TSlot, TResult>(
        Func<T, TSlot, TResult> select,
        [CallerArgumentExpression(nameof(select))] string? name = null
    )
    {
        ArgumentNullException.ThrowIfNull(select, name);
        return select as Func<Dyn, TSlot, Dyn>
            ?? ((item, slot) => Registry.Read(select(Input<T, TSlot>(item, slot), slot)));
    }

    private static T Input<T, TSlot>(Dyn item, TSlot slot) =>
        typeof(T) == typeof(Dyn) ? Unsafe.As<Dyn, T>(ref item) : Convert<T, TSlot>(item, slot);

    private static T Convert<T, TSlot>(Dyn item, TSlot slot)
    {
        try
        {
            return item.As<T>();
        }
        catch (DynException e) when (e.Under(BoundExpression.PlaceOf(slot)))
        {
            throw;
        }
    }
}
