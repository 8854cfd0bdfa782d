using System.Reflection;

namespace DynFunc;

/// <summary>
/// Copies a POCO that already is of the type asked for. Unlike binding, this keeps its runtime type, its private
/// state and its ignored members. The lists and maps that the view shows are copied too.
/// </summary>
internal static class ObjectCopy
{
    private const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic;

    private static readonly Func<object, object> s_clone = typeof(object)
        .GetMethod(nameof(MemberwiseClone), Hidden)!
        .CreateDelegate<Func<object, object>>();

    public static object Of(object source, ObjectAdapter adapter, Binder binder)
    {
        object copy = s_clone(source);
        foreach (var member in adapter.Members)
        {
            if (
                member.Type.IsPrimitive
                || member.Type == typeof(string)
                || FieldOf(member.Info) is not { } field
                || field.GetValue(source) is not { } held
            )
                continue;
            var slot = new Slot(member.Key);
            if (held is byte[] bytes)
                field.SetValue(copy, bytes.Clone());
            else if (
                held is not Dyn
                && Handlers.Current.For(held) is not (ValueHandler or RefusedTypes)
                && Dyn.From(held) is { IsContainer: true } child
            )
                field.SetValue(
                    copy,
                    binder.Child(
                        Target.Of(field.FieldType == typeof(object) ? held.GetType() : field.FieldType),
                        child,
                        slot
                    )
                );
        }

        return copy;
    }

    /// <summary>The member itself, or the field behind an automatic property or one of an anonymous type.</summary>
    private static FieldInfo? FieldOf(MemberInfo info) =>
        info as FieldInfo
        ?? info.DeclaringType!.GetField($"<{info.Name}>k__BackingField", Hidden)
        ?? info.DeclaringType.GetField($"<{info.Name}>i__Field", Hidden);
}
