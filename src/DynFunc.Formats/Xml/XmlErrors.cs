using System.Text.RegularExpressions;
using System.Xml;

namespace DynFunc.Formats;

/// <summary>Words the reader's complaints anew, since they quote the text.</summary>
internal static class XmlErrors
{
    // The first whose pattern is found in the reader's message applies.
    private static readonly (string Pattern, string Expected, string Found, string Hint)[] s_causes =
    [
        ("^Root element is missing", "an element", "none", ""),
        ("start tag on line ([0-9]+)", "the end tag of the open element", "another", "It was opened on line $1."),
        ("^Unexpected end tag", "the end of the document", "an end tag", ""),
        ("^Unexpected end of file|unclosed literal", "a closing tag or quote", "the end of the input", ""),
        ("multiple root elements", "one root element", "a second", ""),
        ("^Data at the root level", "an element", "text outside the root element", ""),
        (
            "undeclared entity",
            "an entity of XML itself",
            "another",
            "No DTD is read. Write the character, or &#160; and the like."
        ),
        ("EntityName|expected token is ';'", "an entity", "a bare &", "Write it as &amp;."),
        ("duplicate attribute", "each attribute once", "a duplicate", ""),
        ("undeclared prefix", "a prefix that xmlns declares", "another", ""),
        ("invalid attribute character", "an attribute's value", "a <", "Write it as &lt;, or close the quote."),
        ("is an invalid character", "text", "a character that XML forbids", ""),
        ("^Name cannot|in a name", "a name", "a character that cannot stand in one", "In text, write < as &lt;."),
        ("XML declaration|^Version number", "an XML 1.0 declaration at the very start", "another", ""),
        ("expected token is '[\"=]", "an attribute as name=\"value\"", "something else", ""),
        ("", "XML", "something else", ""),
    ];

    public static DynSyntaxException Explain(XmlException error, SourceText source, FormatContext context)
    {
        var (match, cause) = s_causes
            .Select(cause => (Match: Regex.Match(error.Message, cause.Pattern), cause))
            .First(tried => tried.Match.Success);
        var place =
            error.LineNumber > 0 ? source.PlaceOf(error.LineNumber, error.LinePosition) : source.PlaceOf(source.Length);
        return context.SyntaxError(place, cause.Expected, cause.Found, match.Result(cause.Hint));
    }
}
