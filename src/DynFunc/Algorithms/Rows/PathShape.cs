namespace DynFunc;

/// <summary>What was seen at one path, and at those below it.</summary>
internal sealed class PathShape
{
    private OrderedDictionary<string, PathShape>? _byKey;
    private PathShape? _anyKey;
    private int _kinds;

    public PathShape? Items { get; set; }

    public long Count { get; private set; }

    public long Nulls { get; private set; }

    public IEnumerable<DynKind> Kinds => Enum.GetValues<DynKind>().Where(kind => (_kinds & (1 << (int)kind)) != 0);

    public void Note(DynKind kind)
    {
        _kinds |= 1 << (int)kind;
        Count++;
        Nulls += kind == DynKind.Null ? 1 : 0;
    }

    /// <summary>The shape under a key. Once there are <paramref name="foldAt"/> keys, they all share one.</summary>
    public PathShape Under(string key, int foldAt)
    {
        if (_anyKey is not null)
            return _anyKey;
        _byKey ??= [];
        if (_byKey.TryGetValue(key, out var known))
            return known;
        var added = _byKey[key] = new PathShape();
        return _byKey.Count < foldAt ? added : Fold(foldAt);
    }

    /// <summary>Each shape below this one, with the step that leads to it.</summary>
    public IEnumerable<(string Step, PathShape Shape)> Children()
    {
        foreach (var (key, child) in _byKey ?? [])
            yield return (PathText.Of(new Slot(key)), child);
        if (_anyKey is not null)
            yield return ("*", _anyKey);
        if (Items is not null)
            yield return ("[*]", Items);
    }

    public int Size() => 1 + Children().Sum(child => child.Shape.Size());

    public void FoldAll(int foldAt)
    {
        if (_byKey?.Count >= foldAt)
            Fold(foldAt);
        foreach (var (_, child) in Children())
            child.FoldAll(foldAt);
    }

    private PathShape Fold(int foldAt)
    {
        _anyKey ??= new();
        foreach (var (_, child) in _byKey ?? [])
            _anyKey.Absorb(child, foldAt);
        _byKey = null;
        return _anyKey;
    }

    private void Absorb(PathShape other, int foldAt)
    {
        _kinds |= other._kinds;
        Count += other.Count;
        Nulls += other.Nulls;
        if (other.Items is not null)
            (Items ??= new()).Absorb(other.Items, foldAt);
        if (other._anyKey is not null)
            Fold(foldAt).Absorb(other._anyKey, foldAt);
        foreach (var (key, child) in other._byKey ?? [])
            Under(key, foldAt).Absorb(child, foldAt);
    }
}
