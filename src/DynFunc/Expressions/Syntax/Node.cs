namespace DynFunc;

/// <summary>
/// A node of an expression's syntax tree. Its height is capped at parse time, so every later walk may recurse.
/// </summary>
internal abstract class Node(params Node[] operands)
{
    public Node[] Operands { get; } = operands;

    public virtual int Height { get; } = 1 + operands.Select(operand => operand.Height).DefaultIfEmpty().Max();

    /// <summary>This node and all below it.</summary>
    public IEnumerable<Node> Descendants()
    {
        var pending = new Stack<Node>([this]);
        while (pending.TryPop(out var node))
        {
            yield return node;
            for (int i = node.Operands.Length - 1; i >= 0; i--)
                pending.Push(node.Operands[i]);
        }
    }

    /// <summary>Whether it reads a variable of the scope around it.</summary>
    public bool Uses(VariableNode variable) =>
        this == variable
        || (
            !(this is LambdaNode lambda && lambda.Parameters.Contains(variable))
            && Array.Exists(Operands, operand => operand.Uses(variable))
        );
}

internal sealed class LiteralNode(Dyn value) : Node
{
    public Dyn Value { get; } = value;
}

/// <summary><c>@0</c>; or <c>@name</c>, which is a key of the first argument.</summary>
internal sealed class ArgumentNode(int index, string? name = null) : Node
{
    public int Index { get; } = index;

    public string? Name { get; } = name;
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

internal sealed class IndexNode(Node target, Node index) : Node(target, index)
{
    /// <summary>The key, where it is a literal text or a name in backticks.</summary>
    public string? Key => Operands[1] is LiteralNode { Value.Kind: DynKind.String } key ? key.Value.Text : null;
}

/// <summary>
/// An expression such as <c>unit-price</c>, whose text means a key in a row that has that key and none of its fields.
/// </summary>
internal sealed class WholeTextNode(string text, string[] fields, Node otherwise) : Node(otherwise)
{
    public string Text { get; } = text;

    public string[] Fields { get; } = fields;

    /// <summary>It is not written, so it is no level.</summary>
    public override int Height => Operands[0].Height;
}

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

/// <summary>A map whose keys are all written out, and differ.</summary>
internal sealed class NewNode(string[] names, Node[] values) : Node(values)
{
    public KeyTable Names { get; } = new(names);
}

/// <summary>Any other map. Each operand is an <see cref="EntryNode"/> or a <see cref="SpreadNode"/>.</summary>
internal sealed class MapNode(Node[] parts) : Node(parts);

internal sealed class EntryNode(Node key, Node value) : Node(key, value);

internal sealed class SpreadNode(Node source) : Node(source);

internal sealed class ListNode(Node[] parts) : Node(parts);

/// <summary><c>$"…"</c>: an operand for each hole, and the text after the last.</summary>
internal sealed class InterpolationNode(Hole[] holes, Node[] values, string end) : Node(values)
{
    public Hole[] Holes { get; } = holes;

    public string End { get; } = end;
}

/// <summary>The text before a hole, and the width and format of its value.</summary>
internal sealed record Hole(string Before, int Width, string? Format);

/// <summary>A method's receiver is its first operand.</summary>
internal sealed class CallNode(Function function, Node[] operands) : Node(operands)
{
    public Function Function { get; } = function;

    /// <summary>The parameter that an operand is for; null for the receiver.</summary>
    public Parameter? ParameterAt(int operand) =>
        Function.IsMethod && operand == 0 ? null : Function.ParameterAt(Function.IsMethod ? operand - 1 : operand);
}

/// <summary>An optional argument that was left out before a named one.</summary>
internal sealed class OmittedNode : Node;

/// <summary>
/// <c>x => body</c>; with <c>it</c> as the parameter, a bare body such as the one in <c>items.Any(ok)</c>.
/// </summary>
internal sealed class LambdaNode(VariableNode[] parameters, Node body) : Node(body)
{
    public VariableNode[] Parameters { get; } = parameters;

    public Node Body => Operands[0];

    /// <summary>For a key of a sort.</summary>
    public bool Descending { get; init; }
}
