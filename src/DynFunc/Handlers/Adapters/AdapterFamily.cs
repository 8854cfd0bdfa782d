using System.Collections.Concurrent;

namespace DynFunc;

/// <summary>An entry that serves many types by making a typed adapter for each, once per process.</summary>
internal abstract class AdapterFamily(string name, Type type) : TreeAdapter(name, type)
{
    private readonly ConcurrentDictionary<Type, TreeAdapter?> _members = new();

    public override Dyn Read(object value) =>
        (
            Serve(value.GetType()) ?? throw new ArgumentException($"Not a type that \"{Name}\" reads.", nameof(value))
        ).Read(value);

    internal override Handler? Serve(Type type) => _members.GetOrAdd(type, Create);

    protected abstract TreeAdapter? Create(Type type);

    /// <summary>
    /// Closes <paramref name="adapter"/> over the type arguments with which <paramref name="type"/> implements
    /// <paramref name="contract"/>.
    /// </summary>
    protected static TreeAdapter? Close(Type adapter, Type type, Type contract) =>
        ArgumentsOf(type, contract) is { } arguments
            ? (TreeAdapter?)Activator.CreateInstance(adapter.MakeGenericType(arguments))
            : null;

    internal static Type[]? ArgumentsOf(Type type, Type contract) =>
        type.GetInterfaces()
            .Prepend(type)
            .FirstOrDefault(face => face.IsGenericType && face.GetGenericTypeDefinition() == contract)
            ?.GetGenericArguments();
}
