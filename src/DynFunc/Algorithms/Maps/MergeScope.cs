namespace DynFunc;

/// <summary>
/// Hears where each value of an overlay lands. Unless it lands <paramref name="whole"/>, its children are reported one
/// by one.
/// </summary>
internal delegate void MergeObserver(Location inResult, Location inOverlay, Dyn value, bool whole);

/// <summary>
/// Gives the position of the item that an index key means. For a new item it inserts Missing into
/// <paramref name="items"/>.
/// </summary>
internal delegate int ItemFinder(Location list, List<Dyn> items, int index);

/// <summary>
/// The options in force at one place of a merge, and how far each <see cref="MergeOptions.At"/> path has matched on the
/// way there.
/// </summary>
internal sealed class MergeScope
{
    private readonly List<(DynPath Path, int Step, MergeOptions Options)> _pending = [];
    private readonly MergeObserver? _observer;
    private readonly ItemFinder? _findItem;
    private readonly Location _inResult = Location.Root;
    private readonly Location _inOverlay = Location.Root;

    public MergeScope(MergeOptions options, MergeObserver? observer, ItemFinder? findItem)
    {
        (Options, _observer, _findItem) = (options, observer, findItem);
        AddSubtrees(options);
    }

    private MergeScope(MergeScope parent, Slot inResult, Slot inOverlay) =>
        (Options, _observer, _findItem, _inResult, _inOverlay) = (
            parent.Options,
            parent._observer,
            parent._findItem,
            parent._inResult.Child(inResult),
            parent._inOverlay.Child(inOverlay)
        );

    public MergeOptions Options { get; private set; }

    /// <summary>Whether a map that meets nothing below must still be walked.</summary>
    public bool ChangesNewMaps => Options.Nulls != NullMerge.Keep || Options.IgnoreCase || _pending.Count > 0;

    /// <summary>Whether an overlay is a map of indexes, which in this merge patches the list below it.</summary>
    public bool Patches(Dyn below, Dyn overlay) =>
        _findItem is not null
        && !Options.Replaces
        && below.Kind == DynKind.List
        && overlay is { Kind: DynKind.Map, Count: > 0 }
        && overlay.AsMap().Keys.All(key => Step.ParseIndex(key) is not null);

    public int FindItem(List<Dyn> items, int index) => _findItem!(_inResult, items, index);

    /// <summary>Tells the observer that an overlay's value lands here, and returns that value.</summary>
    public Dyn Place(Dyn value, bool whole = true)
    {
        _observer?.Invoke(_inResult, _inOverlay, value, whole);
        return value;
    }

    public MergeScope Child(Slot slot, Slot inOverlay)
    {
        if (_pending.Count == 0 && _observer is null)
            return this;
        var child = new MergeScope(this, slot, inOverlay);
        foreach (var (path, at, options) in _pending)
        {
            var step = path.Steps[at];
            if (step.IsWildcard || (slot.Key is null && step.Index == slot.Index))
                child.Advance(path, step == Step.Descendants ? at : at + 1, options);
            else if (
                slot.Key is not null
                && step.IsKey
                && Array.FindIndex(path.ReadingsAt(at), key => Matches(key.Text, slot.Key, path)) is var joined and >= 0
            )
                child.Advance(path, at + joined + 1, options);
        }

        return child;
    }

    private bool Matches(string a, string b, DynPath path) =>
        a.Equals(
            b,
            Options.IgnoreCase || path.IgnoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal
        );

    private void AddSubtrees(MergeOptions options)
    {
        foreach (var (path, inner) in options.Subtrees)
        {
            // The values are not known yet, so a leading $ is tried as a key and as the root.
            Advance(path, 0, inner);
            if (path.FromRoot is { } fromRoot)
                Advance(fromRoot, 0, inner);
        }
    }

    private void Advance(DynPath path, int step, MergeOptions options)
    {
        if (step == path.Steps.Length)
        {
            Options = options.Over(Options, []);
            AddSubtrees(options);
        }
        else if (!_pending.Contains((path, step, options)))
        {
            _pending.Add((path, step, options));
            if (path.Steps[step] == Step.Descendants)
                Advance(path, step + 1, options);
        }
    }
}
