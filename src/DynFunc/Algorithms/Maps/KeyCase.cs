using System.Text;

namespace DynFunc;

/// <summary>A naming style for keys.</summary>
public enum KeyCase
{
    /// <summary><c>lineItems</c></summary>
    Camel,

    /// <summary><c>LineItems</c></summary>
    Pascal,

    /// <summary><c>line_items</c></summary>
    Snake,

    /// <summary><c>line-items</c></summary>
    Kebab,
}

internal static class KeyWords
{
    /// <summary>
    /// Words part at <c>_</c>, <c>-</c>, white space and changes of case: <c>HTTPServer2Url</c> is http, server2, url.
    /// </summary>
    public static string Respell(string key, KeyCase style)
    {
        var result = new StringBuilder(key.Length);
        for (int i = 0; i < key.Length; i++)
        {
            if (IsSeparator(key[i]))
                continue;
            bool startsWord = result.Length > 0 && (IsSeparator(key[i - 1]) || IsHump(key, i));
            if (startsWord && style is KeyCase.Snake or KeyCase.Kebab)
                result.Append(style == KeyCase.Snake ? '_' : '-');
            bool capital =
                style == KeyCase.Camel ? startsWord : style == KeyCase.Pascal && (startsWord || result.Length == 0);

            // After other punctuation a new name begins, as in Microsoft.AspNetCore.
            capital |= style == KeyCase.Pascal && i > 0 && key[i - 1] is '.' or ':';
            result.Append(capital ? char.ToUpperInvariant(key[i]) : char.ToLowerInvariant(key[i]));
        }

        return result.Length == 0 ? key : result.ToString();
    }

    private static bool IsSeparator(char c) => c is '_' or '-' || char.IsWhiteSpace(c);

    private static bool IsHump(string key, int i) =>
        char.IsUpper(key[i])
        && char.IsLetterOrDigit(key[i - 1])
        && (!char.IsUpper(key[i - 1]) || (i + 1 < key.Length && char.IsLower(key[i + 1])));
}
