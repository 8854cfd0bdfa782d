namespace DynFunc;

// Lambdas and the variables that they bring.
internal sealed partial class ExpressionParser
{
    private const int MostParameters = 3;

    private readonly List<VariableNode> _scope = [];

    // The name that a whole expression gives its value, as in `o => o.total > 5`.
    private string? _rootName;

    // How many lambdas around the cursor have `it` as a parameter.
    private int _shadows;

    /// <summary>The fields of the row in an expression that could as well be one key; null if it could not.</summary>
    private static IEnumerable<string>? FieldsIfKeyLike(Node node)
    {
        bool isKeyLike = node.Descendants()
            .All(part =>
                part
                    is MemberNode
                        or UnaryNode { Operator: "-" }
                        or BinaryNode { Operator: "+" or "-" or "*" or "/" or "%" }
                        or LiteralNode { Value.Kind: DynKind.Number }
                        or IndexNode
                || part == VariableNode.It
            );
        var fields = node.Descendants()
            .OfType<MemberNode>()
            .Where(member => member.Operands[0] == VariableNode.It)
            .ToList();

        // A lone name is its own key, and an `it` that stands alone is the row.
        bool namesRow = node.Descendants().Count(part => part == VariableNode.It) > fields.Count;
        return isKeyLike && !namesRow && !fields.Contains(node) ? fields.Select(member => member.Name) : null;
    }

    private VariableNode? Variable(string name)
    {
        if (_scope.FindLast(variable => variable.Name == name) is { } local)
            return local;
        if (name != _rootName)
            return null;
        return _shadows == 0 ? VariableNode.It : VariableNode.Root;
    }

    private Node Whole()
    {
        _rootName = null;
        var names = ParameterNames();
        if (names is not [var name])
            return names is null ? Bare() : Body(names);
        _rootName = name;
        return Expression();
    }

    private LambdaNode Lambda(ParameterKind kind)
    {
        SkipBlanks();
        int start = Position;
        var names = ParameterNames();
        if (kind == ParameterKind.Combiner && names is not [_, _, ..])
            throw ErrorAt(start, "a lambda such as (a, b) => a + b", "something else");
        var lambda = Body(names);

        // A quoted key is a habit from the C# side, where the whole expression is a string.
        if (
            kind is ParameterKind.Key or ParameterKind.SortKey
            && lambda.Body is LiteralNode { Value.Kind: DynKind.String or DynKind.Boolean }
        )
            throw ErrorAt(
                start,
                "a key",
                "a constant",
                " Write a field without quotes, or in backticks, and desc after it to sort downwards."
            );
        if (kind != ParameterKind.SortKey)
            return lambda;

        // A map's fields sort in the order written, and not by name as maps do.
        var key = lambda.Body is NewNode map ? new ListNode(map.Operands) : lambda.Body;
        return new LambdaNode(lambda.Parameters, key) { Descending = TakeDirection() };
    }

    /// <summary>The body of a lambda with these parameters; without any, a bare body.</summary>
    private LambdaNode Body(string[]? names)
    {
        int outer = _scope.Count;
        VariableNode[] parameters =
        [
            .. (names ?? ["it"]).Select(
                (name, i) => name == "it" ? VariableNode.It : new VariableNode(name, outer + i)
            ),
        ];
        int shadows = parameters.Contains(VariableNode.It) ? 1 : 0;
        _scope.AddRange(parameters);
        _shadows += shadows;
        var body = names is null ? Bare() : Expression();
        _shadows -= shadows;
        _scope.RemoveRange(outer, parameters.Length);
        return Checked(new LambdaNode(parameters, body));
    }

    private Node Bare()
    {
        SkipBlanks();
        int start = Position;
        var body = Expression();
        string text = Text[start..Position].TrimEnd();
        return FieldsIfKeyLike(body) is { } fields ? new WholeTextNode(text, [.. fields.Distinct()], body) : body;
    }

    /// <summary>Takes <c>x =></c> or <c>(a, b) =></c>. Null, with nothing taken, if neither stands here.</summary>
    private string[]? ParameterNames()
    {
        SkipBlanks();
        int start = Position;
        bool isEnclosed = Take("(");
        var names = new List<string>();
        do
        {
            SkipBlanks();
            names.Add(TakeWhile(Grammar.ContinuesName));
        } while (isEnclosed && TakeToken(","));

        if (!names.TrueForAll(Grammar.IsName) || (isEnclosed && !TakeToken(")")) || !TakeToken("=>"))
        {
            Position = start;
            return null;
        }

        if (names.Find(name => Grammar.IsReserved(name) && name != "it") is { } reserved)
            throw ErrorAt(start, "a parameter name", $"'{reserved}'");
        return names.Count <= MostParameters
            ? [.. names]
            : throw ErrorAt(start, "at most 3 parameters", $"{names.Count}");
    }
}
