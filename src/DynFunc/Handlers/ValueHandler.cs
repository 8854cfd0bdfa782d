namespace DynFunc;

/// <summary>A handler of a primitive kind, which also converts back.</summary>
internal abstract class ValueHandler(string name, Type type) : Handler(name, type)
{
    public abstract object? ConvertBoxed(Dyn value);

    // The runtime lets an array of any byte-sized type pass for a byte[], so such arrays must match exactly.
    internal override Handler? Serve(Type type)
    {
        bool isExactOnly = Type.GetElementType() is { IsValueType: true };
        return (isExactOnly ? Type == type : Type.IsAssignableFrom(type)) ? this : null;
    }
}

internal sealed class ValueHandler<T>(string name, Func<T, Dyn> read, Func<Dyn, T> convert, T? zero)
    : ValueHandler(name, typeof(T))
{
    public override Dyn Zero => zero is null ? Dyn.Null : ReadValue(zero);

    public override Dyn Read(object value) => ReadValue((T)value);

    public Dyn ReadValue(T value)
    {
        var shown = read(value);
        return shown.Form == Form.Text && value is not string ? Dyn.OfHandledText(shown.Text, value!) : shown;
    }

    public T Convert(Dyn value) => value.UnchangingOriginal is T original ? original : convert(value);

    public override object? ConvertBoxed(Dyn value) => Convert(value);
}
