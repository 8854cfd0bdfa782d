namespace DynFunc;

/// <summary>What an expression sees while it runs.</summary>
internal struct Frame(Dyn value, Dyn[] arguments)
{
    public Dyn It = value;
    public Dyn Root = value;
    public Dyn[] Arguments = arguments;
    public Dyn[]? Locals;
}

internal delegate Dyn Evaluator(ref Frame frame);

internal delegate bool Condition(ref Frame frame);

/// <summary>Turns a syntax tree into closures. They hold no state between calls and need no dynamic code.</summary>
internal static class Compiler
{
    public static Evaluator Value(Node node)
    {
        switch (node)
        {
            case LiteralNode { Value: var value }:
                return (ref _) => value;
            case ArgumentNode { Index: var index }:
                return (ref frame) => frame.Arguments[index];
            case VariableNode { Slot: var slot }:
                return slot >= 0 ? (ref frame) => frame.Locals![slot]
                    : node == VariableNode.It ? (ref frame) => frame.It
                    : (ref frame) => frame.Root;
            case MemberNode member:
                return Member(member);
            case CallNode call:
                return call.Function.OverItems is { } overItems
                    ? ListCall(call, overItems)
                    : Call(call, call.Function.OverValues!);
            case NewNode { Names: var names }:
                var fields = Values(node.Operands);
                return (ref frame) => Dyn.OfMap(OwnMap.Compact(names, Evaluate(fields, ref frame)));
            case ConditionalNode:
                var (test, then, otherwise) = (
                    Test(node.Operands[0]),
                    Value(node.Operands[1]),
                    Value(node.Operands[2])
                );
                return (ref frame) => test(ref frame) ? then(ref frame) : otherwise(ref frame);
            case UnaryNode { Operator: "-" }:
                var operand = Value(node.Operands[0]);
                return (ref frame) => -operand(ref frame);
            case IndexNode or BinaryNode { IsComparison: false, Operator: not ("&&" or "||") }:
                return Pair((node as BinaryNode)?.Operator, Value(node.Operands[0]), Value(node.Operands[1]));
            default:
                var condition = Test(node);
                return (ref frame) => condition(ref frame);
        }
    }

    public static Condition Test(Node node)
    {
        switch (node)
        {
            case UnaryNode { Operator: "!" }:
                var operand = Test(node.Operands[0]);
                return (ref frame) => !operand(ref frame);
            case BinaryNode { Operator: "&&" or "||" } logical:
                return Logical(node.Operands, isOr: logical.Operator == "||");
            case BinaryNode { IsComparison: true } comparison:
                return Compare(comparison.Operator, node.Operands[0], node.Operands[1]);
            case InNode { Negated: var negated }:
                var sought = In(node.Operands[0], node.Operands[1..]);
                return (ref frame) => sought(ref frame) != negated;
            default:
                var value = Value(node);
                return (ref frame) => Rules.IsTrue(value(ref frame));
        }
    }

    private static Evaluator[] Values(Node[] nodes) => Array.ConvertAll(nodes, Value);

