using System.Runtime.CompilerServices;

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
        return Collect(Dyn.OfList(items), verdicts, FieldTest.VerdictOf(wanted));
    }

    /// <summary>Where the list's adapter can sift it, only the rows that are kept or in doubt become views.</summary>
    public static Dyn Keep(Dyn list, FieldTest test, bool wanted)
    {
        var verdicts = Sift(list, test);
        var rows = verdicts is null ? Dyn.OfList(list.AsList()) : ToVisit(list, verdicts, Verdict.Unknown);
        verdicts ??= new Verdict[rows.Count];
        int at = 0;
        try
        {
            for (; Seek(verdicts, Verdict.Unknown, ref at); at++)
                verdicts[at] = FieldTest.VerdictOf(test.Passes(rows[at]));
        }
        catch (DynException e) when (e.Under(new Slot(at)))
        {
            throw;
        }

        var sought = FieldTest.VerdictOf(wanted);
        return Collect(ToVisit(rows, verdicts, sought), verdicts, sought);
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

    /// <summary>A view gives a few of its items more quickly one by one, and many more quickly all at once.</summary>
    private static Dyn ToVisit(Dyn list, ReadOnlySpan<Verdict> verdicts, Verdict sought) =>
        verdicts.Count(sought) > verdicts.Length / 4 ? Dyn.OfList(list.AsList()) : list;

    private static Dyn Collect(Dyn list, ReadOnlySpan<Verdict> verdicts, Verdict sought)
    {
        var kept = new Dyn[verdicts.Count(sought)];
        for (int from = 0, to = 0; Seek(verdicts, sought, ref from); from++)
            kept[to++] = list[from];
        return Dyn.OfList(kept);
    }

    /// <summary>Moves to the next such verdict, unless it is at one; false if none is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Seek(ReadOnlySpan<Verdict> verdicts, Verdict sought, ref int at)
    {
        if ((uint)at < (uint)verdicts.Length && verdicts[at] == sought)
            return true;
        int distance = verdicts[at..].IndexOf(sought);
        at += distance;
        return distance >= 0;
    }
}
