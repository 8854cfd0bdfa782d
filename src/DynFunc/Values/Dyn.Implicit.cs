namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>Wraps text; a null reference becomes <see cref="Null"/>.</summary>
    public static implicit operator Dyn(string? value) => value is null ? Null : OfText(value);

    /// <summary>Wraps a character as text.</summary>
    public static implicit operator Dyn(char value) => OfText(value.ToString());

    /// <summary>Wraps a boolean.</summary>
    public static implicit operator Dyn(bool value) => OfBoolean(value);

    /// <summary>Wraps a number.</summary>
    public static implicit operator Dyn(byte value) => OfInteger(value);

    /// <summary>Wraps a number.</summary>
    public static implicit operator Dyn(ushort value) => OfInteger(value);

    /// <summary>Wraps a number.</summary>
    public static implicit operator Dyn(int value) => OfInteger(value);

    /// <summary>Wraps a number.</summary>
    public static implicit operator Dyn(uint value) => OfInteger(value);

    /// <summary>Wraps a number.</summary>
    public static implicit operator Dyn(long value) => OfInteger(value);

    /// <summary>Wraps a number.</summary>
    public static implicit operator Dyn(ulong value) =>
        value <= long.MaxValue ? OfInteger((long)value) : NumberText.Reparse(value);

    /// <summary>Wraps a number as it prints, so that <c>0.1f</c> is 0.1.</summary>
    public static implicit operator Dyn(float value) => Numbers.Widen(value);

    /// <summary>Wraps a number.</summary>
    public static implicit operator Dyn(double value) => OfDouble(value);

    /// <summary>Wraps a number, keeping its trailing zeros.</summary>
    public static implicit operator Dyn(decimal value) => Numbers.OfDecimal(value);
}
