using System.Text.RegularExpressions;

namespace DynFunc.Cli;

/// <summary>Null sorts first, so the top rows of an ascending sort may be just those that lack its key.</summary>
internal static partial class NullsFirst
{
    /// <summary>What to say of the rows that a sort with --take kept; null if they are likely what was meant.</summary>
    public static string? Warning(string keys, Dyn[] kept, Dyn named)
    {
        if (kept.Length == 0 || FirstKey(keys) is not var (text, key))
            return null;
        int nulls = kept.Count(row => key.Eval(row, named) is { IsNull: true } or { Exists: false });
        if (nulls > 0 && text.TrimStart().StartsWith('-'))
            return "A minus leaves null as it is, and null sorts first. For the largest values, write 'KEY desc'.";
        return nulls == kept.Length && text == keys
            ? "The key is null in every row taken, since null sorts first. Add --where 'KEY != null', or write 'KEY asc' if that is meant."
            : null;
    }

    /// <summary>Null if it is given a direction.</summary>
    private static (string Text, DynExpression Key)? FirstKey(string keys)
    {
        foreach (int end in Enumerable.Range(1, keys.Length).Where(i => i == keys.Length || keys[i] == ','))
        {
            if (Direction().IsMatch(keys.AsSpan(0, end)))
                return null;
            if (DynExpression.TryParse(keys[..end], out var key))
                return (keys[..end], key);
        }

        return null;
    }

    [GeneratedRegex(@"\b(asc|desc)(ending)?\s*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Direction();
}
