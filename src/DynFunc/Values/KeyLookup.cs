using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// A key that remembers the slot and the string instance it last matched, so that finding it in the next row
/// is one reference comparison. Threads may race on both fields: the slot is checked, and every instance is equal.
/// </summary>
internal sealed class KeyLookup(string text)
{
    /// <summary>Where every row has an instance of its own, taking each in turn would only cost time.</summary>
    private const int MostAdoptions = 8;

    private int _adoptions;

    public string Text { get; private set; } = text;

    /// <summary>
    /// Where the key last stood. It is a guess that another thread may change: read it once, and check its range.
    /// </summary>
    public int Slot { get; private set; }

    public string InOtherCase => field ??= OtherCase(Text);

    /// <summary>The key in upper case, or if it already is, in lower case.</summary>
    public static string OtherCase(string key) =>
        key.ToUpperInvariant() is var upper && upper != key ? upper : key.ToLowerInvariant();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SlotIn(KeyTable table) => StandsIn(table, out int slot) ? slot : Search(table);

    /// <summary>Whether the key stands where it last did. If not, it may still be in the table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool StandsIn(KeyTable table, out int slot)
    {
        var keys = table.Keys;
        slot = Slot;
        return (uint)slot < (uint)keys.Length && ReferenceEquals(keys[slot], Text);
    }

    /// <summary>Whether a foreign tree's key is this one. A tree that is read again shows the same instance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Is(string name) => ReferenceEquals(name, Text) || (name == Text && Adopt(name));

    /// <param name="slot">Where the key was found.</param>
    /// <param name="instance">The equal string that stood there.</param>
    public void Remember(int slot, string instance) => (Slot, Text) = (slot, instance);

    private bool Adopt(string instance)
    {
        if (_adoptions < MostAdoptions)
            (Text, _adoptions) = (instance, _adoptions + 1);
        return true;
    }

    private int Search(KeyTable table)
    {
        int slot = table.IndexOf(Text);
        if (slot >= 0)
            Remember(slot, table.Keys[slot]);
        return slot;
    }
}
