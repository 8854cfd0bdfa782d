using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DynFunc;

/// <summary>A fixed-size, lock-free cache of what short texts parse to. A hit allocates nothing.</summary>
internal sealed class TextCache<T>(int size, Func<string, T> parse) where T : class
{
    private const int Ways = 4;
    private const int LongestKept = 1024;

    private readonly Entry?[] _entries = new Entry?[size + Ways];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Get(string text)
    {
        int first = QuickHash.Of(MemoryMarshal.AsBytes(text.AsSpan())) & (size - 1);
        return _entries[first] is { } entry && entry.Text == text ? entry.Value : Search(text, first);
    }

    private T Search(string text, int first)
    {
        int slot = first;
        for (; slot < first + Ways && _entries[slot] is { } entry; slot++)
        {
            if (entry.Text == text)
                return entry.Value;
        }

        var value = parse(text);
        if (text.Length <= LongestKept)
            _entries[slot < first + Ways ? slot : first + Random.Shared.Next(Ways)] = new Entry(text, value);
        return value;
    }

    private sealed record Entry(string Text, T Value);
}
