using System.Numerics;
using System.Text;

namespace DynFunc;

/// <summary>
/// What one parser has seen lately: keys, key tables and short strings. Each table has a fixed size and a new entry
/// replaces an old one, so data that never repeats costs a miss and no memory.
/// </summary>
internal sealed class ParseCache
{
    private const int LongestSharedText = 32;

    private readonly Key?[] _keys;
    private readonly KeyTable?[] _tables;
    private readonly string?[] _texts;

    public ParseCache(long sizeHint)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(sizeHint / 32, 8, 4096));
        (_keys, _tables, _texts) = (new Key?[size], new KeyTable?[size / 4], new string?[size]);
    }

    /// <summary>Stands for the key above the top level.</summary>
    public Key Top { get; } = new([], 0);

    /// <param name="utf8">The key as written, escapes included.</param>
    public Key KeyOf(ReadOnlySpan<byte> utf8)
    {
        int hash = QuickHash.Of(utf8);
        ref var key = ref _keys[hash & (_keys.Length - 1)];
        if (key is not null)
        {
            if (utf8.SequenceEqual(key.Utf8))
                return key;

            // Unlinked, or the guesses would chain together every key that a long stream ever had.
            key.Next = key.FirstInside = null;
        }

        return key = new Key(utf8.ToArray(), hash);
    }

    public string TextOf(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Length > LongestSharedText)
            return Encoding.UTF8.GetString(utf8);
        ref string? text = ref _texts[QuickHash.Of(utf8) & (_texts.Length - 1)];
        return text is not null && Ascii.Equals(utf8, text) ? text : text = Encoding.UTF8.GetString(utf8);
    }

    /// <summary>The table for these keys, or null if one of them repeats.</summary>
    public KeyTable? TableOf(ReadOnlySpan<Key> keys)
    {
        int hash = 0;
        foreach (var key in keys)
            hash = (hash * 31) + key.Hash;
        ref var table = ref _tables[hash & (_tables.Length - 1)];
        return table is not null && Matches(table.Keys, keys) ? table : table = NewTable(keys);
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

    private static KeyTable? NewTable(ReadOnlySpan<Key> keys)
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

    internal sealed class Key(byte[] utf8, int hash)
    {
        // Fields, so that the parser can hold a reference to the guess it is about to check.
        internal Key? Next;
        internal Key? FirstInside;

        public byte[] Utf8 { get; } = utf8;

        public string Text { get; } = Escapes.Decode(utf8);

        public int Hash { get; } = hash;
    }
}
