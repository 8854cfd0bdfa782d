using System.Reflection;

namespace DynFunc;

/// <summary>Chooses the constructor by which an object is made from its members.</summary>
internal static class Constructors
{
    public static ConstructorInfo? Choose(ObjectModel model)
    {
        bool IsMember(ParameterInfo parameter) => model.Named(parameter) is not null;
        bool HasMembersType(ParameterInfo parameter) => model.Named(parameter)?.Type == TypeOf(parameter);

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

    /// <summary>The type of a parameter's value, be it passed with <c>in</c> or not.</summary>
    public static Type TypeOf(ParameterInfo parameter) =>
        parameter is { IsIn: true, ParameterType: { IsByRef: true } reference }
            ? reference.GetElementType()!
            : parameter.ParameterType;

    /// <summary>Reflection reports the default of a nullable enum, or of a native integer, as a plain number.</summary>
    public static object? DefaultOf(ParameterInfo parameter)
    {
        var type = Nullable.GetUnderlyingType(TypeOf(parameter)) ?? TypeOf(parameter);
        return parameter.DefaultValue switch
        {
            { } number when type.IsEnum => Enum.ToObject(type, number),
            int number when type == typeof(nint) => (nint)number,
            uint number when type == typeof(nuint) => (nuint)number,
            var value => value,
        };
    }

    /// <summary>Both serializers have an attribute of this name.</summary>
    private static bool IsMarked(ConstructorInfo constructor) =>
        constructor.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "JsonConstructorAttribute");

    private static bool TakesNothing(ConstructorInfo constructor) => constructor.GetParameters().Length == 0;

    private static bool IsCallable(ConstructorInfo constructor) =>
        constructor.IsPublic
        && constructor
            .GetParameters()
            .All(parameter => TypeOf(parameter) is { IsByRefLike: false, IsByRef: false, IsPointer: false });
}
