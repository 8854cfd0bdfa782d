namespace DynFunc;

/// <summary>Builds a collection of items from a list. The items always replace those that are there.</summary>
/// <param name="factory">Makes the collection.</param>
/// <param name="itemType"><typeparamref name="T"/>, unless the items are boxed.</param>
internal sealed class ListShape<T>(ICollectionFactory<List<T>> factory, Type itemType)
    : CollectionShape<List<T>>(factory)
{
    private readonly Target _item = Target.Of(itemType);

    protected override List<T> Read(Dyn value, Binder binder, Held? held)
    {
        var source = (binder.ForSettings ? SettingValues.AsList(value) : value).AsList();
        var items = new List<T>(source.Length);
        bool isHandled = binder.Problems is null && itemType == typeof(T) && Registry.HandlerOf<T>() is not null;
        for (int i = 0; i < source.Length; i++)
        {
            if (isHandled)
                items.Add(source[i].ConvertAt<T>(new Slot(i)));
            else
                items.Add(binder.Child(_item, source[i], new Slot(i)) is T item ? item : default!);
        }

        return items;
    }
}

/// <summary>Builds an array of several dimensions from nested lists of equal length.</summary>
internal sealed class GridShape(Type type) : Shape
{
    public override object? Create(Dyn value, Binder binder)
    {
        int[] lengths = new int[type.GetArrayRank()];
        var first = value;
        for (int rank = 0; rank < lengths.Length; rank++, first = first[0])
            lengths[rank] = first.Kind == DynKind.List ? first.Count : 0;

        // The shape is checked first, so that a few long first rows cannot ask for a huge array.
        var cells = new List<(Dyn Value, int[] Indexes)>();
        Collect(value, [], lengths, cells);
        var grid = Array.CreateInstanceFromArrayType(type, lengths);
        foreach (var (cell, indexes) in cells)
        {
            try
            {
                grid.SetValue(binder.Child(Target.Of(type.GetElementType()!), cell, new Slot(indexes[^1])), indexes);
            }
            catch (DynException e) when (e.Under(PathOf(indexes[..^1])))
            {
                throw;
            }
        }

        return grid;
    }

    private static string PathOf(int[] indexes) => string.Concat(indexes.Select(index => PathText.Of(new Slot(index))));

    private static void Collect(Dyn value, int[] indexes, int[] lengths, List<(Dyn, int[])> cells)
    {
        if (indexes.Length == lengths.Length)
        {
            cells.Add((value, indexes));
            return;
        }

        if (value.Kind != DynKind.List)
            throw Errors.WrongKind("a list", value).At(PathOf(indexes));
        if (value.Count != lengths[indexes.Length])
            throw Errors
                .Mismatch($"{Errors.Items(lengths[indexes.Length])} like the first row", Errors.Items(value.Count))
                .At(PathOf(indexes));
        foreach (var (index, item) in value.AsList().Index())
            Collect(item, [.. indexes, index], lengths, cells);
    }
}
