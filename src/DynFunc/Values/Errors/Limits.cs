using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>Every limit, and its error.</summary>
internal static class Limits
{
    public const int Depth = 512;
    public const int DocumentBytes = 1 << 30;
    public const int SourceLength = 10_000;
    public const int SourceDepth = 128;
    public const int NumberLength = 10_000;
    public const int MadeItems = 100_000_000;
    public const int SequenceItems = 10_000_000;
    public const int BuiltText = 16 << 20;
    public const int BuiltValues = 10_000_000;
    public const int ExpressionSteps = 100_000_000;
    public const int QueryMatches = 10_000_000;
    public const int QuerySteps = 200_000_000;

    /// <summary>Called on entering a list or map that has <paramref name="depth"/> others around it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckDepth(int depth)
    {
        if (depth >= 16)
            CheckDeep(depth);
    }

    public static DynLimitException TooDeep() =>
        new("Nesting is deeper than 512 levels, or the data refers to itself.") { IsAboutDepth = true };

    public static DynLimitException NumberTooLong() => new("A number is longer than 10,000 characters.");

    public static DynLimitException DocumentTooLarge() => new("A document or row is larger than 1 GiB.");

    public static DynLimitException TooManyItems() => new("A list may be made with at most 100 million items.");

    public static DynLimitException EndlessSequence() =>
        new("An enumerable gave more than 10 million items. If it does end, pass it as a list or an array.");

    public static DynLimitException TextTooLong() => new("The resulting text is longer than 16 MiB.");

    public static DynLimitException BuiltTooMuch() => new("An expression builds more than 10 million values.");

    public static DynLimitException ExpressionTooSlow() => new("An expression takes more than 100 million steps.");

    public static DynLimitException TooManyMatches() => new("A query selects more than 10 million values.");

    public static DynLimitException TooManySteps() => new("A query takes more than 200 million steps.");

    public static DynLimitException OutOfMemory() =>
        new("The data does not fit in the memory that this process may use.");

    public static DynLimitException SourceTooLong(string language) =>
        new($"The {language} is longer than 10,000 characters.");

    public static DynLimitException SourceTooDeep(string language) => new($"The {language} has more than 128 levels.");

    /// <summary>An array whose length comes from the data.</summary>
    public static T[] Allocate<T>(long length)
    {
        try
        {
            return length <= Array.MaxLength ? new T[length] : throw OutOfMemory();
        }
        catch (OutOfMemoryException)
        {
            throw OutOfMemory();
        }
    }

    private static void CheckDeep(int depth)
    {
        if (depth >= Depth)
            throw TooDeep();
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new DynLimitException("Nesting is too deep for the stack of this thread.") { IsAboutDepth = true };
    }
}
