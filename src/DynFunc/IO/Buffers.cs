using System.Buffers;

namespace DynFunc;

/// <summary>
/// The shared pool, but for very large buffers, which it would keep long after the one document that needed them.
/// </summary>
internal static class Buffers
{
    private const int LongestPooled = 1 << 23;

    public static T[] Rent<T>(int length) =>
        length <= LongestPooled ? ArrayPool<T>.Shared.Rent(length) : Limits.Allocate<T>(length);

    public static void Return<T>(T[] buffer)
    {
        if (buffer.Length <= LongestPooled)
            ArrayPool<T>.Shared.Return(buffer);
    }
}
