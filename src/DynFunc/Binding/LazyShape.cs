using System.Reflection;

namespace DynFunc;

/// <summary>Builds a Lazy that has its value: from the map that a view shows of one, or from the value alone.</summary>
internal sealed class LazyShape(Type type) : Shape
{
    private const string Key = nameof(Lazy<>.Value);

    private readonly Target _carried = Target.Of(type.GenericTypeArguments[0]);

    // By name, since a Lazy<bool> has two constructors that take a bool.
    private readonly ConstructorInfo? _constructor = Array.Find(type.GetConstructors(), constructor =>
        constructor.GetParameters() is [{ Name: "value" }]
    );

    public static bool Serves(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Lazy<>);

    public override object? Create(Dyn value, Binder binder)
    {
        if (_constructor is null)
            throw CannotCreate(type);
        int before = binder.ProblemCount;
        bool isView = value[nameof(Lazy<>.IsValueCreated)].Exists;
        object? carried = isView ? binder.Child(_carried, value[Key], new Slot(Key)) : _carried.Convert(value, binder);
        return binder.ProblemCount == before ? _constructor.Invoke([carried]) : null;
    }
}
