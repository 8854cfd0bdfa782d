namespace DynFunc;

/// <summary>Turns a syntax tree into closures. They hold no state between calls and need no dynamic code.</summary>
internal sealed partial class Compiler(bool ignoreCase, bool hasChecks)
{
    /// <summary>How many ways of compiling the options give.</summary>
    public const int Variants = 4;

    public Compiler(ExpressionOptions options)
        : this(options.IgnoreCase, options.HasChecks) { }

    /// <summary>Nodes whose value is worked out elsewhere, with the code that fetches it.</summary>
    private Dictionary<Node, Evaluator>? Replaced { get; init; }

    public static int VariantOf(ExpressionOptions options) =>
        (options.IgnoreCase ? 1 : 0) + (options.HasChecks ? 2 : 0);

    public Compiler Replacing(Dictionary<Node, Evaluator> replaced) =>
        new(ignoreCase, hasChecks) { Replaced = replaced };

    public CompiledLambda Lambda(LambdaNode node, bool isWhole = false) => new(node, this, isWhole);

    public Evaluator Value(Node node) =>
        node switch
        {
            _ when Replaced?.GetValueOrDefault(node) is { } replacement => replacement,
            LiteralNode { Value: var value } => (ref _) => value,
            ArgumentNode { Name: { } name } => (ref frame) => frame.Run.Arguments[0][name],
            ArgumentNode { Index: var index } => (ref frame) => frame.Run.Arguments[index],
            VariableNode variable => Variable(variable),
            MemberNode member => Member(member),
            IndexNode index => Index(index),
            WholeTextNode whole => WholeText(whole),
            CallNode call => Call(Fused(call)),
            NewNode map => FixedMap(map),
            MapNode map => Map(map),
            ListNode list => List(list),
            InterpolationNode text => Interpolation(text),
            ConditionalNode => Conditional(node),
            UnaryNode { Operator: "-" } => Negation(node),
            BinaryNode { IsComparison: false, Operator: not ("&&" or "||") } binary => Binary(binary),
            _ => Boolean(Test(node)),
        };

    private static Evaluator Boolean(Condition condition) => (ref frame) => condition(ref frame);

    private static Evaluator Variable(VariableNode variable)
    {
        int slot = variable.Slot;
        if (slot >= 0)
            return (ref frame) => frame.Locals![slot];
        return variable == VariableNode.It ? (ref frame) => frame.It : (ref frame) => frame.Root;
    }

    private static Dyn[] Evaluate(Evaluator[] evaluators, ref Frame frame)
    {
        var values = new Dyn[evaluators.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = evaluators[i](ref frame);
        return values;
    }

    private Evaluator[] Values(Node[] nodes) => Array.ConvertAll(nodes, Value);

    private Evaluator Conditional(Node node)
    {
        var test = Test(node.Operands[0]);
        var (then, otherwise) = (Value(node.Operands[1]), Value(node.Operands[2]));
        return (ref frame) => test(ref frame) ? then(ref frame) : otherwise(ref frame);
    }

    private Evaluator Negation(Node node)
    {
        var operand = Value(node.Operands[0]);
        return (ref frame) => -operand(ref frame);
    }

    private Evaluator Binary(BinaryNode node)
    {
        var (left, right) = (Value(node.Operands[0]), Value(node.Operands[1]));
        char op = node.Operator[0];
        return node.Operator switch
        {
            "??" => (ref frame) => left(ref frame) is { IsNullOrMissing: false } value ? value : right(ref frame),
            "+" => (ref frame) => Operators.Add(left(ref frame), right(ref frame), frame),
            "-" => (ref frame) => Operators.Subtract(left(ref frame), right(ref frame)),
            _ => (ref frame) => Arithmetic.Apply(op, left(ref frame), right(ref frame)),
        };
    }

    /// <summary>Makes one call of a sort and the Take that follows it.</summary>
    private static CallNode Fused(CallNode node) =>
        node
            is {
                Function: { IsBuiltIn: true, Name: "Take" },
                Operands: [CallNode { Function: { IsBuiltIn: true, Name: "SortBy" } } sort, var count]
            }
            ? new CallNode(ListFunctions.SortAndTake, [.. sort.Operands, count])
            : node;

    private Evaluator Call(CallNode node)
    {
        var function = node.Function;
        var operands = new Call.Operand[node.Operands.Length];
        for (int i = 0; i < operands.Length; i++)
        {
            operands[i] = node.Operands[i] switch
            {
                OmittedNode => default,
                LambdaNode lambda => new(null, Lambda(lambda), IsEager: false),
                var operand => new(Value(operand), null, IsEager: node.ParameterAt(i)?.Kind != ParameterKind.Lazy),
            };
        }

        return (ref frame) =>
        {
            var values = new Dyn[operands.Length];
            for (int i = 0; i < values.Length; i++)
                values[i] = operands[i].IsEager ? operands[i].Value!(ref frame) : default;
            return Invoke(function, operands, values, frame);
        };
    }

    private static Dyn Invoke(Function function, Call.Operand[] operands, Dyn[] values, in Frame frame)
    {
        var budget = frame.Run.Budget;
        foreach (var value in values)
        {
            if (function.Work.HasFlag(Work.Walks))
                budget.SpendDeeply(value, frame);
            else if (function.Work.HasFlag(Work.Passes))
                budget.SpendOn(value, frame);
        }

        try
        {
            var result = function.OverValues is { } apply
                ? apply(values)
                : function.OverCall!(new Call(function, operands, values, frame));
            return function.Work.HasFlag(Work.Builds) ? budget.Built(result, frame) : result;
        }
        catch (OutOfMemoryException) when (function.IsBuiltIn)
        {
            throw Limits.OutOfMemory();
        }
    }
}
