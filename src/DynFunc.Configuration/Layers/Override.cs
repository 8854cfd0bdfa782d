namespace DynFunc.Configuration;

/// <summary>
/// One variable or argument: finds the place that its name means, and gives its text the kind of the value there.
/// </summary>
internal sealed class Override
{
    private readonly ConfigDraft _draft;
    private readonly Source _source;
    private readonly string[] _segments;
    private readonly bool _spelledExactly;
    private readonly Location _at;

    /// <param name="draft">What it overrides.</param>
    /// <param name="source">Where it was written.</param>
    /// <param name="segments">Its name, split.</param>
    /// <param name="spelledExactly">
    /// False for a variable, whose name cannot hold a dot, so that <c>A_B</c> may as well mean <c>A.B</c>.
    /// </param>
    public Override(ConfigDraft draft, Source source, string[] segments, bool spelledExactly)
    {
        (_draft, _source, _segments, _spelledExactly) = (draft, source, segments, spelledExactly);
        if (segments.Length is 0 or > Limits.SourceDepth)
            throw new DynPathException($"{source}: Expected a name of 1 to 128 parts.");
        var (found, used) = Resolve(new Found(Location.Root, draft.Value), 0);
        for (; used < segments.Length; used++)
            found = new Found(found.Location.Child(NewSlot(found, segments[used])), default);
        (_at, Existing) = found;
    }

    public Dyn Existing { get; }

    public void Set(string text)
    {
        bool isTemplate = _draft.Interpolates && !_source.Verbatim && text.StartsWith("${", StringComparison.Ordinal);
        var value = isTemplate
            ? text
            : Existing.Kind switch
            {
                DynKind.Number => NumberText.TryParse(text, out var number) ? number : default,
                DynKind.Boolean => bool.TryParse(text, out bool flag) ? flag : default(Dyn),
                DynKind.List or DynKind.Map => ParseLike(text, Existing.Kind),
                _ => text,
            };
        if (!value.Exists)
        {
            var error = Errors
                .Mismatch(
                    $"{Errors.Describe(Existing)}{(Existing.IsContainer ? " in JSON" : "")} like the value it overrides",
                    "text that is not one"
                )
                .At(_at);
            error.Within(_source.ToString());
            throw error;
        }

        _draft.Set(_source, _at, value);
    }

    private static Dyn ParseLike(string json, DynKind kind)
    {
        try
        {
            return Dyn.Parse(json) is var value && value.Kind == kind ? value : default;
        }
        catch (DynSyntaxException)
        {
            return default;
        }
    }

    private static string Loosely(string key) =>
        string.Concat(key.Select(c => char.IsLetterOrDigit(c) ? char.ToUpperInvariant(c) : '_'));

    /// <summary>
    /// The deepest existing place that the segments lead to, and how many of them that takes. The nested reading wins a
    /// tie.
    /// </summary>
    private (Found Found, int Used) Resolve(Found node, int used)
    {
        var best = (Found: node, Used: used);
        for (int count = 1; used + count <= _segments.Length && best.Used < _segments.Length; count++)
        {
            if (
                Match(node, used, count) is { } slot
                && Resolve(new Found(node.Location.Child(slot), slot.In(node.Value)), used + count) is var further
                && further.Used > best.Used
            )
                best = further;
        }

        return best;
    }

    private Slot? Match(Found node, int used, int count)
    {
        if (node.Value.Kind != DynKind.Map)
            return count == 1 && Step.ParseIndex(_segments[used]) is { } index && node.Value[index].Exists
                ? new Slot(index)
                : null;
        string name = string.Join('.', _segments, used, count),
            loose = Loosely(name);
        string[] keys = Array.FindAll(node.Value.AsMap().Keys, key =>
            key.Length == name.Length && Loosely(key) == loose
        );
        if (
            keys.Length > 1
            && _spelledExactly
            && Array.Find(keys, key => key.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } exact
        )
            return new Slot(exact);
        return keys.Length <= 1
            ? keys.Select(key => (Slot?)new Slot(key)).FirstOrDefault()
            : throw new DynPathException(
                $"{_source}: The name is ambiguous. It could mean {string.Join(" or ", keys.Select(key => node.Location.Child(new Slot(key))))}.",
                node.Location.ToString()
            );
    }

    private Slot NewSlot(Found parent, string segment)
    {
        var value = parent.Value;
        if (value.Kind == DynKind.Map || value.IsNullOrMissing)
            return value.IsNullOrMissing && segment == "0" ? new Slot(0) : new Slot(segment);
        if (value.Kind == DynKind.List && Step.ParseIndex(segment) == value.Count)
            return new Slot(value.Count);
        string there = value.Kind == DynKind.List ? $"a list of {Errors.Items(value.Count)}" : Errors.Describe(value);
        throw new DynPathException(
            $"{_source}: Cannot set {PathText.Quote(segment)} under {parent.Location}, which is {there}.",
            parent.Location.ToString()
        );
    }
}
