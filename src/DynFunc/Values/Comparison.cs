using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// One of the six comparisons. Expressions and JSONPath agree on two plain numbers, and each has its own rule for all
/// else.
/// </summary>
internal sealed class Comparison(string op, Func<Dyn, Dyn, bool> otherwise)
{
    // One bit each for whether less, equal and greater hold.
    private readonly int _holds = op switch
    {
        "<" => 0b001,
        "<=" => 0b011,
        "==" => 0b010,
        ">=" => 0b110,
        ">" => 0b100,
        _ => 0b101,
    };

    public bool IsEquality { get; } = op is "==" or "!=";

    /// <param name="order">-1, 0 or 1, where the left side is less, equal or greater.</param>
    public bool HoldsFor(int order) => ((_holds >> (order + 1)) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(Dyn a, Dyn b) =>
        a.Form == Form.Scaled && b.Form == Form.Scaled ? HoldsFor(NumberOrder.Compare(a, b)) : otherwise(a, b);
}
