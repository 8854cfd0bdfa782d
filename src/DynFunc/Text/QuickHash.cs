using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DynFunc;

/// <summary>An unseeded hash, for fixed-size caches only: there a collision costs a miss and nothing more.</summary>
internal static class QuickHash
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(ReadOnlySpan<byte> bytes)
    {
        uint hash = (uint)bytes.Length;
        if (bytes.Length < sizeof(ulong))
        {
            ulong packed = 0;
            foreach (byte b in bytes)
                packed = (packed << 8) | b;
            return (int)BitOperations.Crc32C(hash, packed);
        }

        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes[..^1]))
            hash = BitOperations.Crc32C(hash, word);
        return (int)BitOperations.Crc32C(hash, MemoryMarshal.Read<ulong>(bytes[^sizeof(ulong)..]));
    }
}
