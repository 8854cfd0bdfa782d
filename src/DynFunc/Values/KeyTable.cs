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

    public static readonly KeyTable Empty = new([]);

    private Dictionary<string, int>? _slots = slots;
    private int _scans;

    public string[] Keys { get; } = keys;

    /// <summary>Whether no key needs an escape in JSON, once a writer has looked.</summary>
    public bool? IsPlain { get; set; }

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
