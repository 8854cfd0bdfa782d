namespace DynFunc;

/// <summary>Prints a syntax tree as text that parses to the same tree.</summary>
internal sealed class ExpressionPrinter
{
    private static readonly int s_unary = Grammar.Levels.Length;
    private static readonly int s_postfix = s_unary + 1;

    private readonly List<string> _scope = [];

    public static string Print(Node node) => new ExpressionPrinter().Text(node);

    /// <summary>The key that a value gets in <c>new(…)</c> without <c>as</c>.</summary>
    public static string? ImpliedName(Node value) =>
        value switch
        {
            MemberNode member => member.Name,
            IndexNode { Operands: [_, LiteralNode { Value.Kind: DynKind.String } key] } => key.Value.Text,
            _ => null,
        };

    private static int LevelOf(Node node) =>
        node switch
        {
            ConditionalNode => -1,
            BinaryNode binary => Grammar.LevelOf(binary.Operator),
            InNode => Grammar.Comparison,
            UnaryNode or LiteralNode { Value.Kind: DynKind.Number } => s_unary,
            _ => s_postfix,
        };

    private string Text(Node node) =>
        node switch
        {
            LiteralNode { Value: var value } => value.Kind == DynKind.String
                ? PathText.Quote(value.Text)
                : Scalars.ToText(value),
            ArgumentNode argument => $"@{argument.Index}",
            VariableNode variable => variable.Name,
            MemberNode member => IsBare(member) ? member.Name : $"{Operand(node, 0, s_postfix)}.{member.Name}",
            IndexNode => $"{Operand(node, 0, s_postfix)}[{Text(node.Operands[1])}]",
            UnaryNode unary => unary.Operator + Operand(node, 0, s_unary),
            BinaryNode binary => string.Join(
                $" {binary.Operator} ",
                node.Operands.Select(
                    (_, i) => Operand(node, i, LevelOf(node) + (i > 0 || binary.Operator is "&&" or "||" ? 1 : 0))
                )
            ),
            ConditionalNode => $"{Operand(node, 0, 0)} ? {Text(node.Operands[1])} : {Text(node.Operands[2])}",
            InNode test =>
                $"{Operand(node, 0, Grammar.Comparison)} {(test.Negated ? "not in" : "in")} ({List(node.Operands.Skip(1))})",
            NewNode map => $"new({string.Join(", ", node.Operands.Zip(map.Names.Keys, Named))})",
            CallNode { Function: { IsMethod: true } method } =>
                $"{Operand(node, 0, s_postfix)}.{method.Name}({List(node.Operands.Skip(1))})",
            CallNode call => $"{call.Function.Name}({List(node.Operands)})",
            _ => Lambda((LambdaNode)node),
        };

    private bool IsBare(MemberNode member) =>
        member.Operands[0] == VariableNode.It && !Grammar.IsReserved(member.Name) && !_scope.Contains(member.Name);

    private string Operand(Node parent, int index, int level) =>
        LevelOf(parent.Operands[index]) < level ? $"({Text(parent.Operands[index])})" : Text(parent.Operands[index]);

    private string List(IEnumerable<Node> nodes) => string.Join(", ", nodes.Select(Text));

    private string Named(Node value, string name) =>
        ImpliedName(value) == name
            ? Text(value)
            : $"{Text(value)} as {(Grammar.IsName(name) ? name : PathText.Quote(name))}";

    private string Lambda(LambdaNode lambda)
    {
        _scope.Add(lambda.Parameter.Name);
        string body = Text(lambda.Operands[0]);
        _scope.RemoveAt(_scope.Count - 1);
        return lambda.Parameter == VariableNode.It ? body : $"{lambda.Parameter.Name} => {body}";
    }
}
