namespace DynFunc;

/// <summary>
/// Gives a row for each item of the list at a path. A row with no items stays, and so does one with a lone value there.
/// </summary>
internal sealed class UnnestStage : RowStage
{
    private readonly DynPath _path;

    public UnnestStage(DynPath path)
    {
        if (path.HasWildcard)
            throw new DynPathException(
                $"Unnest takes the path of one list, and {path} has a wildcard. Unnest one level at a time.",
                path.ToString()
            );
        _path = path;
    }

    public override void Push(Dyn row, int index, List<Dyn> output)
    {
        try
        {
            var places = PathWalker.Writable(row, _path);
            var nested = places[0].Value;
            var items = nested.Kind == DynKind.List ? nested.AsList() : [nested.OrNull()];
            var selection = Selection.Of(places);

            // A view is read once, and not again for each item.
            var source = row.Kind == DynKind.Map ? Dyn.OfMap(row.AsMap()) : row;
            foreach (var item in items.DefaultIfEmpty(Dyn.Null))
                output.Add(selection.Rewrite(source, _ => item));
        }
        catch (DynException e) when (e.Under(new Slot(index)))
        {
            throw;
        }
    }
}
