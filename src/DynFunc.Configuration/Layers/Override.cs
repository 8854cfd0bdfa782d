namespace DynFunc.Configuration;

/// <summary>
/// One variable or argument: finds the place that its name means, and gives its text the kind of the value there.
/// </summary>
internal sealed class Override
{
    private readonly ConfigDraft _draft;
    private readonly Source _source;
    private readonly string[] _segments;
    private readonly Found _deepest;
    private readonly int _used;

    /// <param name="draft">What it overrides.</param>
    /// <param name="source">Where it was written.</param>
    /// <param name="segments">Its name, split.</param>
    public Override(ConfigDraft draft, Source source, string[] segments)
    {
        (_draft, _source, _segments) = (draft, draft.InLayer(source), segments);
        if (segments.Length is 0 or > Limits.SourceDepth)
            throw new DynPathException($"{source}: Expected a name of 1 to 128 parts.");
        (_deepest, _used) = Resolve(new Found(Location.Root, draft.Value), 0);
        if (_used < segments.Length)
            return;
        var beneath = draft.History.Nearest(_deepest.Location)?.Source.Overridden ?? Dyn.Missing;
        Existing = beneath.Exists ? beneath : _deepest.Value;
    }

    /// <summary>The value whose kind the text must have.</summary>
    public Dyn Existing { get; }

    public void Set(string text)
    {
        if (OverrideText.IsUnset(text, Existing))
            return;
        var at = MakePlace();
        var value = OverrideText.Like(Existing, text);
        bool awaitsKind =
            OverrideText.HasKind(Existing) && Template.MayBeIn(text, _source) && (text[0] == '$' || !value.Exists);
        if (awaitsKind)
            _draft.Set(_source with { Overridden = Existing }, at, text);
        else
            _draft.Set(_source, at, value.Exists ? value : throw OverrideText.Mismatch(_source, at, Existing));
    }

    /// <summary>A variable's name cannot hold a dot, so <c>A_B</c> may as well mean <c>A.B</c>.</summary>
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
            return count == 1 && Step.ParseIndex(_segments[used]) is { } item
                ? _draft.History.SlotOf(node, item)
                : null;
        string name = string.Join('.', _segments, used, count),
            loose = Loosely(name);
        string[] keys = Array.FindAll(node.Value.AsMap().Keys, key =>
            key.Length == name.Length && Loosely(key) == loose
        );
        if (Array.Find(keys, key => key.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } exact)
            return new Slot(exact);
        return keys.Length <= 1
            ? keys.Select(key => (Slot?)new Slot(key)).FirstOrDefault()
            : throw new DynPathException(
                $"{_source}: The name is ambiguous. It could mean {string.Join(" or ", keys.Select(key => node.Location.Child(new Slot(key))))}.",
                node.Location.ToString()
            );
    }

    private Location MakePlace()
    {
        var (at, value) = _deepest;
        string[] rest = _segments[_used..];

        // Text and the settings under it both stay, as in IConfiguration: MinimumLevel and MinimumLevel:Default.
        if (rest.Length > 0 && value.Kind == DynKind.String && at.Slot.Key is { } key)
            return at.Parent!.Child(new Slot(string.Join(':', [key, .. rest])));

        foreach (string segment in rest)
            (at, value) = (at.Child(NewSlot(new Found(at, value), segment)), Dyn.Missing);
        return at;
    }

    private Slot NewSlot(Found parent, string segment)
    {
        var value = parent.Value;
        if (value.Kind == DynKind.Map || value.IsNullOrMissing)
            return value.IsNullOrMissing && segment == "0" ? new Slot(0) : new Slot(segment);
        if (value.Kind == DynKind.List && Step.ParseIndex(segment) is { } index)
            return _draft.AddItem(parent, index);
        string there = value.Kind == DynKind.List ? $"a list of {Errors.Items(value.Count)}" : Errors.Describe(value);
        throw new DynPathException(
            $"{_source}: Cannot set {PathText.Quote(segment)} under {parent.Location}, which is {there}.",
            parent.Location.ToString()
        );
    }
}
