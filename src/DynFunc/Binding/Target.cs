using System.Runtime.CompilerServices;
using System.Text.Json;
using Newtonsoft.Json.Linq;

namespace DynFunc;

/// <summary>A type to convert to: by its handler if it has one, else by its shape.</summary>
internal sealed class Target
{
    private static readonly TypeCache<Target> s_all = new(type => new Target(type));

    private readonly Type _type;
    private readonly bool _takesNull;
    private readonly bool _takesBlank;
    private Shape? _shape;
    private Looked? _looked;

    private Target(Type type)
    {
        _type = Nullable.GetUnderlyingType(type) ?? type;
        _takesNull = !type.IsValueType || _type != type;
        IsTree =
            _type == typeof(Dyn) || _type == typeof(JsonElement) || _type == typeof(JToken) || _type == typeof(JValue);
        _takesBlank = _takesNull && _type.IsValueType && !IsTree;
    }

    public Shape Shape => _shape ??= ShapeOf(_type);

    /// <summary>Whether null is a value of this type's own, as it is in a JSON tree.</summary>
    private bool IsTree { get; }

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

    public static Target Of(Type type) => s_all[type];

    public static Target Of<T>() => Cached<T>.Target;

    public object? Convert(Dyn value, Binder binder)
    {
        if (value.IsNullOrMissing && !(IsTree && (value.Exists || !_takesNull)))
            return _takesNull ? null : FromNull(value);
        if (_takesBlank && IsBlank(value))
            return null;
        if (Handler is { } handler)
            return binder.ForSettings ? SettingValues.Convert(handler, value) : handler.ConvertBoxed(value);
        if (
            value.Source is { } source
            && _type != typeof(object)
            && _type.IsInstanceOfType(source)
            && value.Adapter is ModelAdapter adapter
        )
            return ObjectCopy.Of(source, adapter.Model, binder);
        return Shape.Create(value, binder);
    }

    /// <summary>As <see cref="Shape.Fill"/>. A value that a handler makes is never filled.</summary>
    public object? Fill(Held held, Dyn value, Binder binder) =>
        Handler is null ? Shape.Fill(held, value, binder) : null;

    private static Shape ShapeOf(Type type)
    {
        if (Handlers.Current.For(type) is WrapperAdapter wrapper)
            return new WrapperShape(wrapper);
        if (LazyShape.Serves(type))
            return new LazyShape(type);
        if ((ExportShapes.For(type) ?? CollectionShapes.For(type)) is { } known)
            return known;
        return Handlers.Current.For(type) is NotKeptAdapter notKept ? throw notKept.Refusal() : new ObjectShape(type);
    }

    /// <summary>An empty cell or form field, where a nullable number, date or the like is wanted.</summary>
    private bool IsBlank(Dyn value)
    {
        if (value.Kind != DynKind.String)
            return false;
        return _type == typeof(char) ? value.Text.Length == 0 : string.IsNullOrWhiteSpace(value.Text);
    }

    /// <summary>
    /// A struct whose default a view shows as null, such as an ImmutableArray, comes back as that default.
    /// </summary>
    private object FromNull(Dyn value)
    {
        if (value.IsNull && Handlers.Current.For(_type) is WrapperAdapter or ArrayStructAdapter)
        {
            object empty = RuntimeHelpers.GetUninitializedObject(_type);
            if (Dyn.From(empty).IsNull)
                return empty;
        }

        throw Errors.WrongKind(Errors.TypeName(_type), value);
    }

    private sealed record Looked(Registry Registry, ValueHandler? Handler);

    private static class Cached<T>
    {
        public static readonly Target Target = s_all[typeof(T)];
    }
}
