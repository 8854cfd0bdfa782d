using Microsoft.Extensions.Configuration;

namespace DynFunc.Configuration;

/// <summary>
/// Settles what the layers had to leave open until the type is known: whether a colon key is a path, and what kind the
/// text of a variable or an argument has.
/// </summary>
internal sealed class Fitting(History history)
{
    private readonly Dictionary<string, Location?> _writtenAt = new(StringComparer.OrdinalIgnoreCase);

    private readonly Respellings _respellings = new(history);

    /// <summary>The layer that set what is at a path of the fitted value.</summary>
    public Source? SourceOf(string path) => history.Nearest(_writtenAt.GetValueOrDefault(path))?.Source;

    public Dyn Fit(Section section, SettingType? type, Location at)
    {
        _writtenAt[at.ToString()] = section.WrittenAt;
        var value = section.Value;
        type ??= SettingType.Of(typeof(object));
        if (section.Implied.Count == 0 && !value.IsContainer)
            return section.Own is { } own ? FitText(own, type) : value;

        Limits.CheckDepth(at.Depth);
        var children = ChildrenOf(section, type);
        if (children.Count == 0)
            return value;
        if (IsList(section, type, children.Keys))
        {
            var items = children.OrderBy(child => child.Key, ConfigurationKeyComparer.Instance);
            var fitted = items.Select((item, i) => Fit(item.Value, type.Item, at.Child(new Slot(i))));
            return Dyn.OfList([.. fitted.Where(item => item.Exists)]);
        }

        var map = new MapBuilder(children.Count);
        foreach (var (key, child) in children)
            map[key] = Fit(child, type.Child(key), at.Child(new Slot(key)));
        return map.Build();
    }

    private static bool IsList(Section section, SettingType type, IEnumerable<string> keys) =>
        section.Value.Kind == DynKind.List
            ? type.Kind != SettingKind.Dictionary
            : type.Kind == SettingKind.List && keys.All(key => Step.ParseIndex(key) is not null);

    private OrderedDictionary<string, Section> ChildrenOf(Section section, SettingType type)
    {
        var children = new OrderedDictionary<string, Section>();
        var spellings = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var keysOfInlets = new Dictionary<Inlet, string>();
        Section ChildAt(string key)
        {
            if (type.InletOf(key) is { } inlet && !keysOfInlets.TryAdd(inlet, key) && !children.ContainsKey(key))
                key = keysOfInlets[inlet];
            // Keys that differ only in case stay apart if each has a value of its own.
            if (!spellings.Add(key) && spellings.TryGetValue(key, out string? first) && !children.ContainsKey(key))
                key = first;
            children.TryAdd(key, new Section(history));
            return children[key];
        }

        bool keepsKeys = type.Kind is SettingKind.Any or SettingKind.Scalar && section.Implied.Count == 0;
        foreach (var (key, found) in section.Entries())
        {
            string[] parts = keepsKeys ? [key] : ColonKeys.Split(key);
            int count = parts.Length == 1 ? 1 : type.PartsInKey(parts, found.Value);
            var child = ChildAt(string.Join(':', parts[..count]));
            if (count < parts.Length)
                child.Implied.Add((string.Join(':', parts[count..]), found));
            else if (child.Own is null)
                child.Own = found;
            else if (!_respellings.TryLayer(child, found))
                children[key] = new Section(history) { Own = found };
        }

        foreach (string name in type.ColonNames.Where(name => !spellings.Contains(name)))
        {
            if (section.Find(DynPath.Of([.. name.Split(':')])) is { } named)
                children[name] = named;
        }

        return children;
    }

    private Dyn FitText(Found node, SettingType type)
    {
        var (at, value) = node;
        if (value.Kind != DynKind.String || history.Nearest(at)?.Source.IsOverride != true)
            return value;
        if (string.IsNullOrWhiteSpace(value.Text))
            return type.Refuses(value) ? Beneath(node, type) : value;

        Dyn model = type switch
        {
            { Kind: SettingKind.List, Item.Kind: SettingKind.Scalar } => Dyn.EmptyList,
            _ when type.Type == typeof(bool) || type.Type == typeof(bool?) => true,
            _ => Dyn.Missing,
        };
        return OverrideText.Like(model, value.Text) is { Exists: true } converted ? converted : value;
    }

    /// <summary>What a blank override leaves in force; Missing if that is the type's own default.</summary>
    private Dyn Beneath(Found node, SettingType type)
    {
        var earlier = history.Of(node.Location.ToString()).SkipLast(1).Select(old => old.Value);
        var value = earlier.LastOrDefault(old => old.Kind != DynKind.String || !string.IsNullOrWhiteSpace(old.Text));
        return FitText(node with { Value = value }, type);
    }
}
