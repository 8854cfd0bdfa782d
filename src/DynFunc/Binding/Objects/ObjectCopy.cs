using System.Reflection;

namespace DynFunc;

/// <summary>
/// Copies a POCO that already is of the type asked for. Unlike binding, this keeps its runtime type, its private
/// state and its ignored members. The lists and maps that the view shows are copied too, where they can be built.
/// </summary>
internal static class ObjectCopy
{
    private static readonly Func<object, object> s_clone = typeof(object)
        .GetMethod(nameof(MemberwiseClone), Fields.Declared)!
        .CreateDelegate<Func<object, object>>();

    public static object Shallow(object source) => s_clone(source);

    public static object Of(object source, ObjectModel model, Binder binder)
    {
        object copy = Shallow(source);
        foreach (var member in model.Members)
        {
            bool mayNeedCopy = member.IsShown && !member.Type.IsPrimitive && member.Type != typeof(string);
            if (mayNeedCopy && Fields.Automatic(member.Info) is { } field && field.GetValue(source) is { } held)
                field.SetValue(copy, CopyOf(held, field, new Slot(member.Key), binder));
        }

        return copy;
    }

    private static object? CopyOf(object held, FieldInfo field, Slot slot, Binder binder)
    {
        if (held is byte[] bytes)
            return bytes.Clone();
        var handler = Handlers.Current.For(held);
        if (
            held is Dyn
            || handler
                is ValueHandler
                    or RefusedTypes
                    or OpaqueAdapter
                    or TextualAdapter
                    or DataReaderAdapter
                    or WrapperAdapter
        )
            return held;
        var target = Target.Of(field.FieldType == typeof(object) ? held.GetType() : field.FieldType);
        if (
            Dyn.From(held) is not { IsContainer: true } child
            || (handler is not ModelAdapter && !target.Shape.CanCreate)
        )
            return held;
        return binder.Child(
            target,
            child,
            slot,
            Comparers.HasOne(held) && handler is not ModelAdapter ? new Held(held, held) : null
        );
    }
}
