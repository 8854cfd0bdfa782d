using System.Linq.Expressions;
using System.Reflection;

namespace DynFunc;

/// <summary>A property or field of an object: a public one, or one that a serializer's attribute includes.</summary>
internal abstract class Member(MemberInfo info, MemberRules rules)
{
    public MemberInfo Info { get; } = info;

    public MemberRules Rules { get; } = rules;

    public string Key => Rules.Key;

    public Type Type => TypeOf(Info);

    /// <summary>The field that holds its value, where the compiler or a naming convention tells.</summary>
    public FieldInfo? Field { get; } = Fields.Behind(info);

    /// <summary>Its setter, public or not.</summary>
    public MethodInfo? SetMethod { get; } = Accessor(info, property => property.SetMethod);

    /// <summary>Its getter, public or not.</summary>
    public MethodInfo? GetMethod { get; } = Accessor(info, property => property.GetMethod);

    public bool HasPublicGetter => Info is FieldInfo { IsPublic: true } || GetMethod?.IsPublic == true;

    public bool HasPublicSetter =>
        Info is FieldInfo { IsPublic: true, IsInitOnly: false } || SetMethod?.IsPublic == true;

    /// <summary>Whether it has a value to read, be it shown or not.</summary>
    public bool CanRead => Info is FieldInfo || GetMethod is not null;

    public bool IsShown => Rules.Shows && CanRead && (HasPublicGetter || Rules.Includes);

    public static Type TypeOf(MemberInfo info) =>
        info is PropertyInfo property ? property.PropertyType : ((FieldInfo)info).FieldType;

    public static Member Create(MemberInfo info, MemberRules rules)
    {
        var type = TypeOf(info);
        return type.IsValueType && !Native.IsActive
            ? (Member)Activator.CreateInstance(typeof(Typed<>).MakeGenericType(type), info, rules)!
            : new ReferenceMember(info, rules);
    }

    public abstract Dyn Read(object owner);

    public abstract object? ReadObject(object owner);

    protected Func<object, T> CompileGetter<T>()
    {
        if (!System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported)
            return ReflectingGetter<T>();
        var owner = Expression.Parameter(typeof(object));
        var cause = Expression.Parameter(typeof(Exception));
        var typed = Expression.Convert(owner, Info.DeclaringType!);
        Expression value = Info is FieldInfo field
            ? Expression.Field(typed, field)
            : Expression.Call(typed, GetMethod!);
        var error = Expression.Invoke(Expression.Constant((Func<object, Exception, Exception>)Threw), owner, cause);
        var body = Expression.TryCatch(
            Expression.Convert(value, typeof(T)),
            Expression.Catch(cause, Expression.Throw(error, typeof(T)))
        );
        return Expression.Lambda<Func<object, T>>(body, owner).Compile();
    }

    private Func<object, T> ReflectingGetter<T>()
    {
        if (Info is FieldInfo field)
            return owner => (T)field.GetValue(owner)!;
        var getter = MethodInvoker.Create(GetMethod!);
        return owner =>
        {
            try
            {
                return (T)getter.Invoke(owner)!;
            }
            catch (Exception e)
            {
                throw Threw(owner, e);
            }
        };
    }

    /// <summary>An override may declare one accessor and inherit the other.</summary>
    private static MethodInfo? Accessor(MemberInfo info, Func<PropertyInfo, MethodInfo?> choose)
    {
        if (info is not PropertyInfo property)
            return null;
        if (choose(property) is { } own)
            return own;
        var origin = (property.GetMethod ?? property.SetMethod)!.GetBaseDefinition().DeclaringType!;
        var inherited = Array.Find(origin.GetProperties(Fields.Declared), other => other.Name == property.Name);
        return inherited is null ? null : choose(inherited);
    }

    /// <summary>The cause is not kept as the inner exception: its message may quote the object's data.</summary>
    private DynTypeException Threw(object owner, Exception cause) =>
        new($"The getter of {Info.Name} in {Errors.TypeName(owner.GetType())} threw {cause.GetType().Name}.");

    /// <summary>A member of a value type, read without boxing.</summary>
    private sealed class Typed<T>(MemberInfo info, MemberRules rules) : Member(info, rules)
    {
        private Func<object, T>? _get;

        public override Dyn Read(object owner) => Registry.Read((_get ??= CompileGetter<T>())(owner));

        public override object? ReadObject(object owner) => (_get ??= CompileGetter<T>())(owner);
    }
}

/// <summary>
/// A member of a reference type, or any in a native build. It is not generic, since code shared between reference types
/// pays for a lookup at each call.
/// </summary>
internal sealed class ReferenceMember(MemberInfo info, MemberRules rules) : Member(info, rules)
{
    private Func<object, object?>? _get;

    public override Dyn Read(object owner) => Dyn.From(ReadObject(owner));

    public override object? ReadObject(object owner) => (_get ??= CompileGetter<object?>())(owner);
}
