using System.Linq.Expressions;

namespace DynFunc;

/// <summary>
/// Translates a syntax tree over typed rows into Dynamic LINQ text that gives the answers of in-memory evaluation.
/// </summary>
internal sealed partial class Translator
{
    /// <summary>A lambda over a constant list is translated once for each item, and such calls may nest.</summary>
    private const int MostSteps = 200_000;

    /// <summary>
    /// The longest text and list for a client. A provider takes seconds over larger ones, before any timeout applies.
    /// </summary>
    private const int MostForClients = 100_000;

    // What the text refers to as @0, @1, …; those of earlier steps come first.
    private readonly List<Expression> _parameters = [];
    private readonly Dictionary<object, string> _shared = [];
    private readonly List<string> _used = [];
    private readonly HashSet<string> _findings = [];
    private readonly Dictionary<VariableNode, Term> _variables = [];
    private readonly ExpressionOptions _options;
    private Evaluation _run;
    private int _lambdas;
    private int _steps;

    public Translator(IQueryable source, ExpressionOptions options)
        : this(source, new Database(source), options) { }

    private Translator(IQueryable origin, Database database, ExpressionOptions options) =>
        (Origin, Database, _options, _run) = (origin, database, options, Evaluation.Start([], options));

    public Database Database { get; }

    /// <summary>
    /// Whether LINQ to Objects will run it, whose text methods follow the culture unless told not to.
    /// </summary>
    public bool InMemory => Database.InMemory;

    /// <summary>The simplest query that has the rows which the text reads.</summary>
    public IQueryable Origin { get; set; }

    public bool ConvertsText { get; set; }

    public bool ServesClients { get; set; }

    /// <summary>The fields and functions that the steps so far have named.</summary>
    public IEnumerable<string> Used => _used.Distinct();

    public static DynTypeException Cannot(string what) =>
        new($"A database query cannot do {what}. Fetch the rows with ToDyn() or Rows(), and do it in memory.");

    public static string Condition(Term term) =>
        term switch
        {
            ConstantTerm constant => Logic.Of(Rules.IsTrue(constant.Value)),
            ColumnTerm column when column.Type == typeof(bool) => Logic.And(Logic.Not(column.IsGap), column.Text),
            _ => throw Errors.Mismatch("true or false as a condition", Errors.Describe(KindOf(term))),
        };

    /// <summary>A translator for the next step, which leaves this one as it is.</summary>
    public Translator Fork()
    {
        var next = new Translator(Origin, Database, _options)
        {
            _lambdas = _lambdas,
            ConvertsText = ConvertsText,
            ServesClients = ServesClients,
        };
        next._parameters.AddRange(_parameters);
        next._used.AddRange(Used);
        foreach (var (key, text) in _shared)
            next._shared.Add(key, text);
        return next;
    }

    public BoundExpression Bind(DynExpression expression, object?[]? args) =>
        new(
            expression.Options is null && _options != ExpressionOptions.Default
                ? expression.With(_options)
                : expression,
            args
        );

    public Term Translate(DynExpression expression, Term row, object?[]? args)
    {
        (_variables[VariableNode.It], _variables[VariableNode.Root]) = (row, row);
        _run = Bind(expression, args).Run;
        return expression.Tree is LambdaNode lambda ? Apply(lambda, row) : Translate(expression.Tree);
    }

    /// <summary>
    /// As <see cref="Translate(DynExpression, Term, object[])"/>, where a constant would be a mistake.
    /// </summary>
    public Term TranslateKey(DynExpression expression, Term row, object?[]? args)
    {
        var key = Translate(expression, row, args);
        if (key is ConstantTerm)
            Report("The key is a constant, the same for every row.");
        return key;
    }

    public LambdaExpression Lambda(IQueryable source, string text) =>
        ServesClients && text.Length > MostForClients
            ? throw Logic.TooInvolved()
            : DynamicLinq.Lambda(source.ElementType, Logic.Checked(text), _parameters);

