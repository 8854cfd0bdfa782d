namespace DynFunc;

// The checks that watch a condition. One that they have no doubt about is left as it is.
internal sealed partial class Compiler
{
    private static bool IsField(Node node) =>
        node is VariableNode || (node is MemberNode or IndexNode { Key: not null } && IsField(node.Operands[0]));

    private static bool MayBeDateBound(Node node) =>
        node is ArgumentNode || (node is LiteralNode literal && DateProbe.IsBound(literal.Value));

    /// <summary>
    /// Whether it compares only literals, of which one is text; <c>'a' == 'a'</c> is written on purpose.
    /// </summary>
    private static bool ComparesQuotedText(Node node) =>
        node is BinaryNode { IsComparison: true } or InNode
        && node.Operands.All(operand => operand is LiteralNode)
        && node.Operands.Any(operand => operand is LiteralNode { Value.Kind: DynKind.String })
        && node.Operands.DistinctBy(operand => ((LiteralNode)operand).Value).Count() > 1;

    private static Node Leftmost(Node node) => node.Operands is [var first, ..] ? Leftmost(first) : node;

    private Condition Watched(Node node, Condition test) =>
        hasChecks ? WatchDates(node, WatchQuotes(node, test)) : test;

    /// <summary>
    /// Any other constant condition is suspect only if it starts with the name of one of the row's fields.
    /// </summary>
    private static Condition WatchQuotes(Node node, Condition test)
    {
        KeyLookup? field = null;
        if (!ComparesQuotedText(node))
        {
            if (Leftmost(node) is not LiteralNode { Value.Kind: DynKind.String } text || !Checks.IsConstant(node))
                return test;
            field = new KeyLookup(text.Value.Text);
        }

        return (ref frame) =>
        {
            if (frame.It.Kind == DynKind.Map && (field is null || frame.It.Child(field).Exists))
                frame.Run.Checks!.RaiseConstantCondition();
            return test(ref frame);
        };
    }

    private Condition WatchDates(Node node, Condition test)
    {
        if (node is not BinaryNode { Operator: "<" or "<=" or ">" or ">=", Operands: [var left, var right] })
            return test;
        var (fieldNode, boundNode) = IsField(left) ? (left, right) : (right, left);
        if (!IsField(fieldNode) || !MayBeDateBound(boundNode))
            return test;
        var (field, bound) = (Value(fieldNode), Value(boundNode));
        return (ref frame) =>
        {
            if (frame.Run.Checks!.DatesAt(node, fieldNode) is { IsSatisfied: false } probe)
                probe.Note(field(ref frame), bound(ref frame));
            return test(ref frame);
        };
    }
}
