using System.Linq.Expressions;

namespace DynFunc;

/// <summary>
/// Translates a syntax tree over typed rows into Dynamic LINQ text that gives the answers of in-memory evaluation.
/// </summary>
/// <param name="parameters">The values that the text refers to as @0, @1, …; those of earlier steps come first.</param>
/// <param name="inMemory">
/// Whether LINQ to Objects will run it, whose text methods follow the culture unless told not to.
/// </param>
internal sealed partial class Translator(List<Expression> parameters, bool inMemory)
{
    private readonly Dictionary<VariableNode, Term> _variables = [];
    private Evaluation _run = Evaluation.Start([], null);
    private int _lambdas;

    public List<Expression> Parameters { get; } = parameters;

    public bool InMemory { get; } = inMemory;

    /// <summary>A translator for the next step, which leaves this one as it is.</summary>
    public Translator Fork() => new([.. Parameters], InMemory) { _lambdas = _lambdas };

    public Term Translate(DynExpression expression, Term row, object?[]? args)
    {
        (_variables[VariableNode.It], _variables[VariableNode.Root]) = (row, row);
        _run = new BoundExpression(expression, args).Run;
        return Translate(expression.Tree);
    }

    /// <summary>The term for a value of a CLR type, read as a view would read it.</summary>
    public Term Typed(string text, Type type, string isMissing, bool mayBeNull = true)
    {
        var inner = Nullable.GetUnderlyingType(type);
        var handler = Handlers.Current.For(inner ?? type);
        var item =
            handler is ValueHandler || Types.ArgumentsOf(type, typeof(IDictionary<,>)) is not null
                ? null
                : Types.ArgumentsOf(type, typeof(IEnumerable<>));

        // A database has no null collection of related rows to test for.
        bool nullable = mayBeNull && (inner is not null || !type.IsValueType) && (item is null || InMemory);
        string isGap = nullable ? Logic.Or(isMissing, $"({text} == null)") : isMissing;
        if (item is null)
            return new ColumnTerm(inner is null ? text : $"{text}.Value", inner ?? type, isGap, isMissing);
        string variable = $"item{_lambdas++}";
        return new ListTerm(
            text,
            variable,
            Typed(variable, item[0], Logic.False, InMemory || Handlers.Current.For(item[0]) is not ModelAdapter),
            isGap,
            isMissing
        );
    }

    public static string Condition(Term term) =>
        term switch
        {
            ConstantTerm constant => Logic.Of(Rules.IsTrue(constant.Value)),
            ColumnTerm column when column.Type == typeof(bool) => Logic.And(Logic.Not(column.IsGap), column.Text),
            _ => throw Errors.Mismatch("true or false as a condition", Errors.Describe(KindOf(term))),
        };

    /// <summary>The column as one value that is null in a gap.</summary>
    public string OrNull(ColumnTerm column) =>
        column.IsGap == Logic.False
            ? column.Text
            : $"iif({column.IsGap}, {Inline(null, column.Type.IsValueType ? typeof(Nullable<>).MakeGenericType(column.Type) : column.Type)}, {column.Text})";

    /// <summary>What to order by so that Missing comes before null, and both before any value.</summary>
    public IEnumerable<string> SortTexts(Term key)
    {
        if (key is ConstantTerm)
            return [];
        var column = KindOf(key) < DynKind.List ? (ColumnTerm)key : throw Cannot("sorting by a list or a map");
        string value = OrNull(column.Type.IsEnum ? AsText(column) : column);
        return column.IsMissing == Logic.False || column.IsMissing == column.IsGap
            ? [value]
            : [Logic.Not(column.IsMissing), value];
    }

    private static DynTypeException Cannot(string what) =>
        new($"A database query cannot do {what}. Fetch the rows with ToDyn() or Rows(), and do it in memory.");

    private static bool IsConstant(Node node) =>
        node is not (VariableNode or LambdaNode) && node.Operands.All(IsConstant);

    private static string IsGap(Term term) =>
        term switch
        {
            ConstantTerm constant => Logic.Of(constant.Value.IsNullOrMissing),
            ColumnTerm column => column.IsGap,
            ListTerm list => list.IsGap,
            _ => Logic.False,
        };

    private static string IsMissing(Term term) =>
        term switch
        {
            ConstantTerm constant => Logic.Of(!constant.Value.Exists),
            ColumnTerm column => column.IsMissing,
            ListTerm list => list.IsMissing,
            _ => Logic.False,
        };

    private static Term Boolean(string condition) =>
        condition is Logic.True or Logic.False
            ? new ConstantTerm(condition == Logic.True)
            : new ColumnTerm(condition, typeof(bool));

