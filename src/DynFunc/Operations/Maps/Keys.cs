namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The list of a map's keys, in order.</summary>
    public Dyn Keys() => OfList(Array.ConvertAll(AsMap().Keys, OfText));

    /// <summary>The list of a map's values, in order.</summary>
    public Dyn Values() => OfList(AsMap().Values);

    /// <summary>Swaps keys and values. The values must be scalars, and two equal ones are an error.</summary>
    public Dyn Invert() => KeyMapping.Invert(this);
}
