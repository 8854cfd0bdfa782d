namespace DynFunc;

/// <summary>Sorts keys and drops nulls, at the top or at every depth.</summary>
internal static class Tidying
{
    public static Dyn SortKeys(Dyn value, bool deep) =>
        Apply(deep ? ValueMapping.ContainerOrMap(value) : Dyn.OfMap(value.AsMap()), deep, SortedByKey);

    public static Dyn Compact(Dyn value, bool deep)
    {
        if (!value.IsContainer && !value.IsNullOrMissing)
            throw Errors.WrongKind("a map or a list", value);
        return Apply(value, deep, WithoutNulls);
    }

    private static Dyn Apply(Dyn value, bool deep, Func<Dyn, Dyn> tidy)
    {
        return Cycles.Watch(value, root => Visit(root, Location.Root));

        Dyn Visit(Dyn node, Location at)
        {
            if (!node.IsContainer)
                return node;
            var children = node.ChildrenAt(at);
            Dyn[] values = [.. children.Values];
            for (int i = 0; deep && i < values.Length; i++)
                values[i] = values[i].IsContainer ? Visit(values[i], at.Child(children.SlotAt(i))) : values[i];
            return tidy(children.With(values));
        }
    }

    private static Dyn SortedByKey(Dyn container)
    {
        if (container.Kind != DynKind.Map)
            return container;
        var map = container.AsMap();
        string[] keys = [.. map.Keys];
        Dyn[] values = [.. map.Values];
        Array.Sort(keys, values, StringComparer.Ordinal);
        return Dyn.OfMap(new OwnMap(new KeyTable(keys), values));
    }

    private static Dyn WithoutNulls(Dyn container) =>
        container.Kind == DynKind.List
            ? Filtering.Reject(container, (item, _) => item.IsNull)
            : ValueMapping.KeepEntries(container, (value, _) => !value.IsNull, wanted: true);
}
