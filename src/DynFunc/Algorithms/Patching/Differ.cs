namespace DynFunc;

/// <summary>Writes the patch from one value to another.</summary>
internal sealed class Differ
{
    /// <summary>Past this many operations, a list that keeps nothing reads better replaced whole.</summary>
    private const int MostForUnrelatedLists = 4;

    private static readonly KeyTable s_withValue = new(["op", "path", "value"]);
    private static readonly KeyTable s_bare = new(["op", "path"]);

    private readonly List<(string Op, Location At, Dyn Value)> _operations = [];

    public static Dyn Diff(Dyn from, Dyn to) => Cycles.Watch(from, to, Write);

    private static Dyn Write(Dyn from, Dyn to)
    {
        var differ = new Differ();
        differ.Compare(from, to, Location.Root);
        return Dyn.OfList([
            .. differ._operations.Select(operation =>
            {
                string pointer = JsonPointer.Print(operation.At.ToSlots());
                return Dyn.OfMap(
                    operation.Value.Exists
                        ? new OwnMap(s_withValue, [operation.Op, pointer, operation.Value])
                        : new OwnMap(s_bare, [operation.Op, pointer])
                );
            }),
        ]);
    }

    private void Compare(Dyn from, Dyn to, Location at)
    {
        if (!from.IsContainer || from.Kind != to.Kind || from.IsSameAs(to))
        {
            if (from != to)
                _operations.Add(
                    (
                        !from.Exists ? "add"
                        : to.Exists ? "replace"
                        : "remove",
                        at,
                        to
                    )
                );
        }
        else if (from.Kind == DynKind.Map)
        {
            CompareMaps(from.ChildrenAt(at), to.ChildrenAt(at), at);
        }
        else
        {
            CompareLists(from.ChildrenAt(at).Values, to.ChildrenAt(at).Values, at);
        }
    }

    private void CompareMaps(Children from, Children to, Location at)
    {
        for (int i = 0; i < from.Count; i++)
        {
            int slot = to.Table == from.Table ? i : to.Table!.IndexOf(from.Table!.Keys[i]);
            Compare(from.Values[i], slot < 0 ? default : to.Values[slot], at.Child(from.SlotAt(i)));
        }

        for (int i = 0; to.Table != from.Table && i < to.Count; i++)
        {
            if (from.Table!.IndexOf(to.Table!.Keys[i]) < 0)
                Compare(default, to.Values[i], at.Child(to.SlotAt(i)));
        }
    }

    private void CompareLists(Dyn[] from, Dyn[] to, Location at)
    {
        int first = _operations.Count;
        var kept = Alignment.Of(from, to);
        bool related = kept.Count > 0;
        Alignment.ForEachGap(kept, from.Length, to.Length, (removed, added) =>
            related |= CompareGap(from.AsSpan(removed), to.AsSpan(added), added.Start.Value, at)
        );
        if (!related && _operations.Count - first > MostForUnrelatedLists)
        {
            _operations.RemoveRange(first, _operations.Count - first);
            _operations.Add(("replace", at, Dyn.OfList(to)));
        }
    }

    /// <summary>
    /// Turns one run of items into another, which starts at <paramref name="index"/>. True if any item was edited
    /// rather than replaced.
    /// </summary>
    private bool CompareGap(ReadOnlySpan<Dyn> from, ReadOnlySpan<Dyn> to, int index, Location at)
    {
        bool edited = false;
        while (!from.IsEmpty || !to.IsEmpty)
        {
            // While one side has items to spare, one of them comes or goes if its neighbour is the better partner.
            var place = at.Child(new Slot(index));
            int likeness = from.IsEmpty || to.IsEmpty ? -1 : Likeness(from[0], to[0]);
            bool adds = to.Length > from.Length && (from.IsEmpty || Likeness(from[0], to[1]) > likeness);
            bool removes = from.Length > to.Length && (to.IsEmpty || Likeness(from[1], to[0]) > likeness);
            if (adds || removes)
                Compare(adds ? default : from[0], removes ? default : to[0], place);
            else if (likeness > 0 || from.Length <= MostForUnrelatedLists)
                Compare(from[0], to[0], place);
            else
                _operations.Add(("replace", place, to[0]));
            edited |= !adds && !removes && likeness > 0;
            from = adds ? from : from[1..];
            to = removes ? to : to[1..];
            index += removes ? 0 : 1;
        }

        return edited;
    }

    /// <summary>
    /// How many children two containers have in common in the same slot; for scalars, whether they are equal.
    /// </summary>
    private static int Likeness(Dyn a, Dyn b)
    {
        if (!a.IsContainer || a.Kind != b.Kind)
            return a == b ? 1 : 0;
        var children = new Children(a);
        var other = b.Kind == DynKind.Map ? Dyn.OfMap(b.AsMap()) : Dyn.OfList(b.AsList());
        return Enumerable.Range(0, children.Count).Count(i => children.Values[i] == children.SlotAt(i).In(other));
    }
}
