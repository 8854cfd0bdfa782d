namespace DynFunc;

/// <summary>
/// The process-wide, thread-safe registry that decides how each CLR type is read and produced. The latest entry for a
/// type wins.
/// </summary>
public static class Handlers
{
    private static readonly Lock s_gate = new();
    private static readonly int s_builtInCount = int.MaxValue;
    private static Registry s_current = new([], 0);

    static Handlers()
    {
        BuiltInHandlers.Register();
        s_builtInCount = s_current.Entries.Length;
    }

    /// <summary>Every entry, the latest first.</summary>
    public static IReadOnlyList<Handler> All => Array.AsReadOnly(s_current.Entries);

    internal static Registry Current => s_current;

    /// <summary>
    /// Registers how to read a <typeparamref name="T"/> and how to convert back. Dispose the result to undo it.
    /// </summary>
    public static IDisposable Put<T>(string name, Func<T, Dyn> read, Func<Dyn, T> convert, T? zero = default)
    {
        ArgumentNullException.ThrowIfNull(read);
        ArgumentNullException.ThrowIfNull(convert);
        return Add(new ValueHandler<T>(name, read, convert, zero));
    }

    /// <summary>
    /// As the other overload, for a <paramref name="read"/> that returns any data, such as an anonymous object.
    /// </summary>
    public static IDisposable Put<T>(string name, Func<T, object?> read, Func<Dyn, T> convert, T? zero = default)
    {
        ArgumentNullException.ThrowIfNull(read);
        return Put(name, value => Dyn.From(read(value)), convert, zero);
    }

    /// <summary>Registers an adapter for a tree type. Dispose the result to undo it.</summary>
    public static IDisposable PutTree(TreeAdapter adapter)
    {
        ArgumentNullException.ThrowIfNull(adapter);
        return Add(adapter);
    }

    /// <summary>The latest entry of this name, such as <c>"int"</c>, or null.</summary>
    public static Handler? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Array.Find(s_current.Entries, handler => handler.Name == name);
    }

    internal static IDisposable Add(Handler handler)
    {
        lock (s_gate)
            Replace([handler, .. s_current.Entries]);
        return new Undo(handler);
    }

    private static void Replace(Handler[] entries) =>
        s_current = new Registry(entries, Math.Max(0, entries.Length - s_builtInCount));

    private sealed class Undo(Handler handler) : IDisposable
    {
        private bool _done;

        public void Dispose()
        {
            lock (s_gate)
            {
                if (_done)
                    return;
                _done = true;
                var entries = s_current.Entries.ToList();
                entries.Remove(handler);
                Replace([.. entries]);
            }
        }
    }
}
