namespace DynFunc;

/// <summary>What a part of an expression comes to in a database query.</summary>
internal abstract record Term;

/// <summary>Known before the query runs. It becomes a parameter once the type it is used with is known.</summary>
internal sealed record ConstantTerm(Dyn Value) : Term;

/// <summary>The result of <c>new(…)</c>, kept apart so that later steps can refer to its fields.</summary>
internal sealed record RecordTerm(KeyTable Names, Term[] Fields) : Term;

/// <summary>A list: Dynamic LINQ text for its source, and each item in terms of a lambda variable.</summary>
internal sealed record ListTerm(string Text, string Variable, Term Item, string IsGap, string IsMissing) : Term;

/// <summary>
/// Dynamic LINQ text of a non-nullable type, valid unless <paramref name="IsGap"/> holds. Null is tracked by hand
/// because neither C# nor SQL has the expression language's rules for it.
/// </summary>
/// <param name="Text">The value.</param>
/// <param name="Type">Its type.</param>
/// <param name="IsGap">The condition under which it is null or Missing.</param>
/// <param name="IsMissing">The condition under which it is Missing.</param>
internal sealed record ColumnTerm(string Text, Type Type, string IsGap = Logic.False, string IsMissing = Logic.False)
    : Term;

/// <summary>Conditions as Dynamic LINQ text, with constants folded away.</summary>
internal static class Logic
{
    public const string True = "true";
    public const string False = "false";

    /// <summary>Conditions repeat their operands, so nesting can double the text at each level.</summary>
    private const int LongestText = 1_000_000;

    public static string Of(bool value) => value ? True : False;

    public static string Not(string condition) =>
        condition is True or False ? Of(condition == False) : $"(!{condition})";

    public static string And(params IEnumerable<string> conditions) => Join(conditions, " && ", True, False);

    public static string Or(params IEnumerable<string> conditions) => Join(conditions, " || ", False, True);

    public static string If(string condition, string then, string otherwise) =>
        condition == True || then == otherwise ? then
        : condition == False ? otherwise
        : Checked($"iif({condition}, {then}, {otherwise})");

    public static string Checked(string text) =>
        text.Length <= LongestText
            ? text
            : throw new DynLimitException("The expression is too involved to turn into a database query.");

    private static string Join(IEnumerable<string> conditions, string op, string neutral, string decisive)
    {
        string[] parts = [.. conditions.Where(condition => condition != neutral).Distinct()];
        return parts.Length == 0 ? neutral
            : parts.Contains(decisive) ? decisive
            : Balanced(parts, op);
    }

    /// <summary>A balanced tree keeps a long <c>in</c> list shallow for every visitor that the provider runs.</summary>
    private static string Balanced(ReadOnlySpan<string> parts, string op) =>
        parts.Length == 1
            ? parts[0]
            : Checked($"({Balanced(parts[..(parts.Length / 2)], op)}{op}{Balanced(parts[(parts.Length / 2)..], op)})");
}
