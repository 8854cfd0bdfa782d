namespace DynFunc;

/// <summary>Wording that several operations share.</summary>
internal static class Errors
{
    public static string Describe(Dyn value) => Describe(value.Kind);

    public static string Describe(DynKind kind) =>
        kind switch
        {
            DynKind.Missing => "no value",
            DynKind.Null => "null",
            DynKind.Boolean => "a boolean",
            DynKind.Number => "a number",
            DynKind.String => "a string",
            DynKind.List => "a list",
            _ => "a map",
        };

    public static DynTypeException WrongKind(string expected, Dyn found) => Mismatch(expected, Describe(found));

    public static DynTypeException Mismatch(string expected, string found) =>
        new($"Expected {expected}, found {found}.");

    public static DynTypeException CannotOrder(Dyn a, Dyn b)
    {
        bool numberAsText = (a.Kind, b.Kind) is (DynKind.String, DynKind.Number) or (DynKind.Number, DynKind.String);
        return new(
            $"Cannot order {Describe(a)} against {Describe(b)}.{(numberAsText ? " Convert numbers stored as text with Number(x)." : "")}"
        );
    }

    public static DynTypeException DivisionByZero() => new("Division by zero.");

    public static string HowToAddHandler(Type type) =>
        $"Add a handler with Handlers.Put<{TypeName(type)}>(name, read, convert).";

    public static string Items(int count) => count == 1 ? "1 item" : $"{count} items";

    public static string TypeName(Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } inner)
            return TypeName(inner) + "?";
        if (type.Name.Contains("AnonymousType", StringComparison.Ordinal))
            return "an anonymous type";
        return type.IsGenericType
            ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GetGenericArguments().Select(TypeName))}>"
            : type.Name;
    }
}
