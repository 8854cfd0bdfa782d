namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The items from last to first.</summary>
    public Dyn Reverse()
    {
        Dyn[] items = [.. AsList()];
        Array.Reverse(items);
        return OfList(items);
    }

    /// <summary>The items in a uniformly random order.</summary>
    public Dyn Shuffle(Random? random = null)
    {
        Dyn[] items = [.. AsList()];
        (random ?? Random.Shared).Shuffle(items);
        return OfList(items);
    }

    /// <summary>One item, chosen uniformly; Missing if there are none.</summary>
    public Dyn ChooseRandom(Random? random = null) => ListOrEmpty()[(random ?? Random.Shared).Next(Count)];
}
