namespace DynFunc;

// Conditions and comparisons.
internal sealed partial class Compiler
{
    public Condition Test(Node node)
    {
        switch (node)
        {
            case UnaryNode { Operator: "!" }:
                var operand = Test(node.Operands[0]);
                return (ref frame) => !operand(ref frame);
            case BinaryNode { Operator: "&&" or "||" } logical:
                return Logical(node.Operands, isOr: logical.Operator == "||");
            case BinaryNode { IsComparison: true } comparison:
                return Watched(node, Compare(comparison));
            case InNode { Negated: var negated } test:
                var sought = In(test);
                return Watched(node, (ref frame) => sought(ref frame) != negated);
            default:
                var value = Value(node);
                return Watched(node, (ref frame) => Rules.IsTrue(value(ref frame)));
        }
    }

    /// <summary>Null for any other condition, and for one that the checks must watch.</summary>
    public FieldTest? FieldTestOf(Node node)
    {
        if (
            node
            is not BinaryNode
            {
                IsComparison: true,
                Operator: var op,
                Operands: [var left, LiteralNode { Value.Kind: DynKind.Number } right]
            }
        )
            return null;
        if ((hasChecks && op is "==" or "!=") || FieldOfIt(left) is not { } field)
            return null;
        return new(field, new Comparison(op, Rules.Comparison(op)), right.Value);
    }

    /// <summary>Whether the expression itself may put a date here, so that the other side must be one too.</summary>
    private static bool MayBeDate(Node node) =>
        node switch
        {
            ArgumentNode => true,
            CallNode call => DateFunctions.All.Contains(call.Function),
            MemberNode member => Clock.ReaderOf(member) is not null,
            _ => false,
        };

    /// <summary>A balanced tree, so that a long chain stays shallow.</summary>
    private Condition Logical(ReadOnlySpan<Node> operands, bool isOr)
    {
        if (operands is [var only])
            return Test(only);
        var left = Logical(operands[..(operands.Length / 2)], isOr);
        var right = Logical(operands[(operands.Length / 2)..], isOr);
        return isOr
            ? (ref frame) => left(ref frame) || right(ref frame)
            : (ref frame) => left(ref frame) && right(ref frame);
    }

    private Condition Compare(BinaryNode node)
    {
        if (FieldTestOf(node) is { } test)
            return (ref frame) => test.Passes(frame.It, 0);
        var (leftNode, rightNode) = (node.Operands[0], node.Operands[1]);
        var (left, right) = (Value(leftNode), Value(rightNode));
        var comparison = new Comparison(
            node.Operator,
            Rules.Comparison(node.Operator, MayBeDate(leftNode), MayBeDate(rightNode))
        );
        bool isChecked = hasChecks && node.Operator is "==" or "!=" && !ComparesQuotedText(node);
        if (!isChecked && FieldOfIt(leftNode) is { } field)
        {
            if (rightNode is LiteralNode { Value: var constant })
                return (ref frame) => comparison.Holds(frame.It.Child(field), constant);
            if (rightNode is ArgumentNode)
                return (ref frame) => comparison.Holds(frame.It.Child(field), right(ref frame));
        }

        return (ref frame) =>
        {
            var (a, b) = (left(ref frame), right(ref frame));
            if (isChecked)
                frame.Run.Checks!.KindsAt(node).Note(a, b);
            if (a.IsContainer && b.IsContainer)
                frame.Run.Budget.SpendDeeply(b, frame);
            return comparison.Holds(a, b);
        };
    }

    private Condition In(InNode node)
    {
        var (sought, candidates) = (Value(node.Operands[0]), Values(node.Operands[1..]));
        var areEqual = Rules.Comparison("==", MayBeDate(node.Operands[0]), Array.Exists(node.Operands[1..], MayBeDate));
        return (ref frame) =>
        {
            var value = sought(ref frame);
            var all = Rules.Candidates(Evaluate(candidates, ref frame));
            var kinds = hasChecks ? frame.Run.Checks!.KindsAt(node) : null;
            frame.Run.Budget.Spend(all.Length * (value.IsContainer ? frame.Run.Budget.Weigh(value) : 1) / 8, frame);
            foreach (var candidate in all)
            {
                kinds?.Note(value, candidate);
                if (areEqual(value, candidate))
                    return true;
            }

            return false;
        };
    }
}
