namespace DynFunc;

/// <summary>The keys of Summarize.</summary>
internal static class GroupKeys
{
    /// <summary>
    /// Makes a lone field a map that it names itself in. An absent key field is null, so every row has every column.
    /// </summary>
    public static Func<Dyn, int, Dyn> AsMap(Node body, Func<Dyn, int, Dyn> select)
    {
        if (ExpressionPrinter.ImpliedName(body) is { } name)
        {
            var lone = new KeyTable([name]);
            return (row, index) => Dyn.OfMap(new OwnMap(lone, [select(row, index).OrNull()]));
        }

        if (body is not NewNode { Names: var names })
            return select;
        return (row, index) => Filled(select(row, index), names);
    }

    private static Dyn Filled(Dyn key, KeyTable names) =>
        key.Count == names.Keys.Length
            ? key
            : Dyn.OfMap(new OwnMap(names, Array.ConvertAll(names.Keys, name => key[name].OrNull())));
}
