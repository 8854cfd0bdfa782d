namespace DynFunc;

/// <summary>
/// The keys that an expression can read from its row, so that a reader need not build the rest. Null stands for all.
/// </summary>
internal static class RowFieldsOf
{
    public static string[]? Lambda(LambdaNode lambda, bool isWhole)
    {
        var row = lambda.Parameters[0];
        var keys = new List<string>();
        foreach (var use in VariableUse.In(lambda.Body, isWhole ? [row, VariableNode.Root, VariableNode.It] : [row]))
        {
            if (use.Steps is not [var first, ..] || KeyOf(first) is not { } key)
                return null;
            keys.Add(key);
        }

        foreach (var whole in lambda.Body.Descendants().OfType<WholeTextNode>())
            keys.AddRange([whole.Text, .. whole.Fields]);
        return [.. keys];
    }

    public static string[]? Union(params IEnumerable<string[]?> parts)
    {
        var keys = new List<string>();
        foreach (string[]? part in parts)
        {
            if (part is null)
                return null;
            keys.AddRange(part);
        }

        return [.. keys];
    }

    /// <summary>
    /// The one key that a node reads. A name such as Values may read them all, unless it stands bare.
    /// </summary>
    private static string? KeyOf(Node node) =>
        node switch
        {
            MemberNode member when member.Operands[0] == VariableNode.It || Properties.Find(member.Name) is null =>
                member.Name,
            IndexNode index => index.Key,
            _ => null,
        };
}
