namespace DynFunc;

/// <summary>Takes and rearranges items by their position.</summary>
internal static class Slicing
{
    /// <summary>As the indexer, but a value that is no list is an error.</summary>
    public static Dyn ItemAt(Dyn list, int index) =>
        (list.Kind == DynKind.List ? list : Dyn.OfList(list.AsList()))[index];

    public static Dyn Take(Dyn list, int count)
    {
        if (list.Form == Form.ListView && list.Adapter is IndexedAdapter indexed)
            return Dyn.OfList(indexed.ReadFirst(list.Source!, Math.Min(count, list.Count)));
        var items = list.AsList();
        return Dyn.OfList(items[..Math.Min(count, items.Length)]);
    }

    public static Dyn Drop(Dyn list, int count)
    {
        var items = list.AsList();
        return Dyn.OfList(items[Math.Min(count, items.Length)..]);
    }

    public static Dyn Chunk(Dyn list, int size) => Dyn.OfList([.. list.AsList().Chunk(size).Select(Dyn.OfList)]);

    public static Dyn Reverse(Dyn list)
    {
        Dyn[] items = [.. list.AsList()];
        Array.Reverse(items);
        return Dyn.OfList(items);
    }

    public static Dyn ChooseRandom(Dyn list, Random random) =>
        ItemAt(list, random.Next(list.Kind == DynKind.List ? list.Count : 0));

    public static Dyn Shuffle(Dyn list, Random random)
    {
        Dyn[] items = [.. list.AsList()];
        random.Shuffle(items);
        return Dyn.OfList(items);
    }
}
