namespace DynFunc;

/// <summary>Looks for an item, and stops at the first that settles the answer.</summary>
internal static class Searching
{
    public static Dyn Find(Dyn list, Func<Dyn, int, bool> test) => First(list, test, wanted: true).Item;

    public static int FindIndex(Dyn list, Func<Dyn, int, bool> test) => First(list, test, wanted: true).Index;

    public static bool Any(Dyn list, Func<Dyn, int, bool> test) => FindIndex(list, test) >= 0;

    public static bool Every(Dyn list, Func<Dyn, int, bool> test) => First(list, test, wanted: false).Index < 0;

    public static int IndexOf(Dyn list, Dyn value) => Array.IndexOf(list.AsList(), value);

    public static Dyn FindLast(Dyn list, Func<Dyn, int, bool> test)
    {
        var items = list.AsList();
        for (int i = items.Length - 1; i >= 0; i--)
        {
            if (test(items[i], i))
                return items[i];
        }

        return Dyn.Missing;
    }

    private static (int Index, Dyn Item) First(Dyn list, Func<Dyn, int, bool> test, bool wanted)
    {
        var items = list.AsList();
        for (int i = 0; i < items.Length; i++)
        {
            if (test(items[i], i) == wanted)
                return (i, items[i]);
        }

        return (-1, Dyn.Missing);
    }
}
