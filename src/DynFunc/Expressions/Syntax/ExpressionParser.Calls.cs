namespace DynFunc;

// What follows a name and an opening parenthesis.
internal sealed partial class ExpressionParser
{
    private static bool Is(string name, string word) => name.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static bool IsBareField(Node node) => node is MemberNode && node.Operands[0] == VariableNode.It;

    private Node Call(string name, int start, Node? receiver)
    {
        // Math.Round and its kin look like methods of a field.
        bool mayQualify =
            receiver is MemberNode { Name: "Math" or "string" or "String" or "DateTime" }
            && receiver.Operands[0] == VariableNode.It;
        if (
            mayQualify
            && BuiltInFunctions.Find($"{((MemberNode)receiver!).Name}.{name}", isMethod: false) is { } qualified
        )
            return Arguments(qualified, start, null);
        if (receiver is null && functions?.Find(name) is { } own)
            return Arguments(own, start, null);
        if (receiver is null && Is(name, "new"))
            return New();
        if (receiver is null && Is(name, "iif"))
            return Iif(start);
        if (receiver is null && BuiltInFunctions.Find(name, isMethod: false) is { } plain)
            return Arguments(plain, start, null);
        if (BuiltInFunctions.Find(name, isMethod: true) is not { } method)
            return LinqCall(name, start, receiver) ?? throw Unknown(name, start, receiver);
        return Arguments(method, start, receiver);
    }

    private ConditionalNode Iif(int start) =>
        Separated(Expression) is [var condition, var then, var otherwise]
            ? Checked(new ConditionalNode(condition, then, otherwise))
            : throw ErrorAt(start, "3 arguments for iif", "another number");

    /// <summary>LINQ's methods whose arguments differ from ours.</summary>
    private CallNode? LinqCall(string name, int start, Node? receiver)
    {
        var sort = BuiltInFunctions.Find("SortBy", isMethod: true)!;
        if (Is(name, "Aggregate"))
            return Aggregate(start, receiver ?? VariableNode.It);
        bool isDescending = Is(name, "OrderByDescending") || Is(name, "ThenByDescending");
        bool isFurther = Is(name, "ThenBy") || Is(name, "ThenByDescending");
        if (!isDescending && !isFurther)
            return null;
        if (isFurther && (receiver as CallNode)?.Function != sort)
            throw ErrorAt(start, $"OrderBy or SortBy before {name}", "none");

        var call = Arguments(sort, start, receiver);
        var keys = call
            .Operands.Skip(1)
            .Cast<LambdaNode>()
            .Select(key => new LambdaNode(key.Parameters, key.Body) { Descending = key.Descending != isDescending });
        return new CallNode(sort, [.. isFurther ? receiver!.Operands : [call.Operands[0]], .. keys]);
    }

    /// <summary>Reduce, with any seed first.</summary>
    private CallNode Aggregate(int start, Node receiver)
    {
        var reduce = BuiltInFunctions.Find("Reduce", isMethod: true)!;
        int first = Position;
        bool startsWithLambda = ParameterNames() is not null;
        Position = first;
        if (startsWithLambda)
            return Arguments(reduce, start, receiver);
        var seed = Expression();
        ExpectAfterBlanks(",");
        var reducer = Lambda(ParameterKind.Combiner);
        ExpectAfterBlanks(")");
        return Checked(new CallNode(reduce, [receiver, reducer, seed]));
    }

