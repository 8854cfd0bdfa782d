using System.Reflection;

namespace DynFunc;

/// <summary>The comparer of a dictionary or a set, which no interface tells.</summary>
internal static class Comparers
{
    private static readonly TypeCache<PropertyInfo?> s_properties = new(type =>
        type.GetProperty("Comparer") ?? type.GetProperty("KeyComparer")
    );

    public static PropertyInfo? PropertyOf(object collection) => s_properties[collection.GetType()];

    public static bool HasOne(object collection) => PropertyOf(collection) is not null;

    /// <summary>A new collection of the same type and with the same comparer, or null.</summary>
    public static object? EmptyLike(object model)
    {
        var type = model.GetType();
        if (PropertyOf(model) is { } comparer && type.GetConstructor([comparer.PropertyType]) is { } constructor)
            return constructor.Invoke([comparer.GetValue(model)]);
        return type.GetConstructor([])?.Invoke(null);
    }
}
