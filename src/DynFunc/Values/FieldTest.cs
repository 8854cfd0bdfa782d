using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>What a glance at a row tells of a test.</summary>
internal enum Verdict : byte
{
    /// <summary>The row needs the whole test.</summary>
    Unknown,
    Fails,
    Passes,
}

/// <summary>
/// The commonest condition, a field of the row against a number. Plain numbers and nulls are judged at a glance, so an
/// adapter can sift its rows without making a view of each.
/// </summary>
internal sealed class FieldTest(KeyLookup key, Comparison comparison, Dyn number)
{
    private readonly double _plain = NumberOrder.AsPlainDouble(number);
    private readonly Verdict _onLess = VerdictOf(comparison.Holds(0, 1));
    private readonly Verdict _onEqual = VerdictOf(comparison.Holds(0, 0));
    private readonly Verdict _onGreater = VerdictOf(comparison.Holds(1, 0));

    public KeyLookup Key => key;

    /// <summary>The verdict on a field that is null or absent.</summary>
    public Verdict OnNothing { get; } = VerdictOf(comparison.Holds(Dyn.Missing, number));

    /// <summary>Null unless <paramref name="other"/> is a number.</summary>
    public static FieldTest? Of(KeyLookup key, Comparison comparison, Dyn other) =>
        other.Kind == DynKind.Number ? new(key, comparison, other) : null;

    public static Verdict VerdictOf(bool passes) => passes ? Verdict.Passes : Verdict.Fails;

    /// <summary>The whole test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Passes(Dyn row)
    {
        var field = row.Child(key);
        var verdict = On(field);
        return verdict == Verdict.Unknown ? comparison.Holds(field, number) : verdict == Verdict.Passes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Verdict On(Dyn field) => field.IsNullOrMissing ? OnNothing : OnPlain(NumberOrder.AsPlainDouble(field));

    /// <summary>As <see cref="On"/>, for a CLR value, while the handlers of numbers are the built-in ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Verdict OnBoxed(object? field) =>
        field switch
        {
            null => OnNothing,
            double real => OnPlain(real),
            long whole when NumberOrder.IsDistinctInDouble(whole) => OnPlain(whole),
            _ => OnOther(field),
        };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Verdict OnOther(object field) => field is ValueType ? On(Dyn.From(field)) : Verdict.Unknown;

    /// <summary>NaN, on either side, stands for a value that no double orders rightly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Verdict OnPlain(double field) =>
        field < _plain ? _onLess
        : field > _plain ? _onGreater
        : field == _plain ? _onEqual
        : Verdict.Unknown;
}
