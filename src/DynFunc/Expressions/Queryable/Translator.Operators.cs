using System.Globalization;
using static DynFunc.Columns;

namespace DynFunc;

// Arithmetic and choices: bringing two terms to one CLR type.
internal sealed partial class Translator
{
    /// <summary>A type that only a handler knows counts as a string, and nothing is concluded from that.</summary>
    public static DynKind KindOf(Term term) =>
        term switch
        {
            ConstantTerm constant => constant.Value.Kind,
            ListTerm => DynKind.List,
            ColumnTerm column when column.Type == typeof(bool) => DynKind.Boolean,
            ColumnTerm column when IsNumber(column.Type) => DynKind.Number,
            ColumnTerm column when IsScalar(column.Type) => DynKind.String,
            _ => DynKind.Map,
        };

    /// <summary>The column as one value that is null in a gap.</summary>
    public string OrNull(ColumnTerm column) =>
        column.IsGap == Logic.False
            ? column.Text
            : $"iif({column.IsGap}, {Inline(null, column.TypeOrNull)}, {column.Text})";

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

    private static object? Convert(Dyn value, Type type) => Target.Of(type).Convert(value, new Binder());

    /// <summary>
    /// The constant as a value of a column's type, so that the column needs no cast and its index still serves. Null if
    /// no value of that type shows as the constant.
    /// </summary>
    private static object? Fit(Dyn value, Type type)
    {
        try
        {
            object? fitted =
                type.IsEnum && value.IsInteger ? Enum.ToObject(type, value.Mantissa) : Convert(value, type);
            return fitted is Guid || Rules.AreEqual(Dyn.From(fitted), value) ? fitted : null;
        }
        catch (DynTypeException)
        {
            return null;
        }
    }

    private static void RefuseOpaque(string what, params Term[] terms)
    {
        if (terms.OfType<ColumnTerm>().FirstOrDefault(column => IsOpaque(column.Type)) is { } opaque)
            throw Cannot($"{what} on {Errors.TypeName(opaque.Type)}");
    }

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
                term.IsMissing
            ),
            ConstantTerm constant => new(Parameter(Convert(constant.Value, type), type), type),
            ColumnTerm column when column.Type == type => column,
            ColumnTerm column => column with { Text = Cast(column.Text, column.Type, type), Type = type },
            _ => throw Cannot("this with a list or a map"),
        };

    /// <summary>The constant as a parameter of the column's own type; null if it is no such value.</summary>
    private ColumnTerm? Beside(Term term, Term other) =>
        term is ColumnTerm column && other is ConstantTerm constant && Fit(constant.Value, column) is { } value
            ? new ColumnTerm(Parameter(value, column.Type), column.Type)
            : null;

    private object? Fit(Dyn value, ColumnTerm column) =>
        IsDate(column.Type) ? FitDate(value, column) : Fit(value, column.Type);

    /// <summary>Both terms in a type that holds them. A column keeps its own where it can.</summary>
    private (ColumnTerm, ColumnTerm) Unify(Term a, Term b)
    {
        var (left, right) = (TypeOf(a), TypeOf(b));
        if (left is null || right is null || (left == right && AreStoredAlike(a, b)))
        {
            var type = left ?? right ?? typeof(bool);
            RequireSameZone(a, b);
            return (Column(a, type), Column(b, type));
        }

        if ((left.IsEnum || right.IsEnum) && KindOf(a) != KindOf(b))
            throw Cannot("an enum and another kind of value as one type");
        if (Beside(a, b) is { } second)
            return ((ColumnTerm)a, second);
        if (Beside(b, a) is { } first)
            return (first, (ColumnTerm)b);
        if (IsNumber(left) && IsNumber(right))
            return (Column(a, Widest(left, right)), Column(b, Widest(left, right)));
        return (left.IsEnum || left == typeof(string)) && (right.IsEnum || right == typeof(string))
            ? (AsText(a), AsText(b))
            : throw Cannot($"{Errors.TypeName(left)} and {Errors.TypeName(right)} as one type");
    }

    private Term Coalesce(Term value, Term fallback) =>
        Choose(
            value.IsGap,
            fallback,
            value is ColumnTerm ? value with { IsGap = Logic.False, IsMissing = Logic.False } : value
        );

    private Term Choose(string condition, Term then, Term otherwise)
    {
        if (condition is Logic.True or Logic.False)
            return condition == Logic.True ? then : otherwise;
        var (a, b) = Unify(then, otherwise);
        string Either(string first, string second) =>
            first == second ? first : Logic.Or(Logic.And(condition, first), Logic.And(Logic.Not(condition), second));
        string text =
            a.IsGap == Logic.True ? b.Text
            : b.IsGap == Logic.True ? a.Text
            : Logic.If(condition, a.Text, b.Text);
        return new ColumnTerm(text, a.Type, Either(a.IsGap, b.IsGap), Either(a.IsMissing, b.IsMissing))
        {
            MayBeLong = a.MayBeLong || b.MayBeLong,
        };
    }

    private Term Calculate(string op, Term a, Term b)
    {
        if (a is ConstantTerm first && b is ConstantTerm second)
            return new ConstantTerm(Calculate(op, first.Value, second.Value));
        if (a.IsGap == Logic.True || b.IsGap == Logic.True)
            return new ConstantTerm(Dyn.Null);
        if (DateArithmetic(op, a, b) is { } dated)
            return dated;
        RefuseOpaque(op, a, b);
        if (op != "+")
            (a, b) = (Converted(a, b), Converted(b, a));

        // Stand-ins of the same kinds raise the errors that the rows would, a constant zero divisor included.
        static Dyn Like(Term term) =>
            term is ConstantTerm constant ? constant.Value
            : KindOf(term) == DynKind.Number ? 1
            : Dyn.Zero(KindOf(term));
        bool joins = Arithmetic.Apply(op[0], Like(a), Like(b)).Kind == DynKind.String;
        var type = joins
            ? typeof(string)
            : Widest(Widest(TypeOf(a)!, TypeOf(b)!), op == "/" ? typeof(decimal) : typeof(long));

        // PostgreSQL has no remainder of floating-point numbers.
        if (op == "%" && IsFloat(type) && Database.IsPostgres)
            type = typeof(decimal);
        var (x, y) = joins ? (AsText(a), AsText(b)) : (Column(a, type), Column(b, type));
        return new ColumnTerm(Logic.Checked($"({x.Text} {op} {y.Text})"), type, Logic.Or(x.IsGap, y.IsGap))
        {
            MayBeLong = op is "*" or "/" || x.MayBeLong || y.MayBeLong,
        };
    }

    private Dyn Calculate(string op, Dyn a, Dyn b) =>
        op switch
        {
            "+" => Operators.Add(a, b, new Frame(default, _run)),
            "-" => Operators.Subtract(a, b),
            _ => Arithmetic.Apply(op[0], a, b),
        };

    private Term Interpolate(InterpolationNode node, Term[] values)
    {
        Term text = new ConstantTerm("");
        foreach (var (hole, value) in node.Holes.Zip(values))
        {
            if (hole.Width != 0 || hole.Format is not null)
                throw Cannot("a width or a format in interpolated text");
            text = Calculate("+", text, new ConstantTerm(hole.Before));
            text = Calculate("+", text, Coalesce(AsText(value), new ConstantTerm("")));
        }

        return Calculate("+", text, new ConstantTerm(node.End));
    }
}
