namespace DynFunc;

public static partial class Fn
{
    private const int DefaultCapacity = 1024;

    /// <summary>
    /// A thread-safe function that remembers its most recently used results, by deep equality of the argument. A throw
    /// is not remembered.
    /// </summary>
    public static Func<Dyn, TResult> Memoize<TResult>(Func<Dyn, TResult> function, int capacity = DefaultCapacity) =>
        Memoize<Dyn, TResult>(function, capacity);

    /// <summary>
    /// A thread-safe function that remembers its most recently used results, by the argument's own equality.
    /// </summary>
    public static Func<T, TResult> Memoize<T, TResult>(Func<T, TResult> function, int capacity = DefaultCapacity)
    {
        ArgumentNullException.ThrowIfNull(function);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(capacity);
        return new Memo<T, TResult>(function, capacity).Call;
    }

    private sealed class Memo<T, TResult>(Func<T, TResult> function, int capacity)
    {
        private readonly Lock _gate = new();

        // The key is wrapped so that it may be null. The list holds the most recently used first.
        private readonly Dictionary<ValueTuple<T>, LinkedListNode<(ValueTuple<T> Key, TResult Result)>> _nodes = [];
        private readonly LinkedList<(ValueTuple<T> Key, TResult Result)> _recent = [];

        public TResult Call(T argument)
        {
            // A view could change while it is a key.
            var key = ValueTuple.Create(argument is Dyn view ? (T)(object)view.Snapshot() : argument);
            lock (_gate)
            {
                if (_nodes.TryGetValue(key, out var node))
                {
                    _recent.Remove(node);
                    _recent.AddFirst(node);
                    return node.Value.Result;
                }
            }

            // Outside the lock, so that a slow call holds up no other.
            var result = function(key.Item1);
            lock (_gate)
            {
                if (!_nodes.ContainsKey(key))
                    _nodes[key] = _recent.AddFirst((key, result));
                if (_nodes.Count > capacity)
                {
                    _nodes.Remove(_recent.Last!.Value.Key);
                    _recent.RemoveLast();
                }
            }

            return result;
        }
    }
}
