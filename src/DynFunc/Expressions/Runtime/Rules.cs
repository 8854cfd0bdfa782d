using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>The rules of expressions that C#'s operators on <see cref="Dyn"/> do not already have.</summary>
internal static class Rules
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsTrue(Dyn condition) =>
        condition.IsTrue
        || (
            condition.Kind > DynKind.Boolean ? throw Errors.WrongKind("true or false as a condition", condition) : false
        );

    public static bool AreEqual(Dyn a, Dyn b)
    {
        if (a.IsNullOrMissing)
            return b.IsNullOrMissing;
        bool areTexts = a.Kind == DynKind.String && b.Kind == DynKind.String;
        if (areTexts || (a.Handled is null && b.Handled is null))
            return a.Equals(b) || (areTexts && TextOrder.ByMeaning(a, b) == 0);
        return Ordering.NumberOfEnum(a).Equals(Ordering.NumberOfEnum(b));
    }

    public static Func<Dyn, Dyn, bool> Comparison(string op) =>
        op switch
        {
            "==" => AreEqual,
            "!=" => (a, b) => !AreEqual(a, b),
            "<" => (a, b) => a < b,
            "<=" => (a, b) => a <= b,
            ">" => (a, b) => a > b,
            _ => (a, b) => a >= b,
        };

    /// <summary>
    /// Beside a date that the expression itself gives, such as an argument, the other side must be a date too.
    /// </summary>
    public static Func<Dyn, Dyn, bool> Comparison(string op, bool leftMayBeDate, bool rightMayBeDate)
    {
        var plain = Comparison(op);
        if (!leftMayBeDate && !rightMayBeDate)
            return plain;
        return (a, b) =>
            (leftMayBeDate && IsDate(a)) || (rightMayBeDate && IsDate(b))
                ? plain(Dates.ToMoment(a), Dates.ToMoment(b))
                : plain(a, b);
    }

    public static bool IsDate(Dyn value) => value.Original is DateTime or DateTimeOffset or DateOnly;

    public static Dyn Index(Dyn target, Dyn index, bool ignoreCase) =>
        index.Kind switch
        {
            DynKind.String when ignoreCase => new FieldReader(index.Text, ignoreCase).Read(target),
            DynKind.String => target[index.Text],
            DynKind.Number when target.Form is Form.Text or Form.TextView => CharacterAt(
                target.Text,
                Conversions.ToInteger<int>(index)
            ),
            DynKind.Number => target.Kind == DynKind.Map
                ? target[Scalars.ToKey(index)]
                : target[Conversions.ToInteger<int>(index)],
            DynKind.Null or DynKind.Missing => default,
            _ => throw Errors.WrongKind("a key or an index", index),
        };

    /// <summary>The candidates of <c>in</c>.</summary>
    public static Dyn[] Candidates(Dyn[] values) => values is [{ Kind: DynKind.List } list] ? list.AsList() : values;

    private static Dyn CharacterAt(string text, int index)
    {
        int at = index < 0 ? index + text.Length : index;
        return (uint)at < (uint)text.Length ? Dyn.OfText(text.Substring(at, 1)) : Dyn.Missing;
    }
}
