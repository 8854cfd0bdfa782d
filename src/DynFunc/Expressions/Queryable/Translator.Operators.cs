using System.Globalization;

namespace DynFunc;

// Comparison and arithmetic: bringing two terms to one CLR type.
internal sealed partial class Translator
{
    /// <summary>A column as the text that a view shows, where the database can make that.</summary>
    private ColumnTerm AsText(Term term) =>
        term switch
        {
            ConstantTerm { Value: var value } => Column(
                new ConstantTerm(value.IsNullOrMissing ? value : Scalars.ToText(value)),
                typeof(string)
            ),
            ColumnTerm column when column.Type == typeof(string) => column,
            ColumnTerm column => column with { Type = typeof(string), Text = Spell(column) },
            _ => throw Cannot("a list or a map as text"),
        };

    private static bool IsWhole(Type type) =>
        !type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Int64;

    private static bool IsFloat(Type type) => type == typeof(double) || type == typeof(float);

    private static bool IsDate(Type type) =>
        type == typeof(DateTime) || type == typeof(DateTimeOffset) || type == typeof(DateOnly);

    private static DynKind KindOf(Term term) =>
        term switch
        {
            ConstantTerm constant => constant.Value.Kind,
            ListTerm => DynKind.List,
            ColumnTerm { Type: var type } when type == typeof(bool) => DynKind.Boolean,
            ColumnTerm { Type: var type }
                when IsWhole(type) || IsFloat(type) || type == typeof(decimal) || type == typeof(ulong) =>
                DynKind.Number,
            ColumnTerm { Type: var type } when Handlers.Current.For(type) is ValueHandler or TextualAdapter =>
                DynKind.String,
            _ => DynKind.Map,
        };

    private static Type? TypeOf(Term term) =>
        term switch
        {
            ColumnTerm column => column.Type,
            ConstantTerm { Value: var value } => value.Kind switch
            {
                DynKind.Null or DynKind.Missing => null,
                DynKind.Boolean => typeof(bool),
                DynKind.Number => value.IsInteger ? typeof(long)
                : Numbers.TryGetExactDecimal(value, out _) ? typeof(decimal)
                : typeof(double),
                DynKind.String => typeof(string),
                _ => throw Cannot("this with a list or a map"),
            },
            _ => throw Cannot("this with a list or a map"),
        };

    private static Type Widest(Type a, Type b) =>
        IsFloat(a) || IsFloat(b) ? typeof(double)
        : IsWhole(a) && IsWhole(b) ? typeof(long)
        : typeof(decimal);

    /// <summary>
    /// Whether a constant is a value of a column's type, so that the column needs no cast and its index still serves.
    /// </summary>
    private static bool Fits(Term term, Type type)
    {
        if (term is not ConstantTerm { Value: var value })
            return false;
        try
        {
            var converted = Dyn.From(Convert(value, type));
            return IsDate(type) ? Dates.ToMoment(converted) == Dates.ToMoment(value) : converted == value;
        }
        catch (DynTypeException)
        {
            return false;
        }
    }

    private static object? Convert(Dyn value, Type type) =>
        Target.Of(type).Convert(IsDate(type) && value.Kind == DynKind.String ? value.Text : value, new Binder());

    private string Spell(ColumnTerm column)
    {
        if (IsWhole(column.Type))
            return $"{column.Text}.ToString({(InMemory ? Inline(CultureInfo.InvariantCulture, typeof(IFormatProvider)) : "")})";
        if (
            column.Type != typeof(bool)
            && (!column.Type.IsEnum || column.Type.IsDefined(typeof(FlagsAttribute), false))
        )
            throw Cannot($"{Errors.TypeName(column.Type)} as text");
        return (column.Type.IsEnum ? Enum.GetValues(column.Type).Cast<object>() : [true, false]).Aggregate(
            Inline("", typeof(string)),
            (rest, value) =>
                Logic.If(
                    $"({column.Text} == {Inline(value, column.Type)})",
                    Inline(Dyn.From(value).ToString(), typeof(string)),
                    rest
                )
        );
    }

    private ColumnTerm Column(Term term, Type type) =>
        term switch
        {
            ConstantTerm { Value.IsNullOrMissing: true } => new(
                Inline(type.IsValueType ? Activator.CreateInstance(type) : null, type),
                type,
                Logic.True,
                IsMissing(term)
            ),
            ConstantTerm constant => new(Parameter(Convert(constant.Value, type), type), type),
            ColumnTerm column => column.Type == type
                ? column
                : column with
                {
                    Text = $"{type.Name}({column.Text})",
                    Type = type,
                },
            _ => throw Cannot("this with a list or a map"),
        };

