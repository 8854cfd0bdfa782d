namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>Applies an RFC 6902 patch, all or nothing. An error names the index of the operation.</summary>
    public Dyn Patch(object? operations) => new Patcher(this).Apply(From(operations));

    /// <summary>Applies an RFC 7396 merge patch: maps merge, a null removes its key, all else replaces.</summary>
    public Dyn MergePatch(object? patch) => Merger.MergePatch(this, From(patch));

    /// <summary>
    /// A short RFC 6902 patch that turns this value into <paramref name="other"/>; empty if they are equal.
    /// </summary>
    public Dyn Diff(object? other) => Differ.Diff(OrNull(), From(other).OrNull());
}
