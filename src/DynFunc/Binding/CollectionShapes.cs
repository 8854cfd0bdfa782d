using System.Collections;
using System.Reflection;

namespace DynFunc;

/// <summary>Builds arrays, lists, sets and dictionaries, mutable or not.</summary>
internal static class CollectionShapes
{
    public static Shape? For(Type type)
    {
        if (!typeof(IEnumerable).IsAssignableFrom(type))
            return null;
        var entry = AdapterFamily.ArgumentsOf(type, typeof(IDictionary<,>))
            ?? AdapterFamily.ArgumentsOf(type, typeof(IReadOnlyDictionary<,>))
            ?? (typeof(IDictionary).IsAssignableFrom(type) ? [typeof(string), typeof(object)] : null);
        var shape = entry is not null
            ? typeof(MapShape<,>).MakeGenericType(entry)
            : typeof(ListShape<>).MakeGenericType(
                AdapterFamily.ArgumentsOf(type, typeof(IEnumerable<>)) ?? [typeof(object)]
            );
        return (Shape?)Activator.CreateInstance(shape, type);
    }

    /// <summary>
    /// Reads the items into a plain <typeparamref name="TPlain"/>, then turns that into the type asked for.
    /// </summary>
    private abstract class CollectionShape<TItem, TPlain>(Type type) : Shape
        where TPlain : class, ICollection<TItem>
    {
        private Func<TPlain, object>? _finish;

        public override object? Create(Dyn value, Binder binder)
        {
            int before = binder.ProblemCount;
            var finish = _finish ??= Finisher();
            var items = Read(value, binder);
            try
            {
                return binder.ProblemCount == before ? finish(items) : null;
            }
            catch (Exception e) when (e is TargetInvocationException or ArgumentException or InvalidOperationException)
            {
                throw new DynTypeException(
                    $"{Errors.TypeName(type)} refused the items with {(e.InnerException ?? e).GetType().Name}."
                );
            }
        }

        public override object? Fill(object existing, Dyn value, Binder binder) =>
            existing is ICollection<TItem> { IsReadOnly: false } collection
                ? Refill(collection, Read(value, binder))
                : existing;

        protected abstract TPlain Read(Dyn value, Binder binder);

        private static ICollection<TItem> Refill(ICollection<TItem> collection, TPlain items)
        {
            collection.Clear();
            foreach (var item in items)
                collection.Add(item);
            return collection;
        }

        private Func<TPlain, object> Finisher()
        {
            if (type.IsAssignableFrom(typeof(TPlain)))
                return items => items;
            if (type == typeof(TItem[]))
                return items => items.ToArray();
            if (type.IsAssignableFrom(typeof(HashSet<TItem>)))
                return items => items.ToHashSet();
            if (ImmutableFactory() is { } factory)
                return items => factory.Invoke(null, [InBuildOrder(items)])!;
            if (
                !type.IsAbstract
                && typeof(ICollection<TItem>).IsAssignableFrom(type)
                && type.GetConstructor([]) is { } empty
            )
                return items => Refill((ICollection<TItem>)empty.Invoke(null), items);
            var copying = Array.Find(type.GetConstructors(), constructor =>
                constructor.GetParameters() is [var only] && only.ParameterType.IsAssignableFrom(typeof(TPlain))
            );
            return copying is null ? throw CannotCreate(type) : items => copying.Invoke([InBuildOrder(items)]);
        }

        /// <summary>A stack enumerates from its top, so it is pushed in reverse to read back the same.</summary>
        private object InBuildOrder(TPlain items) =>
            type.Namespace?.StartsWith("System.", StringComparison.Ordinal) == true
            && type.Name.Contains("Stack", StringComparison.Ordinal)
                ? items.Reverse().ToList()
                : items;

        /// <summary>
        /// <c>ImmutableList.CreateRange</c> for <c>ImmutableList&lt;T&gt;</c> or <c>IImmutableList&lt;T&gt;</c>, and so
        /// on.
        /// </summary>
        private MethodInfo? ImmutableFactory()
        {
            if (type.Namespace != "System.Collections.Immutable")
                return null;
            string name = type
                .Name.Split('`')[0][(type.IsInterface ? 1 : 0)..]
                .Replace("ImmutableSet", "ImmutableHashSet");
            return type
                .Assembly.GetType($"{type.Namespace}.{name}")
                ?.GetMethods()
                .FirstOrDefault(method => method.Name == "CreateRange" && method.GetParameters().Length == 1)
                ?.MakeGenericMethod(type.GetGenericArguments());
        }
    }

    private sealed class ListShape<T>(Type type) : CollectionShape<T, List<T>>(type)
    {
        protected override List<T> Read(Dyn value, Binder binder)
        {
            var source = value.AsList();
            var items = new List<T>(source.Length);
            var handler = binder.Problems is null ? Registry.HandlerOf<T>() : null;
            for (int i = 0; i < source.Length; i++)
                items.Add(
                    handler is not null ? source[i].ConvertAt<T>(new Slot(i))
                    : binder.Child(Target.Of<T>(), source[i], new Slot(i)) is T item ? item
                    : default!
                );
            return items;
        }
    }

    private sealed class MapShape<TKey, TValue>(Type type)
        : CollectionShape<KeyValuePair<TKey, TValue>, Dictionary<TKey, TValue>>(type)
        where TKey : notnull
    {
        protected override Dictionary<TKey, TValue> Read(Dyn value, Binder binder)
        {
            var map = value.AsMap();
            var entries = new Dictionary<TKey, TValue>(map.Count);
            for (int i = 0; i < map.Count; i++)
            {
                var slot = new Slot(map.Keys[i]);
                if (
                    binder.Child(Target.Of<TKey>(), map.Keys[i], slot) is TKey key
                    && !entries.TryAdd(
                        key,
                        binder.Child(Target.Of<TValue>(), map.Values[i], slot) is TValue item ? item : default!
                    )
                )
                {
                    binder.Report(
                        new DynTypeException(
                            $"An earlier key converts to the same {Errors.TypeName(typeof(TKey))}."
                        ).At(slot)
                    );
                }
            }

            return entries;
        }
    }
}