    /// <summary>The type that holds both terms, if there is one. A column keeps its own where it can.</summary>
    private static Type? CommonType(Term a, Term b)
    {
        var (left, right) = (TypeOf(a), TypeOf(b));
        if (left is null || right is null || left == right)
            return left ?? right ?? typeof(bool);
        if (a is ColumnTerm && Fits(b, left))
            return left;
        if (b is ColumnTerm && Fits(a, right))
            return right;
        return KindOf(a) == DynKind.Number && KindOf(b) == DynKind.Number ? Widest(left, right) : null;
    }

    private (ColumnTerm, ColumnTerm) Unify(Term a, Term b)
    {
        var (left, right) = (TypeOf(a), TypeOf(b));
        if (CommonType(a, b) is { } type)
            return (Column(a, type), Column(b, type));
        return KindOf(a) == DynKind.String && KindOf(b) == DynKind.String && !IsDate(left!) && !IsDate(right!)
            ? (AsText(a), AsText(b))
            : throw Cannot($"{Errors.TypeName(left!)} and {Errors.TypeName(right!)} as one type");
    }

    private string Compare(string op, Term a, Term b)
    {
        if (op == "!=")
            return Logic.Not(Compare("==", a, b));
        if (a is ConstantTerm first && b is ConstantTerm second)
            return Logic.Of(Rules.Comparison(op)(first.Value, second.Value));

        string bothGaps = op == "==" ? Logic.And(IsGap(a), IsGap(b)) : Logic.False;
        if (IsGap(a) == Logic.True || IsGap(b) == Logic.True)
            return bothGaps;
        if (KindOf(a) != KindOf(b))
            return op == "==" ? bothGaps : throw Errors.CannotOrder(Dyn.Zero(KindOf(a)), Dyn.Zero(KindOf(b)));
        if (KindOf(a) >= DynKind.List || (op != "==" && KindOf(a) == DynKind.Boolean))
            throw Cannot($"{op} on {Errors.Describe(KindOf(a))}");

        // A view shows an enum as its name, so that is what orders it.
        var (x, y) = op != "==" && (TypeOf(a)!.IsEnum || TypeOf(b)!.IsEnum) ? (AsText(a), AsText(b)) : Unify(a, b);
        return Logic.Or(bothGaps, Logic.And(Logic.Not(x.IsGap), Logic.Not(y.IsGap), CompareValues(op, x, y)));
    }

    private string CompareValues(string op, ColumnTerm x, ColumnTerm y)
    {
        if (x.Type == typeof(string) && op != "==")
            return $"(String.{(InMemory ? "CompareOrdinal" : "Compare")}({x.Text}, {y.Text}) {op} 0)";

        // SQLite stores decimals as text, where 7 and 7.0 differ; its ordering functions go by value.
        if (x.Type == typeof(decimal) && op == "==")
            return $"({x.Text} >= {y.Text} && {x.Text} <= {y.Text})";
        return $"({x.Text} {op} {y.Text})";
    }

    private Term Calculate(string op, Term a, Term b)
    {
        if (a is ConstantTerm first && b is ConstantTerm second)
            return new ConstantTerm(Arithmetic.Apply(op[0], first.Value, second.Value));
        if (IsGap(a) == Logic.True || IsGap(b) == Logic.True)
            return new ConstantTerm(Dyn.Null);

        // Stand-ins of the same kinds raise the errors that the rows would, a constant zero divisor included.
        static Dyn Like(Term term) =>
            term is ConstantTerm constant ? constant.Value
            : KindOf(term) == DynKind.Number ? 1
            : Dyn.Zero(KindOf(term));
        bool joins = Arithmetic.Apply(op[0], Like(a), Like(b)).Kind == DynKind.String;
        var type = joins
            ? typeof(string)
            : Widest(Widest(TypeOf(a)!, TypeOf(b)!), op == "/" ? typeof(decimal) : typeof(long));
        var (x, y) = joins ? (AsText(a), AsText(b)) : (Column(a, type), Column(b, type));
        return new ColumnTerm(Logic.Checked($"({x.Text} {op} {y.Text})"), type, Logic.Or(x.IsGap, y.IsGap));
    }
}
