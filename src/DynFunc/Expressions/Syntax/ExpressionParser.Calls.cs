namespace DynFunc;

// What follows a name and an opening parenthesis.
internal sealed partial class ExpressionParser
{
    private Node Call(string name, int start, Node? receiver)
    {
        if (
            receiver is MemberNode { Name: "Math" } math
            && math.Operands[0] == VariableNode.It
            && BuiltInFunctions.Find("Math." + name, isMethod: false) is not null
        )
            (name, receiver) = ("Math." + name, null);
        if (receiver is null && name.Equals("new", StringComparison.OrdinalIgnoreCase))
            return New();
        if (receiver is null && name.Equals("iif", StringComparison.OrdinalIgnoreCase))
            return Separated(Expression) is [var condition, var then, var otherwise]
                ? Checked(new ConditionalNode(condition, then, otherwise))
                : throw ErrorAt(start, "3 arguments for iif", "another number");

        var function = (receiver is null ? functions?.Find(name) : null)
            ?? BuiltInFunctions.Find(name, receiver is not null)
            ?? throw Unknown(name, start, receiver);
        var arguments = Separated<Node>(function.OverItems is null ? Expression : Lambda);
        if (arguments.Count < function.Least || arguments.Count > function.Most)
        {
            string count =
                function.Least == function.Most ? $"{function.Least}" : $"{function.Least} or {function.Most}";
            throw ErrorAt(
                start,
                $"{count} argument{(count == "1" ? "" : "s")} for {function.Name}",
                $"{arguments.Count}"
            );
        }

        return Checked(new CallNode(function, receiver is null ? [.. arguments] : [receiver, .. arguments]));
    }

    private DynSyntaxException Unknown(string name, int start, Node? receiver)
    {
        if (receiver is MemberNode { Name: "Math" })
            (name, receiver) = ("Math." + name, null);
        var known = BuiltInFunctions.Names(receiver is not null).Concat(receiver is null ? functions?.Names ?? [] : []);
        string hint =
            receiver is null && BuiltInFunctions.Find(name, isMethod: true) is { } method
                ? $" Write it as x.{method.Name}(…)."
                : Spelling.Suggest(name, known);
        return ErrorAt(start, "a known function", $"'{name}'", hint);
    }

    private Node Lambda()
    {
        SkipBlanks();
        int start = Position;
        bool enclosed = Take("(");
        SkipBlanks();
        string name = TakeWhile(Grammar.ContinuesName);
        if (!Grammar.IsName(name) || (enclosed && !TakeToken(")")) || !TakeToken("=>"))
        {
            Position = start;
            return Checked(new LambdaNode(VariableNode.It, Expression()));
        }

        if (Grammar.IsReserved(name) && name != "it")
            throw ErrorAt(start, "a parameter name", $"'{name}'");
        var parameter = name == "it" ? VariableNode.It : new VariableNode(name, _scope.Count);
        _scope.Add(parameter);
        var body = Expression();
        _scope.RemoveAt(_scope.Count - 1);
        return Checked(new LambdaNode(parameter, body));
    }

    private Node New()
    {
        var names = new List<string>();
        var values = Separated(() =>
        {
            SkipBlanks();
            int start = Position;
            var value = Expression();
            string name = TakeToken("as")
                ? Alias()
                : ExpressionPrinter.ImpliedName(value) ?? throw Unexpected("'as' and a name for this value");
            names.Add(
                names.Contains(name) ? throw ErrorAt(start, "each name once", $"a second {PathText.Quote(name)}") : name
            );
            return value;
        });
        return Checked(new NewNode([.. names], [.. values]));
    }

    private string Alias()
    {
        SkipBlanks();
        return Current is '"' or '\'' ? TakeQuoted() : Name("a name").Name;
    }
}
