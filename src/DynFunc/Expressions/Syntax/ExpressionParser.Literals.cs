using System.Globalization;
using System.Text;

namespace DynFunc;

// Texts, lists and maps.
internal sealed partial class ExpressionParser
{
    private const string VerbatimHint = " For a pattern or a path, write @\"…\", in which a backslash is plain.";
    private const int WidestHole = 10_000;

    private static bool IsQuote(char c) => c is '"' or '\'';

    /// <summary>Null, with nothing taken, if no literal stands here.</summary>
    private Node? Literal()
    {
        if (IsQuote(Current))
            return new LiteralNode(Quoted());
        if (char.IsAsciiDigit(Current))
            return Number();
        if (Current == '`')
            return new IndexNode(VariableNode.It, new LiteralNode(Verbatim()));
        if (IsQuote(Peek(1)) && Take("@"))
            return new LiteralNode(Verbatim());
        if (IsQuote(Peek(1)) && Take("$"))
            return Interpolation();
        if (Take("["))
            return Checked(new ListNode([.. Separated(() => Spread() ?? Expression(), "]")]));
        return Take("{") ? Map() : null;
    }

    private string Quoted()
    {
        try
        {
            return TakeQuoted();
        }
        catch (DynSyntaxException e) when (e.Expected.StartsWith("an escape", StringComparison.Ordinal))
        {
            throw Error(e.Expected, hint: VerbatimHint);
        }
    }

    /// <summary>Text between two of the character at the cursor, which stands for itself where it is doubled.</summary>
    private string Verbatim()
    {
        string quote = Text[Position++].ToString();
        var text = new StringBuilder();
        do
        {
            text.Append(TakeWhile(c => c != quote[0])).Append(quote);
            if (!Take(quote))
                throw Error($"the closing {quote}");
        } while (Take(quote));
        return text.ToString(0, text.Length - 1);
    }

    private InterpolationNode Interpolation()
    {
        char quote = Text[Position++];
        var holes = new List<Hole>();
        var values = new List<Node>();
        string text = PlainPart(quote);
        while (Take("{"))
        {
            values.Add(Expression());
            int width = TakeToken(",") ? Width() : 0;
            holes.Add(new Hole(text, width, TakeToken(":") ? TakeWhile(c => c != '}') : null));
            ExpectAfterBlanks("}");
            text = PlainPart(quote);
        }

        Position++;
        return Checked(new InterpolationNode([.. holes], [.. values], text));
    }

    /// <summary>The text up to a hole or the closing quote.</summary>
    private string PlainPart(char quote)
    {
        var text = new StringBuilder();
        while (Current != quote && (Current != '{' || Peek(1) == '{'))
        {
            if (AtEnd)
                throw Error($"the closing {quote}");
            char c = Text[Position++];
            if (c is '{' or '}')
                Take(c.ToString());
            else if (c == '\\')
                Position += Escapes.Read(Text.AsSpan(Position), out c) is > 0 and var length
                    ? length
                    : throw Error(@"an escape such as \\, \n or \u00e9");
            text.Append(c);
        }

        return text.ToString();
    }

    private int Width()
    {
        int sign = TakeToken("-") ? -1 : 1;
        bool isNumber = int.TryParse(TakeWhile(char.IsAsciiDigit), CultureInfo.InvariantCulture, out int width);
        return isNumber && width <= WidestHole ? sign * width : throw Error("a width of up to 10,000");
    }

    private SpreadNode? Spread() => TakeToken("...") ? Checked(new SpreadNode(Expression())) : null;

    private Node Map()
    {
        var parts = Separated(() => Spread() ?? (Node)Entry(), "}");
        string?[] names =
        [
            .. parts.Select(part =>
                part is EntryNode { Operands: [LiteralNode { Value.Kind: DynKind.String } key, _] }
                    ? key.Value.Text
                    : null
            ),
        ];
        bool isFixed = !names.Contains(null) && names.Distinct().Count() == names.Length;
        return Checked<Node>(
            isFixed ? new NewNode(names!, [.. parts.Select(part => part.Operands[1])]) : new MapNode([.. parts])
        );
    }

    private EntryNode Entry()
    {
        if (TakeToken("["))
        {
            var computed = Expression();
            ExpectAfterBlanks("]");
            ExpectAfterBlanks(":");
            return new EntryNode(computed, Expression());
        }

        int start = Position;
        if (WrittenKey() is { } key && TakeToken(":"))
            return new EntryNode(new LiteralNode(key), Expression());
        Position = start;
        var (name, value) = NamedValue("a key and ':' before this value");
        return new EntryNode(new LiteralNode(name), value);
    }

    private string? WrittenKey()
    {
        if (IsQuote(Current))
            return Quoted();
        if (Current == '`')
            return Verbatim();
        return TakeWhile(Grammar.ContinuesName) is { Length: > 0 } name ? name : null;
    }

    private NewNode New()
    {
        var names = new List<string>();
        var values = Separated(() =>
        {
            SkipBlanks();
            int start = Position;
            var (name, value) = NamedValue("'as' and a name for this value");
            if (names.Contains(name))
                throw ErrorAt(start, "each name once", $"a second {PathText.Quote(name)}");
            names.Add(name);
            return value;
        });
        return Checked(new NewNode([.. names], [.. values]));
    }

    /// <summary>A value with the name that follows <c>as</c>, or else with that of its field.</summary>
    private (string Name, Node Value) NamedValue(string expected)
    {
        var value = Expression();
        if (!TakeToken("as"))
            return (ExpressionPrinter.ImpliedName(value) ?? throw Unexpected(expected), value);
        SkipBlanks();
        return (IsQuote(Current) || Current == '`' ? WrittenKey()! : Name("a name").Name, value);
    }
}
