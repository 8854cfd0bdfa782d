namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// A copy in which the key at a path has a new name, and keeps its position. A name that is taken is an error.
    /// </summary>
    public Dyn Rename(DynPath path, string name)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(name);
        return KeyMapping.Rename(this, path, name);
    }

    /// <summary>A map with its keys in ordinal order; with <paramref name="deep"/>, every map at any depth.</summary>
    public Dyn SortKeys(bool deep = false) => Tidying.SortKeys(this, deep);

    /// <summary>
    /// A map or a list without its null entries or items; with <paramref name="deep"/>, at any depth.
    /// </summary>
    public Dyn Compact(bool deep = false) => Tidying.Compact(this, deep);
}
