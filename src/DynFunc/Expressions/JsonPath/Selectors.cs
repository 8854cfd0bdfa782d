namespace DynFunc;

internal delegate bool Filter(Dyn current, QueryRun run);

/// <summary>Picks children of one list or map.</summary>
internal abstract class Selector
{
    public static Found Child(Found parent, Children children, int index) =>
        new(parent.Location?.Child(children.SlotAt(index))!, children.Values[index]);

    public abstract void Select(Found node, List<Found> output, QueryRun run);
}

/// <summary>A name, or without one an index.</summary>
internal sealed class SingleSelector(KeyLookup? name, long index) : Selector
{
    public KeyLookup? Name => name;

    public Dyn Pick(Dyn parent) =>
        name is not null ? parent.Child(name)
        : index == (int)index ? parent[(int)index]
        : default;

    public override void Select(Found node, List<Found> output, QueryRun run)
    {
        if (Pick(node.Value) is { Exists: true } child)
            output.Add(
                new(
                    node.Location?.Child(
                        name is not null
                            ? new Slot(name.Text)
                            : new Slot((int)(index < 0 ? index + node.Value.Count : index))
                    )!,
                    child
                )
            );
    }
}

/// <summary>A filter, or without one the wildcard.</summary>
internal sealed class ChildrenSelector(Filter? filter) : Selector
{
    public override void Select(Found node, List<Found> output, QueryRun run)
    {
        var children = new Children(node.Value);
        run.Spend(children.Count);
        for (int i = 0; i < children.Count; i++)
        {
            if (filter is null || filter(children.Values[i], run))
                output.Add(Child(node, children, i));
        }
    }
}

internal sealed class SliceSelector(long? start, long? end, long step) : Selector
{
    public override void Select(Found node, List<Found> output, QueryRun run)
    {
        if (node.Value.Kind != DynKind.List || step == 0)
            return;
        var children = new Children(node.Value);
        var (least, most) = step > 0 ? (0, children.Count) : (-1, children.Count - 1);
        long Bound(long? index, long absent) =>
            index is { } given ? Math.Clamp(given < 0 ? given + children.Count : given, least, most) : absent;
        long stop = Bound(end, step > 0 ? most : least);
        for (long i = Bound(start, step > 0 ? least : most); step > 0 ? i < stop : i > stop; i += step)
            output.Add(Child(node, children, (int)i));
    }
}
