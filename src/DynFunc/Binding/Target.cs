using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Newtonsoft.Json.Linq;

namespace DynFunc;

/// <summary>A type to convert to: by its handler if it has one, else by its shape.</summary>
internal sealed class Target
{
    private static readonly ConcurrentDictionary<Type, Target> s_all = new();

    private readonly Type _type;
    private readonly bool _takesNull;
    private Shape? _shape;
    private Looked? _looked;

    private Target(Type type)
    {
        _type = Nullable.GetUnderlyingType(type) ?? type;
        _takesNull = !type.IsValueType || _type != type;
    }

    public Shape Shape => _shape ??= ShapeOf(_type);

    /// <summary>Whether null is a value of this type's own, as it is in a JSON tree.</summary>
    private bool IsTree =>
        _type == typeof(Dyn) || _type == typeof(JsonElement) || _type == typeof(JToken) || _type == typeof(JValue);

    private ValueHandler? Handler
    {
        get
        {
            var registry = Handlers.Current;
            if (_looked is not { } looked || looked.Registry != registry)
                _looked = looked = new(
                    registry,
                    registry.For(_type) is ValueHandler handler && handler.Type == _type ? handler : null
                );
            return looked.Handler;
        }
    }

    public static Target Of(Type type) => s_all.GetOrAdd(type, static type => new Target(type));

    public static Target Of<T>() => Cached<T>.Target;

    public object? Convert(Dyn value, Binder binder)
    {
        if (value.IsNullOrMissing && !(IsTree && (value.Exists || !_takesNull)))
            return _takesNull ? null : throw Errors.WrongKind(Errors.TypeName(_type), value);
        if (Handler is { } handler)
            return handler.ConvertBoxed(value);
        if (
            value.Source is { } source
            && _type != typeof(object)
            && _type.IsInstanceOfType(source)
            && value.Adapter is ObjectAdapter adapter
        )
            return ObjectCopy.Of(source, adapter, binder);
        return Shape.Create(value, binder);
    }

    private static Shape ShapeOf(Type type)
    {
        if (type == typeof(Dyn))
            return new Export(type, value => value);
        if (type == typeof(object))
            return new Export(type, value => value.ToPlain());
        if (type == typeof(JsonElement))
            return new Export(type, value => Exports.ToJsonElement(value));
        if (type == typeof(JsonDocument))
            return new Export(type, value => JsonDocument.Parse(value.ToJson(), Exports.DocumentOptions));
        if (typeof(JsonNode).IsAssignableFrom(type))
            return new Export(type, value => value.ToJsonNode());
        if (typeof(JToken).IsAssignableFrom(type))
            return new Export(type, value => value.ToJToken());
        return CollectionShapes.For(type) ?? new ObjectShape(type);
    }

    private sealed record Looked(Registry Registry, ValueHandler? Handler);

    private static class Cached<T>
    {
        public static readonly Target Target = s_all.GetOrAdd(typeof(T), static type => new Target(type));
    }

    private sealed class Export(Type type, Func<Dyn, object?> export) : Shape
    {
        public override object? Create(Dyn value, Binder binder) =>
            export(value) is var result && type.IsInstanceOfType(result)
                ? result
                : throw Errors.WrongKind(Errors.TypeName(type), value);
    }
}

/// <summary>How a type without a handler is built.</summary>
internal abstract class Shape
{
    /// <summary>Null if the binder collects problems and met one.</summary>
    public abstract object? Create(Dyn value, Binder binder);

    /// <summary>Binds into the object that a get-only property holds, if it can be changed.</summary>
    public virtual object? Fill(object existing, Dyn value, Binder binder) => existing;

    protected static DynTypeException CannotCreate(Type type) =>
        new(
            $"Cannot create {Errors.TypeName(type)}. It needs a public constructor whose parameters are named like its members, or a handler."
        );
}
