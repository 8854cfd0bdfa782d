using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>What is worked out once for each type. An entry does not keep a collectible assembly loaded.</summary>
internal sealed class TypeCache<T>(Func<Type, T> create)
{
    private readonly ConcurrentDictionary<Type, T> _lasting = new();
    private ConditionalWeakTable<Type, StrongBox<T>>? _collectible;

    public T this[Type type] => _lasting.TryGetValue(type, out var known) ? known : Add(type);

    private T Add(Type type)
    {
        if (!type.IsCollectible)
            return _lasting.GetOrAdd(type, create);
        return LazyInitializer
            .EnsureInitialized(ref _collectible, () => [])
            .GetValue(type, key => new(create(key)))
            .Value!;
    }
}
