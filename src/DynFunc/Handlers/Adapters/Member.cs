using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.Serialization;
using Newtonsoft.Json;
using Stj = System.Text.Json.Serialization;

namespace DynFunc;

/// <summary>A public property or field of a POCO, under the key that either serializer's attributes give it.</summary>
internal abstract class Member(MemberInfo info, string key, Type type)
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    public MemberInfo Info { get; } = info;

    public string Key { get; } = key;

    public Type Type { get; } = type;

    public bool CanRead => Info is not PropertyInfo property || property.GetMethod?.IsPublic == true;

    /// <summary>The members of a type in declaration order, those of its base types first.</summary>
    public static Member[] Of(Type type)
    {
        var byName = new OrderedDictionary<string, MemberInfo>();
        foreach (var level in Lineage(type))
        {
            foreach (
                var info in level
                    .GetProperties(Declared)
                    .OrderBy(p => p.MetadataToken)
                    .Concat<MemberInfo>(level.GetFields(Declared))
            )
            {
                if (info is not PropertyInfo property || property.GetIndexParameters().Length == 0)
                    byName[info.Name] = info;
            }
        }

        var members = new OrderedDictionary<string, Member>();
        foreach (var info in byName.Values)
        {
            var valueType = info is PropertyInfo property ? property.PropertyType : ((FieldInfo)info).FieldType;
            if (
                valueType.IsByRef
                || valueType.IsByRefLike
                || valueType.IsPointer
                || valueType.IsFunctionPointer
                || IsIgnored(info)
            )
                continue;
            string key = KeyOf(info);
            if (!members.TryAdd(key, Create(info, key, valueType)))
                throw new DynTypeException(
                    $"Two members of {Errors.TypeName(type)} are both named {PathText.Quote(key)}."
                );
        }

        return [.. members.Values];
    }

    public abstract Dyn Read(object owner);

    private static IEnumerable<Type> Lineage(Type type) =>
        type.IsInterface ? type.GetInterfaces().Append(type)
        : type.BaseType is { } parent ? Lineage(parent).Append(type)
        : [type];

    private static bool IsIgnored(MemberInfo info) =>
        Attribute.IsDefined(info, typeof(JsonIgnoreAttribute))
        || Attribute.IsDefined(info, typeof(IgnoreDataMemberAttribute))
        || info.GetCustomAttribute<Stj.JsonIgnoreAttribute>()?.Condition
            is Stj.JsonIgnoreCondition.Always
                or Stj.JsonIgnoreCondition.WhenWriting
        || (
            IsOptIn(info.DeclaringType!)
            && !Attribute.IsDefined(info, typeof(JsonPropertyAttribute))
            && !Attribute.IsDefined(info, typeof(DataMemberAttribute))
        );

    private static bool IsOptIn(Type type) =>
        type.GetCustomAttribute<JsonObjectAttribute>() is { } marked
            ? marked.MemberSerialization == MemberSerialization.OptIn
            : type.IsDefined(typeof(DataContractAttribute));

    private static string KeyOf(MemberInfo info) =>
        info.GetCustomAttribute<Stj.JsonPropertyNameAttribute>()?.Name
        ?? info.GetCustomAttribute<JsonPropertyAttribute>()?.PropertyName
        ?? info.GetCustomAttribute<DataMemberAttribute>()?.Name
        ?? info.Name;

    private static Member Create(MemberInfo info, string key, Type type) =>
        type.IsValueType
            ? (Member)Activator.CreateInstance(typeof(Typed<>).MakeGenericType(type), info, key)!
            : new ReferenceMember(info, key, type);

    /// <summary>The cause is not kept as the inner exception: its message may quote the object's data.</summary>
    private DynTypeException Threw(object owner, Exception cause) =>
        new($"The getter of {Info.Name} in {Errors.TypeName(owner.GetType())} threw {cause.GetType().Name}.");

    // Where dynamic code is switched off, Compile falls back to an interpreter.
    protected Func<object, T> CompileGetter<T>()
    {
        var (owner, cause) = (Expression.Parameter(typeof(object)), Expression.Parameter(typeof(Exception)));
        var read = Expression.Convert(
            Expression.MakeMemberAccess(Expression.Convert(owner, Info.DeclaringType!), Info),
            typeof(T)
        );
        var report = Expression.Throw(
            Expression.Invoke(Expression.Constant((Func<object, Exception, Exception>)Threw), owner, cause),
            typeof(T)
        );
        return Expression
            .Lambda<Func<object, T>>(Expression.TryCatch(read, Expression.Catch(cause, report)), owner)
            .Compile();
    }

    /// <summary>A member of a value type, read without boxing.</summary>
    private sealed class Typed<T>(MemberInfo info, string key) : Member(info, key, typeof(T))
    {
        private Func<object, T>? _get;

        public override Dyn Read(object owner) => Registry.Read((_get ??= CompileGetter<T>())(owner));
    }
}

/// <summary>
/// A member of a reference type. It is not generic, since code shared between reference types pays for a lookup at each
/// call.
/// </summary>
internal sealed class ReferenceMember(MemberInfo info, string key, Type type) : Member(info, key, type)
{
    private Func<object, object?>? _get;

    public override Dyn Read(object owner) => Dyn.From(ReadObject(owner));

    public object? ReadObject(object owner) => (_get ??= CompileGetter<object?>())(owner);
}
