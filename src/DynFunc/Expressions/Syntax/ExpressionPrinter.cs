using System.Globalization;

namespace DynFunc;

/// <summary>Prints a syntax tree as text that parses to the same tree.</summary>
internal sealed class ExpressionPrinter
{
    private static readonly int s_unary = Grammar.Levels.Length;
    private static readonly int s_postfix = s_unary + 1;

    private readonly List<string> _scope = [];

    public static string Print(Node node) => new ExpressionPrinter().Text(node);

    /// <summary>The key that a value gets in a map where none is written.</summary>
    public static string? ImpliedName(Node value) =>
        value switch
        {
            MemberNode member => member.Name,
            IndexNode index => index.Key,
            ArgumentNode argument => argument.Name,
            VariableNode { Slot: >= 0 } variable => variable.Name,
            WholeTextNode whole => ImpliedName(whole.Operands[0])
                ?? (whole.Text.Any(char.IsWhiteSpace) ? null : whole.Text),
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

    private static string Plain(string text) => PathText.Quote(text)[1..^1].Replace("{", "{{").Replace("}", "}}");

    private string Text(Node node) =>
        node switch
        {
            LiteralNode { Value: var value } => value.Kind == DynKind.String
                ? PathText.Quote(value.Text)
                : Scalars.ToText(value),
            ArgumentNode argument => $"@{argument.Name ?? argument.Index.ToString(CultureInfo.InvariantCulture)}",
            VariableNode variable => variable.Name,
            WholeTextNode whole => whole.Text,
            MemberNode member => IsBare(member) ? member.Name : $"{Operand(node, 0, s_postfix)}.{member.Name}",
            IndexNode => $"{Operand(node, 0, s_postfix)}[{Text(node.Operands[1])}]",
            UnaryNode unary => unary.Operator + Operand(node, 0, s_unary),
            BinaryNode binary => Binary(binary),
            ConditionalNode => $"{Operand(node, 0, 0)} ? {Text(node.Operands[1])} : {Text(node.Operands[2])}",
            InNode test => In(test),
            NewNode map => $"new({string.Join(", ", node.Operands.Zip(map.Names.Keys, Named))})",
            MapNode => $"{{{List(node.Operands)}}}",
            EntryNode => $"[{Text(node.Operands[0])}]: {Text(node.Operands[1])}",
            SpreadNode => $"...{Text(node.Operands[0])}",
            ListNode => $"[{List(node.Operands)}]",
            InterpolationNode text => $"$\"{string.Concat(text.Holes.Zip(text.Operands, Hole))}{Plain(text.End)}\"",
            CallNode call => Call(call),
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

    private string Binary(BinaryNode node)
    {
        // Operators group to the left, and a chain of && or || is one node.
        bool isChain = node.Operator is "&&" or "||";
        return string.Join(
            $" {node.Operator} ",
            node.Operands.Select((_, i) => Operand(node, i, LevelOf(node) + (i > 0 || isChain ? 1 : 0)))
        );
    }

    private string In(InNode node)
    {
        string op = node.Negated ? "not in" : "in";
        return $"{Operand(node, 0, Grammar.Comparison)} {op} ({List(node.Operands.Skip(1))})";
    }

    private string Hole(Hole hole, Node value)
    {
        // A brace beside the hole's own would read as a plain one.
        string text = Text(value);
        string width = hole.Width == 0 ? "" : "," + hole.Width.ToString(CultureInfo.InvariantCulture);
        string format = hole.Format is null ? "" : ":" + hole.Format;
        return $"{Plain(hole.Before)}{{{(text.StartsWith('{') ? " " : "")}{text}{width}{format}}}";
    }

    private string Call(CallNode call)
    {
        var arguments = new List<string>();
        bool needsNames = false;
        for (int i = call.Function.IsMethod ? 1 : 0; i < call.Operands.Length; i++)
        {
            needsNames |= call.Operands[i] is OmittedNode;
            if (call.Operands[i] is not OmittedNode)
                arguments.Add((needsNames ? $"{call.ParameterAt(i)!.Name}: " : "") + Text(call.Operands[i]));
        }

        string receiver = call.Function.IsMethod ? Operand(call, 0, s_postfix) + "." : "";

        return $"{receiver}{call.Function.Name}({string.Join(", ", arguments)})";
    }

    private string Lambda(LambdaNode lambda)
    {
        string[] names = Array.ConvertAll(lambda.Parameters, parameter => parameter.Name);
        _scope.AddRange(names);
        string body = Text(lambda.Body) + (lambda.Descending ? " desc" : "");
        _scope.RemoveRange(_scope.Count - names.Length, names.Length);
        return names switch
        {
            ["it"] => body,
            [var only] => $"{only} => {body}",
            _ => $"({string.Join(", ", names)}) => {body}",
        };
    }
}
