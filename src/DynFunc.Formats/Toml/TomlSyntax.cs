using System.Text;
using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace DynFunc.Formats;

/// <summary>Runs Tomlyn's parser, and words its complaints anew, since they quote the text.</summary>
internal static partial class TomlSyntax
{
    private const int DeepestBrackets = 128;

    private const string Date = "[0-9]{4}-[0-9]{2}-[0-9]{2}";
    private const string Time = @"[0-9]{2}:[0-9]{2}(:[0-9]{2}(\.[0-9]{1,7}(?<excess>[0-9]*))?)?";

    // The first whose start fits the parser's message applies.
    private static readonly (string Start, string Expected, string Found, string Hint)[] s_causes =
    [
        ("Expecting `=`", "'=' after the key", "something else", "A key with spaces or signs in it needs quotes."),
        ("Invalid End-Of-File|Invalid newline", "a closing quote", "a quote that is never closed", ""),
        (@"Invalid \\r", "LF or CRLF as a line end", "CR alone", ""),
        ("Invalid control", "text", "a control character", ""),
        (
            "(Invalid|Unexpected) (escape|Unicode)",
            "an escape of TOML",
            "another",
            "Put text with backslashes in single quotes."
        ),
        ("(Invalid format of|Unable to parse the) date", "a date or time as in RFC 3339", "a malformed one", ""),
        ("Unable to parse", "a number that fits in 64 bits", "another", ""),
        ("(Unexpected|Multiple) leading", "a number", "a leading zero", "Text needs quotes."),
        (
            "An underscore|Invalid capital|Missing a digit|Expecting at least",
            "a number",
            "a malformed one",
            "Text needs quotes."
        ),
        ("Missing a `,`|.* for an array$", "',' or ']'", "something else", "A [ before this may not be closed."),
        (".* (for|expecting) a value$", "a value", "something else", "Text needs quotes, and TOML has no null."),
        (".* while parsing inline table", "a key, ',' or '}'", "something else", "A { before this may not be closed."),
        (".* for a base key$", "a key", "something else", ""),
        (@".* expecting (token )?`(\]|\]\])`", "the closing bracket of the header", "something else", ""),
        ("Unexpected token found", "the end of the value or line", "more text", "Text needs quotes."),
        ("", "a key, a value or a [header]", "something else", ""),
    ];

    public static DocumentSyntax Parse(SourceText source, FormatContext context)
    {
        var document = Parse(source.Text, context);
        if (document.HasErrors && ShortenFractions(source.Text, document.Diagnostics) is { } shortened)
            document = Parse(shortened, context);
        if (document.Diagnostics.Where(IsError).MinBy(error => error.Span.Offset) is not { } first)
            return document;

        var cause = s_causes.First(cause => Regex.IsMatch(first.Message, $"(?s)^(?:{cause.Start})"));
        string hint = Lookalikes.HintAt(source, first.Span.Offset) ?? cause.Hint;
        throw context.SyntaxError(source.PlaceOf(first.Span.Offset), cause.Expected, cause.Found, hint);
    }

    /// <summary>Where the date or time that starts at an offset ends, with all digits of its fraction.</summary>
    public static int EndOfDate(SourceText source, int start) => start + DateOrTime().Match(source.Text, start).Length;

    /// <summary>Whether text is a date or time that TOML reads without quotes.</summary>
    public static bool IsDate(string text) =>
        DateOrTime().Match(text) is { Success: true } match
        && match.Length == text.Length
        && !SyntaxParser.Parse($"a={Shortened(match)}", "", validate: false).HasErrors;

    private static bool IsError(DiagnosticMessage message) => message.Kind == DiagnosticMessageKind.Error;

    private static DocumentSyntax Parse(string text, FormatContext context)
    {
        try
        {
            return SyntaxParser.Parse(
                text,
                new TomlSerializerOptions { MaxDepth = DeepestBrackets + 1 },
                "",
                validate: false
            );
        }
        catch (ArgumentOutOfRangeException) when (!text.EndsWith('\n'))
        {
            // Tomlyn fails to word its complaint about an escape that the end of the text cuts short.
            return Parse(text + "\n", context);
        }
        catch (TomlException e)
        {
            var place = new SourceText(text).PlaceOf(e.Span?.Offset ?? 0);
            throw context.LimitError(place, "Brackets are nested deeper than 128 levels.");
        }
    }

    /// <summary>
    /// Tomlyn refuses over seven digits in a fraction of a second, so it is given spaces for the rest.
    /// </summary>
    private static string? ShortenFractions(string text, DiagnosticsBag errors)
    {
        StringBuilder? shortened = null;
        foreach (var error in errors)
        {
            var match = DateOrTime().Match(text, Math.Clamp(error.Span.Offset, 0, text.Length));
            if (match.Groups["excess"].Length > 0)
                (shortened ??= new(text)).Replace(match.Value, Shortened(match), match.Index, match.Length);
        }

        return shortened?.ToString();
    }

    private static string Shortened(Match date) =>
        date.Groups["excess"] is { Length: > 0 } excess
            ? date.Value.Remove(excess.Index - date.Index, excess.Length).PadRight(date.Length)
            : date.Value;

    [GeneratedRegex($@"\G({Date}([Tt ]{Time}([Zz]|[-+][0-9]{{2}}:[0-9]{{2}})?)?|{Time})")]
    private static partial Regex DateOrTime();
}
