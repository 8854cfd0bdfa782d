namespace DynFunc.Configuration;

/// <summary>Where a value was written. <see cref="Verbatim"/> text is not interpolated.</summary>
internal sealed record Source(string Layer, string? File = null, long? Line = null, bool Verbatim = false)
{
    public override string ToString() =>
        Line is null ? Layer
        : Layer == File ? $"{File}:{Line}"
        : $"{Layer} in {File}:{Line}";
}

/// <summary>One value that a path had. <see cref="Order"/> grows with each later layer.</summary>
internal sealed record Assignment(Source Source, Dyn Value, int Order);

/// <summary>Every value that each path has had, oldest first.</summary>
internal sealed class History
{
    private readonly Dictionary<string, List<Assignment>> _byPath = new(StringComparer.OrdinalIgnoreCase);
    private int _count;

    public IReadOnlyList<Assignment> Of(string path) => _byPath.GetValueOrDefault(path) ?? [];

    /// <summary>The assignment in force at a place, or at the nearest place above it.</summary>
    public Assignment? Nearest(Location? at) =>
        at is null ? null
        : Of(at.ToString()) is [.., var last] ? last
        : Nearest(at.Parent);

    public void Record(Location inResult, Location inLayer, Dyn value, bool whole, Func<Location, Source> sourceOf)
    {
        string path = inResult.ToString();
        _byPath.TryAdd(path, []);
        _byPath[path].Add(new(sourceOf(inLayer), value, _count++));
        var children = value.ChildrenAt(inResult);
        for (int i = 0; whole && i < children.Count; i++)
            Record(
                inResult.Child(children.SlotAt(i)),
                inLayer.Child(children.SlotAt(i)),
                children.Values[i],
                whole,
                sourceOf
            );
    }
}

/// <summary>A configuration while its layers are applied.</summary>
internal sealed class ConfigDraft(bool interpolates)
{
    public Dyn Value { get; private set; } = Dyn.EmptyMap;

    public History History { get; } = new();

    public bool Interpolates { get; } = interpolates;

    /// <summary>What .env files define, for <c>${env:NAME}</c>.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    public void Merge(Source source, Dyn layer, MergeOptions options, Func<Location, long?> lineOf)
    {
        try
        {
            Value = Merger.Merge(Value, Dyn.OfMap(layer.AsMap()), options, (inResult, inLayer, value, whole) =>
                History.Record(inResult, inLayer, value, whole, at => source with { Line = lineOf(at) })
            );
        }
        catch (DynException e) when (e.Within(source.Layer))
        {
            throw;
        }
    }

    public void Set(Source source, Location at, Dyn value)
    {
        Value = Selection.Of([new Found(at, default)]).Rewrite(Value, _ => value);
        History.Record(at, at, value, whole: true, _ => source);
    }
}
