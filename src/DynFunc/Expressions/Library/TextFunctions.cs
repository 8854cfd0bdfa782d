using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using static DynFunc.BuiltInFunctions;

namespace DynFunc;

/// <summary>The functions of text. They compare ordinally, and know no culture.</summary>
internal static class TextFunctions
{
    private const Work Rebuilds = Work.Walks | Work.Builds;

    public static readonly Function[] All =
    [
        Text(".Length()", Work.Constant, (text, _) => text.Length),
        Text(".StartsWith(text)", Work.Constant, (text, values) =>
            text.StartsWith(TextOf(values[1]), StringComparison.Ordinal)
        ),
        Text(".EndsWith(text)", Work.Constant, (text, values) =>
            text.EndsWith(TextOf(values[1]), StringComparison.Ordinal)
        ),
        Text(".ToUpper|ToUpperInvariant()", Work.Builds, (text, _) => text.ToUpperInvariant()),
        Text(".ToLower|ToLowerInvariant()", Work.Builds, (text, _) => text.ToLowerInvariant()),
        Text(".Trim(characters?)", Work.Builds, (text, values) => text.Trim(Characters(values))),
        Text(".TrimStart(characters?)", Work.Builds, (text, values) => text.TrimStart(Characters(values))),
        Text(".TrimEnd(characters?)", Work.Builds, (text, values) => text.TrimEnd(Characters(values))),
        Text(".PadLeft(width, padding?)", Work.Builds, (text, values) => text.PadLeft(Width(values), Padding(values))),
        Text(".PadRight(width, padding?)", Work.Builds, (text, values) =>
            text.PadRight(Width(values), Padding(values))
        ),
        Text(".Substring(start, length?)", Work.Builds, Substring),
        Text(".Replace(old, replacement)", Work.Passes | Work.Builds, (text, values) =>
            Replace(text, TextOf(values[1]), TextOf(values[2]))
        ),
        Text(".Split(separator)", Work.Passes | Work.Builds, (text, values) =>
            Dyn.OfList(Array.ConvertAll(text.Split(TextOf(values[1])), Dyn.OfText))
        ),
        Text(".Matches(pattern)", Work.Walks, (text, values) => Patterns.Get(TextOf(values[1])).IsMatch(text)),
        Text(".Extract(pattern)", Work.Walks, (text, values) => Extract(Patterns.Get(TextOf(values[1])).Match(text))),
        Text(".ReplacePattern(pattern, replacement)", Rebuilds, (text, values) =>
            ReplacePattern(text, Patterns.Get(TextOf(values[1])), TextOf(values[2]))
        ),
        Text(".ParseJson()", Rebuilds, (text, _) => Dyn.Parse(text)),
        Text(".ToBase64()", Work.Builds, (text, _) => Limited(Convert.ToBase64String(Encoding.UTF8.GetBytes(text)))),
        Text(".FromBase64()", Work.Builds, (text, _) => FromBase64(text)),
        Lifted("Parse(json)", Rebuilds, values => Dyn.Parse(TextOf(values[0]))),
        Of(".ToJson(indented?, htmlSafe?)", Rebuilds, call =>
            Limited(call.Receiver.ToJson(call.Flag(1), call.Flag(2)))
        ),
        Lifted(".ToString(format?)", Rebuilds, values =>
            Formatted(values[0], values.Length > 1 ? TextOf(values[1]) : null)
        ),
        new(".Contains(value)", Work.Passes) { OverCall = Contains, IsOfValues = true },
        Pure(".IndexOf(value)", Work.Passes, IndexOf),
        Pure("string.IsNullOrEmpty(text)", Work.Constant, values =>
            values[0].IsNullOrMissing || TextOf(values[0]).Length == 0
        ),
        Pure("string.IsNullOrWhiteSpace(text)", Work.Passes, values =>
            values[0].IsNullOrMissing || string.IsNullOrWhiteSpace(TextOf(values[0]))
        ),
    ];

    public static void CheckLength(long length)
    {
        if (length > Limits.BuiltText)
            throw Limits.TextTooLong();
    }

