namespace DynFunc;

/// <summary>Distinct keys in order, shared by the maps that have just these keys.</summary>
internal sealed class KeyTable(string[] keys, Dictionary<string, int>? slots = null)
{
    /// <summary>Up to this many keys, a scan beats building and probing a hash table.</summary>
    public const int ScanLimit = 24;

    /// <summary>
    /// A table that a chain of Set calls makes and drops is searched only a few times, and never repays an index.
    /// </summary>
    private const int ScansBeforeIndex = 8;

    /// <summary>A container with more children is an index or a table, and not one of many like rows.</summary>
    public const int WidestRow = 256;

    public static readonly KeyTable Empty = new([]);

    private KeyTable? _extended;

    private Dictionary<string, int>? _slots = slots;
    private int _scans;

    public string[] Keys { get; } = keys;

    /// <summary>Whether no key needs an escape in JSON, once a writer has looked.</summary>
    public bool? IsPlain { get; set; }

    /// <summary>This table with more keys. Rows that share it and gain the same keys share the result.</summary>
    public KeyTable ExtendedBy(ReadOnlySpan<string> added)
    {
        if (_extended is { } last && last.Keys.AsSpan(Keys.Length).SequenceEqual(added))
            return last;
        var table = new KeyTable([.. Keys, .. added]);

        // The empty table lives for ever, and would keep the keys alive.
        if (Keys.Length > 0 && table.Keys.Length <= WidestRow)
            _extended = table;
        return table;
    }

    /// <summary>Whether this key was the last to be added, which shows without a search that it is absent.</summary>
    public bool WasExtendedBy(string key) => _extended?.Keys[^1] == key;

    public int IndexOf(string key)
    {
        var keys = Keys;
        if (keys.Length > ScanLimit && (_slots is not null || ++_scans > ScansBeforeIndex))
            return (_slots ??= Index(keys)).TryGetValue(key, out int slot) ? slot : -1;
        return Scan(keys, key);
    }

    public static int Scan(ReadOnlySpan<string> keys, string key)
    {
        for (int i = 0; i < keys.Length; i++)
        {
            if (keys[i] == key)
                return i;
        }

        return -1;
    }

    public static Dictionary<string, int> Index(ReadOnlySpan<string> keys)
    {
        var slots = new Dictionary<string, int>(keys.Length);
        for (int i = 0; i < keys.Length; i++)
            slots[keys[i]] = i;
        return slots;
    }
}
