using System.Diagnostics.CodeAnalysis;

namespace DynFunc;

/// <summary>
/// A parsed RFC 9535 JSONPath query such as <c>$.jobs[?@.id == 2]</c>. Immutable and thread-safe. A string converts to
/// it implicitly.
/// </summary>
public sealed class DynJsonPath
{
    private static readonly TextCache<DynJsonPath> s_cache = new(256, Parse);

    private readonly string _text;
    private readonly SegmentChain _chain;

    private DynJsonPath(string text) => (_text, _chain) = (text, new JsonPathParser(text).ParseWhole());

    /// <summary>Parses through a bounded cache, so that a repeated query is parsed once.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator DynJsonPath?(string? text) => text is null ? null : s_cache.Get(text);

    /// <summary>Parses a query and checks the types of its functions.</summary>
    public static DynJsonPath Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new DynJsonPath(text);
    }

    /// <summary>The text it was parsed from.</summary>
    public override string ToString() => _text;

    /// <summary>The selected values. Their locations are null unless <paramref name="locate"/> is set.</summary>
    internal List<Found> Select(Dyn root, bool locate) =>
        _chain.Select(new Found(locate ? Location.Root : null!, root), new QueryRun(root));
}
