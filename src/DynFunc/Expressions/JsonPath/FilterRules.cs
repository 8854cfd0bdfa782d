namespace DynFunc;

/// <summary>
/// Where RFC 9535 differs from expressions: Nothing is not null, unlike kinds are never an error, and text counts in
/// code points.
/// </summary>
internal static class FilterRules
{
    public static Func<Dyn, Dyn, bool> Comparison(string op) =>
        op switch
        {
            "==" => (a, b) => a == b,
            "!=" => (a, b) => a != b,
            "<" => Less,
            ">" => (a, b) => Less(b, a),
            "<=" => (a, b) => Less(a, b) || a == b,
            _ => (a, b) => Less(b, a) || a == b,
        };

    public static Dyn Length(Dyn value) =>
        value.IsContainer ? value.Count
        : value.Kind == DynKind.String ? value.Text.EnumerateRunes().Count()
        : default(Dyn);

    private static bool Less(Dyn a, Dyn b) =>
        a.Kind == b.Kind && (a.Kind == DynKind.Number ? a < b : a.Kind == DynKind.String && Less(a.Text, b.Text));

    private static bool Less(string a, string b)
    {
        int common = a.AsSpan().CommonPrefixLength(b);
        static int Rank(char c) => char.IsSurrogate(c) ? c + 0x10000 : c;
        return common < b.Length && (common == a.Length || Rank(a[common]) < Rank(b[common]));
    }
}
