using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DynFunc;

/// <summary>A fixed-size, lock-free cache of what texts parse to. A hit allocates nothing.</summary>
internal sealed class TextCache<T>(int size, Func<string, T> parse)
    where T : class
{
    private const int Ways = 4;
    private const int LongestShort = 1024;
    private const int LongTexts = 16;

    private readonly Entry?[] _entries = new Entry?[size + Ways];

    // What a long text parses to is large, so few of them are kept.
    private readonly Entry?[] _long = new Entry?[LongTexts];

    // Most texts are literals. This table finds one by a few of its characters and its reference, without hashing it
    // all.
    private readonly Entry?[] _literals = new Entry?[size];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Get(string text)
    {
        int glance =
            text.Length == 0 ? 0 : (text.Length * 961) + (text[^1] * 31) + (text[text.Length / 2] * 7) + text[0];
        glance &= _literals.Length - 1;
        return _literals[glance] is { } entry && ReferenceEquals(entry.Text, text) ? entry.Value : Search(text, glance);
    }

    private T Search(string text, int glance)
    {
        if (text.Length > LongestShort)
            return Find(_long, text, out _).Value;
        int first = QuickHash.Of(MemoryMarshal.AsBytes(text.AsSpan())) & (size - 1);
        var entry = Find(_entries.AsSpan(first, Ways), text, out bool isNew);
        if (isNew)
            _literals[glance] = entry;
        return entry.Value;
    }

    /// <summary>The text's entry among these. A new one takes the first free place, or else any.</summary>
    private Entry Find(Span<Entry?> places, string text, out bool isNew)
    {
        isNew = false;
        int place = 0;
        for (; place < places.Length && places[place] is { } entry; place++)
        {
            if (entry.Text == text)
                return entry;
        }

        isNew = true;
        return places[place < places.Length ? place : Random.Shared.Next(places.Length)] = new Entry(text, parse(text));
    }

    private sealed record Entry(string Text, T Value);
}
