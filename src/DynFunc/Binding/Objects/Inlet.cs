using System.Reflection;
using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>One way into an object: a constructor parameter, or a member with whatever can set it.</summary>
internal sealed class Inlet
{
    /// <summary>
    /// A parameter without a member that may be bound is fed by no key, or by its own name if it has no member at all.
    /// </summary>
    public Inlet(ParameterInfo parameter, Member? member, bool forSettings)
    {
        (Parameter, Member, Type) = (parameter, member, Constructors.TypeOf(parameter));
        string? marked = parameter.GetCustomAttribute<Newtonsoft.Json.JsonPropertyAttribute>()?.PropertyName;
        string[] own = member is null ? [parameter.Name!] : NamesOf(member, forSettings);
        Names = own.Length == 0 || marked is null ? own : [.. own, marked];
    }

    public Inlet(Member member, bool forSettings)
    {
        (Member, Type) = (member, member.Type);
        Names = NamesOf(member, forSettings);
        Setter = SetterOf(member);
        Restorer = Setter is null && !member.Rules.IsMarked ? RestorerOf(member) : null;
        IsRequired =
            member.Info.IsDefined(typeof(RequiredMemberAttribute))
            || member.Info.IsDefined(typeof(System.Text.Json.Serialization.JsonRequiredAttribute));
    }

    public Type Type { get; }

    public Member? Member { get; }

    public ParameterInfo? Parameter { get; }

    /// <summary>The keys that feed it, the preferred one first. None if data must not set it.</summary>
    public string[] Names { get; }

    public string Key => Names[0];

    public Target Target => field ??= Target.Of(Type);

    /// <summary>The setter that a serializer would use.</summary>
    public Action<object, object?>? Setter { get; }

    /// <summary>Without one, the private setter or the field by which a value that a view showed is put back.</summary>
    public Action<object, object?>? Restorer { get; }

    public bool IsRequired { get; }

    private static string[] NamesOf(Member member, bool forSettings)
    {
        if (!forSettings)
            return member.Rules.Binds ? [member.Key] : [];
        var attribute = member.Info.CustomAttributes.FirstOrDefault(each =>
            each.AttributeType.Name == "ConfigurationKeyNameAttribute"
        );
        string? configured = attribute?.ConstructorArguments[0].Value as string;
        return [.. new[] { configured, member.Key, member.Info.Name }.OfType<string>().Distinct()];
    }

    private static Action<object, object?>? SetterOf(Member member)
    {
        if (member.Info is FieldInfo field)
            return !field.IsInitOnly || member.Rules.SetsReadOnlyField ? field.SetValue : null;
        return member.SetMethod is { } method && (method.IsPublic || member.Rules.Includes) ? Calling(method) : null;
    }

    /// <summary>
    /// The framework's private fields keep invariants that only its own code knows, so they are left alone.
    /// </summary>
    private static Action<object, object?>? RestorerOf(Member member)
    {
        if (Types.IsFramework(member.Info.DeclaringType!) || !member.IsShown)
            return null;
        if (member.SetMethod is { } method)
            return Calling(method);
        return
            member.Field is { } field && (field.FieldType == member.Type || field.FieldType.IsAssignableTo(member.Type))
            ? field.SetValue
            : null;
    }

    private static Action<object, object?> Calling(MethodInfo setter)
    {
        var invoker = MethodInvoker.Create(setter);
        return (owner, value) => invoker.Invoke(owner, value);
    }

    /// <summary>
    /// The type that <see cref="Restorer"/> takes, which for a field may be narrower than the member's.
    /// </summary>
    public Target RestoredTarget =>
        Member is { SetMethod: null, Field: { } held } && Restorer is not null ? Target.Of(held.FieldType) : Target;
}
