namespace DynFunc;

/// <summary>A place where an expression reads a variable, and the names after it, as in <c>to.city</c>.</summary>
/// <param name="Steps">A member or a literal index for each name, the first one first.</param>
/// <param name="IsGuarded">Whether its absence is allowed for, as in <c>exists(x)</c> and <c>x ?? 0</c>.</param>
internal sealed record VariableUse(Node[] Steps, bool IsGuarded)
{
    private static readonly string[] s_guards =
    [
        "exists",
        "Kind",
        "try",
        "np",
        "string.IsNullOrEmpty",
        "string.IsNullOrWhiteSpace",
    ];

    /// <summary>The uses of these variables in written order, unless an inner lambda's parameter hides one.</summary>
    public static List<VariableUse> In(Node body, params VariableNode[] variables)
    {
        var uses = new List<VariableUse>();
        Visit(body, variables, isGuarded: false);
        return uses;

        void Visit(Node node, VariableNode[] visible, bool isGuarded)
        {
            var (start, steps) = Split(node);
            if (start is VariableNode variable && visible.Contains(variable))
            {
                uses.Add(new(steps, isGuarded));
                return;
            }

            if (node is LambdaNode inner)
                (visible, isGuarded) = ([.. visible.Except(inner.Parameters)], false);
            foreach (var (index, operand) in node.Operands.Index())
                Visit(operand, visible, isGuarded || Guards(node, index));
        }
    }

    private static (Node Start, Node[] Steps) Split(Node node)
    {
        var steps = new Stack<Node>();
        for (; node is MemberNode or IndexNode { Key: not null }; node = node.Operands[0])
            steps.Push(node);
        return (node, [.. steps]);
    }

    private static bool Guards(Node parent, int operand) =>
        parent switch
        {
            BinaryNode { Operator: "??" } => true,
            BinaryNode { Operator: "==" or "!=" } => parent.Operands[1 - operand] is LiteralNode { Value.IsNull: true },
            CallNode call => operand == 0 && s_guards.Contains(call.Function.Name),
            _ => false,
        };
}
