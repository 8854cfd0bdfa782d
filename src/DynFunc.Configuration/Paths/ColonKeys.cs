using System.Globalization;

namespace DynFunc.Configuration;

/// <summary>
/// A value with keys such as <c>Db:Password</c> turned into nested ones, and where each part was before.
/// </summary>
internal sealed class ColonKeys
{
    private readonly Dictionary<Location, Node> _nodes = [];
    private readonly bool _createsSections;
    private readonly History? _history;
    private int _count;
    private bool _changed;

    private ColonKeys(Dyn value, History? history, Section below, bool createsSections)
    {
        (Value, _createsSections, _history) = (value, createsSections, history);
        if (!HasAny(value, Location.Root))
            return;
        var root = Read(value, Location.Root);
        Nest(root, below, 0);
        if (_changed)
            Value = Write(root, Location.Root);
    }

    public Dyn Value { get; }

    /// <summary>Nests the keys that lead into a section of the value itself, or of the one below it.</summary>
    public static ColonKeys IntoSections(Dyn value, Section below) => new(value, null, below, createsSections: false);

    /// <summary>
    /// Nests the keys of earlier layers whose section has come since, and takes their history along.
    /// </summary>
    public static Dyn Settle(Dyn value, History history)
    {
        var nested = new ColonKeys(value, history, Nothing(), createsSections: false);
        var moves = nested._nodes.SelectMany(node => node.Value.Sources.Select(from => (From: from, To: node.Key)));
        history.Move(moves.Where(move => !move.From.Equals(move.To)));
        foreach (var (at, node) in nested._nodes.Where(entry => entry.Value.IsList))
            history.SetIndexes(at, node.Indexes());
        return nested.Value;
    }

    /// <summary>Nests all colon keys, which is how IConfiguration sees them.</summary>
    public static ColonKeys All(Dyn value) => new(value, null, Nothing(), createsSections: true);

    /// <summary>Where a part of <see cref="Value"/> was written.</summary>
    public Location WrittenAt(Location at) => _nodes.GetValueOrDefault(at)?.WrittenAt ?? at;

    /// <summary>
    /// The indexes that the items of a list in <see cref="Value"/> were written with, if not their positions.
    /// </summary>
    public List<int>? IndexesAt(Location at) =>
        _nodes.GetValueOrDefault(at) is { IsList: true } list ? list.Indexes() : null;

    /// <summary>
    /// The parts of a key. A URL is one part, and a key with an empty part such as <c>::1</c> is no path.
    /// </summary>
    public static string[] Split(string key)
    {
        int end = key.IndexOf("://", StringComparison.Ordinal) is >= 0 and var url ? url : key.Length;
        string[] parts = key[..end].Split(':');
        parts[^1] += key[end..];
        return parts.Length <= Limits.SourceDepth && !parts.Contains("") ? parts : [key];
    }

    private static bool HasAny(Dyn value, Location at)
    {
        var children = value.ChildrenAt(at);
        for (int i = 0; i < children.Count; i++)
        {
            var slot = children.SlotAt(i);
            if (slot.Key?.Contains(':') == true || HasAny(children.Values[i], at.Child(slot)))
                return true;
        }

        return false;
    }

    private static Section Nothing() => new(new History());

    private static DynKind KindAt(Node parent, Section below, string key) =>
        parent.Find(key)?.Value.Kind ?? below.OwnChild(key).Value.Kind;

    /// <summary>
    /// Adds an entry. Twins merge if one is a map that can go into the other, and else the later wins.
    /// </summary>
    private static void Put(Node parent, string key, Node node)
    {
        if (parent.Find(key) is not { } twin)
        {
            parent.Entries.Add((key, node));
            return;
        }

        var (earlier, later) = twin.Order < node.Order ? (twin, node) : (node, twin);
        bool merges = earlier.Value.IsContainer && later.Value.Kind == DynKind.Map;
        var (kept, other) = merges ? (earlier, later) : (later, earlier);
        kept.Sources.AddRange(other.Sources);
        parent.Replace(twin, kept);
        if (merges)
            later.Entries.ForEach(entry => Put(earlier, entry.Key, entry.Node));
    }

