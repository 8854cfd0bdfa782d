using System.Text;

namespace DynFunc;

// The grammar and the typing rules of filters, which become closures as they are read.
internal sealed partial class JsonPathParser
{
    private static readonly string[] s_comparisons = ["==", "!=", "<=", ">=", "<", ">"];
    private static readonly string[] s_functions = ["length", "count", "match", "search", "value"];

    private delegate Dyn Valued(Dyn current, QueryRun run);

    private delegate List<Found> Listed(Dyn current, QueryRun run);

    private Filter Logical() => Nested(() => Chain("||", () => Chain("&&", Basic)));

    private Filter Chain(string op, Func<Filter> operand)
    {
        var filters = new List<Filter> { operand() };
        while (TakeAfterBlanks(op))
            filters.Add(operand());
        return Join([.. filters], isOr: op == "||");
    }

    /// <summary>A balanced tree, so that a long chain stays shallow.</summary>
    private static Filter Join(ReadOnlySpan<Filter> filters, bool isOr)
    {
        if (filters is [var only])
            return only;
        var left = Join(filters[..(filters.Length / 2)], isOr);
        var right = Join(filters[(filters.Length / 2)..], isOr);
        return isOr
            ? (current, run) => left(current, run) || right(current, run)
            : (current, run) => left(current, run) && right(current, run);
    }

    private Filter Basic()
    {
        bool negated = TakeAfterBlanks("!");
        Filter filter;
        if (TakeAfterBlanks("("))
        {
            filter = Logical();
            ExpectAfterBlanks(")");
        }
        else
        {
            var operand = Operand();
            filter =
                !negated && Array.Find(s_comparisons, TakeAfterBlanks) is { } op
                    ? Compare(new Comparison(op, FilterRules.Comparison(op)), operand, Operand())
                    : operand.Test
                        ?? throw ErrorAt(
                            operand.Start,
                            "a comparison, a query or a function that tests",
                            "a lone value"
                        );
        }

        return negated ? (current, run) => !filter(current, run) : filter;
    }

    private Filter Compare(Comparison comparison, Typed first, Typed second)
    {
        var (left, right) = (AsValue(first), AsValue(second));
        if (first.Child is not { } child || second.Constant is not { Exists: true } constant)
            return (current, run) => comparison.Holds(left(current, run), right(current, run));
        if (child.Name is { } name && FieldTest.Of(name, comparison, constant) is { } test)
            return (current, _) => test.Passes(current);
        return (current, _) => comparison.Holds(child.Pick(current), constant);
    }

    private Valued AsValue(Typed operand) =>
        operand.Value
        ?? throw ErrorAt(
            operand.Start,
            "a single value",
            operand.Nodes is null ? "a test" : "a query that may select several"
        );

    private Listed AsNodes(Typed operand) => operand.Nodes ?? throw ErrorAt(operand.Start, "a query", "something else");

    private Typed Operand()
    {
        SkipBlanks();
        int start = Position;
        if (Current is '@' or '$')
            return Query(start, Text[Position++] == '$', Segments());
        if (Current is '"' or '\'')
            return Literal(start, TakeQuoted(strict: true));
        if (Current == '-' || char.IsAsciiDigit(Current))
            return Literal(start, Number());

        string name = TakeWhile(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == '_');
        if (name.Length > 0 && Take("("))
            return Nested(() => Call(start, name));
        return Literal(
            start,
            name switch
            {
                "true" => true,
                "false" => false,
                "null" => Dyn.Null,
                _ => throw ErrorAt(start, "a query from @ or $, a literal or a function"),
            }
        );
    }

    private static Typed Literal(int start, Dyn value) => new(start, Value: (_, _) => value) { Constant = value };

    private static Typed Query(int start, bool fromRoot, SegmentChain chain)
    {
        List<Found> Nodes(Dyn current, QueryRun run) =>
            fromRoot ? run.FromRoot(chain) : chain.Select(new Found(null!, current), run);
        if (chain.Singular is not { } steps)
            return new(start, Nodes: Nodes, Test: (current, run) => Nodes(current, run).Count > 0);

        Dyn Value(Dyn current, QueryRun run)
        {
            var value = fromRoot ? run.Root : current;
            foreach (var step in steps)
                value = step.Pick(value);
            return value;
        }

        return new(start, Value, Nodes, (current, run) => Value(current, run).Exists)
        {
            Child = !fromRoot && steps is [var only] ? only : null,
        };
    }

    private Dyn Number()
    {
        int start = Position;
        Take("-");
        WholeDigits();
        if (Take("."))
            Digits();
        if (Take("e") || Take("E"))
        {
            _ = Take("-") || Take("+");
            Digits();
        }

        return NumberText.Parse(Encoding.ASCII.GetBytes(Text[start..Position]));
    }

    private Typed Call(int start, string name)
    {
        if (!s_functions.Contains(name))
            throw ErrorAt(start, "a known function", $"'{name}'", Spelling.Suggest(name, s_functions));
        var first = Operand();
        Typed result;
        if (name is "match" or "search")
        {
            ExpectAfterBlanks(",");
            var (subject, pattern) = (AsValue(first), AsValue(Operand()));
            result = new(start, Test: (current, run) =>
                IRegexp.IsMatch(subject(current, run), pattern(current, run), whole: name == "match")
            );
        }
        else if (name == "length")
        {
            var value = AsValue(first);
            result = new(start, Value: (current, run) => FilterRules.Length(value(current, run)));
        }
        else
        {
            var nodes = AsNodes(first);
            result = new(
                start,
                Value: name == "count"
                    ? (current, run) => nodes(current, run).Count
                    : (current, run) => nodes(current, run) is [var only] ? only.Value : default
            );
        }

        ExpectAfterBlanks(")");
        return result;
    }

    /// <summary>
    /// An operand, in each of the RFC's three types that it may be used as. Missing is the RFC's Nothing.
    /// </summary>
    private sealed record Typed(int Start, Valued? Value = null, Listed? Nodes = null, Filter? Test = null)
    {
        // The commonest operands, a literal and a child of @, are compared without closures of their own.
        public Dyn Constant { get; init; }

        public SingleSelector? Child { get; init; }
    }
}
