using System.Text.RegularExpressions;

namespace DynFunc;

/// <summary>Regular expressions that run in linear time.</summary>
internal static class Patterns
{
    private static readonly TextCache<Regex> s_cache = new(64, pattern =>
        TryCreate(Limited(pattern))
        ?? throw new DynTypeException(
            "The pattern is not valid, is too large, or needs backtracking (a backreference or lookaround)."
        )
    );

    public static Regex Get(string pattern) => s_cache.Get(pattern);

    public static string Limited(string pattern) =>
        pattern.Length <= Limits.SourceLength ? pattern : throw Limits.SourceTooLong("pattern");

    /// <summary>Null where the engine refuses. Its own message is dropped, because it quotes the pattern.</summary>
    public static Regex? TryCreate(string pattern)
    {
        try
        {
            return new Regex(pattern, RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
