namespace DynFunc.Cli;

/// <summary>What a misspelt word was meant to be: a sentence that starts with a space, or nothing.</summary>
internal static class Suggestions
{
    private const string Question = " Did you mean ";
    private const int ShortestPrefix = 3;

    public static string For(string word, IEnumerable<string> names)
    {
        var known = names.ToArray();
        bool mayBePrefix = word.TrimStart('-').Length >= ShortestPrefix;
        if (mayBePrefix && Array.Find(known, name => name.StartsWith(word, StringComparison.Ordinal)) is { } longer)
            return $"{Question}\"{longer}\"?";

        // The dashes that all options share would make short names look alike.
        string dashes = word.StartsWith("--", StringComparison.Ordinal) ? "--" : "";
        var map = known
            .Where(name => name.StartsWith(dashes, StringComparison.Ordinal))
            .Aggregate(Dyn.Missing, (keys, name) => keys.Set(DynPath.Of(name[dashes.Length..]), true));
        return For(map, DynPath.Of(word[dashes.Length..])).Replace(Question + '"', Question + '"' + dashes);
    }

    /// <summary>The library's suggestion for a path that leads nowhere.</summary>
    public static string For(Dyn document, DynPath path)
    {
        string reason = WhyAbsent(document, path);
        return reason.LastIndexOf(Question, StringComparison.Ordinal) is >= 0 and var start ? reason[start..] : "";
    }

    /// <summary>The step at which a path fails, and the keys there; nothing if it has a value.</summary>
    public static string WhyAbsent(Dyn document, DynPath path)
    {
        try
        {
            document.Require(path);
            return "";
        }
        catch (DynPathException e)
        {
            return e.Message;
        }
    }
}
