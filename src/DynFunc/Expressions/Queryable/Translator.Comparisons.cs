using System.Linq.Expressions;
using static DynFunc.Columns;

namespace DynFunc;

// Comparisons. One becomes a constant only where the types prove its answer.
internal sealed partial class Translator
{
    private static readonly Dictionary<string, ExpressionType> s_comparisons = new()
    {
        ["=="] = ExpressionType.Equal,
        ["<"] = ExpressionType.LessThan,
        ["<="] = ExpressionType.LessThanOrEqual,
        [">"] = ExpressionType.GreaterThan,
        [">="] = ExpressionType.GreaterThanOrEqual,
    };

    private static string Mirror(string op) =>
        op[0] switch
        {
            '<' => op.Replace('<', '>'),
            '>' => op.Replace('>', '<'),
            _ => op,
        };

    private static string OfField(Term a, Term b) => (a.Name ?? b.Name) is { } name ? $" of {name}" : "";

    /// <summary>Reads a constant as a column's type, or says which field it does not suit.</summary>
    private static Dyn ReadAs(ColumnTerm column, Dyn value)
    {
        try
        {
            if (IsDate(column.Type))
                return Dyn.From(Dates.Require(value));
            if (IsNumber(column.Type))
                return NumberText.TryParse(value.Text, out var number)
                    ? number
                    : throw Errors.Mismatch("a number", "a string that is not one");
            return Dyn.From(Convert(value, column.Type));
        }
        catch (DynException e) when (e.Under(column.Name ?? ""))
        {
            throw;
        }
    }

    /// <summary>The term, or under <see cref="ConvertsText"/> what its text means beside the other.</summary>
    private Term Converted(Term term, Term other) =>
        ConvertsText
        && term is ConstantTerm { Value.Kind: DynKind.String } text
        && other is ColumnTerm column
        && column.Type != typeof(string)
        && IsScalar(column.Type)
            ? new ConstantTerm(ReadAs(column, text.Value))
            : term;

    private string Compare(string op, Term a, Term b)
    {
        if (op == "!=")
            return Logic.Not(Compare("==", a, b));
        if (a is ConstantTerm first && b is ConstantTerm second)
            return Logic.Of(Rules.Comparison(op)(first.Value, second.Value));

        string bothGaps = op == "==" ? Logic.And(a.IsGap, b.IsGap) : Logic.False;
        if (a.IsGap == Logic.True || b.IsGap == Logic.True)
            return bothGaps;
        string values = ComparePresent(op, Converted(a, b), Converted(b, a));
        return Logic.Or(bothGaps, Logic.And(Logic.Not(a.IsGap), Logic.Not(b.IsGap), values));
    }

    private string ComparePresent(string op, Term a, Term b)
    {
        if (
            a is ColumnTerm left
            && b is ConstantTerm constant
            && CompareWithConstant(op, left, constant.Value) is { } test
        )
            return test;
        if (
            b is ColumnTerm right
            && a is ConstantTerm first
            && CompareWithConstant(Mirror(op), right, first.Value) is { } mirrored
        )
            return mirrored;
        if (a is not ColumnTerm one || b is not ColumnTerm other || one.Type != other.Type)
            RefuseOpaque($"{op} with another type", a, b);
        (a, b) = ByEnumNumber(op, a, b);
        if (KindOf(a) != KindOf(b))
            return op == "=="
                ? NeverEqual(a, KindOf(a), b, KindOf(b))
                : throw Errors.CannotOrder(Dyn.Zero(KindOf(a)), Dyn.Zero(KindOf(b)));
        if (KindOf(a) >= DynKind.List || (op != "==" && KindOf(a) == DynKind.Boolean))
            throw Cannot($"{op} on {Errors.Describe(KindOf(a))}");

        var (x, y) = Unify(a, b);
        return CompareValues(op, x, y);
    }

    /// <summary>Null where the general rules apply.</summary>
    private string? CompareWithConstant(string op, ColumnTerm column, Dyn value)
    {
        var (type, constant) = (column.Type, new ConstantTerm(value));
        if ((type == typeof(string) || type.IsEnum) && Rules.IsDate(value))
            throw Cannot($"a comparison{OfField(column, constant)}, which is text, with a date");
        if (IsDate(type) && value.Kind == DynKind.String)
            return CompareDate(op, column, ReadAs(column, value));
        if (!(type.IsEnum && op == "==") && !(IsOpaque(type) && IsScalar(type)))
            return null;
        if (Beside(column, constant) is { } fitted)
            return CompareValues(op, column, fitted);
        if (type.IsEnum)
            return value.Kind == DynKind.String ? NoSuchName(column) : null;

        if (op == "==" && IsAlwaysText(type) && value.Kind != DynKind.String)
            return NeverEqual(column, DynKind.String, constant, value.Kind);

        // The handler has the last word on what its type can show as.
        var shown = ReadAs(column, value);
        return op == "==" && shown.Kind != value.Kind
            ? NeverEqual(column, shown.Kind, constant, value.Kind)
            : throw Cannot(
                $"a comparison{OfField(column, constant)} with a value that is not how {Errors.TypeName(type)} is written"
            );
    }

    private string NeverEqual(Term a, DynKind left, Term b, DynKind right)
    {
        bool hasText =
            a is ConstantTerm { Value.Kind: DynKind.String } || b is ConstantTerm { Value.Kind: DynKind.String };
        string hint =
            left == DynKind.List || right == DynKind.List ? " To look in a list, use Contains."
            : hasText && left < DynKind.List && right < DynKind.List ? " ConvertText() reads text as the column's type."
            : "";
        Report(
            $"A comparison{OfField(a, b)} sets {Errors.Describe(left)} against {Errors.Describe(right)}, which are never equal.{hint}"
        );
        return Logic.False;
    }

