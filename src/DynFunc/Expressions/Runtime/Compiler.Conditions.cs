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

    /// <summary>Makes the condition's <see cref="FieldTest"/> for a run, where it is one.</summary>
    public Func<Evaluation, FieldTest?> FieldTestOf(Node node)
    {
        if (node is not BinaryNode { IsComparison: true } test || FieldAgainstConstant(test) is not { } field)
            return _ => null;
        var (comparison, constant) = (ComparisonOf(test), Value(test.Operands[1]));
        return run =>
        {
            var frame = new Frame(default, run);
            return FieldTest.Of(field, comparison, constant(ref frame));
        };
    }

    private static Comparison ComparisonOf(BinaryNode node) =>
        new(node.Operator, Rules.Comparison(node.Operator, MayBeDate(node.Operands[0]), MayBeDate(node.Operands[1])));

    /// <summary>Whether the expression itself may put a date here, so that the other side must be one too.</summary>
    private static bool MayBeDate(Node node) =>
        node switch
        {
            ArgumentNode => true,
            CallNode call => DateFunctions.All.Contains(call.Function),
            MemberNode member => StaticMembers.IsClock(member),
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

    private bool ChecksKinds(BinaryNode node) =>
        hasChecks && node.Operator is "==" or "!=" && !ComparesQuotedText(node);

    /// <summary>The field, where one of the row is compared with a literal or an argument, and unchecked.</summary>
    private KeyLookup? FieldAgainstConstant(BinaryNode node) =>
        node.Operands is [var left, LiteralNode or ArgumentNode] && !ChecksKinds(node) ? FieldOfIt(left) : null;

    private Condition Compare(BinaryNode node)
    {
        var (left, right) = (Value(node.Operands[0]), Value(node.Operands[1]));
        var comparison = ComparisonOf(node);
        if (FieldAgainstConstant(node) is { } field)
        {
            if (node.Operands[1] is not LiteralNode { Value: var constant })
                return (ref frame) => comparison.Holds(frame.It.Child(field), right(ref frame));
            if (FieldTest.Of(field, comparison, constant) is { } test)
                return (ref frame) => test.Passes(frame.It);
            return (ref frame) => comparison.Holds(frame.It.Child(field), constant);
        }

        bool isChecked = ChecksKinds(node);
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
        bool maySearchText = hasChecks && node.Operands is [_, not LiteralNode];
        return (ref frame) =>
        {
            var value = sought(ref frame);
            var written = Evaluate(candidates, ref frame);
            var kinds = hasChecks ? frame.Run.Checks!.KindsAt(node) : null;
            if (written is [var list] && frame.Run.Lists.Contains(node, list, value) is { } isThere)
            {
                kinds?.Note(value, isThere ? value : Dyn.Missing);
                return isThere;
            }

            var all = Rules.Candidates(written);
            frame.Run.Budget.Spend(all.Length * (value.IsContainer ? frame.Run.Budget.Weigh(value) : 1) / 8, frame);
            foreach (var candidate in all)
            {
                kinds?.Note(value, candidate);
                if (areEqual(value, candidate))
                    return true;
            }

            if (maySearchText)
                frame.Run.Checks!.NoteMissedIn(value, written[0]);
            return false;
        };
    }
}
