using System.Reflection;

namespace DynFunc;

/// <summary>
/// The errors for a collection whose own code throws. Its message may hold data, so only its type is told.
/// </summary>
internal static class Refusal
{
    public static bool Is(Exception error) =>
        error
            is TargetInvocationException
                or ArgumentException
                or InvalidOperationException
                or NotSupportedException
                or KeyNotFoundException;

    public static DynException OfAll(Type type, Exception error) => Of(type, "the items", error);

    /// <summary>Adds each item, and names the one that is refused.</summary>
    public static void AddEach<T>(
        object collection,
        IEnumerable<T> items,
        Action<T> add,
        Func<T, object?>? keyOf = null
    )
    {
        foreach (var (index, item) in items.Index())
        {
            try
            {
                add(item);
            }
            catch (Exception e) when (Is(e))
            {
                var type = collection.GetType();
                if (keyOf is null)
                    throw Of(type, "this item", e).At(new Slot(index));
                string key = Scalars.ToText(Dyn.From(keyOf(item)));
                throw Of(type, "this key or its value", e, Hint(type, key, e)).At(new Slot(key));
            }
        }
    }

    private static DynTypeException Of(Type type, string what, Exception error, string hint = "") =>
        new($"{Errors.TypeName(type)} refused {what} with {(error.InnerException ?? error).GetType().Name}.{hint}");

    /// <summary>
    /// A dictionary that takes only some keys, as a connection string builder does, has them as properties.
    /// </summary>
    private static string Hint(Type type, string key, Exception error)
    {
        string[] names =
        [
            .. type.GetProperties().Where(property => property.CanWrite).Select(property => property.Name),
        ];
        if (!names.Contains(key, StringComparer.OrdinalIgnoreCase))
            return Spelling.Suggest(key, names);
        return (error.InnerException ?? error) is KeyNotFoundException
            ? " It is filled as a dictionary, which does not reach its property of this name; set that in code."
            : "";
    }
}
