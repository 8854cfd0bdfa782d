namespace DynFunc.Configuration;

/// <summary>A configuration while its layers are applied.</summary>
internal sealed class ConfigDraft
{
    private bool _interpolatesLayer;

    public ConfigDraft(IEnumerable<string> secretNames) => Secrets = new Secrets(new SecretNames(secretNames), History);

    public Dyn Value { get; private set; } = Dyn.EmptyMap;

    public History History { get; } = new();

    public Secrets Secrets { get; }

    /// <summary>What .env files define, in the order of their lines.</summary>
    public List<Variable> Variables { get; } = [];

    public void Apply(Action<ConfigDraft> layer, bool interpolated)
    {
        _interpolatesLayer = interpolated;
        layer(this);

        Value = ColonKeys.Settle(Value, History);
        Secrets.Survey(Value);
    }

    /// <summary>A source within the current layer, which may be kept out of interpolation.</summary>
    public Source InLayer(Source source) => _interpolatesLayer ? source : source with { Verbatim = true };

    public void Merge(Source source, Dyn layer, MergeOptions options, Func<Location, long?> lineOf)
    {
        try
        {
            var below = new Section(History) { Own = new Found(Location.Root, Value) };
            var nested = ColonKeys.IntoSections(Dyn.OfMap(layer.AsMap()), below);
            Source SourceOf(Location at) => InLayer(source) with { Line = lineOf(nested.WrittenAt(at)) };
            void Record(Location inResult, Location inLayer, Dyn value, bool whole) =>
                History.Record(inResult, inLayer, value, whole, SourceOf, nested.IndexesAt);
            options = ConfigPath.WithColons(options, nested.Value);
            Value = Merger.Merge(Value, nested.Value, options, Record, History.FindItem);
        }
        catch (DynException e) when (e.Within(source.Layer))
        {
            throw;
        }
    }

    public void Set(Source source, Location at, Dyn value)
    {
        Replace(at, value);
        History.Record(at, at, value, whole: true, _ => source);
    }

    /// <summary>Makes room in a list for an item with a new index.</summary>
    public Slot AddItem(Found list, int index)
    {
        List<Dyn> items = [.. list.Value.AsList()];
        int position = History.FindItem(list.Location, items, index);
        items[position] = Dyn.Null;
        Replace(list.Location, Dyn.OfList([.. items]));
        return new Slot(position);
    }

    private void Replace(Location at, Dyn value) =>
        Value = Selection.Of([new Found(at, default)]).Rewrite(Value, _ => value);
}
