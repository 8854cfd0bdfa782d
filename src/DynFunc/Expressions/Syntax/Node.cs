namespace DynFunc;

/// <summary>
/// A node of an expression's syntax tree. Its height is capped at parse time, so every later walk may recurse.
/// </summary>
internal abstract class Node(params Node[] operands)
{
    public Node[] Operands { get; } = operands;

    public int Height { get; } = 1 + operands.Select(operand => operand.Height).DefaultIfEmpty().Max();
}

internal sealed class LiteralNode(Dyn value) : Node
{
    public Dyn Value { get; } = value;
}

internal sealed class ArgumentNode(int index) : Node
{
    public int Index { get; } = index;
}

/// <summary><c>it</c>, <c>root</c>, or a lambda's parameter, which has a slot.</summary>
internal sealed class VariableNode(string name, int slot = -1) : Node
{
    public static readonly VariableNode It = new("it");
    public static readonly VariableNode Root = new("root");

    public string Name { get; } = name;

    public int Slot { get; } = slot;
}

internal sealed class MemberNode(Node target, string name) : Node(target)
{
    public string Name { get; } = name;
}

internal sealed class IndexNode(Node target, Node index) : Node(target, index);

/// <summary><c>!</c> or <c>-</c>.</summary>
internal sealed class UnaryNode(string op, Node operand) : Node(operand)
{
    public string Operator { get; } = op;
}

/// <summary>
/// Two operands; <c>&amp;&amp;</c> and <c>||</c> take any number, so that a long chain of them is one level.
/// </summary>
internal sealed class BinaryNode(string op, params Node[] operands) : Node(operands)
{
    public string Operator { get; } = op;

    public bool IsComparison => Operator is "==" or "!=" or "<" or "<=" or ">" or ">=";
}

internal sealed class ConditionalNode(Node condition, Node then, Node otherwise) : Node(condition, then, otherwise);

/// <summary>
/// The first operand is sought among the others; a lone other one that is a list stands for its items.
/// </summary>
internal sealed class InNode(bool negated, Node[] operands) : Node(operands)
{
    public bool Negated { get; } = negated;
}

internal sealed class NewNode(string[] names, Node[] values) : Node(values)
{
    public KeyTable Names { get; } = new(names);
}

/// <summary>A method's receiver is its first operand.</summary>
internal sealed class CallNode(Function function, Node[] operands) : Node(operands)
{
    public Function Function { get; } = function;
}

/// <summary>
/// <c>x => body</c>; with <c>it</c> as the parameter, a bare body such as the one in <c>items.Any(ok)</c>.
/// </summary>
internal sealed class LambdaNode(VariableNode parameter, Node body) : Node(body)
{
    public VariableNode Parameter { get; } = parameter;
}
