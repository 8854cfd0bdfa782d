namespace DynFunc;

public readonly partial struct Dyn : IFormattable
{
    /// <summary>
    /// A number or a date in a .NET format, as in <c>$"{average:F1}"</c>, also where it is held as text. Without a
    /// format, and for any other value, it is <see cref="ToString()"/>.
    /// </summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        !string.IsNullOrEmpty(format) && AsFormattable() is { } value
            ? value.ToString(format, formatProvider)
            : ToString();

    /// <summary>Whether a format applies to it.</summary>
    internal bool IsFormattable => AsFormattable() is not null;

    private IFormattable? AsFormattable()
    {
        if (Kind == DynKind.Number)
            return Form == Form.Double ? DoubleBits : (IFormattable)ToPlain()!;
        if (Kind != DynKind.String)
            return null;
        if (Original is IFormattable original)
            return original;
        if (NumberText.TryParse(Text, out var number))
            return number.AsFormattable();
        return TryAs(out DateTimeOffset date) ? date : null;
    }
}
