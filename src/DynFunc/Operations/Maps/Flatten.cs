namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// A map from the path of each leaf to that leaf. Empty maps and lists are leaves, so <see cref="Unflatten"/>
    /// restores all.
    /// </summary>
    public Dyn Flatten() => Flattening.Flatten(this);

    /// <summary>
    /// Builds the tree that a map from paths to values describes. Paths that contradict each other or leave a gap in a
    /// list are an error.
    /// </summary>
    public Dyn Unflatten() => Flattening.Unflatten(this);
}