    private static Dyn[] Evaluate(Evaluator[] evaluators, ref Frame frame)
    {
        var values = new Dyn[evaluators.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = evaluators[i](ref frame);
        return values;
    }

    /// <summary>
    /// The key of a plain field of the row: the commonest operand, which is read without a closure of its own.
    /// </summary>
    private static KeyLookup? FieldOfIt(Node node) =>
        node is MemberNode member && !Rules.IsSize(member.Name) && member.Operands[0] == VariableNode.It
            ? new KeyLookup(member.Name)
            : null;

    private static Evaluator Member(MemberNode member)
    {
        if (FieldOfIt(member) is { } field)
            return (ref frame) => frame.It.Child(field);
        var (name, target) = (new KeyLookup(member.Name), Value(member.Operands[0]));
        return Rules.IsSize(member.Name)
            ? (ref frame) => Rules.SizeOrField(target(ref frame), name)
            : (ref frame) => target(ref frame).Child(name);
    }

    private static Evaluator Pair(string? op, Evaluator left, Evaluator right) =>
        op switch
        {
            null => (ref frame) => Rules.Index(left(ref frame), right(ref frame)),
            "??" => (ref frame) => left(ref frame) is { IsNullOrMissing: false } value ? value : right(ref frame),
            _ => (ref frame) => Bounded(Arithmetic.Apply(op[0], left(ref frame), right(ref frame))),
        };

    /// <summary>A short expression can double a text again and again.</summary>
    private static Dyn Bounded(Dyn result) =>
        result.Form == Form.Text && result.Text.Length > Limits.BuiltText ? throw Limits.TextTooLong() : result;

    /// <summary>A balanced tree, so that a long chain stays shallow.</summary>
    private static Condition Logical(ReadOnlySpan<Node> operands, bool isOr)
    {
        if (operands is [var only])
            return Test(only);
        var (left, right) = (
            Logical(operands[..(operands.Length / 2)], isOr),
            Logical(operands[(operands.Length / 2)..], isOr)
        );
        return isOr
            ? (ref frame) => left(ref frame) || right(ref frame)
            : (ref frame) => left(ref frame) && right(ref frame);
    }

    private static Condition Compare(string op, Node leftNode, Node rightNode)
    {
        var (left, right, compare) = (Value(leftNode), Value(rightNode), Rules.Comparison(op));

        // Beside Date(x), or an argument that is a CLR date, both sides are moments. The data itself never decides
        // this, or a POCO and its JSON would give different answers.
        bool leftMayBeDate = MayBeDate(leftNode),
            rightMayBeDate = MayBeDate(rightNode);
        if (leftMayBeDate || rightMayBeDate)
        {
            var plain = compare;
            compare = (a, b) =>
                (leftMayBeDate && Rules.IsDate(a)) || (rightMayBeDate && Rules.IsDate(b))
                    ? plain(BuiltInFunctions.ToDate(a), BuiltInFunctions.ToDate(b))
                    : plain(a, b);
        }

        var comparison = new Comparison(op, compare);
        if (FieldOfIt(leftNode) is not { } field)
            return (ref frame) => comparison.Holds(left(ref frame), right(ref frame));
        return rightNode is LiteralNode { Value: var constant }
            ? (ref frame) => comparison.Holds(frame.It.Child(field), constant)
            : (ref frame) => comparison.Holds(frame.It.Child(field), right(ref frame));
    }

    private static bool MayBeDate(Node node) =>
        node is ArgumentNode || (node is CallNode call && call.Function == BuiltInFunctions.Date);

    private static Condition In(Node soughtNode, Node[] candidateNodes)
    {
        var (sought, candidates, mayBeDate) = (Value(soughtNode), Values(candidateNodes), MayBeDate(soughtNode));
        bool mayHoldDates = Array.Exists(candidateNodes, MayBeDate);
        return (ref frame) =>
        {
            var value = sought(ref frame);
            bool asDates = mayBeDate && Rules.IsDate(value);
            foreach (var candidate in Rules.Candidates(Evaluate(candidates, ref frame)))
            {
                if (
                    asDates || (mayHoldDates && Rules.IsDate(candidate))
                        ? BuiltInFunctions.ToDate(value) == BuiltInFunctions.ToDate(candidate)
                        : Rules.AreEqual(value, candidate)
                )
                    return true;
            }

            return false;
        };
    }

    private static Evaluator Call(CallNode call, Func<Dyn[], Dyn> apply)
    {
        var operands = Values(call.Operands);
        return (ref frame) => apply(Evaluate(operands, ref frame));
    }

    private static Evaluator ListCall(CallNode call, Func<Dyn, Func<Dyn, Dyn>?, Dyn> apply)
    {
        var list = Value(call.Operands[0]);
        if (call.Operands is not [_, LambdaNode { Parameter.Slot: var slot } lambda])
            return (ref frame) => apply(list(ref frame), null);

        var body = Value(lambda.Operands[0]);
        return (ref frame) =>
        {
            var inner = frame;
            if (slot >= 0)
                Array.Resize(ref inner.Locals, slot + 1);
            return apply(list(ref frame), item =>
            {
                (slot < 0 ? ref inner.It : ref inner.Locals![slot]) = item;
                return body(ref inner);
            });
        };
    }
}
