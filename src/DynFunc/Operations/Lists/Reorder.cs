namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The items from last to first.</summary>
    public Dyn Reverse() => Slicing.Reverse(this);

    /// <summary>The items in a uniformly random order.</summary>
    public Dyn Shuffle(Random? random = null) => Slicing.Shuffle(this, random ?? Random.Shared);

    /// <summary>One item, chosen uniformly; Missing if there are none.</summary>
    public Dyn ChooseRandom(Random? random = null) => Slicing.ChooseRandom(this, random ?? Random.Shared);
}
