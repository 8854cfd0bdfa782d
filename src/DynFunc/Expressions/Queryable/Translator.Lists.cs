using System.Linq.Expressions;
using System.Text.RegularExpressions;
using static DynFunc.Columns;

namespace DynFunc;

// The functions of related rows, of array columns and of groups.
internal sealed partial class Translator
{
    private static readonly string[] s_listFunctions =
    [
        "Any",
        "All",
        "Count",
        "Where",
        "Select",
        "Sum",
        "Min",
        "Max",
        "Average",
    ];

    // The lists whose variables the text at hand may use, the innermost first.
    private readonly Stack<ListTerm> _scopes = [];

    public static ColumnTerm CountOf(ListTerm list) =>
        new(Logic.If(list.IsAbsent, "0", $"{list.Text}.Count()"), typeof(int));

    /// <summary>Sum, Average, Min or Max of the items.</summary>
    public Term Aggregate(string name, ListTerm list)
    {
        _used.Add(name);
        if (list.Item.IsGap == Logic.True)
            return new ConstantTerm(name == "Sum" ? 0 : Dyn.Missing);
        if (
            name is "Min" or "Max"
            && list.Item is ColumnTerm { Type.IsEnum: true } member
            && !Inside(list, () => IsStoredAsNumber(member))
        )
            return EnumExtreme(name, list, member.Type);
        var value = name is "Min" or "Max" ? Ordered(name, list.Item) : Addend(name, list.Item);
        if (name == "Sum")
        {
            string sum = $"{Where(list, Logic.Not(value.IsGap)).Text}.Sum({list.Variable} => {value.Text})";
            return new ColumnTerm(
                Logic.If(list.IsAbsent, Column(new ConstantTerm(0), value.Type).Text, sum),
                value.Type
            )
            {
                MayBeLong = value.MayBeLong,
            };
        }

        // Over a nullable type, no values give null.
        string item =
            value.TypeOrNull == Columns.OrNull(value.Type)
                ? OrNull(value)
                : Cast(value.Text, value.Type, Columns.OrNull(value.Type));
        string text =
            InMemory && value.Type == typeof(string)
                ? Invoke(OrdinalExtreme(name), $"{list.Text}.Select({list.Variable} => {item})")
                : $"{list.Text}.{name}({list.Variable} => {item})";
        string isEmpty = Logic.Or(list.IsAbsent, $"({text} == null)");
        return new ColumnTerm(value.Type.IsValueType ? $"{text}.Value" : text, value.Type, isEmpty, isEmpty)
        {
            MayBeLong = value.MayBeLong || name == "Average",
        };
    }

    private static LambdaExpression OrdinalExtreme(string name) =>
        name == "Min"
            ? (LambdaExpression)((IEnumerable<string> texts) => texts.Min(StringComparer.Ordinal))
            : (LambdaExpression)((IEnumerable<string> texts) => texts.Max(StringComparer.Ordinal));

    private static string Any(ListTerm list, string condition) =>
        Logic.And(
            Logic.Not(list.IsAbsent),
            list.IsGroup
                ? $"({Where(list, condition).Text}.Count() > 0)"
                : $"{list.Text}.Any({list.Variable} => {condition})"
        );

    private static ListTerm Where(ListTerm list, string condition) =>
        condition == Logic.True
            ? list
            : list with
            {
                Text = $"{list.Text}.Where({list.Variable} => {condition})",
                IsWhole = false,
            };

    /// <summary>The name of a member has an @ before it, so none is taken for a variable.</summary>
    private static Term Rename(Term term, string variable, string name) =>
        term.Rewrite(text =>
            Regex.Replace(text, @"@?\w+", word => word.ValueSpan.SequenceEqual(variable) ? name : word.Value)
        );

    private string NewVariable() => $"item{_lambdas++}";

    /// <summary>
    /// A list that a field holds may be read inside a lambda over itself, which needs another variable.
    /// </summary>
    private ListTerm Fresh(ListTerm list) => (ListTerm)Rename(list, list.Variable, NewVariable());

    private T Inside<T>(ListTerm list, Func<T> translate)
    {
        _scopes.Push(list);
        var result = translate();
        _scopes.Pop();
        return result;
    }

    private Term ListCall(CallNode call)
    {
        string name = call.Function.Name;
        if (!s_listFunctions.Contains(name))
            throw Cannot(name is "First" or "Last" ? $"{name}, since related rows have no order" : name);
        var source = Translate(call.Operands[0]);
        var lambda = call.Operands.ElementAtOrDefault(1) as LambdaNode;
        if (source is ConstantTerm { Value.Kind: DynKind.List } values)
        {
            if (name is not ("Any" or "All") || lambda is null)
                throw Cannot($"{name} on an argument");
            var conditions = values.Value.AsList().Select(item => Condition(Apply(lambda, new ConstantTerm(item))));
            return Boolean(name == "Any" ? Logic.Or(conditions) : Logic.And(conditions));
        }

        var list = Fresh(source as ListTerm ?? throw Errors.Mismatch("a list", Errors.Describe(KindOf(source))));
        var body = lambda is null ? list.Item : Inside(list, () => Apply(lambda, list.Item));
        string Test() => lambda is null ? Logic.True : Condition(body);

        // What is made of null is an empty list.
        var made = list with { IsGap = Logic.False, IsMissing = Logic.False, IsWhole = false };
        return name switch
        {
            "Any" => Boolean(Any(list, Test())),
            "All" => Boolean(Logic.Not(Any(list, Logic.Not(Test())))),
            "Count" => CountOf(Where(list, Test())),
            "Where" => Where(made, Test()),
            "Select" => made with { Item = MissingAsNull(body) },
            _ => Aggregate(name, list with { Item = body }),
        };
    }

    private Term Apply(LambdaNode lambda, Term item)
    {
        if (lambda.Parameters is not [var parameter])
            throw Cannot("a lambda with an index");
        var outer = _variables.GetValueOrDefault(parameter, item);
        _variables[parameter] = item;
        var body = Translate(lambda.Body);
        _variables[parameter] = outer;
        return body;
    }

    private ColumnTerm Addend(string name, Term item)
    {
        RefuseOpaque(name, item);
        return KindOf(item) == DynKind.Number
            ? Column(item, Widest(TypeOf(item)!, name == "Average" ? typeof(decimal) : typeof(long)))
            : throw Cannot($"{name} of anything but numbers");
    }

    private ColumnTerm Ordered(string name, Term item)
    {
        if (
            item is ColumnTerm column
            && (
                IsDate(column.Type)
                || column.Type.IsEnum
                || column.Type == typeof(TimeOnly)
                || column.Type == typeof(TimeSpan)
            )
        )
            return column;
        RefuseOpaque(name, item);
        return KindOf(item) switch
        {
            DynKind.String => AsText(item),
            DynKind.Number => Addend(name, item),
            _ => throw Cannot($"{name} of anything but numbers, text and dates"),
        };
    }
}
