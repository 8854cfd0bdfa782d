namespace DynFunc;

/// <summary>What the parser and the printer must agree on.</summary>
internal static class Grammar
{
    public const int Comparison = 3;

    /// <summary>
    /// Binary operators from the loosest to the tightest, each spelling with what it means. Longer spellings come
    /// first.
    /// </summary>
    public static readonly (string Spelling, string Operator)[][] Levels =
    [
        [("??", "??")],
        [("||", "||"), ("or", "||")],
        [("&&", "&&"), ("and", "&&")],
        [("==", "=="), ("!=", "!="), ("<>", "!="), ("<=", "<="), (">=", ">="), ("<", "<"), (">", ">"), ("=", "==")],
        [("+", "+"), ("-", "-")],
        [("*", "*"), ("/", "/"), ("%", "%")],
    ];

    public static int LevelOf(string op) => Array.FindIndex(Levels, level => level.Any(entry => entry.Operator == op));

    public static bool StartsName(char c) => char.IsLetter(c) || c is '_' or '$';

    public static bool ContinuesName(char c) =>
        StartsName(c)
        || char.IsDigit(c)
        || char.GetUnicodeCategory(c)
            is System.Globalization.UnicodeCategory.NonSpacingMark
                or System.Globalization.UnicodeCategory.SpacingCombiningMark;

    public static bool IsName(string text) => text.Length > 0 && StartsName(text[0]) && text.All(ContinuesName);

    /// <summary>Whether a word means something other than a field where a value may stand.</summary>
    public static bool IsReserved(string word) =>
        word is "it" or "root" || word.ToUpperInvariant() is "TRUE" or "FALSE" or "NULL" or "NOT";
}
