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
        return a.Equals(b) || (areTexts && TextOrder.ByMeaning(a, b) == 0);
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

    public static bool IsDate(Dyn value) => value.Original is DateTime or DateTimeOffset or DateOnly;

    /// <summary><c>Length</c> and <c>Count</c> need no parentheses; on a map they are fields like any other.</summary>
    public static bool IsSize(string name) => name is "Length" or "Count";

    public static Dyn SizeOrField(Dyn target, KeyLookup name) =>
        target.Kind switch
        {
            DynKind.List => target.Count,
            DynKind.String when name.Text == "Count" && target.Inside.Kind == DynKind.List => target.Count,
            DynKind.String => target.Child(name) is { Exists: true } member ? member : target.Text.Length,
            _ => target.Child(name),
        };

    public static Dyn Index(Dyn target, Dyn index) =>
        index.Kind switch
        {
            DynKind.String => target[index.Text],
            DynKind.Number => target.Kind == DynKind.Map
                ? target[Scalars.ToKey(index)]
                : target[Conversions.ToInteger<int>(index)],
            DynKind.Null or DynKind.Missing => default,
            _ => throw Errors.WrongKind("a key or an index", index),
        };

    /// <summary>The candidates of <c>in</c>.</summary>
    public static Dyn[] Candidates(Dyn[] values) => values is [{ Kind: DynKind.List } list] ? list.AsList() : values;
}
