namespace DynFunc;

/// <summary>
/// The library's immutable map: a key table, often shared, and one value per key. It holds no Missing.
/// </summary>
internal sealed class OwnMap(KeyTable table, Dyn[] values)
{
    public KeyTable Table { get; } = table;

    public Dyn[] Values { get; } = values;

    public string[] Keys => Table.Keys;

    public int Count => Values.Length;

    /// <summary>A copy with the value under the key. Missing removes the key.</summary>
    public OwnMap With(string key, Dyn value)
    {
        int slot = Table.WasExtendedBy(key) ? -1 : Table.IndexOf(key);
        if (slot < 0 && !value.Exists)
            return this;
        var values = new Dyn[slot < 0 ? Count + 1 : Count];
        Values.CopyTo(values.AsSpan());
        values[slot < 0 ? Count : slot] = value;
        var table = slot < 0 ? Table.ExtendedBy([key]) : Table;
        return value.Exists ? new OwnMap(table, values) : Compact(table, values);
    }

    /// <summary>Takes ownership of <paramref name="values"/> and leaves out the keys whose value is Missing.</summary>
    public static OwnMap Compact(KeyTable table, Dyn[] values)
    {
        int count = 0;
        foreach (var value in values)
            count += value.Exists ? 1 : 0;
        if (count == values.Length)
            return new OwnMap(table, values);

        var keys = new string[count];
        var kept = new Dyn[count];
        for (int from = 0, to = 0; to < count; from++)
        {
            if (values[from].Exists)
                (keys[to], kept[to++]) = (table.Keys[from], values[from]);
        }

        return new OwnMap(new KeyTable(keys), kept);
    }
}
