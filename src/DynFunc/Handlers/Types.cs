namespace DynFunc;

/// <summary>
/// Questions about types. Those by name spare loading, or depending on, the assembly that has the type.
/// </summary>
internal static class Types
{
    /// <summary>A type and those that it derives from, the most basic first.</summary>
    public static IEnumerable<Type> Lineage(Type type)
    {
        if (type.IsInterface)
            return type.GetInterfaces().Append(type);
        return type.BaseType is { } parent ? Lineage(parent).Append(type) : [type];
    }

    /// <summary>
    /// Whether a type is, derives from or implements the one with this full name, such as <c>System.Memory`1</c>.
    /// </summary>
    public static bool Is(Type type, string fullName) =>
        Lineage(type).Concat(type.GetInterfaces()).Any(level => NameOf(level) == fullName);

    /// <summary>The full name without type arguments.</summary>
    public static string? NameOf(Type type) => (type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName;

    /// <summary>The form in which a type implements a generic interface, or null.</summary>
    public static Type? Interface(Type type, Type contract) =>
        type.GetInterfaces()
            .Prepend(type)
            .FirstOrDefault(face => face.IsGenericType && face.GetGenericTypeDefinition() == contract);

    /// <summary>The type arguments with which a type implements a generic interface, or null.</summary>
    public static Type[]? ArgumentsOf(Type type, Type contract) => Interface(type, contract)?.GetGenericArguments();

    /// <summary>The key and value types of a generic dictionary, or null.</summary>
    public static Type[]? DictionaryArguments(Type type) =>
        ArgumentsOf(type, typeof(IDictionary<,>)) ?? ArgumentsOf(type, typeof(IReadOnlyDictionary<,>));

    /// <summary>Whether .NET or ASP.NET Core declares the type.</summary>
    public static bool IsFramework(Type type) => type.Namespace?.Split('.')[0] is "System" or "Microsoft";
}
