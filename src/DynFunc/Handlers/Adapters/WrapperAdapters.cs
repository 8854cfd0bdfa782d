using System.Buffers;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>Types that only carry another value: memory, F#'s options, and the values of a header.</summary>
internal sealed class WrapperAdapters() : AdapterFamily("wrapper", typeof(object))
{
    public static bool IsHeaderValues(Type type) => type.FullName == "Microsoft.Extensions.Primitives.StringValues";

    protected override TreeAdapter? Create(Type type) =>
        Types.NameOf(type) switch
        {
            _ when IsHeaderValues(type) => ForHeaderValues(type),

            // A native build has no code for the others, so they are refused as objects whose members were not kept.
            _ when Native.IsActive => null,
            "System.Memory`1" or "System.ReadOnlyMemory`1" or "System.Buffers.ReadOnlySequence`1" => ForMemory(type),
            "Microsoft.FSharp.Core.FSharpOption`1" or "Microsoft.FSharp.Core.FSharpValueOption`1" => ForOption(type),
            _ => null,
        };

    private static WrapperAdapter ForHeaderValues(Type type) =>
        new(
            type,
            typeof(string[]),
            value => HeaderValues.Read((IEnumerable<string?>)value),
            Constructor(type, typeof(string[]))
        );

    private static Func<object?, object?> Constructor(Type type, Type parameter) =>
        inner => type.GetConstructor([parameter])!.Invoke([inner]);

    private static WrapperAdapter ForMemory(Type type)
    {
        var item = type.GenericTypeArguments[0];
        var toArray = ((Delegate)ToArray<int>)
            .Method.GetGenericMethodDefinition()
            .MakeGenericMethod(item)
            .CreateDelegate<Func<object, Array>>();
        var fromArray = Constructor(type, item.MakeArrayType());
        if (item == typeof(char))
            return new(
                type,
                typeof(string),
                value => new string((char[])toArray(value)),
                text => fromArray(((string)text!).ToCharArray())
            );
        return new(type, item.MakeArrayType(), value => Dyn.From(toArray(value)), fromArray);
    }

    private static T[] ToArray<T>(object memory) =>
        memory switch
        {
            Memory<T> writable => writable.ToArray(),
            ReadOnlyMemory<T> readOnly => readOnly.ToArray(),
            _ => ((ReadOnlySequence<T>)memory).ToArray(),
        };

    private static WrapperAdapter ForOption(Type type)
    {
        // None is a null reference, or the default of the struct.
        var isNone = type.GetProperty("IsValueNone");
        var held = type.GetProperty("Value")!;
        var some = type.GetMethod("Some", BindingFlags.Public | BindingFlags.Static)!;
        Dyn Read(object option) => isNone?.GetValue(option) is true ? Dyn.Null : Dyn.From(held.GetValue(option));

        return new(type, held.PropertyType, Read, inner => some.Invoke(null, [inner]));
    }
}

/// <summary>Reads a type as the value that it carries, and knows how to wrap one again.</summary>
internal sealed class WrapperAdapter(Type type, Type carried, Func<object, Dyn> read, Func<object?, object?> wrap)
    : TreeAdapter("wrapper", type)
{
    public Type Carried { get; } = carried;

    public override Dyn Read(object value) => read(value);

    public object? Wrap(object? value) => wrap(value);
}

/// <summary>A struct around an array, whose default has none and so is null.</summary>
internal sealed class ArrayStructAdapter(Type type, TreeAdapter items) : TreeAdapter("list", type)
{
    private readonly object _default = RuntimeHelpers.GetUninitializedObject(type);

    public override Dyn Read(object value) => _default.Equals(value) ? Dyn.Null : items.Read(value);
}
