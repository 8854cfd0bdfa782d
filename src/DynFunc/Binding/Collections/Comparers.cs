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
}
