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
        return Collect(lambda.Body, isShadowed: false) ? [.. keys] : null;

        // False where the row itself is used, and not just a field of it.
        bool Collect(Node node, bool isShadowed)
        {
            bool IsRow(Node operand) =>
                (operand == row && !isShadowed)
                || (isWhole && (operand == VariableNode.Root || (operand == VariableNode.It && row != operand)));

            if (KeyOf(node) is { } key && IsRow(node.Operands[0]))
            {
                keys.Add(key);
                return true;
            }

            if (node is WholeTextNode whole)
                keys.AddRange([whole.Text, .. whole.Fields]);
            bool hidesRow = isShadowed || (node is LambdaNode inner && inner.Parameters.Contains(row));
            return !IsRow(node) && Array.TrueForAll(node.Operands, operand => Collect(operand, hidesRow));
        }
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
