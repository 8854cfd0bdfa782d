using System.Globalization;

namespace DynFunc;

/// <summary>The grammar of expressions.</summary>
internal sealed partial class ExpressionParser(string text, DynFunctions? functions) : Scanner(text, "expression")
{
    public Node ParseWhole() => Finish(Whole());

    /// <summary>Keys such as <c>age desc, name</c>.</summary>
    public List<(Node Key, bool Descending)> ParseSortKeys()
    {
        var keys = new List<(Node, bool)>();
        do
        {
            // A map's fields sort in the order written, and not by name as maps do.
            var (key, isDescending) = (Whole(), TakeDirection());
            foreach (var part in key is NewNode { Operands: [_, ..] fields } ? fields : [key])
                keys.Add((part, isDescending));
        } while (TakeToken(","));
        return Finish(keys);
    }

    /// <summary>True for a descending order.</summary>
    private bool TakeDirection() =>
        !TakeToken("asc") && !TakeToken("ascending") && (TakeToken("desc") || TakeToken("descending"));

    private T Finish<T>(T result)
    {
        SkipBlanks();
        if (AtEnd)
            return result;
        bool followsName = Text[..Position].TrimEnd() is [.., var last] && Grammar.ContinuesName(last);
        bool isSecondWord = followsName && Grammar.StartsName(Current) && Grammar.ContinuesName(Peek(1));
        throw Unexpected(
            "an operator or the end",
            isSecondWord ? " Put a name with spaces in backticks, as in `due date`." : ""
        );
    }

    private Node Expression() =>
        Nested(() =>
        {
            var condition = Binary(0);
            if (!TakeToken("?"))
                return condition;
            var then = Expression();
            ExpectAfterBlanks(":");
            return Checked(new ConditionalNode(condition, then, Expression()));
        });

    private Node Binary(int level)
    {
        if (level == Grammar.Levels.Length)
            return Unary();
        var left = Binary(level + 1);
        while (true)
        {
            if (level == Grammar.Comparison && TakeIn() is { } negated)
            {
                left = Checked(
                    new InNode(negated, TakeToken("(") ? [left, .. Separated(Expression)] : [left, Binary(level + 1)])
                );
                continue;
            }

            if (TakeOperator(level) is not { } op)
                return left;
            List<Node> operands = [left, Binary(level + 1)];
            while (op is "&&" or "||" && TakeOperator(level) is not null)
                operands.Add(Binary(level + 1));
            left = Checked(new BinaryNode(op, [.. operands]));
        }
    }

    private Node Unary()
    {
        string? op =
            TakeToken("-") ? "-"
            : TakeToken("!") || TakeToken("not") ? "!"
            : null;
        if (op is null)
            return Postfix(Primary());
        var operand = Nested(Unary);
        return op == "-" && operand is LiteralNode { Value.Kind: DynKind.Number } number
            ? new LiteralNode(-number.Value)
            : Checked(new UnaryNode(op, operand));
    }

    private Node Postfix(Node target)
    {
        while (true)
        {
            if (TakeToken("[") || TakeToken("?["))
            {
                target = Checked(new IndexNode(target, Expression()));
                ExpectAfterBlanks("]");
            }
            else if (TakeToken(".") || TakeToken("?."))
            {
                target = Member(target);
            }
            else
            {
                return target;
            }
        }
    }

    private Node Member(Node target)
    {
        SkipBlanks();
        if (Current == '`')
            return Checked(new IndexNode(target, new LiteralNode(Verbatim())));
        var (name, start) = Name("a field or method name");
        return TakeToken("(") ? Call(name, start, target) : Checked(new MemberNode(target, name));
    }

    private Node Primary()
    {
        if (TakeToken("("))
        {
            var inner = Expression();
            ExpectAfterBlanks(")");
            return inner;
        }

        if (Literal() is { } literal)
            return literal;
        if (Take("@"))
            return Argument();

        var (name, start) = Name("a value");
        if (TakeToken("("))
            return Call(name, start, null);
        return name.ToUpperInvariant() switch
        {
            "TRUE" => new LiteralNode(true),
            "FALSE" => new LiteralNode(false),
            "NULL" => new LiteralNode(Dyn.Null),
            _ when name == "it" => VariableNode.It,
            _ when name == "root" => VariableNode.Root,
            _ => Variable(name) ?? (Node)new MemberNode(VariableNode.It, name),
        };
    }

    private ArgumentNode Argument()
    {
        if (Grammar.StartsName(Current))
            return new ArgumentNode(0, TakeWhile(Grammar.ContinuesName));
        bool isNumber = int.TryParse(TakeWhile(char.IsAsciiDigit), CultureInfo.InvariantCulture, out int index);
        return isNumber ? new ArgumentNode(index) : throw Error("an argument's number or name");
    }

    private LiteralNode Number()
    {
        int start = Position;
        TakeWhile(char.IsAsciiDigit);
        if (char.IsAsciiDigit(Peek(1)) && Take("."))
            TakeWhile(char.IsAsciiDigit);
        if (Current is 'e' or 'E')
        {
            Position += Peek(1) is '+' or '-' ? 2 : 1;
            TakeWhile(char.IsAsciiDigit);
        }

        if (!NumberText.TryParse(Text.AsSpan(start..Position), out var number))
            throw Error("the digits of an exponent");

        // C#'s type suffixes change nothing here.
        Position += "mMdDfFlL".Contains(Current) && !Grammar.ContinuesName(Peek(1)) ? 1 : 0;
        return Grammar.ContinuesName(Current) ? throw Unexpected("an operator or the end") : new LiteralNode(number);
    }

    private (string Name, int Start) Name(string expected)
    {
        SkipBlanks();
        int start = Position;
        return Grammar.StartsName(Current) ? (TakeWhile(Grammar.ContinuesName), start) : throw Error(expected);
    }

    /// <summary>Items up to and including the closing bracket. A list or a map may end in a comma.</summary>
    private List<T> Separated<T>(Func<T> item, string close = ")")
    {
        var items = new List<T>();
        while (!TakeToken(close))
        {
            if (items.Count > 0 && !TakeToken(","))
                throw Unexpected($"',' or '{close}'");
            if (items.Count > 0 && close != ")" && TakeToken(close))
                break;
            items.Add(item());
        }

        return items;
    }

    private string? TakeOperator(int level) =>
        Array.Find(Grammar.Levels[level], entry => TakeToken(entry.Spelling)).Operator;

    private bool? TakeIn()
    {
        int start = Position;
        bool negated = TakeToken("not");
        if (TakeToken("in"))
            return negated;
        Position = start;
        return null;
    }

    /// <summary>Skips blanks, then takes a symbol, or a whole word in any case.</summary>
    private bool TakeToken(string token)
    {
        SkipBlanks();
        bool found =
            Text.AsSpan(Position).StartsWith(token, StringComparison.OrdinalIgnoreCase)
            && !(char.IsLetter(token[0]) && Grammar.ContinuesName(Peek(token.Length)));
        Position += found ? token.Length : 0;
        return found;
    }

    private DynSyntaxException Unexpected(string expected, string hint = "")
    {
        int start = Position;
        string word = TakeWhile(Grammar.ContinuesName);
        return ErrorAt(start, expected, word.Length > 0 ? $"'{word}'" : null, hint);
    }

    private T Checked<T>(T node)
        where T : Node
    {
        CheckLevels(node.Height);
        return node;
    }
}
