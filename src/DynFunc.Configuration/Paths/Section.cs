using System.Globalization;

namespace DynFunc.Configuration;

/// <summary>
/// All that a configuration says at one path: the value there, and the colon keys beside it that go on from it.
/// </summary>
internal sealed class Section(History history)
{
    /// <summary>The value at the path itself, if there is one.</summary>
    public Found? Own { get; set; }

    /// <summary>The colon keys, each with what is left of it after the path.</summary>
    public List<(string Key, Found Found)> Implied { get; } = [];

    /// <summary>The maps and lists that add to its own value from under another spelling of its key.</summary>
    public List<Found> Twins { get; } = [];

    public Dyn Value => Own?.Value ?? Dyn.Missing;

    /// <summary>Where it was written; null if it was not.</summary>
    public Location? WrittenAt =>
        Implied is [var first, ..] && !Value.IsContainer ? first.Found.Location : Own?.Location;

    /// <summary>Its children, of which a list's have their indexes as keys.</summary>
    public IEnumerable<(string Key, Found Found)> Entries() =>
        Own is { } own ? Twins.Prepend(own).SelectMany(EntriesOf).Concat(Implied) : Implied;

    /// <summary>The section at a path without wildcards below this one, or null.</summary>
    public Section? Find(DynPath path, int step = 0)
    {
        if (step == path.Steps.Length)
            return this;
        string?[] readings = path.Steps[step].IsKey
            ? [.. path.ReadingsAt(step).Select(key => key.Text)]
            : [KeyAt(path.Steps[step].Index!.Value)];
        return readings
            .Select((key, joined) => key is null ? null : Child(key)?.Find(path, step + joined + 1))
            .FirstOrDefault(found => found is not null);
    }

    /// <summary>The child of its own value under a key in any case, or an empty section.</summary>
    public Section OwnChild(string key)
    {
        Slot? slot = null;
        if (Value.Kind == DynKind.Map && PathReader.Lookup(Value, new KeyLookup(key), true, out string spelt).Exists)
            slot = new Slot(spelt);
        else if (Own is { } list && Step.ParseIndex(key) is { } index)
            slot = history.SlotOf(list, index);
        return new(history)
        {
            Own = slot is { } found ? new Found(Own!.Value.Location.Child(found), found.In(Value)) : null,
        };
    }

    private IEnumerable<(string Key, Found Found)> EntriesOf(Found node)
    {
        var (at, value) = node;
        var children = value.ChildrenAt(at);
        var indexes = value.Kind == DynKind.List ? history.IndexesOf(at, children.Count) : [];
        return from i in Enumerable.Range(0, children.Count)
            let slot = children.SlotAt(i)
            let key = slot.Key ?? indexes[i].ToString(CultureInfo.InvariantCulture)
            select (key, new Found(at.Child(slot), children.Values[i]));
    }

    /// <summary>An index in brackets is a position, as in every other path.</summary>
    private string? KeyAt(int position) =>
        Value.Kind == DynKind.List
            ? Entries().Take(Value.Count).ElementAtOrDefault(position < 0 ? Value.Count + position : position).Key
            : position.ToString(CultureInfo.InvariantCulture);

    private Section? Child(string name)
    {
        var child = new Section(history);
        foreach (var (key, found) in Entries())
        {
            if (key.Equals(name, StringComparison.OrdinalIgnoreCase))
                child.Own = found;
            else if (key.StartsWith($"{name}:", StringComparison.OrdinalIgnoreCase))
                child.Implied.Add((key[(name.Length + 1)..], found));
        }

        return child.WrittenAt is null ? null : child;
    }
}
