namespace DynFunc;

/// <summary>A test that a filter's loop is compiled for.</summary>
internal interface IItemTest
{
    bool Passes(Dyn item, int index);

    /// <summary>For an exception filter: names the item in an error, unless the test has, and never catches.</summary>
    bool Locate(DynException error, int index);
}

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

    public static Dyn Keep(Dyn list, Func<Dyn, int, bool> test, bool wanted) =>
        Keep(list, new DelegateTest(test), wanted);

    public static Dyn Keep<TTest>(Dyn list, TTest test, bool wanted)
        where TTest : struct, IItemTest
    {
        // Indexes first: they are a quarter the size of the items, and cost the collector nothing.
        var items = list.AsList();
        var indexes = new List<int>();
        int at = 0;
        try
        {
            for (; at < items.Length; at++)
            {
                if (test.Passes(items[at], at) == wanted)
                    indexes.Add(at);
            }
        }
        catch (DynException e) when (test.Locate(e, at))
        {
            throw;
        }

        var kept = new Dyn[indexes.Count];
        for (int i = 0; i < kept.Length; i++)
            kept[i] = items[indexes[i]];
        return Dyn.OfList(kept);
    }

    private readonly struct DelegateTest(Func<Dyn, int, bool> test) : IItemTest
    {
        public bool Passes(Dyn item, int index) => test(item, index);

        public bool Locate(DynException error, int index) => false;
    }
}