    private Term Translate(Node node)
    {
        if (IsConstant(node))
        {
            var frame = new Frame(default, _run);
            return new ConstantTerm(new Compiler(_run.Options).Value(node)(ref frame));
        }

        if (node is WholeTextNode)
            return Translate(node.Operands[0]);
        if (node is MapNode or ListNode or InterpolationNode or LambdaNode)
            throw Cannot("a list, an interpolated text, or a map with spread or computed keys");
        if (node is CallNode { Function: { IsBuiltIn: true } function } && !s_translated.Contains(function.Name))
            throw Cannot(function.Name);

        if (node is CallNode { Function.OverCall: not null } listCall)
            return ListCall(listCall);
        var terms = Array.ConvertAll(node.Operands, Translate);
        return node switch
        {
            VariableNode variable => _variables[variable],
            MemberNode member => Member(terms[0], member.Name),
            IndexNode => terms[1] is ConstantTerm { Value.Kind: DynKind.String } key
                ? Member(terms[0], key.Value.Text)
                : throw Cannot("indexing by position or by a computed key"),
            UnaryNode { Operator: "!" } => Boolean(Logic.Not(Condition(terms[0]))),
            UnaryNode => Calculate("-", new ConstantTerm(0), terms[0]),
            BinaryNode { Operator: "&&" } => Boolean(Logic.And(terms.Select(Condition))),
            BinaryNode { Operator: "||" } => Boolean(Logic.Or(terms.Select(Condition))),
            BinaryNode { Operator: "??" } => Choose(
                IsGap(terms[0]),
                terms[1],
                terms[0] is ColumnTerm first ? first with { IsGap = Logic.False, IsMissing = Logic.False } : terms[0]
            ),
            BinaryNode { IsComparison: true } comparison => Boolean(Compare(comparison.Operator, terms[0], terms[1])),
            BinaryNode arithmetic => Calculate(arithmetic.Operator, terms[0], terms[1]),
            ConditionalNode => Choose(Condition(terms[0]), terms[1], terms[2]),
            InNode test => Boolean(test.Negated ? Logic.Not(In(terms[0], terms[1..])) : In(terms[0], terms[1..])),
            NewNode map => new RecordTerm(map.Names, terms),
            _ => Call(((CallNode)node).Function, terms),
        };
    }

    private Term Member(Term target, string name)
    {
        bool isSize = Properties.IsSize(name);
        switch (target)
        {
            case ConstantTerm constant:
                return new ConstantTerm(
                    new FieldReader(new MemberNode(VariableNode.Root, name), ignoreCase: false).Read(constant.Value)
                );
            case RecordTerm record:
                return record.Names.IndexOf(name) is var slot and >= 0
                    ? record.Fields[slot]
                    : throw NoField(name, "the projection", record.Names.Keys);
            case ListTerm list when isSize:
                return new ColumnTerm($"{list.Text}.Count()", typeof(int), list.IsGap, list.IsGap);
            case ColumnTerm column when isSize && column.Type == typeof(string):
                return new ColumnTerm($"{column.Text}.Length", typeof(int), column.IsGap, column.IsGap);
            case ColumnTerm column when Handlers.Current.For(column.Type) is ModelAdapter adapter:
                var members = Array.FindAll(adapter.Model.Shown, member =>
                    member.HasPublicGetter && Handlers.Current.For(member.Type) is not RefusedTypes
                );
                var found = Array.Find(members, member => member.Key == name)
                    ?? throw NoField(name, Errors.TypeName(column.Type), [.. members.Select(member => member.Key)]);

                // The @ keeps a member named like one of Dynamic LINQ's keywords a member.
                return Typed($"{column.Text}.@{found.Info.Name}", found.Type, column.IsGap);
            default:
                throw Cannot($"the field {PathText.Quote(name)} of {Errors.Describe(KindOf(target))}");
        }
    }

    private static DynPathException NoField(string name, string owner, string[] fields) =>
        new(
            $"No field {PathText.Quote(name)} in {owner}. Fields there: {string.Join(", ", fields)}.{Spelling.Suggest(name, fields)}",
            PathText.Of(new Slot(name))
        );

    private Term Choose(string condition, Term then, Term otherwise)
    {
        if (condition is Logic.True or Logic.False)
            return condition == Logic.True ? then : otherwise;
        var (a, b) = Unify(then, otherwise);
        string Either(string first, string second) =>
            first == second ? first : Logic.Or(Logic.And(condition, first), Logic.And(Logic.Not(condition), second));
        return new ColumnTerm(
            Logic.If(condition, a.Text, b.Text),
            a.Type,
            Either(a.IsGap, b.IsGap),
            Either(a.IsMissing, b.IsMissing)
        );
    }

    private string In(Term sought, Term[] candidates) =>
        candidates switch
        {
            [ListTerm list] => Any(list, Compare("==", sought, list.Item)),
            [ConstantTerm { Value.Kind: DynKind.List } list] => Logic.Or(
                list.Value.AsList().Select(item => Compare("==", sought, new ConstantTerm(item)))
            ),
            _ => Logic.Or(candidates.Select(candidate => Compare("==", sought, candidate))),
        };

    private string Parameter(object? value, Type type) => Add(DynamicLinq.Parameter(value, type));

    /// <summary>For constants of the translation itself, never for a caller's value.</summary>
    private string Inline(object? value, Type type) => Add(Expression.Constant(value, type));

    private string Add(Expression parameter)
    {
        Parameters.Add(parameter);
        return $"@{Parameters.Count - 1}";
    }
}
