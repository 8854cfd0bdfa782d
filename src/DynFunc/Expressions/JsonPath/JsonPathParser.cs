using System.Globalization;

namespace DynFunc;

/// <summary>The grammar of RFC 9535: segments and selectors.</summary>
internal sealed partial class JsonPathParser(string text) : Scanner(text, "query")
{
    private const long LargestIndex = (1L << 53) - 1;

    public SegmentChain ParseWhole()
    {
        Expect("$");
        var chain = Segments();
        return AtEnd ? chain : throw Error("'.', '[' or the end");
    }

    private static bool StartsName(char c) => char.IsAsciiLetter(c) || c is '_' or >= '\u0080';

    private SegmentChain Segments()
    {
        var segments = new List<Segment>();
        while (true)
        {
            if (TakeAfterBlanks(".."))
                segments.Add(new(Take("[") ? Bracketed() : [Shorthand()], true));
            else if (TakeAfterBlanks("."))
                segments.Add(new([Shorthand()], false));
            else if (TakeAfterBlanks("["))
                segments.Add(new(Bracketed(), false));
            else
                return new SegmentChain([.. segments]);
            CheckLevels(segments.Count);
        }
    }

    private Selector Shorthand()
    {
        if (Take("*"))
            return new ChildrenSelector(null);
        return StartsName(Current)
            ? new SingleSelector(new KeyLookup(TakeWhile(c => StartsName(c) || char.IsAsciiDigit(c))), 0)
            : throw Error("a name or '*'");
    }

    private Selector[] Bracketed()
    {
        var selectors = new List<Selector>();
        do
        {
            SkipBlanks();
            selectors.Add(
                Current is '"' or '\'' ? new SingleSelector(new KeyLookup(TakeQuoted(strict: true)), 0)
                : Take("*") ? new ChildrenSelector(null)
                : Take("?") ? new ChildrenSelector(Logical())
                : IndexOrSlice()
            );
        } while (TakeAfterBlanks(","));
        ExpectAfterBlanks("]");
        return [.. selectors];
    }

    private Selector IndexOrSlice()
    {
        long? start = Integer();
        if (!TakeAfterBlanks(":"))
            return new SingleSelector(null, start ?? throw Error("a quoted name, an index, a slice, '*' or a filter"));
        long? end = Integer();
        return new SliceSelector(start, end, (TakeAfterBlanks(":") ? Integer() : null) ?? 1);
    }

    private long? Integer()
    {
        SkipBlanks();
        if (Current != '-' && !char.IsAsciiDigit(Current))
            return null;
        int start = Position;
        bool negative = Take("-");
        string digits = WholeDigits();
        if (
            !long.TryParse(digits, CultureInfo.InvariantCulture, out long value)
            || value > LargestIndex
            || (negative && value == 0)
        )
            throw ErrorAt(start, "an integer within ±(2^53 - 1), and not -0", "another number");
        return negative ? -value : value;
    }

    private string WholeDigits() => Take("0") ? "0" : Digits();

    private string Digits() => TakeWhile(char.IsAsciiDigit) is { Length: > 0 } digits ? digits : throw Error("a digit");
}
