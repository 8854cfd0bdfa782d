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

    public static Dyn Keep(Dyn list, Func<Dyn, int, bool> test, bool wanted)
    {
        var items = list.AsList();
        var verdicts = new Verdict[items.Length];
        for (int i = 0; i < items.Length; i++)
            verdicts[i] = FieldTest.VerdictOf(test(items[i], i));
        return Collect(Dyn.OfList(items), verdicts, wanted);
    }

    /// <summary>Where the list's adapter can sift it, only the rows that are kept or in doubt become views.</summary>
    public static Dyn Keep(Dyn list, FieldTest test, bool wanted)
    {
        var verdicts = Sift(list, test);
        var rows = verdicts is null ? Dyn.OfList(list.AsList()) : list;
        verdicts ??= new Verdict[rows.Count];
        int at = 0;
        try
        {
            for (; at < verdicts.Length; at++)
            {
                if (verdicts[at] == Verdict.Unknown)
                    verdicts[at] = FieldTest.VerdictOf(test.Passes(rows[at]));
            }
        }
        catch (DynException e) when (e.Under(new Slot(at)))
        {
            throw;
        }

        return Collect(rows, verdicts, wanted);
    }

    private static Verdict[]? Sift(Dyn list, FieldTest test)
    {
        try
        {
            bool canSift = list.Form == Form.ListView && Handlers.Current.ScalarsAreBuiltIn;
            return canSift ? list.Adapter.Sift(list.Source!, test) : null;
        }
        catch (DynException)
        {
            // The whole test meets it again, in its turn, and names its row.
            return null;
        }
    }

    private static Dyn Collect(Dyn list, ReadOnlySpan<Verdict> verdicts, bool wanted)
    {
        var sought = FieldTest.VerdictOf(wanted);
        var kept = new Dyn[verdicts.Count(sought)];
        for (int from = 0, to = 0; to < kept.Length; from++)
        {
            from += verdicts[from..].IndexOf(sought);
            kept[to++] = list[from];
        }

        return Dyn.OfList(kept);
    }
}
