using System.Buffers;
using System.Text.RegularExpressions;

namespace DynFunc.Formats;

/// <summary>What a scalar means in the core schema of YAML 1.2, and what text can do without quotes.</summary>
internal static partial class YamlSchema
{
    private const string Core = "tag:yaml.org,2002:";

    private static readonly SearchValues<char> s_flowSigns = SearchValues.Create(",[]{}:?");

    public static Dyn Resolve(string text, bool isPlain, string? tag, FormatContext context, FormatPlace place)
    {
        var (kind, name) = tag switch
        {
            Core + "null" => (DynKind.Null, "null"),
            Core + "bool" => (DynKind.Boolean, "true or false"),
            Core + "int" or Core + "float" => (DynKind.Number, "a number"),
            _ => (DynKind.Missing, ""),
        };
        if (kind == DynKind.Missing && (!isPlain || tag is not null))
            return text;
        if (kind == DynKind.Missing)
            return IsCode(text) ? FormatContext.Bare(text) : Plain(text, context, place);
        var value = Plain(text, context, place);
        return value.Kind == kind
            ? value
            : throw context.SyntaxError(place, $"{name}, as the tag says", "another value");
    }

    /// <summary>Whether readers of both YAML 1.1 and 1.2 take text without quotes for just that text.</summary>
    public static bool CanBePlain(string text, bool inFlow) =>
        text.Length > 0
        && Literals.IsPrintable(text)
        && !Syntax().IsMatch(text)
        && !OtherKind().IsMatch(text)
        && !(inFlow && text.AsSpan().ContainsAny(s_flowSigns));

    /// <summary>
    /// Digits that a number would not keep: a leading zero, which YAML 1.1 takes for octal, or the plus of a phone
    /// number.
    /// </summary>
    public static bool IsCode(string text) => text is ['0' or '+' or '-', _, ..] && Code().IsMatch(text);

    /// <summary>Whether a key can be written as a local tag.</summary>
    public static bool IsTag(string key) => Tag().IsMatch(key);

    private static Dyn Plain(string text, FormatContext context, FormatPlace place) =>
        text switch
        {
            "" or "~" or "null" or "Null" or "NULL" => Dyn.Null,
            "true" or "True" or "TRUE" => true,
            "false" or "False" or "FALSE" => false,
            ".nan" or ".NaN" or ".NAN" => double.NaN,
            [not ((>= '0' and <= '9') or '-' or '+' or '.'), ..] => text,
            _ when Decimal().IsMatch(text) => context.Number(BarePoint().Replace(text, ".0"), place),
            _ when Prefixed().IsMatch(text) => Literals.Prefixed(text, context, place),
            _ when Infinity().IsMatch(text) => text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity,
            _ => text,
        };

    [GeneratedRegex(@"\A[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?\z")]
    private static partial Regex Decimal();

    [GeneratedRegex(@"\A([-+]?0[0-9]+(\.[0-9]*)?|\+[0-9]{8,})\z")]
    private static partial Regex Code();

    [GeneratedRegex(@"\.(?![0-9])")]
    private static partial Regex BarePoint();

    [GeneratedRegex(@"\A0(x[0-9a-fA-F]+|o[0-7]+)\z")]
    private static partial Regex Prefixed();

    [GeneratedRegex(@"\A[-+]?\.(inf|Inf|INF)\z")]
    private static partial Regex Infinity();

    [GeneratedRegex("""\A([\s?:,\[\]{}#&*!|>'"%@`]|-(\s|\z)|---|\.\.\.)|:\s|\s#|[-?,\[{]\s+\*|[\s:]\z""")]
    private static partial Regex Syntax();

    [GeneratedRegex(
        """
            \A( y | n | yes | no | on | off | true | false | null | ~ | << | =
              | [-+]? ( \.inf | \.nan | 0[box][0-9a-f_]+ | [0-9.][0-9_.,:]* (e[-+]?[0-9]+)? )
              | [0-9]{4}-[0-9]{1,2}-[0-9]{1,2} ([t\s].*)?
            )\z
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant
    )]
    private static partial Regex OtherKind();

    [GeneratedRegex(@"\A![A-Za-z0-9_][A-Za-z0-9_./:-]*(?<!:)\z")]
    private static partial Regex Tag();
}
