namespace DynFunc;

/// <summary>Keeps or drops what some paths reach.</summary>
internal static class Picking
{
    public static Dyn Pick(Dyn value, DynPath[] paths)
    {
        CheckSuited(value, paths);
        var selection = new Selection();
        foreach (var path in paths)
            selection.Choose(PathWalker.Existing(value, path, row => selection.Open(row)));
        return value.IsNullOrMissing ? Dyn.EmptyMap : Picked(value, selection);
    }

    public static Dyn Omit(Dyn value, DynPath[] paths)
    {
        CheckSuited(value, paths);
        return value.IsNullOrMissing ? Dyn.EmptyMap : Removal.Apply(value, paths);
    }

    /// <summary>
    /// A key cannot match in a list, and an Omit that quietly removed nothing could leak what it was meant to hide.
    /// </summary>
    public static void CheckSuited(Dyn value, DynPath[] paths)
    {
        if (!value.IsContainer && !value.IsNullOrMissing)
            throw Errors.WrongKind("a map or a list", value);
        if (
            value.Kind == DynKind.List
            && paths.Select(each => each.For(value)).FirstOrDefault(StartsWithKey) is { } path
        )
        {
            string forEveryRow = PathText.Join("[*]", path.ToString());
            throw new DynTypeException(
                $"Expected a map for {path}, found a list. To reach every row, write {forEveryRow}."
            );
        }
    }

    private static bool StartsWithKey(DynPath path) => path.Steps is [{ IsKey: true, Index: null }, ..];

    private static Dyn Picked(Dyn value, Selection selection)
    {
        if (selection.Chosen)
            return value;
        if (selection.Below is not { } below)
            return value.IsContainer ? Dyn.Zero(value.Kind) : Dyn.Null;
        value = value.Inside;
        if (value.Kind == DynKind.List)
        {
            var items = value.AsList();
            var inOrder = below.OrderBy(entry => entry.Key.Index);
            return Dyn.OfList([.. inOrder.Select(entry => Picked(items[entry.Key.Index], entry.Value))]);
        }

        var keys = new KeyTable([.. below.Keys.Select(slot => slot.Key!)]);
        return Dyn.OfMap(OwnMap.Compact(keys, [.. below.Select(entry => Picked(entry.Key.In(value), entry.Value))]));
    }
}
