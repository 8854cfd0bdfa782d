namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>Only what the paths reach, in the order asked and with its nesting. <c>rows[*].a</c> keeps every row.</summary>
    public Dyn Pick(params DynPath[] paths)
    {
        var selection = new Selection();
        foreach (var path in Suited(paths))
            selection.Choose(PathWalker.Existing(this, path, row => selection.Open(row)));
        return IsNullOrMissing ? EmptyMap : Picked(selection);
    }

    /// <summary>As <see cref="Pick(DynPath[])"/>, for paths held as strings.</summary>
    public Dyn Pick(IEnumerable<string> paths) => Pick(ToPaths(paths));

    /// <summary>All but what the paths reach. Every path refers to the input, so indexes do not shift between them.</summary>
    public Dyn Omit(params DynPath[] paths)
    {
        var value = IsNullOrMissing ? EmptyMap : this;
        return value.Without(Suited(paths).SelectMany(path => PathWalker.Existing(value, path)));
    }

    /// <summary>As <see cref="Omit(DynPath[])"/>, for paths held as strings.</summary>
    public Dyn Omit(IEnumerable<string> paths) => Omit(ToPaths(paths));

    private static DynPath[] ToPaths(IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return [.. paths.Select(path => (DynPath)path)];
    }

    /// <summary>A key cannot match in a list, and an Omit that quietly removed nothing could leak what it was meant to hide.</summary>
    private DynPath[] Suited(DynPath[] paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        if (!IsContainer && !IsNullOrMissing)
            throw Errors.WrongKind("a map or a list", this);
        foreach (var path in paths)
        {
            ArgumentNullException.ThrowIfNull(path, nameof(paths));
            if (Kind == DynKind.List && path.Steps is [{ IsKey: true, Index: null }, ..])
                throw new DynTypeException($"Expected a map for {path}, found a list. To reach every row, write {PathText.Join("[*]", path.ToString())}.");
        }

        return paths;
    }

    private Dyn Picked(Selection selection)
    {
        if (selection.Chosen)
            return this;
        if (selection.Below is not { } below)
            return IsContainer ? Zero(Kind) : Null;

        var parent = this;
        if (Kind == DynKind.List)
        {
            var items = AsList();
            return OfList([.. below.OrderBy(entry => entry.Key.Index).Select(entry => items[entry.Key.Index].Picked(entry.Value))]);
        }

        return OfMap(OwnMap.Compact(new KeyTable([.. below.Keys.Select(slot => slot.Key!)]), [.. below.Select(entry => entry.Key.In(parent).Picked(entry.Value))]));
    }
}
