using System.Reflection;
using System.Text.Json.Serialization;

namespace DynFunc;

/// <summary>
/// The types that a base class or interface lists with <c>[JsonDerivedType]</c>, and the key that tells them apart.
/// </summary>
internal sealed class DerivedTypes
{
    private readonly Type _base;
    private readonly (Dyn Label, Type Type)[] _listed;
    private readonly bool _ignoresUnknown;

    private DerivedTypes(Type type, IEnumerable<JsonDerivedTypeAttribute> listed)
    {
        var options = type.GetCustomAttribute<JsonPolymorphicAttribute>(inherit: false);
        _base = type;
        _listed =
        [
            .. listed.Select(attribute =>
                (
                    attribute.TypeDiscriminator is int number ? number : (Dyn)(string?)attribute.TypeDiscriminator,
                    attribute.DerivedType
                )
            ),
        ];
        _ignoresUnknown = options?.IgnoreUnrecognizedTypeDiscriminators == true;
        Key = options?.TypeDiscriminatorPropertyName ?? "$type";
    }

    public string Key { get; }

    /// <summary>The list that a type has itself or stands in, if any.</summary>
    public static DerivedTypes? Of(Type type) => ListOn(type) ?? Listing(type);

    /// <summary>The key and value that mark an instance of a listed type.</summary>
    public static (string Key, Dyn Label)? LabelOf(Type type) =>
        Listing(type) is { } list ? (list.Key, Array.Find(list._listed, entry => entry.Type == type).Label) : null;

    /// <summary>
    /// The type to build for a map where <paramref name="wanted"/> is asked for. Only a listed one is ever chosen.
    /// </summary>
    public Type Choose(Type wanted, Dyn map)
    {
        var label = map[Key];
        var candidates = Array.FindAll(_listed, entry => entry.Type.IsAssignableTo(wanted));
        if (Array.Find(candidates, entry => entry.Label == label).Type is { } chosen)
            return chosen;
        bool mayStay = !label.Exists || (_ignoresUnknown && !Array.Exists(_listed, entry => entry.Label == label));
        if (mayStay && !wanted.IsAbstract)
            return wanted;
        string labels = string.Join(", ", candidates.Select(entry => Scalars.ToText(entry.Label)));
        string found = label.Exists ? $"{Errors.Describe(label)} that is none of them" : "no value";
        throw Errors.Mismatch($"one of {labels} ({Errors.TypeName(_base)})", found).At(new Slot(Key));
    }

    private static DerivedTypes? ListOn(Type type)
    {
        var listed = type.GetCustomAttributes<JsonDerivedTypeAttribute>(inherit: false)
            .Where(attribute => attribute.TypeDiscriminator is not null);
        return listed.Any() ? new(type, listed) : null;
    }

    private static DerivedTypes? Listing(Type type) =>
        Types
            .Lineage(type)
            .Concat(type.GetInterfaces())
            .Select(ListOn)
            .FirstOrDefault(list => list is not null && Array.Exists(list._listed, entry => entry.Type == type));
}
