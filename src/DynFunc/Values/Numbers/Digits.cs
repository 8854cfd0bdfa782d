using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// Reads a run of ASCII digits. The first eight are taken in one word, since a loop over a run of unknown length
/// mispredicts its end.
/// </summary>
internal static class Digits
{
    private const ulong EachByte = 0x0101_0101_0101_0101;

    private static ReadOnlySpan<uint> PowersOfTen =>
        [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

    /// <summary>Appends the digits to <paramref name="value"/>, which may wrap around, and returns their end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<byte> text, int at, ref ulong value)
    {
        if (BinaryPrimitives.TryReadUInt64LittleEndian(text[at..], out ulong word))
        {
            word ^= '0' * EachByte;
            int count = CountLeading(word);
            if (count == 0)
                return at;
            value = (value * PowersOfTen[count]) + Combine(word << (8 * (sizeof(ulong) - count)));
            at += count;
            if (count < sizeof(ulong))
                return at;
        }

        for (; (uint)at < (uint)text.Length && (uint)(text[at] - '0') is var digit and <= 9; at++)
            value = (value * 10) + digit;
        return at;
    }

    /// <summary>How many bytes, from the lowest on, are at most 9.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountLeading(ulong word)
    {
        ulong aboveNine = (word | (word + ((0x80 - 10) * EachByte))) & (0x80 * EachByte);
        return BitOperations.TrailingZeroCount(aboveNine) >> 3;
    }

    /// <summary>The number that eight digits make, the first in the lowest byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Combine(ulong digits)
    {
        ulong pairs = ((digits * 10) + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
        ulong fours = ((pairs * 100) + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
        return (uint)((fours * 10_000) + (fours >> 32));
    }
}