    private Node Read(Dyn value, Location at)
    {
        var node = new Node(value, at, _history?.Nearest(at)?.Order ?? _count++) { Sources = { at } };
        var children = value.ChildrenAt(at);
        var indexes = value.Kind == DynKind.List ? _history?.IndexesOf(at, children.Count) : null;
        for (int i = 0; i < children.Count; i++)
        {
            var slot = children.SlotAt(i);
            string key = slot.Key ?? (indexes?[i] ?? i).ToString(CultureInfo.InvariantCulture);
            node.Entries.Add((key, Read(children.Values[i], at.Child(slot))));
        }

        return node;
    }

    private void Nest(Node parent, Section below, int depth)
    {
        if (parent.Entries.Count == 0)
            return;
        Limits.CheckDepth(depth);
        foreach (var entry in parent.Entries.FindAll(entry => entry.Key.Contains(':')))
        {
            string[] parts = Split(entry.Key);
            if (PartsInFirstKey(parent, below, parts, _createsSections) == parts.Length)
                continue;
            parent.Entries.Remove(entry);
            Insert(parent, below, parts, entry.Node, _createsSections);
            _changed = true;
        }

        foreach (var (key, child) in parent.Entries.Where(entry => entry.Node.Entries.Count > 0))
            Nest(child, below.OwnChild(key), depth + 1);
    }

    /// <summary>
    /// How many of the parts make the key under which the rest goes; all, if they lead into no section.
    /// </summary>
    private static int PartsInFirstKey(Node parent, Section below, string[] parts, bool mayCreate)
    {
        if (below.Value.Kind == DynKind.List && Step.ParseIndex(parts[0]) is not null)
            return 1;
        for (int count = 1; count < parts.Length; count++)
        {
            var kind = KindAt(parent, below, string.Join(':', parts[..count]));
            if (kind == DynKind.Map || (kind == DynKind.List && Step.ParseIndex(parts[count]) is not null))
                return count;
        }

        bool isFree =
            KindAt(parent, below, parts[0]) is DynKind.Missing or DynKind.Null && parent.Find(parts[0]) is null;
        return mayCreate && isFree && !below.OwnChild(string.Join(':', parts)).Value.Exists ? 1 : parts.Length;
    }

    private static void Insert(Node parent, Section below, string[] parts, Node node, bool mayCreate)
    {
        int count = PartsInFirstKey(parent, below, parts, mayCreate);
        string key = string.Join(':', parts[..count]);
        if (count == parts.Length)
        {
            Put(parent, key, node);
            return;
        }

        if (parent.Find(key) is not { } section)
            parent.Entries.Add((key, section = new Node(Dyn.EmptyMap, node.WrittenAt, node.Order)));
        Insert(section, below.OwnChild(key), parts[count..], node, mayCreate: true);
    }

    private Dyn Write(Node node, Location at)
    {
        _nodes[at] = node;
        if (node.Entries.Count == 0)
            return node.Value;
        Limits.CheckDepth(at.Depth);
        if (node.IsList)
        {
            var items = node.Entries.OrderBy(entry => Step.ParseIndex(entry.Key));
            return Dyn.OfList([.. items.Select((item, i) => Write(item.Node, at.Child(new Slot(i))))]);
        }

        var map = new MapBuilder(node.Entries.Count);
        foreach (var (key, child) in node.Entries)
            map[key] = Write(child, at.Child(new Slot(key)));
        return map.Build();
    }

    /// <summary>A value whose children can be rearranged. A list's keys are its indexes.</summary>
    private sealed class Node(Dyn value, Location writtenAt, int order)
    {
        public Dyn Value { get; } = value;

        public Location WrittenAt { get; } = writtenAt;

        public int Order { get; } = order;

        /// <summary>The places that it stands for; none for a section that a colon key implies.</summary>
        public List<Location> Sources { get; } = [];

        public List<(string Key, Node Node)> Entries { get; } = [];

        public bool IsList =>
            Value.Kind == DynKind.List && Entries.TrueForAll(entry => Step.ParseIndex(entry.Key) is not null);

        public List<int> Indexes() => [.. Entries.Select(entry => Step.ParseIndex(entry.Key)!.Value).Order()];

        public Node? Find(string key) =>
            Entries.Find(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Node;

        public void Replace(Node old, Node node)
        {
            int i = Entries.FindIndex(entry => entry.Node == old);
            Entries[i] = (Entries[i].Key, node);
        }
    }
}
