namespace DynFunc;

/// <summary>The text of values that are not lists or maps.</summary>
internal static class Scalars
{
    /// <summary>A string's own text, or the JSON spelling of another scalar.</summary>
    public static string ToText(Dyn value) =>
        value.Kind switch
        {
            DynKind.String => value.Text,
            DynKind.Number => NumberText.ToText(value),
            DynKind.Boolean => value.IsTrue ? "true" : "false",
            DynKind.Null or DynKind.Missing => "null",
            _ => throw Errors.WrongKind("a string, a number or a boolean", value),
        };

    /// <summary>
    /// As <see cref="ToText"/>, with one spelling for equal numbers, so that 20 and 20.0 make one key.
    /// </summary>
    public static string ToKey(Dyn value) =>
        value.Kind == DynKind.Number && !value.IsInteger && Numbers.IsFinite(value)
            ? ExactNumber.Of(value).ToString()
            : ToText(value);
}
