namespace DynFunc.Formats;

/// <summary>A node that an edit's path leads to, with what stands around it.</summary>
/// <param name="Node">The node.</param>
/// <param name="Parent">The list or map that it is written in; null for a document.</param>
/// <param name="IsInsideTag">Whether the path goes on through the key that the node's local tag makes.</param>
internal sealed record YamlTarget(YamlNode Node, YamlNode? Parent, bool IsInsideTag = false)
{
    /// <summary>Whether the path ends at the map of one key that a local tag makes.</summary>
    public bool IsTag => Node.LocalTag is not null && !IsInsideTag;

    public bool IsInFlow => Parent?.IsFlow == true;

    public Dyn Value => IsInsideTag ? Node.Content : Node.Value;

    /// <summary>The member that is written under a key or index; null for one that comes from elsewhere.</summary>
    public YamlTarget? Child(object step)
    {
        if (IsTag)
            return this with { IsInsideTag = true };
        int index = Node.IndexOf(step);
        return index < 0 ? null : new(Node.Members[index].Node, Node.Kind == YamlKind.Stream ? null : Node);
    }
}
