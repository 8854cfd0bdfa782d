namespace DynFunc;

/// <summary>Finds the name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private const int LongestCompared = 100;

    /// <summary>A sentence that starts with a space, or nothing if no name is near.</summary>
    public static string Suggest(string name, IEnumerable<string> candidates)
    {
        string? nearest = null;
        int best = Math.Max(1, (name.Length + 1) / 3) + 1;
        foreach (string candidate in name.Length <= LongestCompared ? candidates : [])
        {
            if (
                Math.Abs(candidate.Length - name.Length) < best
                && Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant()) is var distance
                && distance < best
                && distance < name.Length
            )
            {
                (nearest, best) = (candidate, distance);
            }
        }

        return nearest is null ? "" : $" Did you mean {PathText.Quote(nearest)}?";
    }

    /// <summary>Whether it is a name by which people ask for the size of a list or a text.</summary>
    public static bool IsSize(string name) => name.ToUpperInvariant() is "LENGTH" or "COUNT";

    /// <summary>Whether two names differ only as snake, kebab and camel case do.</summary>
    public static bool HaveSameWords(string a, string b)
    {
        static string Letters(string name) => name.Replace("_", "").Replace("-", "");

        return Letters(a) is { Length: > 0 } letters && letters.Equals(Letters(b), StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours, each counted once.</summary>
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}