    public IQueryable Where(IQueryable source, string condition) =>
        source.Apply(nameof(Queryable.Where), null, Lambda(source, condition));

    public IQueryable Select(IQueryable source, string text)
    {
        var selector = Lambda(source, text);
        return source.Apply(nameof(Queryable.Select), selector.ReturnType, selector);
    }

    /// <summary>Text that stands for the body of a function of the translation, with these arguments.</summary>
    public string Invoke(LambdaExpression function, params string[] arguments) =>
        Logic.Checked($"{Shared((function.Type, function.ToString()), function)}({string.Join(", ", arguments)})");

    public string Cast(string text, Type from, Type to)
    {
        var value = Expression.Parameter(from, "value");
        return Invoke(Expression.Lambda(Expression.Convert(value, to), value), text);
    }

    private static bool IsConstant(Node node) =>
        node is not (VariableNode or LambdaNode) && node.Operands.All(IsConstant);

    private static Term Boolean(string condition) =>
        condition is Logic.True or Logic.False
            ? new ConstantTerm(condition == Logic.True)
            : new ColumnTerm(condition, typeof(bool));

    private Term Translate(Node node)
    {
        if (++_steps > MostSteps)
            throw Logic.TooInvolved();
        if (node is WholeTextNode whole)
            return WholeText(whole);
        if (IsConstant(node))
        {
            var frame = new Frame(default, _run);
            return new ConstantTerm(new Compiler(_run.Options).Value(node)(ref frame));
        }

        return node switch
        {
            VariableNode variable => _variables[variable],
            MemberNode member => Member(member),
            CallNode call => Call(call),
            MapNode map => MapOf(map),
            InNode test => Boolean(test.Negated ? Logic.Not(In(test)) : In(test)),
            ListNode or LambdaNode => throw Cannot("a list of computed items"),
            _ => Combine(node, Array.ConvertAll(node.Operands, Translate)),
        };
    }

    private Term Combine(Node node, Term[] terms) =>
        node switch
        {
            IndexNode => terms[1] is ConstantTerm { Value.Kind: DynKind.String } key
                ? Member(terms[0], key.Value.Text)
                : throw Cannot("indexing by position or by a computed key"),
            UnaryNode { Operator: "!" } => Boolean(Logic.Not(Condition(terms[0]))),
            UnaryNode => Calculate("-", new ConstantTerm(0), terms[0]),
            BinaryNode { Operator: "&&" } => Boolean(Logic.And(terms.Select(Condition))),
            BinaryNode { Operator: "||" } => Boolean(Logic.Or(terms.Select(Condition))),
            BinaryNode { Operator: "??" } => Coalesce(terms[0], terms[1]),
            BinaryNode { IsComparison: true } comparison => Boolean(Compare(comparison.Operator, terms[0], terms[1])),
            BinaryNode arithmetic => Calculate(arithmetic.Operator, terms[0], terms[1]),
            ConditionalNode => Choose(Condition(terms[0]), terms[1], terms[2]),
            InterpolationNode text => Interpolate(text, terms),
            _ => new RecordTerm(((NewNode)node).Names, terms),
        };

    /// <summary>A sign that the expression is not what its author meant, for the options that ask for those.</summary>
    private void Report(string finding)
    {
        if (_run.Options.Strict)
            throw new DynTypeException(finding);
        if (_findings.Add(finding))
            _run.Options.OnWarning?.Invoke(new DynTypeException(finding));
    }

    private string Parameter(object? value, Type type) => Add(DynamicLinq.Parameter(value, type));

    /// <summary>For constants of the translation itself, never for a caller's value.</summary>
    private string Inline(object? value, Type type) => Shared((type, value), Expression.Constant(value, type));

    private string Shared((Type, object?) key, Expression parameter)
    {
        if (!_shared.TryGetValue(key, out string? text))
            _shared[key] = text = Add(parameter);
        return text;
    }

    private string Add(Expression parameter)
    {
        _parameters.Add(parameter);
        return $"@{_parameters.Count - 1}";
    }
}
