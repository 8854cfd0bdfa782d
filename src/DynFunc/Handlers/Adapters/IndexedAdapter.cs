namespace DynFunc;

/// <summary>An adapter of lists whose count and items are cheap to reach.</summary>
internal abstract class IndexedAdapter(string name, Type type) : TreeAdapter(name, type)
{
    public override Dyn Read(object value) => ListView(value);

    public abstract override int Count(object node);

    public abstract override Dyn Item(object node, int index);

    public override IEnumerable<Dyn> Items(object node) => ReadList(node);

    internal override Dyn[] ReadList(object node) => ReadFirst(node, Count(node));

    internal Dyn[] ReadFirst(object node, int count)
    {
        var items = Limits.Allocate<Dyn>(count);
        int i = 0;
        try
        {
            for (; i < items.Length; i++)
                items[i] = Item(node, i).OrNull();
        }
        catch (DynException e) when (e.Under(new Slot(i)))
        {
            throw;
        }

        return items;
    }
}
