namespace DynFunc.Configuration;

internal static class Leaves
{
    /// <summary>The scalars and empty containers at or under a place, in order.</summary>
    public static List<Found> Of(Found node)
    {
        var leaves = new List<Found>();
        Collect(node, leaves);
        return leaves;
    }

    private static void Collect(Found node, List<Found> leaves)
    {
        var children = node.Value.ChildrenAt(node.Location);
        if (children.Count == 0)
            leaves.Add(node);
        for (int i = 0; i < children.Count; i++)
            Collect(new Found(node.Location.Child(children.SlotAt(i)), children.Values[i]), leaves);
    }
}
