namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The list of a map's keys, in order.</summary>
    public Dyn Keys() => MapEntries.Keys(this);

    /// <summary>The list of a map's values, in order.</summary>
    public Dyn Values() => MapEntries.Values(this);

    /// <summary>A map's entries as a list of maps of <c>key</c> and <c>value</c>.</summary>
    public Dyn ToEntries() => MapEntries.ToList(this);

    /// <summary>The map for a list of <c>{key, value}</c>, <c>{name, value}</c> or pairs. A later entry wins.</summary>
    public Dyn FromEntries() => MapEntries.ToMap(this);

    /// <summary>Swaps keys and values. The values must be scalars, and two equal ones are an error.</summary>
    public Dyn Invert() => KeyMapping.Invert(this);
}
