namespace DynFunc;

/// <summary>Paths as formats see them: a string for each key and an integer for each index.</summary>
internal static class Steps
{
    public static object Of(Slot slot) => slot.Key ?? (object)slot.Index;

    public static object[] Of(Location location) => Array.ConvertAll(location.ToSlots(), Of);

    public static Location ToLocation(IEnumerable<object> path) =>
        path.Aggregate(Location.Root, (at, step) => at.Child(step is string key ? new Slot(key) : new Slot((int)step)));
}
