namespace DynFunc;

/// <summary>
/// What a part of an expression comes to in a database query. Null is tracked by hand because neither C# nor SQL has
/// the expression language's rules for it.
/// </summary>
/// <param name="IsGap">The condition under which it is null or Missing.</param>
/// <param name="IsMissing">The condition under which it is Missing.</param>
internal abstract record Term(string IsGap, string IsMissing)
{
    /// <summary>The field that it was read from, for messages.</summary>
    public string? Name { get; init; }

    /// <summary>The term with a change made to all the text in it.</summary>
    public virtual Term Rewrite(Func<string, string> change) =>
        this with
        {
            IsGap = change(IsGap),
            IsMissing = change(IsMissing),
        };
}

/// <summary>Known before the query runs. It becomes a parameter once the type it is used with is known.</summary>
internal sealed record ConstantTerm(Dyn Value) : Term(Logic.Of(Value.IsNullOrMissing), Logic.Of(!Value.Exists));

/// <summary>A map whose keys are known, kept apart so that later steps can refer to its fields.</summary>
internal sealed record RecordTerm(
    KeyTable Names,
    Term[] Fields,
    string IsGap = Logic.False,
    string IsMissing = Logic.False
) : Term(IsGap, IsMissing)
{
    public override Term Rewrite(Func<string, string> change) =>
        (RecordTerm)base.Rewrite(change) with
        {
            Fields = Array.ConvertAll(Fields, field => field.Rewrite(change)),
        };
}

/// <summary>A list: Dynamic LINQ text for its source, and each item in terms of a lambda variable.</summary>
internal sealed record ListTerm(string Text, string Variable, Term Item, string IsGap, string IsMissing)
    : Term(IsGap, IsMissing)
{
    /// <summary>The condition under which the source is not there to be read, and counts as empty.</summary>
    public string IsAbsent { get; init; } = Logic.False;

    /// <summary>Whether it is a field's value as it is stored.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Whether it is the rows of a GROUP BY, which only aggregates can read.</summary>
    public bool IsGroup { get; init; }

    /// <summary>
    /// As <see cref="Term.IsGap"/>, without asking whether related rows are null, which they never are.
    /// </summary>
    public string HasNoSize => IsGap == Logic.False ? Logic.False : IsAbsent;

    public override Term Rewrite(Func<string, string> change) =>
        (ListTerm)base.Rewrite(change) with
        {
            Text = change(Text),
            Variable = change(Variable),
            Item = Item.Rewrite(change),
            IsAbsent = change(IsAbsent),
        };
}

/// <summary>Dynamic LINQ text of a non-nullable type, valid unless it is a gap.</summary>
internal sealed record ColumnTerm(string Text, Type Type, string IsGap = Logic.False, string IsMissing = Logic.False)
    : Term(IsGap, IsMissing)
{
    /// <summary>False for a field's value as it is stored.</summary>
    public bool IsComputed { get; init; } = true;

    /// <summary>Whether arithmetic may have given it more digits than a decimal holds.</summary>
    public bool MayBeLong { get; init; }

    /// <summary>Whether its annotation says that it is never null.</summary>
    public bool IsRequired { get; init; }

    /// <summary>For a difference of two days, their number, which more providers can give than a duration.</summary>
    public string? WholeDays { get; init; }

    public Type TypeOrNull => IsGap == Logic.False ? Type : Columns.OrNull(Type);

    public override Term Rewrite(Func<string, string> change) =>
        (ColumnTerm)base.Rewrite(change) with
        {
            Text = change(Text),
            WholeDays = WholeDays is null ? null : change(WholeDays),
        };
}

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

    public static string Checked(string text) => text.Length <= LongestText ? text : throw TooInvolved();

    public static DynLimitException TooInvolved() =>
        new("The expression is too involved to turn into a database query.");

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
