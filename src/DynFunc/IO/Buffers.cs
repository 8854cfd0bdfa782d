using System.Buffers;
using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// The shared pool, but for very large buffers, which it would keep long after the one document that needed them.
/// </summary>
internal static class Buffers
{
    private const int MostPooledBytes = 64 << 20;

    public static T[] Rent<T>(int length) =>
        IsPooled<T>(length) ? ArrayPool<T>.Shared.Rent(length) : Limits.Allocate<T>(length);

    public static void Return<T>(T[] buffer)
    {
        if (IsPooled<T>(buffer.Length))
            ArrayPool<T>.Shared.Return(buffer);
    }

    private static bool IsPooled<T>(int length) => length <= MostPooledBytes / Unsafe.SizeOf<T>();
}
