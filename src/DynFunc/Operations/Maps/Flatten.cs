using System.Text;

namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>A map from the path of each leaf to that leaf. Empty maps and lists are leaves, so <see cref="Unflatten"/> restores all.</summary>
    public Dyn Flatten()
    {
        if (!Exists || (Kind == DynKind.Map && Count == 0))
            return EmptyMap;
        var (keys, leaves, path) = (new List<string>(), new List<Dyn>(), new StringBuilder());
        Visit(this, Location.Root);
        return OfMap(new OwnMap(new KeyTable([.. keys]), [.. leaves]));

        void Visit(Dyn node, Location at)
        {
            var children = node.ChildrenAt(at);
            if (children.Count == 0)
            {
                keys.Add(path.ToString());
                leaves.Add(node);
            }

            for (int i = 0, length = path.Length; i < children.Count; i++, path.Length = length)
            {
                PathText.Append(path, children.SlotAt(i));
                Visit(children.Values[i], children.Values[i].IsContainer ? at.Child(children.SlotAt(i)) : at);
            }
        }
    }

    /// <summary>Builds the tree that a map from paths to values describes. Paths that contradict each other or leave a gap in a list are an error.</summary>
    public Dyn Unflatten()
    {
        var (map, root) = (AsMap(), new Branch());
        for (int i = 0; i < map.Count; i++)
            root.Add(map.Keys[i], map.Values[i]);
        return map.Count == 0 ? EmptyMap : root.Build(Location.Root);
    }

    private sealed class Branch
    {
        private OrderedDictionary<Slot, Branch>? _children;
        private Dyn _leaf;

        private bool IsList => _children!.GetAt(0).Key.Key is null;

        public void Add(string path, Dyn leaf)
        {
            var branch = this;
            foreach (var step in PathParser.Parse(path, limited: false))
            {
                var slot = step.IsKey ? new Slot(step.Key.Text)
                    : step.Index >= 0 ? new Slot(step.Index.Value)
                    : throw new DynPathException($"{path} has a wildcard or a negative index, so it names no one place.", path);
                if (branch._leaf.Exists || (branch._children is not null && branch.IsList != (slot.Key is null)))
                    throw Clash(path);
                branch._children ??= [];
                branch = branch._children.TryGetValue(slot, out var child) ? child : branch._children[slot] = new Branch();
            }

            branch._leaf = branch._leaf.Exists || branch._children is not null ? throw Clash(path) : leaf;
        }

        public Dyn Build(Location at)
        {
            if (_children is null)
                return _leaf;
            Limits.CheckDepth(at.Depth);
            var (values, i) = (new Dyn[_children.Count], 0);
            foreach (var (slot, child) in _children)
            {
                var place = at.Child(slot);
                if (slot.Index >= values.Length)
                    throw new DynPathException($"{place} leaves a gap: the list has {Errors.Items(values.Length)}.", place.ToString());
                values[slot.Key is null ? slot.Index : i++] = child.Build(place);
            }

            return IsList ? OfList(values) : OfMap(new OwnMap(new KeyTable([.. _children.Keys.Select(slot => slot.Key!)]), values));
        }

        private static DynPathException Clash(string path) => new($"{path} contradicts an earlier key.", path);
    }
}
