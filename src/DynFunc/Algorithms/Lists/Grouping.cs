namespace DynFunc;

/// <summary>Turns a list into a map by a key of each item. Keys stand in order of first appearance.</summary>
internal static class Grouping
{
    public static Dyn GroupBy(Dyn list, Func<Dyn, int, Dyn> key) => new GroupStage(key, () => new Items()).Run(list)[0];

    public static Dyn KeyBy(Dyn list, Func<Dyn, int, Dyn> key) => new GroupStage(key, Accumulator.Last).Run(list)[0];

    public static Dyn CountBy(Dyn list, Func<Dyn, int, Dyn> key) => Counting(key).Run(list)[0];

    /// <summary>A stage that gives the one map of counts.</summary>
    public static RowStage Counting(Func<Dyn, int, Dyn> key) => new GroupStage(key, Accumulator.Count);

    /// <summary>
    /// The text that a value has as a key: the same for equal values, and <c>null</c> for null and Missing.
    /// </summary>
    private static string KeyText(Dyn key) => key.IsContainer ? Canonical(key.Snapshot()).ToJson() : Scalars.ToKey(key);

    private static Dyn Canonical(Dyn value)
    {
        switch (value.Kind)
        {
            case DynKind.Number when NumberText.TryParse(Scalars.ToKey(value), out var number):
                return number;
            case DynKind.List:
                return Dyn.OfList(Array.ConvertAll(value.AsList(), Canonical));
            case DynKind.Map:
                string[] keys = [.. value.AsMap().Keys.Order(StringComparer.Ordinal)];
                return Dyn.OfMap(new OwnMap(new KeyTable(keys), Array.ConvertAll(keys, key => Canonical(value[key]))));
            default:
                return value;
        }
    }

    private sealed class Items : Accumulator
    {
        private readonly List<Dyn> _items = [];

        public override Dyn Result => Dyn.OfList([.. _items]);

        public override void Add(Dyn value) => _items.Add(value);
    }

    private sealed class GroupStage(Func<Dyn, int, Dyn> key, Func<Accumulator> newGroup) : RowStage
    {
        private readonly OrderedDictionary<string, Accumulator> _groups = [];

        public override void Push(Dyn row, int index, List<Dyn> output)
        {
            string name = KeyText(key(row, index));
            if (!_groups.TryGetValue(name, out var group))
                _groups.Add(name, group = newGroup());
            group.Add(row);
        }

        public override void End(List<Dyn> output) =>
            output.Add(
                Dyn.OfMap(
                    new OwnMap(new KeyTable([.. _groups.Keys]), [.. _groups.Values.Select(group => group.Result)])
                )
            );
    }
}
