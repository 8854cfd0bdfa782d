namespace DynFunc;

/// <summary>What the CLR type of a column says of its values.</summary>
internal static class Columns
{
    public static bool IsWhole(Type type) =>
        !type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Int64;

    public static bool IsFloat(Type type) => type == typeof(double) || type == typeof(float);

    public static bool IsNumber(Type type) =>
        IsWhole(type) || IsFloat(type) || type == typeof(decimal) || type == typeof(ulong);

    public static bool IsDate(Type type) =>
        type == typeof(DateTime) || type == typeof(DateTimeOffset) || type == typeof(DateOnly);

    public static bool IsAlwaysText(Type type) =>
        type == typeof(Guid) || type == typeof(char) || type == typeof(TimeSpan) || type == typeof(TimeOnly);

    /// <summary>Whether a view shows it as the map of its members.</summary>
    public static bool IsObject(Type type) =>
        type != typeof(object) && Handlers.Current.For(type) is ModelAdapter and not TextualAdapter;

    /// <summary>Whether a view shows it as one value, which may be by a rule that no database knows.</summary>
    public static bool IsScalar(Type type) => Handlers.Current.For(type) is ValueHandler or TextualAdapter;

    /// <summary>Whether only a handler or an adapter knows what a view shows for it.</summary>
    public static bool IsOpaque(Type type) =>
        !(
            IsNumber(type)
            || IsDate(type)
            || type.IsEnum
            || type == typeof(bool)
            || type == typeof(string)
            || IsObject(type)
        );

    /// <summary>The type that holds the values of two types of number.</summary>
    public static Type Widest(Type a, Type b) =>
        IsFloat(a) || IsFloat(b) ? typeof(double)
        : IsWhole(a) && IsWhole(b) ? typeof(long)
        : typeof(decimal);

    public static Type OrNull(Type type) => type.IsValueType ? typeof(Nullable<>).MakeGenericType(type) : type;
}
