namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The list of a map's keys, in order.</summary>
    public Dyn Keys() => OfList(Array.ConvertAll(AsMap().Keys, OfText));

    /// <summary>The list of a map's values, in order.</summary>
    public Dyn Values() => OfList(AsMap().Values);

    /// <summary>Swaps keys and values. The values must be scalars, and two equal ones are an error.</summary>
    public Dyn Invert()
    {
        var map = AsMap();
        var inverted = new MapBuilder(map.Count);
        for (int i = 0; i < map.Count; i++)
        {
            string key = !map.Values[i].IsContainer ? Scalars.ToKey(map.Values[i]) : throw Errors.WrongKind("a value that can be a key", map.Values[i]).At(new Slot(map.Keys[i]));
            if (!inverted.TryAdd(key, map.Keys[i]))
                throw new DynTypeException($"It has the same value as {PathText.Quote(inverted[key].Text)}, so one of the two would be lost.").At(new Slot(map.Keys[i]));
        }

        return inverted.Build();
    }
}
