using System.Reflection;
using System.Runtime.Serialization;
using Newtonsoft.Json;
using Stj = System.Text.Json.Serialization;

namespace DynFunc;

/// <summary>What the attributes of both serializers say about a member. Where either hides it, it is hidden.</summary>
internal sealed class MemberRules
{
    public MemberRules(MemberInfo info, Type owner)
    {
        var own = Attribute.GetCustomAttributes(info, inherit: true);
        Attribute[] all = [.. own, .. StandIns(info, owner).SelectMany(other => Attribute.GetCustomAttributes(other))];
        T? Find<T>(Attribute[] attributes) => attributes.OfType<T>().FirstOrDefault();
        bool Has<T>() => Array.Exists(all, attribute => attribute is T);

        Key = Find<Stj.JsonPropertyNameAttribute>(own)?.Name
            ?? Find<JsonPropertyAttribute>(own)?.PropertyName
            ?? Find<DataMemberAttribute>(own)?.Name
            ?? info.Name;

        bool isDataMember = Has<DataMemberAttribute>() && HasContract(info.DeclaringType!);
        var extension = Find<JsonExtensionDataAttribute>(all);
        bool optsIn =
            Has<JsonPropertyAttribute>() || Has<JsonRequiredAttribute>() || isDataMember || extension is not null;
        bool isLeftOut = SerializationOf(owner) switch
        {
            MemberSerialization.OptIn => !optsIn,
            MemberSerialization.Fields => Fields.Behind(info) is not { } field || IsMarkedIgnored(field),
            _ => false,
        };
        var conditions = all.OfType<Stj.JsonIgnoreAttribute>().Select(attribute => attribute.Condition).ToArray();
        bool isIgnored = isLeftOut || Array.Exists(all, Ignores);

        Shows =
            !isIgnored && !conditions.Contains(Stj.JsonIgnoreCondition.WhenWriting) && extension?.WriteData != false;
        Binds = !isIgnored && !conditions.Contains(Stj.JsonIgnoreCondition.WhenReading) && extension?.ReadData != false;
        Includes = optsIn || Has<Stj.JsonIncludeAttribute>();
        SetsReadOnlyField = optsIn;
        IsExtensionData = extension is not null || Has<Stj.JsonExtensionDataAttribute>();
        IsMarked = Includes || Has<Stj.JsonAttribute>();
    }

    public string Key { get; }

    /// <summary>Whether a view may show it.</summary>
    public bool Shows { get; }

    /// <summary>Whether data may set it.</summary>
    public bool Binds { get; }

    /// <summary>Whether it and its accessors count even where they are not public.</summary>
    public bool Includes { get; }

    /// <summary>Whether it is set even if it is a read-only field, as Newtonsoft has it.</summary>
    public bool SetsReadOnlyField { get; }

    /// <summary>Whether it holds the keys that no other member has.</summary>
    public bool IsExtensionData { get; }

    /// <summary>Whether a serializer has a say in it, and so decides if it can be set.</summary>
    public bool IsMarked { get; }

    public static bool IsMarkedIgnored(FieldInfo field) => Array.Exists(Attribute.GetCustomAttributes(field), Ignores);

    private static bool Ignores(Attribute attribute) =>
        attribute
            is JsonIgnoreAttribute
                or IgnoreDataMemberAttribute
                or NonSerializedAttribute
                or Stj.JsonIgnoreAttribute { Condition: Stj.JsonIgnoreCondition.Always };

    private static bool HasContract(Type type) =>
        Types.Lineage(type).Any(level => level.IsDefined(typeof(DataContractAttribute), false));

    /// <summary>
    /// Newtonsoft decides this for the whole object, by the nearest attribute on its class, a base or an interface.
    /// </summary>
    private static MemberSerialization SerializationOf(Type owner)
    {
        var candidates = Types.Lineage(owner).Reverse().Concat(owner.GetInterfaces());
        var marked = candidates
            .Select(type => type.GetCustomAttribute<JsonObjectAttribute>(inherit: false))
            .FirstOrDefault(found => found is not null);
        return marked?.MemberSerialization
            ?? (HasContract(owner) ? MemberSerialization.OptIn : MemberSerialization.OptOut);
    }

    /// <summary>
    /// The members of the same name whose attributes count as its own: those of interfaces and of a metadata class.
    /// </summary>
    private static IEnumerable<MemberInfo> StandIns(MemberInfo info, Type owner)
    {
        var metadataClasses =
            from level in Types.Lineage(owner)
            from attribute in level.CustomAttributes
            where attribute.AttributeType.Name is "MetadataTypeAttribute" or "ModelMetadataTypeAttribute"
            select attribute.ConstructorArguments is [{ Value: Type type }] ? type : typeof(object);
        return owner
            .GetInterfaces()
            .Concat(metadataClasses)
            .SelectMany(type => type.GetMember(info.Name, MemberTypes.Property | MemberTypes.Field, Fields.Declared));
    }
}
