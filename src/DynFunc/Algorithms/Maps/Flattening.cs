using System.Text;

namespace DynFunc;

/// <summary>Between a tree and a map from the path of each leaf to that leaf.</summary>
internal static class Flattening
{
    public static Dyn Flatten(Dyn value) => Cycles.Watch(value, FlattenAll);

    private static Dyn FlattenAll(Dyn value)
    {
        if (!value.Exists || (value.Kind == DynKind.Map && value.Count == 0))
            return Dyn.EmptyMap;
        var keys = new List<string>();
        var leaves = new List<Dyn>();
        var path = new StringBuilder();
        Visit(value, Location.Root);
        return Dyn.OfMap(new OwnMap(new KeyTable([.. keys]), [.. leaves]));

        void Visit(Dyn node, Location at)
        {
            var children = node.ChildrenAt(at);
            if (children.Count == 0)
            {
                keys.Add(path.ToString());
                leaves.Add(node);
            }

            int length = path.Length;
            for (int i = 0; i < children.Count; i++)
            {
                var child = children.Values[i];
                PathText.Append(path, children.SlotAt(i));
                Visit(child, child.IsContainer ? at.Child(children.SlotAt(i)) : at);
                path.Length = length;
            }
        }
    }

    public static Dyn Unflatten(Dyn value)
    {
        var map = value.AsMap();
        var root = new Branch();
        for (int i = 0; i < map.Count; i++)
            root.Add(map.Keys[i], map.Values[i]);
        return map.Count == 0 ? Dyn.EmptyMap : root.Build(Location.Root);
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
                var slot = SlotOf(step, path);
                if (branch._leaf.Exists || (branch._children is not null && branch.IsList != (slot.Key is null)))
                    throw Clash(path);
                branch._children ??= [];
                branch = branch._children.TryGetValue(slot, out var child)
                    ? child
                    : branch._children[slot] = new Branch();
            }

            if (branch._leaf.Exists || branch._children is not null)
                throw Clash(path);
            branch._leaf = leaf;
        }

        public Dyn Build(Location at)
        {
            if (_children is null)
                return _leaf;
            Limits.CheckDepth(at.Depth);
            var values = new Dyn[_children.Count];
            int next = 0;
            foreach (var (slot, child) in _children)
            {
                var place = at.Child(slot);
                if (slot.Index >= values.Length)
                    throw new DynPathException(
                        $"{place} leaves a gap: the list has {Errors.Items(values.Length)}.",
                        place.ToString()
                    );
                values[slot.Key is null ? slot.Index : next++] = child.Build(place);
            }

            if (IsList)
                return Dyn.OfList(values);
            return Dyn.OfMap(new OwnMap(new KeyTable([.. _children.Keys.Select(slot => slot.Key!)]), values));
        }

        private static Slot SlotOf(Step step, string path) =>
            step.Slot
            ?? throw new DynPathException(
                $"{path} has a wildcard or a negative index, so it names no one place.",
                path
            );

        private static DynPathException Clash(string path) => new($"{path} contradicts an earlier key.", path);
    }
}
