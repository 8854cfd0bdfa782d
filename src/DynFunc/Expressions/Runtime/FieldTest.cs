using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// The commonest condition, a field of the row against a number. It needs no frame, so a filter can run it in its own
/// loop.
/// </summary>
internal readonly struct FieldTest(KeyLookup field, Comparison comparison, Dyn number) : IItemTest
{
    private readonly double _plain = NumberOrder.AsPlainDouble(number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Passes(Dyn item, int index) => comparison.Holds(item.Child(field), number, _plain);

    public bool Locate(DynException error, int index) => error.Under(new Slot(index));
}
