namespace DynFunc;

/// <summary>Deep equality and the hash that agrees with it.</summary>
internal static class Equality
{
    public static bool Equal(Dyn a, Dyn b) =>
        a.IsContainer ? Cycles.Watch(a, b, (first, second) => Equal(first, second, 0)) : Equal(a, b, 0);

    public static int Hash(Dyn value) =>
        value.IsContainer ? Cycles.Watch(value, root => Hash(root, 0)) : Hash(value, 0);

    private static bool Equal(Dyn a, Dyn b, int depth)
    {
        if (a.IsSameAs(b))
            return true;
        var kind = a.Kind;
        return kind == b.Kind
            && kind switch
            {
                DynKind.Number => NumberOrder.Compare(a, b) == 0,
                DynKind.String => a.Text == b.Text,
                DynKind.List or DynKind.Map => EqualChildren(new Children(a), new Children(b), depth),
                _ => false,
            };
    }

    private static int Hash(Dyn value, int depth) =>
        value.Kind switch
        {
            DynKind.Number => NumberOrder.Hash(value),
            DynKind.String => value.Text.GetHashCode(),
            DynKind.List or DynKind.Map => HashChildren(new Children(value), depth),
            var kind => HashCode.Combine(kind, value.IsTrue),
        };

    private static bool EqualChildren(Children a, Children b, int depth)
    {
        Limits.CheckDepth(depth);
        if (a.Count != b.Count)
            return false;
        for (int i = 0; i < a.Count; i++)
        {
            int j = a.Table == b.Table || a.Table!.Keys[i] == b.Table!.Keys[i] ? i : b.Table.IndexOf(a.Table.Keys[i]);
            if (j < 0 || !Equal(a.Values[i], b.Values[j], depth + 1))
                return false;
        }

        return true;
    }

    private static int HashChildren(Children children, int depth)
    {
        Limits.CheckDepth(depth);
        int hash = children.Table is null ? 1 : 2;
        for (int i = 0; i < children.Count; i++)
        {
            int child = Hash(children.Values[i], depth + 1);

            // A sum, so that key order plays no part.
            hash = children.Table is null
                ? HashCode.Combine(hash, child)
                : hash + HashCode.Combine(children.Table.Keys[i], child);
        }

        return hash;
    }
}
