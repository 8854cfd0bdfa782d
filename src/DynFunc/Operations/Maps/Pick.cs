namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// Only what the paths reach, in the order asked and with its nesting. <c>rows[*].a</c> keeps every row.
    /// </summary>
    public Dyn Pick(params DynPath[] paths) => Picking.Pick(this, NoneNull(paths));

    /// <summary>As <see cref="Pick(DynPath[])"/>, for paths held as strings.</summary>
    public Dyn Pick(IEnumerable<string> paths) => Pick(ToPaths(paths));

    /// <summary>
    /// All but what the paths reach. Every path refers to the input, so indexes do not shift between them.
    /// </summary>
    public Dyn Omit(params DynPath[] paths) => Picking.Omit(this, NoneNull(paths));

    /// <summary>As <see cref="Omit(DynPath[])"/>, for paths held as strings.</summary>
    public Dyn Omit(IEnumerable<string> paths) => Omit(ToPaths(paths));

    private static DynPath[] ToPaths(IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return [.. paths.Select(path => (DynPath)path)];
    }

    private static DynPath[] NoneNull(DynPath[] paths) =>
        paths is null || Array.Exists(paths, path => path is null)
            ? throw new ArgumentNullException(nameof(paths))
            : paths;
}