    /// <summary>A value as part of a text: a number, date or duration in the format, if one is given.</summary>
    public static string Formatted(Dyn value, string? format)
    {
        if (string.IsNullOrEmpty(format) || value.IsNullOrMissing)
            return Combining.TextOf(value);
        if (!value.IsFormattable)
            throw Errors.Mismatch(
                "a number or a date to format",
                value.Kind == DynKind.String ? "a string that is neither" : Errors.Describe(value)
            );

        // A precision may be nine digits long.
        if (
            int.TryParse(format.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out int precision)
            && char.IsLetter(format[0])
        )
            CheckLength(precision);
        try
        {
            return value.ToString(format, CultureInfo.InvariantCulture);
        }
        catch (FormatException)
        {
            throw new DynTypeException($"The format does not suit {Errors.Describe(value)} of this sort.");
        }
    }

    private static Function Text(string signature, Work work, Func<string, Dyn[], Dyn> apply)
    {
        return Lifted(signature, work, Apply);

        Dyn Apply(Dyn[] values)
        {
            var receiver = values[0];
            if (receiver.Kind != DynKind.String)
                throw Errors.WrongKind($"a string for {signature[1..signature.IndexOfAny(['(', '|'])]}", receiver);
            return apply(receiver.Text, values);
        }
    }

    private static string Limited(string text)
    {
        CheckLength(text.Length);
        return text;
    }

    /// <summary>Null, for white space, where none are given.</summary>
    private static char[]? Characters(Dyn[] values) => values.Length > 1 ? TextOf(values[1]).ToCharArray() : null;

    private static int Width(Dyn[] values)
    {
        int width = CountOf(values[1]);
        CheckLength(width);
        return width;
    }

    private static char Padding(Dyn[] values) => values.Length > 2 ? values[2].As<char>() : ' ';

    private static Dyn Contains(Call call)
    {
        var (receiver, sought) = (call.Receiver, call[1]);
        if (receiver.Kind != DynKind.List)
            return InText([receiver, sought], nameof(Contains)) is { Exists: true } index ? index >= 0 : Dyn.Missing;
        return call.Run.Lists.Contains(call.Site, receiver, sought)
            ?? Searching.Any(receiver, (item, _) => Rules.AreEqual(item, sought));
    }

    private static Dyn IndexOf(Dyn[] values) =>
        values[0].Kind == DynKind.List ? Searching.IndexOf(values[0], values[1]) : InText(values, nameof(IndexOf));

    private static Dyn InText(Dyn[] values, string function)
    {
        if (values[0].Kind != DynKind.String && !values[0].IsNullOrMissing)
            throw Errors.WrongKind($"a string or a list for {function}", values[0]);
        if (values[0].IsNullOrMissing || values[1].IsNullOrMissing)
            return Dyn.Missing;
        return values[0].Text.IndexOf(TextOf(values[1]), StringComparison.Ordinal);
    }

    private static Dyn Substring(string text, Dyn[] values)
    {
        var rest = text.AsSpan(Math.Min(CountOf(values[1]), text.Length));
        return (values.Length > 2 ? rest[..Math.Min(CountOf(values[2]), rest.Length)] : rest).ToString();
    }

    private static string Replace(string text, string old, string replacement)
    {
        if (old.Length == 0)
            return text;
        long growth = (long)text.AsSpan().Count(old) * (replacement.Length - old.Length);
        if (growth > 0)
            CheckLength(text.Length + growth);
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }

    private static Dyn Extract(Match match) =>
        match.Groups[match.Groups.Count > 1 ? 1 : 0] is { Success: true } group ? group.Value : Dyn.Null;

    private static string ReplacePattern(string text, Regex pattern, string replacement)
    {
        // Each $ in the replacement may bring the whole text.
        int references = replacement.AsSpan().Count('$');
        long length = 0;
        return pattern.Replace(text, match =>
        {
            CheckLength((long)references * match.Length);
            string result = match.Result(replacement);
            CheckLength(length += result.Length);
            return result;
        });
    }

    /// <summary>Also the unpadded and URL-safe forms, which tokens have.</summary>
    private static string FromBase64(string text)
    {
        string standard = string.Concat(text.Where(c => !char.IsWhiteSpace(c))).Replace('-', '+').Replace('_', '/');
        byte[] bytes = Conversions.ToBytes(standard.PadRight((standard.Length + 3) / 4 * 4, '='));
        return Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : throw Errors.Mismatch("Base64 of UTF-8 text", "that of other bytes");
    }
}