    private string CompareValues(string op, ColumnTerm x, ColumnTerm y)
    {
        if (x.Type == typeof(string) && op != "==")
            return $"({Invoke(InMemory ? s_compareOrdinal : s_compare, x.Text, y.Text)} {op} 0)";
        if (op == "==" && NeedsOrderForEquality(x.Type))
            return $"({x.Text} >= {y.Text} && {x.Text} <= {y.Text})";
        if (x.Type == typeof(string) || x.Type == typeof(bool) || x.Type.IsEnum || IsNumber(x.Type))
            return $"({x.Text} {op} {y.Text})";
        return Invoke(Operator(op, x.Type), AsMoment(x).Text, AsMoment(y).Text);
    }

    /// <summary>SQLite stores decimals as text, where 7 and 7.0 differ; its ordering functions go by value.</summary>
    private bool NeedsOrderForEquality(Type type) => type == typeof(decimal) && !InMemory && !Database.IsPostgres;

    private static LambdaExpression Operator(string op, Type type)
    {
        var (a, b) = (Expression.Parameter(type, "a"), Expression.Parameter(type, "b"));
        if (type == typeof(byte[]) && op == "==")
            return Expression.Lambda(
                Expression.Call(typeof(Enumerable), nameof(Enumerable.SequenceEqual), [typeof(byte)], a, b),
                a,
                b
            );
        if (op == "==" && !type.IsPrimitive && type.GetMethod("op_Equality", [type, type]) is null)
        {
            Expression[] boxed = [Expression.Convert(a, typeof(object)), Expression.Convert(b, typeof(object))];
            return Expression.Lambda(Expression.Call(typeof(object), nameof(Equals), null, boxed), a, b);
        }

        try
        {
            return Expression.Lambda(Expression.MakeBinary(s_comparisons[op], a, b), a, b);
        }
        catch (InvalidOperationException)
        {
            throw Cannot($"{op} on {Errors.TypeName(type)}, which has no such operator");
        }
    }

    /// <summary>
    /// The provider's SQL for a test of the column against a literal, which shows how the column is stored.
    /// </summary>
    private string? Probe(ColumnTerm column, object literal)
    {
        string test = CompareValues("==", column, new ColumnTerm(Inline(literal, column.Type), column.Type));
        return Database.SqlOf(Select(Where(Origin, _scopes.Aggregate(test, (inner, list) => Any(list, inner))), "1"));
    }

    private string In(InNode node)
    {
        var sought = Translate(node.Operands[0]);
        if (node.Operands is [_, ListNode written] && !written.Operands.OfType<SpreadNode>().Any())
            return Among(sought, Array.ConvertAll(written.Operands, Translate));
        var candidates = Array.ConvertAll(node.Operands[1..], Translate);
        return candidates switch
        {
            [ListTerm list] => Logic.Or(Logic.And(list.HasNoSize, sought.IsGap), Holds(list, sought)),
            [ConstantTerm { Value.Kind: DynKind.List } list] => Holds(list, sought),
            _ => Among(sought, candidates),
        };
    }

    private string Holds(Term list, Term sought)
    {
        if (list is ConstantTerm values)
            return Among(sought, [.. values.Value.AsList().Select(item => new ConstantTerm(item))]);
        var items = Fresh((ListTerm)list);
        return Any(items, Inside(items, () => Compare("==", sought, items.Item)));
    }

    /// <summary>The constants that are values of the column's type go as one collection.</summary>
    private string Among(Term sought, Term[] candidates)
    {
        if (sought is not ColumnTerm column || !IsScalar(column.Type) || column.Type.IsArray)
            return Logic.Or(candidates.Select(candidate => Compare("==", sought, candidate)));
        var (values, tests) = (new List<object>(), new List<string>());
        foreach (var candidate in candidates.Select(candidate => Converted(candidate, column)))
        {
            if (
                candidate is ConstantTerm { Value: { IsNullOrMissing: false } value }
                && !(column.Type == typeof(string) && Rules.IsDate(value))
                && Fit(value, column) is { } fitted
            )
                values.Add(fitted);
            else
                tests.Add(Compare("==", column, candidate));
        }

        if (values.Count > 0)
            tests.Add(Logic.And(Logic.Not(column.IsGap), InCollection(column, values)));
        return Logic.Or(tests);
    }

    private string InCollection(ColumnTerm column, List<object> values)
    {
        if (ServesClients && values.Count > MostForClients)
            throw Logic.TooInvolved();
        var array = Array.CreateInstance(column.Type, values.Count);
        Array.Copy(values.ToArray(), array, array.Length);
        string collection = Add(Database.AsOneParameter(DynamicLinq.Parameter(array, array.GetType())));
        if (NeedsOrderForEquality(column.Type))
        {
            string item = NewVariable();
            return $"{collection}.Any({item} => {CompareValues("==", column, new ColumnTerm(item, column.Type))})";
        }

        var (all, one) = (Expression.Parameter(array.GetType(), "all"), Expression.Parameter(column.Type, "one"));
        var contains = Expression.Call(typeof(Enumerable), nameof(Enumerable.Contains), [column.Type], all, one);
        return Invoke(Expression.Lambda(contains, all, one), collection, AsMoment(column).Text);
    }

#pragma warning disable CA1309, CA1310 // The database's collation decides.
    private static readonly LambdaExpression s_compare = (string a, string b) => string.Compare(a, b);
#pragma warning restore CA1309, CA1310
    private static readonly LambdaExpression s_compareOrdinal = (string a, string b) => string.CompareOrdinal(a, b);
}
