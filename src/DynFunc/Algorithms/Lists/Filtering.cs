namespace DynFunc;

/// <summary>Keeps some of a list's items, in order.</summary>
internal static class Filtering
{
    public static Dyn Filter(Dyn list, Func<Dyn, int, bool> test) => Keep(list, test, wanted: true);

    public static Dyn Reject(Dyn list, Func<Dyn, int, bool> test) => Keep(list, test, wanted: false);

    public static Dyn Partition(Dyn list, Func<Dyn, int, bool> test)
    {
        var sides = list.AsList().Index().ToLookup(entry => test(entry.Item, entry.Index), entry => entry.Item);
        return Dyn.OfList([Dyn.OfList([.. sides[true]]), Dyn.OfList([.. sides[false]])]);
    }

    public static Dyn UniqBy(Dyn list, Func<Dyn, int, Dyn> key) => Filter(list, IsFirstWith(key));

    /// <summary>A test that passes the first item for each key.</summary>
    public static Func<Dyn, int, bool> IsFirstWith(Func<Dyn, int, Dyn> key)
    {
        var seen = new HashSet<Dyn>();
        return (item, index) => seen.Add(key(item, index));
    }

    public static Dyn TakeWhile(Dyn list, Func<Dyn, int, bool> test) => Dyn.OfList([.. list.AsList().TakeWhile(test)]);

    public static Dyn DropWhile(Dyn list, Func<Dyn, int, bool> test) => Dyn.OfList([.. list.AsList().SkipWhile(test)]);

    private static Dyn Keep(Dyn list, Func<Dyn, int, bool> test, bool wanted)
    {
        // Indexes first: they are a quarter the size of the items, and cost the collector nothing.
        var items = list.AsList();
        var indexes = new List<int>();
        for (int i = 0; i < items.Length; i++)
        {
            if (test(items[i], i) == wanted)
                indexes.Add(i);
        }

        var kept = new Dyn[indexes.Count];
        for (int i = 0; i < kept.Length; i++)
            kept[i] = items[indexes[i]];
        return Dyn.OfList(kept);
    }
}
