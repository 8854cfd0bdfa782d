using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DynFunc;

/// <summary>A fixed-size, lock-free cache of what short texts parse to. A hit allocates nothing.</summary>
internal sealed class TextCache<T>(int size, Func<string, T> parse)
    where T : class
{
    private const int Ways = 4;
    private const int LongestKept = 1024;

    private readonly Entry?[] _entries = new Entry?[size + Ways];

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
        int first = QuickHash.Of(MemoryMarshal.AsBytes(text.AsSpan())) & (size - 1),
            slot = first;
        for (; slot < first + Ways && _entries[slot] is { } entry; slot++)
        {
            if (entry.Text == text)
                return entry.Value;
        }

        var value = parse(text);
        if (text.Length <= LongestKept)
            _literals[glance] = _entries[slot < first + Ways ? slot : first + Random.Shared.Next(Ways)] = new Entry(
                text,
                value
            );
        return value;
    }

    private sealed record Entry(string Text, T Value);
}
