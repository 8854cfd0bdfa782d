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
/// The commonest conditions: a field of the row against a number, or its equality with a text. Plain numbers, texts
/// and nulls are judged at a glance, so an adapter can sift its rows without making a view of each.
/// </summary>
internal sealed class FieldTest
{
    private readonly Comparison _comparison;
    private readonly Dyn _constant;

    /// <summary>The constant, if it is a number that a double orders rightly; else NaN.</summary>
    private readonly double _number;

    /// <summary>The constant, if it is text.</summary>
    private readonly string? _text;

    private readonly Verdict _onLess;
    private readonly Verdict _onEqual;
    private readonly Verdict _onGreater;

    private FieldTest(KeyLookup key, Comparison comparison, Dyn constant)
    {
        (Key, _comparison, _constant) = (key, comparison, constant);
        _number = NumberOrder.AsPlainDouble(constant);
        _text = constant.Form == Form.Text ? constant.Text : null;
        _onLess = VerdictOf(comparison.HoldsFor(-1));
        _onEqual = VerdictOf(comparison.HoldsFor(0));
        _onGreater = VerdictOf(comparison.HoldsFor(1));
        OnNothing = VerdictOf(comparison.Holds(Dyn.Missing, constant));
    }

    public KeyLookup Key { get; }

    /// <summary>The verdict on a field that is null or absent.</summary>
    public Verdict OnNothing { get; }

    /// <summary>Null for a comparison of any other sort.</summary>
    public static FieldTest? Of(KeyLookup key, Comparison comparison, Dyn constant) =>
        constant.Kind == DynKind.Number || (constant.Form == Form.Text && comparison.IsEquality)
            ? new(key, comparison, constant)
            : null;

    public static Verdict VerdictOf(bool passes) => passes ? Verdict.Passes : Verdict.Fails;

    /// <summary>The whole test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Passes(Dyn row)
    {
        var field = row.Child(Key);
        var verdict = On(field);
        return verdict == Verdict.Unknown ? _comparison.Holds(field, _constant) : verdict == Verdict.Passes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Verdict On(Dyn field)
    {
        double number = NumberOrder.AsPlainDouble(field);
        if (!double.IsNaN(number))
            return OnNumber(number);
        if (field.IsNullOrMissing)
            return OnNothing;
        return field.Form == Form.Text ? OnText(field.Text) : Verdict.Unknown;
    }

    /// <summary>As <see cref="On"/>, for a CLR value, while the common scalars have their built-in handlers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Verdict OnBoxed(object? field) =>
        field switch
        {
            null => OnNothing,
            double real => OnNumber(real),
            long whole when NumberOrder.IsDistinctInDouble(whole) => OnNumber(whole),
            string text => OnText(text),
            _ => OnOther(field),
        };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Verdict OnOther(object field) => field is int or decimal or float ? On(Dyn.From(field)) : Verdict.Unknown;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Verdict OnNumber(double field) =>
        field < _number ? _onLess
        : field > _number ? _onGreater
        : field == _number ? _onEqual
        : Verdict.Unknown;

    /// <summary>Text is tested only for equality, where less and greater have one verdict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Verdict OnText(string field) =>
        _text is null ? Verdict.Unknown
        : field == _text ? _onEqual
        : _onLess;
}