    private CallNode Arguments(Function function, int start, Node? receiver)
    {
        var arguments = new List<Node>();
        Separated(() => Argument(function, arguments));
        if (function.IsMethod && receiver is null)
            receiver = TakeReceiver(function, arguments);
        int given = arguments.TakeWhile(argument => argument is not OmittedNode).Count();
        if (given < function.Least || arguments.Count > function.Most)
        {
            string hint = function.Name == "Join" ? " To join text, use JoinText." : "";
            throw ErrorAt(
                start,
                $"{Arity(function)} for {function.Name}",
                $"{arguments.Count(argument => argument is not OmittedNode)}",
                hint
            );
        }

        if (
            function.Name is "Pick" or "Omit" or "Pluck" or "Unnest" or "Rename" or "Remove"
            && function.IsBuiltIn
            && arguments.Find(IsBareField) is MemberNode bare
        )
            throw ErrorAt(
                start,
                $"text for {function.Name}",
                $"the field {bare.Name}",
                $" Write '{bare.Name}' in quotes; for a path that the data holds, write it['{bare.Name}']."
            );

        // In "\bford\b" the escapes are backspaces, which no one seeks.
        if (
            function.Parameters is [{ Name: "pattern" }, ..]
            && arguments[0] is LiteralNode { Value.Kind: DynKind.String } pattern
            && pattern.Value.Text.Contains('\b')
        )
            throw ErrorAt(start, "a pattern", @"one in which \b has become a backspace", VerbatimHint);
        return Checked(new CallNode(function, receiver is null ? [.. arguments] : [receiver, .. arguments]));
    }

    /// <summary>
    /// A method without a receiver applies to <c>it</c>, or as in <c>Keys(map)</c> to an argument that it has no other
    /// use for.
    /// </summary>
    private static Node TakeReceiver(Function method, List<Node> arguments)
    {
        if (arguments.Count == 0 || arguments[0] is LambdaNode or OmittedNode)
            return VariableNode.It;
        bool isFlag =
            method.Parameters is [{ Name: "deep" or "indented" }, ..]
            && arguments[0] is not (LiteralNode { Value.Kind: DynKind.Boolean } or ArgumentNode);
        if (
            !isFlag
            && (
                arguments.Count - 1 != method.Most
                || Array.Exists(method.Parameters, parameter => parameter.TakesLambda)
            )
        )
            return VariableNode.It;
        var receiver = arguments[0];
        arguments.RemoveAt(0);
        return receiver;
    }

    private static string Arity(Function function)
    {
        string count = (function.Most - function.Least) switch
        {
            _ when function.Most == int.MaxValue => $"{function.Least} or more",
            0 => $"{function.Least}",
            1 => $"{function.Least} or {function.Most}",
            _ => $"{function.Least} to {function.Most}",
        };
        return count == "1" ? "1 argument" : $"{count} arguments";
    }

    /// <summary>
    /// Reads one argument into its place, which a name before it, as in <c>deep: true</c>, may choose.
    /// </summary>
    private Node Argument(Function function, List<Node> arguments)
    {
        int position = NamedPosition(function) ?? arguments.Count;
        while (arguments.Count <= position)
            arguments.Add(new OmittedNode());
        if (arguments[position] is not OmittedNode)
            throw Error("each argument once", "one given before");
        return arguments[position] = function.ParameterAt(position) is { TakesLambda: true } parameter
            ? Lambda(parameter.Kind)
            : Expression();
    }

    private int? NamedPosition(Function function)
    {
        SkipBlanks();
        int start = Position;
        string name = TakeWhile(Grammar.ContinuesName);
        if (!Grammar.IsName(name) || !TakeToken(":"))
        {
            Position = start;
            return null;
        }

        int position = Array.FindIndex(function.Parameters, parameter => Is(name, parameter.Name));
        string names = string.Join(", ", function.Parameters.Select(parameter => parameter.Name));
        return position >= 0
            ? position
            : throw ErrorAt(start, $"a parameter of {function.Name} ({names})", $"'{name}'");
    }

    private DynSyntaxException Unknown(string name, int start, Node? receiver)
    {
        if (receiver is MemberNode { Name: "Math" })
            (name, receiver) = ("Math." + name, null);
        var methods = BuiltInFunctions.Names(methods: true);
        var known = receiver is null
            ? (functions?.Names ?? []).Concat(BuiltInFunctions.Names(methods: false)).Concat(methods)
            : methods;
        var plain = BuiltInFunctions.Find(name, isMethod: false)
            ?? BuiltInFunctions.Find("Math." + name, isMethod: false);
        return ErrorAt(
            start,
            "a known function",
            $"'{name}'",
            plain is null ? Spelling.Suggest(name, known) : $" Write it as {plain.Name}(x)."
        );
    }
}
