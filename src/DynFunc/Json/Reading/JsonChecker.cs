using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>Passes over a value that nothing will read. It accepts just what <see cref="JsonParser"/> does.</summary>
internal static class JsonChecker
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool PassValue(ref JsonCursor cursor, int depth) =>
        (char)cursor.Peek() switch
        {
            '"' => !cursor.TakeString(out _).IsEmpty,
            '{' => PassMembers(ref cursor, '{', '}', depth),
            '[' => PassMembers(ref cursor, '[', ']', depth),
            'n' => cursor.Take("null"u8),
            't' => cursor.Take("true"u8),
            'f' => cursor.Take("false"u8),
            _ => cursor.TakeNumber().Exists,
        };

    private static bool PassMembers(ref JsonCursor cursor, char open, char close, int depth)
    {
        Limits.CheckDepth(depth);
        for (cursor.Take(open); !cursor.Take(close); )
        {
            if (open == '{' && (cursor.TakeString(out _).IsEmpty || !cursor.Take(':')))
                return false;
            if (!PassValue(ref cursor, depth + 1) || !cursor.EndMember(close))
                return false;
        }

        return true;
    }
}
