namespace DynFunc;

/// <summary>Replaces each item of a list.</summary>
internal static class Mapping
{
    public static Dyn Map(Dyn list, Func<Dyn, int, Dyn> select)
    {
        var items = list.AsList();
        var results = Limits.Allocate<Dyn>(items.Length);
        for (int i = 0; i < items.Length; i++)
            results[i] = select(items[i], i).OrNull();
        return Dyn.OfList(results);
    }

    public static Dyn FlatMap(Dyn list, Func<Dyn, int, Dyn> select)
    {
        static Dyn[] Spread(Dyn result) => result.Kind is DynKind.List or DynKind.Null ? result.AsList() : [result];

        return Dyn.OfList([.. Map(list, select).AsList().SelectMany(Spread)]);
    }

    /// <summary>Puts the items of nested lists in their lists' place, <paramref name="depth"/> levels down.</summary>
    public static Dyn Flat(Dyn list, int depth)
    {
        var items = new List<Dyn>();
        Cycles.Watch(list, root => Spread(root, 0));
        return Dyn.OfList([.. items]);

        List<Dyn> Spread(Dyn nested, int level)
        {
            Limits.CheckDepth(level);
            foreach (var item in nested.AsList())
            {
                if (item.Kind == DynKind.List && level < depth)
                    Spread(item, level + 1);
                else
                    items.Add(item);
            }

            return items;
        }
    }

    public static Dyn Pluck(Dyn list, DynPath path)
    {
        return Map(list, Read);

        Dyn Read(Dyn item, int index)
        {
            try
            {
                return item.Get(path);
            }
            catch (DynException e) when (e.Under(new Slot(index)))
            {
                throw;
            }
        }
    }
}
