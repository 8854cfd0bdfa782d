namespace DynFunc;

/// <summary>Which key of a map feeds which inlet.</summary>
internal sealed class KeyPlan
{
    private readonly Dictionary<Inlet, int> _slots = [];

    /// <summary>
    /// An exact name comes first, then one in another case, then a key that no other inlet has in another naming style.
    /// </summary>
    public KeyPlan(KeyTable table, Blueprint blueprint)
    {
        Table = table;
        Inlet[] inlets = [.. blueprint.Parameters, .. blueprint.Members];
        foreach (var inlet in inlets)
            _slots[inlet] = LastTwin(SlotByName(inlet), inlets, blueprint);

        int[] free =
        [
            .. Enumerable
                .Range(0, table.Keys.Length)
                .Except(_slots.Values)
                .Where(slot => !blueprint.IsReserved(table.Keys[slot])),
        ];
        foreach (var inlet in inlets.Where(inlet => _slots[inlet] < 0))
            _slots[inlet] = SlotByWords(inlet, free);

        Parameters = Array.ConvertAll(blueprint.Parameters, SlotOf);
        Members = Array.ConvertAll(blueprint.Members, SlotOf);
        Unmatched = [.. Enumerable.Range(0, table.Keys.Length).Except(_slots.Values)];
    }

    public KeyTable Table { get; }

    /// <summary>The slot for each of the blueprint's parameters, or -1.</summary>
    public int[] Parameters { get; }

    /// <summary>The slot for each of the blueprint's members, or -1.</summary>
    public int[] Members { get; }

    /// <summary>The slots that feed nothing.</summary>
    public int[] Unmatched { get; }

    private int SlotOf(Inlet inlet) => _slots[inlet];

    private int SlotByName(Inlet inlet)
    {
        var exact = inlet.Names.Select(Table.IndexOf);
        var anyCase = inlet.Names.Select(name =>
            Array.FindIndex(Table.Keys, key => key.Equals(name, StringComparison.OrdinalIgnoreCase))
        );
        return exact.Concat(anyCase).FirstOrDefault(slot => slot >= 0, -1);
    }

    /// <summary>
    /// Of keys that differ only in case the last wins, as in both serializers and as Extend's caller means it to,
    /// unless it is another member's own name.
    /// </summary>
    private int LastTwin(int slot, Inlet[] inlets, Blueprint blueprint)
    {
        bool IsFree(string key) =>
            !Array.Exists(inlets, inlet => inlet.Names.Contains(key)) && !blueprint.IsReserved(key);
        for (int later = Table.Keys.Length - 1; slot >= 0 && later > slot; later--)
        {
            string key = Table.Keys[later];
            if (key.Equals(Table.Keys[slot], StringComparison.OrdinalIgnoreCase) && IsFree(key))
                return later;
        }

        return slot;
    }

    private int SlotByWords(Inlet inlet, int[] free)
    {
        int[] alike = Array.FindAll(free, slot =>
            Array.Exists(inlet.Names, name => Spelling.HaveSameWords(name, Table.Keys[slot]))
        );
        if (alike is not [var first, var second, ..])
            return alike.FirstOrDefault(-1);
        string both = $"{PathText.Quote(Table.Keys[first])} and {PathText.Quote(Table.Keys[second])}";
        throw new DynTypeException($"The keys {both} could both mean {inlet.Key}.");
    }
}
