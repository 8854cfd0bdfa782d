using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// Teaches the library to read a tree type. <see cref="Handler.Read"/> returns <see cref="MapView"/>,
/// <see cref="ListView"/> or a leaf value; a map then needs <see cref="Entries"/> and a list <see cref="Items"/>. The
/// other methods are shortcuts.
/// </summary>
public abstract class TreeAdapter : Handler
{
    private static readonly Lock s_gate = new();

    // A view holds its adapter's index in place of a second reference, so that a view costs no allocation.
    private static TreeAdapter?[] s_all = new TreeAdapter[64];

    // Adapters of collectible types live as long as those types, which every view's node keeps alive.
    private static readonly Dictionary<int, WeakReference> s_collectible = [];
    private static int s_count;

    private readonly int _id;

    /// <summary>Creates an adapter, which lives as long as the process: make one and keep it.</summary>
    protected TreeAdapter(string name, Type type)
        : base(name, type)
    {
        lock (s_gate)
        {
            if (s_count == s_all.Length)
                Array.Resize(ref s_all, s_count * 2);
            _id = s_count++;
            bool isOwn = GetType().Assembly == typeof(TreeAdapter).Assembly;
            if (isOwn && (type.IsCollectible || GetType().IsCollectible))
                s_collectible[_id] = new WeakReference(this);
            else
                s_all[_id] = this;
        }
    }

    /// <summary>Whether <see cref="Handler.Read"/> gives a map view of the object itself, whatever it holds.</summary>
    internal virtual bool IsAlwaysMap => false;

    /// <summary>The entries of a map node, in order.</summary>
    public virtual IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) => throw NotOverridden(nameof(Entries));

    /// <summary>
    /// The value of a map node under a key of exactly this case, or Missing. By default it searches the entries.
    /// </summary>
    public virtual Dyn Get(object node, string key) => Entries(node).LastOrDefault(entry => entry.Key == key).Value;

    /// <summary>The items of a list node, in order.</summary>
    public virtual IEnumerable<Dyn> Items(object node) => throw NotOverridden(nameof(Items));

    /// <summary>The number of items of a list node. By default it counts them.</summary>
    public virtual int Count(object node) => ReadList(node).Length;

    /// <summary>The item of a list node at an index that is in range. By default it walks there.</summary>
    public virtual Dyn Item(object node, int index) => Items(node).ElementAt(index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static TreeAdapter ById(int id) => s_all[id] ?? CollectibleById(id);

    internal override Handler? Serve(Type type) => Type.IsAssignableFrom(type) ? this : null;

    internal virtual Dyn Get(object node, KeyLookup key) => Get(node, key.Text);

    /// <summary>
    /// Takes the hop at <paramref name="next"/>, which has a key, and may go on through further nodes of its own
    /// without making a view of each.
    /// </summary>
    internal virtual Dyn Follow(object node, Hop[] hops, ref int next) => Get(node, hops[next++].Key!);

    /// <summary>A verdict for each item of a list node, if they can be judged without views of them.</summary>
    internal virtual Verdict[]? Sift(object node, FieldTest test) => null;

    /// <summary>
    /// Judges the rows that have the type of the first, which this adapter reads and <see cref="IsAlwaysMap"/>.
    /// </summary>
    internal virtual void SiftRows(ReadOnlySpan<object?> rows, FieldTest test, Span<Verdict> verdicts)
    {
        object first = rows[0]!;
        for (int i = 0; i < rows.Length; i++)
        {
            if (rows[i] is { } row && row.GetType() == first.GetType())
                verdicts[i] = test.On(Get(row, test.Key));
        }
    }

    /// <summary>
    /// The key of the entry that <see cref="Get(object, string)"/> found, for an adapter that finds it in any case.
    /// </summary>
    internal virtual string SpellingOf(object node, string key) => key;

    /// <summary>The user's collection behind a list view, where its own members may be asked for.</summary>
    internal virtual object? CollectionOf(object node) => null;

    internal virtual string ReadText(object node) => throw NotOverridden(nameof(ReadText));

    internal virtual OwnMap ReadMap(object node)
    {
        var map = new MapBuilder();
        foreach (var (key, value) in Entries(node))
            map[key] = value;
        return map.BuildMap();
    }

    internal virtual Dyn[] ReadList(object node) => Sequences.ToArray(Items(node));

    /// <summary>A view that reads <paramref name="node"/> as a map through this adapter.</summary>
    protected Dyn MapView(object node) => Dyn.OfView(node, Form.MapView, _id);

    /// <summary>A view that reads <paramref name="node"/> as a list through this adapter.</summary>
    protected Dyn ListView(object node) => Dyn.OfView(node, Form.ListView, _id);

    private protected Dyn TextView(object node) => Dyn.OfView(node, Form.TextView, _id);

    private static TreeAdapter CollectibleById(int id)
    {
        lock (s_gate)
            return (TreeAdapter)s_collectible[id].Target!;
    }

    private NotSupportedException NotOverridden(string method) =>
        new($"The adapter \"{Name}\" made a view that needs {method}, which it does not override.");
}
