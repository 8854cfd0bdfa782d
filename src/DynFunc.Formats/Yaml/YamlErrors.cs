using System.Buffers;
using YamlDotNet.Core;

namespace DynFunc.Formats;

/// <summary>Words the parser's complaints by their cause, with nothing of the text in them.</summary>
internal static class YamlErrors
{
    public const string Unclosed = "unclosed bracket";
    public const string BadEscape = "escape";

    private const string Quote = "Text with a colon and a space in it needs quotes.";

    private static readonly SearchValues<char> s_controls = SearchValues.Create([
        .. Enumerable.Range(0, ' ').Select(code => (char)code).Except("\t\r\n"),
    ]);

    // The first whose sign is in the parser's message applies.
    private static readonly (string Sign, string Expected, string Found, string Hint)[] s_causes =
    [
        (" tab ", "spaces as indentation", "a tab", ""),
        (Unclosed, "',' or a closing bracket", "something else", "A [ or { before this may not be closed."),
        ("',' or ']'", "',' or ']'", "something else", "A [ before this may not be closed."),
        ("',' or '}'", "',' or '}'", "something else", "A { before this may not be closed."),
        ("quoted scalar, found unexpected", "a closing quote", "a quote that is never closed", ""),
        (
            "double-quoted scalar, found wrong",
            "a closing quote or an indented line",
            "neither",
            "A quote may not be closed."
        ),
        (BadEscape, "an escape of YAML", "another", "Put text with backslashes in single quotes."),
        ("invalid mapping", "one key on a line", "a colon inside a value", $"Check the indentation. {Quote}"),
        ("Mapping values", "one key on a line", "a colon inside a value", $"Check the indentation. {Quote}"),
        ("expected ':'", "a key with a colon and a space", "text alone", ""),
        ("expected key", "a key in line with those above", "something else", "Check the indentation and the quotes."),
        ("'-' indicator", "a dash in line with those above", "something else", "Check the indentation."),
        ("sequence entries", "a value", "a dash", "A list starts on a line of its own."),
        ("block scalar", "a block of text under | or >", "a bad header or indentation", ""),
        ("any token", "a value", "a character that cannot start one", "Text that starts with @, ` or % needs quotes."),
        ("directive", "a directive such as %YAML 1.2 before ---", "a bad one", "Text that starts with % needs quotes."),
        ("<document", "the end of the document", "more text", "Check the indentation, or part documents with ---."),
        ("anchor", "one anchor or alias with a name", "a bad one", "Text that starts with & or * needs quotes."),
        ("tag", "a tag", "a bad one", "Text that starts with ! needs quotes."),
        ("comment", "a space before a comment", "none", ""),
        ("node", "a value", "something else", ""),
        ("", "YAML", "something else", ""),
    ];

    /// <summary>The parser would take a NUL for the end of the text.</summary>
    public static void RefuseControls(SourceText source, FormatContext context)
    {
        if (source.Text.AsSpan().IndexOfAny(s_controls) is var at and >= 0)
            throw context.SyntaxError(
                source.PlaceOf(at),
                "text",
                "a control character",
                "Write it as an escape in double quotes."
            );
    }

    /// <summary>The parser would take a byte-order mark that starts a line for part of a key.</summary>
    public static void RefuseMarks(string text, SourceText source, FormatContext context)
    {
        for (int at = text.IndexOf('\uFEFF', 0); at >= 0; at = text.IndexOf('\uFEFF', at + 1))
        {
            if (source[at - 1] is '\0' or '\r' or '\n')
                throw context.SyntaxError(
                    source.PlaceOf(at),
                    "text",
                    "a byte-order mark",
                    "Put --- between files that are joined."
                );
        }
    }

    public static DynSyntaxException Explain(YamlException error, SourceText source, int reached, FormatContext context)
    {
        var (_, expected, found, hint) = s_causes.First(cause =>
            error.Message.Contains(cause.Sign, StringComparison.Ordinal)
        );
        bool isPlaced = error.End.Index > 0 && found != "a tab";
        int at = isPlaced ? (int)Math.Min(error.Start.Index, source.Length) : reached;
        return context.SyntaxError(source.PlaceOf(at), expected, found, Lookalikes.HintAt(source, at) ?? hint);
    }
}
