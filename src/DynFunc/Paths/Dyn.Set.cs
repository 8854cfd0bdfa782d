namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// A copy with the value at the path, and at every match of a wildcard. Parents are created. Missing removes.
    /// </summary>
    public Dyn Set(DynPath path, object? value)
    {
        var replacement = From(value);
        return IsOwnMap && path?.LoneKey is { } key ? WithEntry(key, replacement) : SetAnywhere(path!, replacement);
    }

    /// <summary>
    /// As <see cref="Set"/>, with what <paramref name="update"/> makes of the old value, which may be Missing.
    /// </summary>
    public Dyn Update<TResult>(DynPath path, Func<Dyn, TResult> update)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(update);
        return Selection.Of(PathWalker.Writable(this, path)).Rewrite(this, old => Registry.Read(update(old)));
    }

    /// <summary>
    /// A copy without the value at the path, or without every match of a wildcard. Later list items move up.
    /// </summary>
    public Dyn Remove(DynPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Removal.Apply(this, [path]);
    }

    internal Dyn Without(IEnumerable<Found> matches) => Selection.Of(matches).Rewrite(this, _ => Missing);

    private Dyn SetAnywhere(DynPath path, Dyn replacement) =>
        replacement.Exists ? Update(path, _ => replacement) : Remove(path);
}
