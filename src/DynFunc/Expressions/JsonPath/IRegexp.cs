using System.Globalization;
using System.Text;

namespace DynFunc;

/// <summary>
/// An RFC 9485 pattern on .NET's non-backtracking engine. That engine matches UTF-16 units where the RFC counts code
/// points, so each code point beyond U+FFFF is replaced, in pattern and subject alike, by one stand-in from the
/// surrogate range. Code points share a stand-in if the pattern cannot tell them apart: same category, and no bound of
/// the pattern between them.
/// </summary>
internal sealed class IRegexp
{
    private const int Astral = 0x10000;
    private const int FirstStandIn = 0xD800;
    private const int StandIns = 0x800;

    /// <summary>The last of the surrogate range, which stands in for nothing and so is in no subject.</summary>
    private const char Fence = '\uDFFF';

    private static readonly TextCache<IRegexp> s_cache = new(64, pattern => new IRegexp(Patterns.Limited(pattern)));

    /// <summary>The two-letter names in the order of <see cref="UnicodeCategory"/>.</summary>
    private static readonly string[] s_categories =
        "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Zs Zl Zp Cc Cf Cs Co Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cn".Split(' ');

    private readonly int[] _bounds;
    private readonly int _categoryCount;
    private readonly string? _translated;
    private Func<string, bool>? _whole;
    private Func<string, bool>? _anywhere;

    private IRegexp(string pattern)
    {
        _bounds =
        [
            .. pattern
                .EnumerateRunes()
                .Where(rune => !rune.IsBmp)
                .SelectMany(rune => new[] { rune.Value, rune.Value + 1 })
                .Distinct()
                .Order(),
        ];
        _categoryCount = pattern.Contains(@"\p", StringComparison.OrdinalIgnoreCase) ? s_categories.Length : 1;
        if ((_bounds.Length + 1) * _categoryCount >= StandIns)
            throw new DynLimitException("The pattern has too many different characters beyond U+FFFF.");
        _translated = new IRegexpTranslator(pattern, this).Translate();
    }

    /// <summary>False unless both are strings and the pattern is valid, as RFC 9535 has it.</summary>
    public static bool IsMatch(Dyn subject, Dyn pattern, bool whole)
    {
        if (
            subject.Kind != DynKind.String
            || pattern.Kind != DynKind.String
            || s_cache.Get(pattern.Text) is not { _translated: { } text } parsed
        )
            return false;
        var matches = whole ? parsed._whole ??= Whole(text) : parsed._anywhere ??= Anywhere(text);
        return matches(parsed.WithStandIns(subject.Text));
    }

    /// <summary>The inside of a .NET character class for a range of code points.</summary>
    public string Range(int first, int last)
    {
        static string Units(int from, int to) =>
            from > to ? "" : $"{Escapes.Unicode((char)from)}-{Escapes.Unicode((char)to)}";
        string beyond =
            last < Astral
                ? ""
                : Units(first < Astral ? FirstStandIn : StandIn(first, 0), StandIn(last, _categoryCount - 1));
        return Units(first, Math.Min(last, FirstStandIn - 1))
            + Units(Math.Max(first, FirstStandIn + StandIns), Math.Min(last, Astral - 1))
            + beyond;
    }

    /// <summary>
    /// The inside of a .NET character class for <c>\p{name}</c> or <c>\P{name}</c>; null if there is no such category.
    /// </summary>
    public string? Category(string name, bool negated)
    {
        if (name is "" or "Cs" || !s_categories.Any(category => category.StartsWith(name, StringComparison.Ordinal)))
            return null;
        var members = new StringBuilder();
        for (int category = 0; category < s_categories.Length; category++)
        {
            if (
                s_categories[category] == "Cs"
                || s_categories[category].StartsWith(name, StringComparison.Ordinal) == negated
            )
                continue;
            members.Append(@"\p{").Append(s_categories[category]).Append('}');
            for (int interval = 0; interval <= _bounds.Length; interval++)
                members.Append(Escapes.Unicode((char)(FirstStandIn + (interval * _categoryCount) + category)));
        }

        return members.ToString();
    }

    private static Func<string, bool> Whole(string pattern)
    {
        if (Patterns.TryCreate($@"\A(?:{pattern})\z") is { } anchored)
            return anchored.IsMatch;

        // Anchors cut the size that the engine takes to a fifth. A fence at each end of the subject does their job.
        var fenced = Anywhere($"{Fence}(?:{pattern}){Fence}");
        return subject => fenced($"{Fence}{subject}{Fence}");
    }

    private static Func<string, bool> Anywhere(string pattern) =>
        Patterns.TryCreate(pattern) is { } regex
            ? regex.IsMatch
            : throw new DynLimitException(
                "The pattern is too large to match in linear time. With its repeats written out, it must stay under 10,000 characters, or 2,000 if it has ^ or $."
            );

    private int StandIn(int codePoint, int category)
    {
        int found = Array.BinarySearch(_bounds, codePoint);
        return FirstStandIn + ((found >= 0 ? found + 1 : ~found) * _categoryCount) + category;
    }

    private string WithStandIns(string subject)
    {
        bool hasSurrogates = subject.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF');
        return hasSurrogates ? string.Concat(subject.EnumerateRunes().Select(AsOneUnit)) : subject;
    }

    private char AsOneUnit(Rune rune)
    {
        if (rune.IsBmp)
            return (char)rune.Value;
        int category = _categoryCount == 1 ? 0 : (int)Rune.GetUnicodeCategory(rune);
        return (char)StandIn(rune.Value, category);
    }
}
