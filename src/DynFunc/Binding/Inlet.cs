using System.Reflection;
using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// One way into an object: a constructor parameter, a setter, a field, or a get-only property to fill.
/// </summary>
internal sealed class Inlet
{
    public Inlet(Member? member, ParameterInfo? parameter)
    {
        (Member, Parameter) = (member, parameter);
        Key = member?.Key ?? parameter!.Name!;
        Target = Target.Of(parameter?.ParameterType ?? member!.Type);
        Setter = parameter is null ? SetterOf(member!.Info) : null;
        IsRequired =
            member is not null
            && (
                member.Info.IsDefined(typeof(RequiredMemberAttribute))
                || member.Info.IsDefined(typeof(System.Text.Json.Serialization.JsonRequiredAttribute))
            );
    }

    public Member? Member { get; }

    public ParameterInfo? Parameter { get; }

    public string Key { get; }

    public Target Target { get; }

    public Action<object, object?>? Setter { get; }

    public bool IsRequired { get; }

    /// <summary>
    /// The slot of the key that feeds this inlet, or -1. An exact match comes before one that ignores case.
    /// </summary>
    public int SlotIn(KeyTable table)
    {
        int slot = table.IndexOf(Key);
        return slot >= 0
            ? slot
            : Array.FindIndex(table.Keys, key => key.Equals(Key, StringComparison.OrdinalIgnoreCase));
    }

    private static Action<object, object?>? SetterOf(MemberInfo info)
    {
        if (info is FieldInfo field)
            return field.IsInitOnly ? null : field.SetValue;
        bool included =
            info.IsDefined(typeof(System.Text.Json.Serialization.JsonIncludeAttribute))
            || info.IsDefined(typeof(Newtonsoft.Json.JsonPropertyAttribute));
        if (((PropertyInfo)info).GetSetMethod(nonPublic: included) is not { } setter)
            return null;
        var invoker = MethodInvoker.Create(setter);
        return (owner, value) => invoker.Invoke(owner, value);
    }
}
