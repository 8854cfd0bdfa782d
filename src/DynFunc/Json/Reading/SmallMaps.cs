namespace DynFunc;

/// <summary>
/// The short maps that one document has had lately, by their text. Large documents repeat such maps, as schemas do
/// <c>{"type":"string"}</c>, and sharing them spares the parsing, the memory and the collector's work.
/// </summary>
internal sealed class SmallMaps
{
    /// <summary>A smaller document would not repay the table.</summary>
    public const int LeastDocument = 256 * 1024;

    public const int LongestText = 96;

    /// <summary>After this many maps in a row that were new, those under the same key are not looked up.</summary>
    public const int MostMisses = 256;

    /// <summary>
    /// Keeps the table off the large-object heap, where each parse would bring a full collection nearer.
    /// </summary>
    private const int Size = 2048;

    private readonly Entry[] _entries = new Entry[Size];

    /// <summary>
    /// The text from a map's start to the first closing brace; empty if that is far, or another map is nearer.
    /// </summary>
    public static ReadOnlySpan<byte> TextAt(ReadOnlySpan<byte> document, int start)
    {
        var near = document.Slice(start + 1, Math.Min(LongestText, document.Length - start - 1));
        int brace = near.IndexOfAny((byte)'{', (byte)'}');
        return brace >= 0 && near[brace] == '}' ? document.Slice(start, brace + 2) : [];
    }

    /// <summary>The one place where a map with this text can be kept.</summary>
    public ref Entry PlaceOf(ReadOnlySpan<byte> text) => ref _entries[QuickHash.Of(text) & (Size - 1)];

    /// <summary>A map, and where in the document its text is.</summary>
    internal readonly record struct Entry(int Start, int Length, Dyn Map);
}
