using System.Numerics;
using System.Text;

namespace DynFunc;

/// <summary>
/// What one parser has seen lately: keys, the shapes of maps, and short strings. Each table has a fixed size and a new
/// entry replaces an old one, so data that never repeats costs a miss and no memory.
/// </summary>
internal sealed class ParseCache
{
    /// <summary>A wider map is an index rather than a row, and its keys are not worth keeping.</summary>
    public const int WidestShape = 1024;

    private const int LongestSharedText = 32;

    private readonly Key?[] _keys;
    private readonly Shape?[] _shapes;
    private readonly string?[] _texts;

    private readonly HashSet<string>? _fields;

    public ParseCache(long sizeHint, HashSet<string>? fields)
    {
        _fields = fields;
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(sizeHint / 32, 8, 4096));
        (_keys, _shapes, _texts) = (new Key?[size], new Shape?[size / 4], new string?[size]);
    }

    /// <summary>Stands for the key above the top level.</summary>
    public Key Top { get; } = new([.. "\"\""u8], 0);

    /// <param name="utf8">The key as written, with its quotes and escapes.</param>
    public Key KeyOf(ReadOnlySpan<byte> utf8)
    {
        int hash = QuickHash.Of(utf8);
        ref var key = ref _keys[hash & (_keys.Length - 1)];
        if (key is not null)
        {
            if (utf8.SequenceEqual(key.Quoted))
                return key;

            // Unlinked, or the guesses would chain together every key that a long stream ever had.
            key.LastInside = null;
        }

        key = new Key(utf8.ToArray(), hash);
        key.IsUnused = _fields?.Contains(key.Text) == false;
        return key;
    }

    public string TextOf(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Length > LongestSharedText)
            return Encoding.UTF8.GetString(utf8);
        ref string? text = ref _texts[QuickHash.Of(utf8) & (_texts.Length - 1)];
        return text is not null && Ascii.Equals(utf8, text) ? text : text = Encoding.UTF8.GetString(utf8);
    }

    /// <summary>Null if a key repeats.</summary>
    public Shape? ShapeOf(ReadOnlySpan<Key> keys)
    {
        int hash = 0;
        foreach (var key in keys)
            hash = (hash * 31) + key.Hash;
        ref var shape = ref _shapes[hash & (_shapes.Length - 1)];
        return shape is not null && Matches(shape.Table.Keys, keys)
            ? shape
            : shape = NewTable(keys) is { } table ? new Shape([.. keys], table) : null;
    }

    private static bool Matches(string[] texts, ReadOnlySpan<Key> keys)
    {
        if (texts.Length != keys.Length)
            return false;
        for (int i = 0; i < texts.Length; i++)
        {
            if (texts[i] != keys[i].Text)
                return false;
        }

        return true;
    }

    /// <summary>Null if a key repeats.</summary>
    public static KeyTable? NewTable(ReadOnlySpan<Key> keys)
    {
        var texts = new string[keys.Length];
        for (int i = 0; i < texts.Length; i++)
        {
            texts[i] = keys[i].Text;
            if (texts.Length <= KeyTable.ScanLimit && KeyTable.Scan(texts.AsSpan(0, i), texts[i]) >= 0)
                return null;
        }

        var slots = texts.Length > KeyTable.ScanLimit ? KeyTable.Index(texts) : null;
        return slots?.Count < texts.Length ? null : new KeyTable(texts, slots);
    }

    internal sealed record Shape(Key[] Keys, KeyTable Table)
    {
        /// <summary>The keys that something reads, where the map is a row.</summary>
        public KeyTable Used => field ??= new([.. Keys.Where(key => !key.IsUnused).Select(key => key.Text)]);
    }

    internal sealed class Key(byte[] quoted, int hash)
    {
        /// <summary>The shape of the last map under this key, which is the guess for the next.</summary>
        public Shape? LastInside { get; set; }

        /// <summary>How many maps were read under this key since one was found in <see cref="SmallMaps"/>.</summary>
        public int UnsharedMaps { get; set; }

        /// <summary>Whether nothing reads its value, where it is a key of a row.</summary>
        public bool IsUnused { get; set; }

        public byte[] Quoted { get; } = quoted;

        public string Text { get; } = Escapes.Decode(quoted.AsSpan(1..^1));

        public int Hash { get; } = hash;
    }
}
