using System.Reflection;

namespace DynFunc;

/// <summary>Chooses the constructor by which an object is made from its members.</summary>
internal static class Constructors
{
    public static ConstructorInfo? Choose(ObjectModel model)
    {
        bool IsMember(ParameterInfo parameter) => model.Named(parameter) is not null;
        bool HasMembersType(ParameterInfo parameter) => model.Named(parameter)?.Type == parameter.ParameterType;

        var all = model.Type.IsAbstract ? [] : model.Type.GetConstructors(Fields.Declared);
        if (Array.Find(all, IsMarked) is { } marked)
            return marked;

        var callable = Array.FindAll(all, IsCallable);
        if (Array.Find(callable, TakesNothing) is { } empty)
            return empty;

        var fed = callable.Where(constructor => constructor.GetParameters().All(IsMember));
        if (
            fed.MaxBy(constructor =>
                (constructor.GetParameters().Length, constructor.GetParameters().Count(HasMembersType))
            ) is
            { } longest
        )
            return longest;

        if (callable is [var only] && only.GetParameters().Any(IsMember))
            return only;

        // Entities often keep a private one for their mapper.
        return Types.IsFramework(model.Type) ? null : Array.Find(all, TakesNothing);
    }

    /// <summary>Reflection reports the default of a nullable enum parameter as its number.</summary>
    public static object? DefaultOf(ParameterInfo parameter) =>
        parameter.DefaultValue is { } number
        && Nullable.GetUnderlyingType(parameter.ParameterType) is { IsEnum: true } type
            ? Enum.ToObject(type, number)
            : parameter.DefaultValue;

    /// <summary>Both serializers have an attribute of this name.</summary>
    private static bool IsMarked(ConstructorInfo constructor) =>
        constructor.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "JsonConstructorAttribute");

    private static bool TakesNothing(ConstructorInfo constructor) => constructor.GetParameters().Length == 0;

    private static bool IsCallable(ConstructorInfo constructor) =>
        constructor.IsPublic
        && constructor
            .GetParameters()
            .All(parameter => parameter.ParameterType is { IsByRefLike: false, IsByRef: false, IsPointer: false });
}
